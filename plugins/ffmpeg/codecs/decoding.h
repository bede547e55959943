/* Decodes packets into FFmpeg's memory and reports their damage, for the decoders and the unpacking filter.
 */
#pragma once

#include "conversions/pixels.h"
#include "conversions/samples.h"

/* Starts as zeros. */
typedef struct HtgDecoding {
  void* log;
  HutugoDecoder* core;
  /* What is open. Times are the container's. */
  HutugoInfo info;
  int64_t pts;
  int64_t duration;
  /* What is open stands in for a packet that was lost, before the one whose time is `next_pts`. */
  bool stands_in;
  int64_t next_pts;
  /* Of its pixel format, if it is video. */
  HtgPixelRoute route;
  uint32_t routed_format;
  /* The totals when damage was last reported. */
  HutugoStats reported;
  /* Holds what was decoded in a layout that FFmpeg lacks. */
  AVBufferPool* pool;
  size_t pool_size;
} HtgDecoding;

int htg_decoding_init(HtgDecoding* decoding, void* log);
void htg_decoding_close(HtgDecoding* decoding);

/* Forgets earlier packets: after a seek, or when one is left undecoded. */
void htg_decoding_reset(HtgDecoding* decoding);

/* Refuses a packet of another kind, and one that FFmpeg has no format for. If this sets `stands_in`, decode
 * what is open and then give the same packet again. */
int htg_decoding_open(HtgDecoding* decoding, const AVPacket* packet, HutugoKind kind);

/* Each decodes the open packet, and returns 0 if it is exact, HUTUGO_CONCEALED, or an error. `frame` is
 * reference-counted, and has the size of the packet and the format of `route`. */
int htg_decode_picture(HtgDecoding* decoding, const HtgPixelRoute* route, AVFrame* frame);
int htg_decode_sound(HtgDecoding* decoding, const HtgSamples* samples);
