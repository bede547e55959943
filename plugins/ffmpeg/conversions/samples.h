/* Sample formats: FFmpeg's own, its PCM codecs', and the move from one layout to another. */
#pragma once

#include "host.h"

/* libavcodec's limit. */
enum { HTG_MAX_CHANNELS = 512 };

typedef struct HtgSampleLayout {
  HutugoSampleType type;
  uint32_t bytes;
  bool big_endian;
  bool planar;
  /* How many of the highest bits are unused, as when GStreamer holds 24 bits at the bottom of 32. */
  uint32_t spare_bits;
} HtgSampleLayout;

HtgSampleLayout htg_layout_of_packet(const HutugoInfo* info);
void htg_describe_samples(HutugoInfo* info, const HtgSampleLayout* layout);
bool htg_same_layout(const HtgSampleLayout* a, const HtgSampleLayout* b, uint32_t channels);

/* These two return false if the format or codec is not plain integers or floats. */
bool htg_layout_of_format(enum AVSampleFormat format, HtgSampleLayout* layout);
bool htg_layout_of_pcm(enum AVCodecID codec, HtgSampleLayout* layout);

/* The narrowest format that holds these samples, or AV_SAMPLE_FMT_NONE. */
enum AVSampleFormat htg_format_for(const HtgSampleLayout* layout);

/* The PCM codec with exactly this layout, or AV_CODEC_ID_NONE. */
enum AVCodecID htg_pcm_for(const HtgSampleLayout* layout);

/* How many of a sample's highest bits count, once it is in FFmpeg's format. */
int htg_nominal_bits(const HutugoInfo* info);

/* Samples in memory: one pointer if interleaved, or one for each channel. */
typedef struct HtgSamples {
  HtgSampleLayout layout;
  uint8_t* const* planes;
} HtgSamples;

/* Points `planes` at the channels of samples that lie end to end from `data`. */
HtgSamples htg_samples_at(uint8_t* data, const HtgSampleLayout* layout, const HutugoInfo* info,
                          uint8_t** planes);

/* Copies samples to another layout, integers to integers at the same full scale, or floats to floats of the
 * same size. Returns false if that lost a bit. It may read 8 bytes past the end of `from`. */
bool htg_move_samples(const HtgSamples* from, const HtgSamples* to, const HutugoInfo* info);
