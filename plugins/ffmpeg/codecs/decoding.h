/* Decodes packets into FFmpeg's memory and reports their damage, for the decoders and hutugo_decode.
 *
 * One packet may give several frames, when concealment frames fill a loss before it, or none, when it is a
 * repeat. So the caller sends a packet, and then opens and decodes frames for as long as `has_more` is set.
 */
#pragma once

#include "conversions/options.h"
#include "conversions/pixels.h"
#include "conversions/samples.h"

/* Starts as zeros. */
typedef struct HtgDecoding {
  void* log;
  HutugoDecoder* core;
  /* The packet that was sent may give another frame, and must be kept unchanged. */
  bool has_more;
  /* Whether the container gave that packet a timestamp. */
  bool is_timed;
  /* The frame that is open. Its times are in the container's time base. */
  HutugoInfo info;
  int64_t pts;
  int64_t duration;
  /* How frames of the pixel format `routed_format` reach FFmpeg. */
  HtgPixelRoute route;
  uint32_t routed_format;
  /* The totals when damage was last reported. */
  HutugoStats reported;
  /* Holds what was decoded in a layout that FFmpeg lacks. */
  AVBufferPool* pool;
  size_t pool_size;
} HtgDecoding;

int htg_decoding_init(HtgDecoding* decoding, void* log, const HtgOptions* options);
void htg_decoding_close(HtgDecoding* decoding);

/* Forgets earlier packets: after a seek, or when one is left undecoded. */
void htg_decoding_reset(HtgDecoding* decoding);

/* Opens the next frame that `packet` gives, and sends the packet to the core first unless `has_more` is set.
 * Returns AVERROR(EAGAIN) if it gives none. A packet of another kind is refused, and so is one that FFmpeg
 * has no format for. `time_base` may be unknown. */
int htg_decoding_open(HtgDecoding* decoding, const AVPacket* packet, AVRational time_base, HutugoKind kind);

/* Each decodes the open frame, and returns 0 if it is exact, HUTUGO_CONCEALED, or an error. `frame` is
 * reference-counted, and has the size of the open frame and the format of `route`. */
int htg_decode_picture(HtgDecoding* decoding, const HtgPixelRoute* route, AVFrame* frame);
int htg_decode_sound(HtgDecoding* decoding, const HtgSamples* samples);
