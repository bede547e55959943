/* The payload handlers through which the SDP and RTSP demuxers give datagrams to the core's receiver. */
#pragma once

#include "libavformat/rtsp.h"
#include "rtp/clock.h"

/* One Hutugo stream. libavformat allocates it as zeros, and leaves each handler to define its type. */
struct PayloadContext {
  AVFormatContext* session;
  HutugoRtpReceiver* core;
  int stream_index;
  uint32_t ssrc;
  HtgRtpClock clock;
  /* RTSP has paused or sought since the stream began. */
  bool interrupted;
  /* The stream's parameters have been set from a packet. */
  bool described;
  /* Why the session has ended, while session.c gives out the packets that were left. Otherwise 0. */
  int ending;
};

/* NULL unless `stream` is Hutugo's. */
PayloadContext* htg_rtp_receiver_of(const RTSPStream* stream);
