#include "conversions/samples.h"

#include "libavutil/intreadwrite.h"

#define SIGNED HUTUGO_SAMPLE_SIGNED
#define UNSIGNED HUTUGO_SAMPLE_UNSIGNED
#define FLOAT HUTUGO_SAMPLE_FLOAT

/* The narrowest come first, so the first that holds a layout is the best. */
static const struct {
  enum AVSampleFormat format;
  HutugoSampleType type;
} formats[] = {{AV_SAMPLE_FMT_U8, UNSIGNED}, {AV_SAMPLE_FMT_S16, SIGNED}, {AV_SAMPLE_FMT_S32, SIGNED},
               {AV_SAMPLE_FMT_S64, SIGNED},  {AV_SAMPLE_FMT_FLT, FLOAT},  {AV_SAMPLE_FMT_DBL, FLOAT}};

#define BOTH_ORDERS(name, type, bytes)                                \
  {AV_CODEC_ID_PCM_##name##LE, {type, bytes, .big_endian = false}}, { \
    AV_CODEC_ID_PCM_##name##BE, { type, bytes, .big_endian = true }   \
  }

static const struct {
  enum AVCodecID codec;
  HtgSampleLayout layout;
} pcm_codecs[] = {
    {AV_CODEC_ID_PCM_S8, {SIGNED, 1, .planar = false}},
    {AV_CODEC_ID_PCM_U8, {UNSIGNED, 1, .planar = false}},
    BOTH_ORDERS(S16, SIGNED, 2),
    BOTH_ORDERS(U16, UNSIGNED, 2),
    BOTH_ORDERS(S24, SIGNED, 3),
    BOTH_ORDERS(U24, UNSIGNED, 3),
    BOTH_ORDERS(S32, SIGNED, 4),
    BOTH_ORDERS(U32, UNSIGNED, 4),
    BOTH_ORDERS(S64, SIGNED, 8),
    BOTH_ORDERS(F32, FLOAT, 4),
    BOTH_ORDERS(F64, FLOAT, 8),
    {AV_CODEC_ID_PCM_S8_PLANAR, {SIGNED, 1, .planar = true}},
    {AV_CODEC_ID_PCM_S16LE_PLANAR, {SIGNED, 2, .planar = true}},
    {AV_CODEC_ID_PCM_S16BE_PLANAR, {SIGNED, 2, .big_endian = true, .planar = true}},
    {AV_CODEC_ID_PCM_S24LE_PLANAR, {SIGNED, 3, .planar = true}},
    {AV_CODEC_ID_PCM_S32LE_PLANAR, {SIGNED, 4, .planar = true}},
};

int htg_nominal_bits(const HutugoInfo* info) {
  const uint32_t container = 8 * info->sample_bytes;
  return info->sample_bits != 0 && info->sample_bits < container ? info->sample_bits : container;
}

HtgSampleLayout htg_layout_of_packet(const HutugoInfo* info) {
  const bool fills_top = info->high_aligned || info->sample_type == FLOAT;
  return (HtgSampleLayout){info->sample_type, info->sample_bytes, info->big_endian, info->planar,
                           fills_top ? 0 : 8 * info->sample_bytes - htg_nominal_bits(info)};
}

void htg_describe_samples(HutugoInfo* info, const HtgSampleLayout* layout) {
  info->kind = HUTUGO_AUDIO;
  info->sample_type = layout->type;
  info->sample_bytes = layout->bytes;
  info->big_endian = layout->big_endian;
  info->planar = layout->planar;
}

bool htg_same_layout(const HtgSampleLayout* a, const HtgSampleLayout* b, uint32_t channels) {
  return a->type == b->type && a->bytes == b->bytes && a->spare_bits == b->spare_bits &&
         (a->big_endian == b->big_endian || a->bytes == 1) && (a->planar == b->planar || channels == 1);
}

bool htg_layout_of_format(enum AVSampleFormat format, HtgSampleLayout* layout) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(formats); ++i) {
    if (formats[i].format == av_get_packed_sample_fmt(format)) {
      *layout = (HtgSampleLayout){formats[i].type, av_get_bytes_per_sample(format), AV_HAVE_BIGENDIAN,
                                  av_sample_fmt_is_planar(format), 0};
      return true;
    }
  }
  return false;
}

bool htg_layout_of_pcm(enum AVCodecID codec, HtgSampleLayout* layout) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(pcm_codecs); ++i) {
    if (pcm_codecs[i].codec == codec) {
      *layout = pcm_codecs[i].layout;
      return true;
    }
  }
  return false;
}

enum AVSampleFormat htg_format_for(const HtgSampleLayout* layout) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(formats); ++i) {
    const uint32_t bytes = av_get_bytes_per_sample(formats[i].format);
    const bool holds = layout->type == FLOAT ? formats[i].type == FLOAT && bytes == layout->bytes
                                             : formats[i].type != FLOAT && bytes >= layout->bytes;
    if (holds) return av_get_alt_sample_fmt(formats[i].format, layout->planar);
  }
  return AV_SAMPLE_FMT_NONE;
}

enum AVCodecID htg_pcm_for(const HtgSampleLayout* layout) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(pcm_codecs); ++i) {
    if (htg_same_layout(&pcm_codecs[i].layout, layout, 2)) return pcm_codecs[i].codec;
  }
  return AV_CODEC_ID_NONE;
}

HtgSamples htg_samples_at(uint8_t* data, const HtgSampleLayout* layout, const HutugoInfo* info,
                          uint8_t** planes) {
  for (size_t channel = 0; channel < (layout->planar ? info->channels : 1); ++channel) {
    planes[channel] = data + channel * info->samples * layout->bytes;
  }
  return (HtgSamples){*layout, planes};
}

/* Where one channel's samples lie. */
typedef struct Channel {
  uint8_t* first;
  size_t step;
} Channel;

static Channel channel_of(const HtgSamples* samples, size_t channel, size_t channels) {
  const size_t bytes = samples->layout.bytes;
  return samples->layout.planar ? (Channel){samples->planes[channel], bytes}
                                : (Channel){samples->planes[0] + channel * bytes, channels * bytes};
}

/* Each sample is moved to the top of a 64-bit word, where every depth has the same full scale, and from there
 * to its new layout. Returns 0 unless some bit did not fit. */
static av_always_inline uint64_t move_channel(Channel in, HtgSampleLayout from, Channel out,
                                              HtgSampleLayout to, size_t out_bytes, size_t count) {
  const unsigned unused = 64 - 8 * from.bytes;
  const uint64_t sign = from.type != to.type ? UINT64_C(1) << 63 : 0;
  uint64_t lost = 0;
  for (size_t i = 0; i < count; ++i) {
    const uint8_t* source = in.first + i * in.step;
    const uint64_t container =
        from.big_endian ? AV_RB64(source) >> unused << unused : AV_RL64(source) << unused;
    const uint64_t sample = container << from.spare_bits;
    /* Spare bits say nothing if they are zeros or copies of the sign. */
    const bool extended = (uint64_t)((int64_t)sample >> from.spare_bits) == container;
    lost |= extended ? 0 : container ^ sample >> from.spare_bits;
    lost |= sample << (8 * out_bytes - 1) << 1;
    uint8_t word[8];
    if (to.big_endian) {
      AV_WB64(word, sample ^ sign);
    } else {
      AV_WL64(word, (sample ^ sign) >> (64 - 8 * out_bytes));
    }
    memcpy(out.first + i * out.step, word, out_bytes);
  }
  return lost;
}

bool htg_move_samples(const HtgSamples* from, const HtgSamples* to, const HutugoInfo* info) {
  uint64_t lost = 0;
  for (size_t channel = 0; channel < info->channels; ++channel) {
    const Channel in = channel_of(from, channel, info->channels);
    const Channel out = channel_of(to, channel, info->channels);
    /* With a constant size, the copy of each sample is one store. */
    switch (to->layout.bytes) {
      case 2:
        lost |= move_channel(in, from->layout, out, to->layout, 2, info->samples);
        break;
      case 4:
        lost |= move_channel(in, from->layout, out, to->layout, 4, info->samples);
        break;
      default:
        lost |= move_channel(in, from->layout, out, to->layout, to->layout.bytes, info->samples);
    }
  }
  return lost == 0;
}
