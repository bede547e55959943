/* What the video and audio encoders share. */
#pragma once

#include "conversions/options.h"

/* The private data of each encoder starts with this. */
typedef struct HtgEncoding {
  HtgOptions options;
  HutugoEncoder* core;
  /* The types of side data that the user has been told are dropped. */
  HtgOnce side_data_warnings;
} HtgEncoding;

/* Makes the core's encoder, and states `format` in the extradata. */
int htg_encoding_init(AVCodecContext* codec, const HutugoInfo* format);
void htg_encoding_close(AVCodecContext* codec);

/* Warns, once for each type, of side data that a packet has no place for. */
void htg_warn_of_dropped_side_data(AVCodecContext* codec, const AVFrame* frame);

/* Codes straight into the buffer that the application gives for `packet`. */
int htg_encode(AVCodecContext* codec, const HutugoInfo* info, const HutugoData* data, AVPacket* packet);

/* libavcodec's own defaults are a key frame in 12, and a bit rate that would be reported as ours. */
extern const FFCodecDefault htg_encoder_defaults[];
