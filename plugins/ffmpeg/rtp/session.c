/* Reads the next packet of an SDP or RTSP session. upstream/registration.py puts this round libavformat's own
 * function, which would lose the end of a stream: at a goodbye or a timeout it stops at once, though
 * datagrams may still wait in a socket, in its queue for reordering, and in the core's receiver. */

#include <poll.h>

#include "rtp/receiver.h"

/* A packet that the core has ready. libavformat calls the handler with no datagram if it believes that the
 * call before promised more, and then gives the packet a timestamp if it has none. */
static int take_ready(RTPDemuxContext* rtp, AVPacket* packet) {
  rtp->prev_ret = 1;
  return ff_rtp_parse_packet(rtp, packet, NULL, 0);
}

static bool has_datagram(const RTSPStream* stream) {
  if (!stream->rtp_handle) return false;
  struct pollfd waiting = {.fd = ffurl_get_file_handle(stream->rtp_handle), .events = POLLIN};
  return poll(&waiting, 1, 0) > 0 && waiting.revents & POLLIN;
}

static int take_from_socket(AVFormatContext* session, const RTSPStream* stream, AVPacket* packet) {
  enum { LONGEST_DATAGRAM = 1 << 16 };
  int result = AVERROR(EAGAIN);
  for (int size = 0; result < 0 && size >= 0 && has_datagram(stream);) {
    /* The queue for reordering may take this memory over. */
    uint8_t* datagram = av_malloc(LONGEST_DATAGRAM);
    if (!datagram) return AVERROR(ENOMEM);
    size = ff_check_interrupt(&session->interrupt_callback)
               ? AVERROR_EXIT
               : ffurl_read(stream->rtp_handle, datagram, LONGEST_DATAGRAM);
    if (size > 0) result = ff_rtp_parse_packet(stream->transport_priv, packet, &datagram, size);
    av_free(datagram);
  }
  return result;
}

static int take_from_queue(RTPDemuxContext* rtp, AVPacket* packet) {
  int result = AVERROR(EAGAIN);
  while (result < 0 && rtp->queue) {
    rtp->prev_ret = 0;
    result = ff_rtp_parse_packet(rtp, packet, NULL, 0);
  }
  return result;
}

/* Whether the stream has another packet that needs no waiting for. */
static bool take_waiting(AVFormatContext* session, const RTSPStream* stream, AVPacket* packet) {
  const PayloadContext* receiver = htg_rtp_receiver_of(stream);
  RTPDemuxContext* rtp = stream->transport_priv;
  /* This does what libavformat would do next for the stream. Done twice, it would skip a late datagram. */
  RTSPState* state = session->priv_data;
  if (state->cur_transport_priv == rtp) state->cur_transport_priv = NULL;
  if (take_ready(rtp, packet) >= 0) return true;
  if (!receiver->ending) return false;
  if (take_from_socket(session, stream, packet) >= 0 || take_from_queue(rtp, packet) >= 0) return true;
  return htg_check(session, hutugo_rtp_receiver_finish(receiver->core)) == 0 && take_ready(rtp, packet) >= 0;
}

/* NULL unless the stream is Hutugo's, and has been set up. */
static PayloadContext* receiver_at(const RTSPState* state, int index) {
  const RTSPStream* stream = state->rtsp_streams[index];
  return state->transport == RTSP_TRANSPORT_RTP && stream->transport_priv ? htg_rtp_receiver_of(stream)
                                                                          : NULL;
}

/* Returns false if the session has no Hutugo stream. */
static bool set_ending(const RTSPState* state, int ending) {
  bool any = false;
  for (int i = 0; i < state->nb_rtsp_streams; ++i) {
    PayloadContext* receiver = receiver_at(state, i);
    if (receiver) receiver->ending = ending;
    any |= receiver != NULL;
  }
  return any;
}

int ff_hutugo_rtp_fetch(AVFormatContext* session, AVPacket* packet) {
  const RTSPState* state = session->priv_data;
  for (;;) {
    int ending = 0;
    for (int i = 0; i < state->nb_rtsp_streams; ++i) {
      const PayloadContext* receiver = receiver_at(state, i);
      if (!receiver) continue;
      if (take_waiting(session, state->rtsp_streams[i], packet)) return 0;
      ending = receiver->ending;
    }
    if (ending) {
      /* A caller may read on after a timeout. */
      set_ending(state, 0);
      return ending;
    }
    const int result = ff_hutugo_rtp_stock_fetch(session, packet);
    const bool ends = result < 0 && result != AVERROR(EAGAIN) && result != AVERROR_EXIT;
    if (!ends || !set_ending(state, result)) return result;
  }
}
