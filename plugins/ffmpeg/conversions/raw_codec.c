#include "conversions/raw_codec.h"

#include "conversions/extradata.h"
#include "conversions/samples.h"

enum AVCodecID htg_raw_codec(const AVCodecParameters* parameters) {
  const enum AVCodecID remembered = htg_raw_codec_in_extradata(parameters);
  if (parameters->codec_type == AVMEDIA_TYPE_VIDEO) {
    if (remembered == AV_CODEC_ID_V210) return remembered;
    return parameters->format == AV_PIX_FMT_NONE ? AV_CODEC_ID_NONE : AV_CODEC_ID_RAWVIDEO;
  }
  HtgSampleLayout layout;
  if (htg_layout_of_pcm(remembered, &layout)) return remembered;
  if (!htg_layout_of_format(parameters->format, &layout)) return AV_CODEC_ID_NONE;
  /* Interleaved little-endian PCM is what every container takes. */
  layout.planar = layout.big_endian = false;
  if (layout.type == HUTUGO_SAMPLE_SIGNED && layout.bytes == 4 && parameters->bits_per_raw_sample == 24) {
    layout.bytes = 3;
  }
  return htg_pcm_for(&layout);
}

/* Raw video has no levels, so the field is free, and no container stores it. */
enum { UNPACKED_LEVEL = MKTAG('H', 'T', 'G', 'O') };

void htg_label_unpacked_video(AVCodecParameters* parameters) { parameters->level = UNPACKED_LEVEL; }

bool htg_is_unpacked_video(const AVCodecParameters* parameters) {
  return parameters->codec_type == AVMEDIA_TYPE_VIDEO && parameters->level == UNPACKED_LEVEL;
}

ptrdiff_t htg_v210_stride(int width) { return (width + (ptrdiff_t)47) / 48 * 128; }
