#include "formats/stream_parameters.h"

#include "conversions/picture_metadata.h"
#include "conversions/pixels.h"
#include "conversions/raw_codec.h"
#include "conversions/samples.h"
#include "conversions/speakers.h"

static bool add_side_data(AVStream* stream, enum AVPacketSideDataType type, const void* data, size_t size) {
  uint8_t* copy = HTG_STREAM_SIDE_DATA(stream, type, size);
  if (copy) memcpy(copy, data, size);
  return copy != NULL;
}

static int describe_video(AVStream* stream, const HutugoInfo* first) {
  AVCodecParameters* parameters = stream->codecpar;
  const HtgLook look = htg_look_of_packet(first);
  parameters->codec_type = AVMEDIA_TYPE_VIDEO;
  parameters->codec_id = HTG_ID_VIDEO;
  parameters->format = htg_pixel_route(first->pixel_format).format;
  parameters->width = first->width;
  parameters->height = first->height;
  parameters->color_range = look.range;
  parameters->color_primaries = look.primaries;
  parameters->color_trc = look.transfer;
  parameters->color_space = look.matrix;
  parameters->chroma_location = look.siting;
  parameters->field_order = look.field_order;
  parameters->sample_aspect_ratio = look.aspect;
  if (first->frame_rate.num > 0)
    stream->avg_frame_rate = stream->r_frame_rate = htg_av_rational(first->frame_rate);

  AVMasteringDisplayMetadata mastering;
  AVContentLightMetadata light;
  bool added = true;
  if (htg_mastering_of_packet(first, &mastering)) {
    added &= add_side_data(stream, AV_PKT_DATA_MASTERING_DISPLAY_METADATA, &mastering, sizeof mastering);
  }
  if (htg_light_level_of_packet(first, &light)) {
    added &= add_side_data(stream, AV_PKT_DATA_CONTENT_LIGHT_LEVEL, &light, sizeof light);
  }
  if (!added) return AVERROR(ENOMEM);
  const bool v210 = first->pixel_format == hutugo_pixel_format_from_name("v210");
  return v210 ? htg_remember_raw_codec(parameters, AV_CODEC_ID_V210) : 0;
}

static int describe_audio(AVStream* stream, const HutugoInfo* first) {
  AVCodecParameters* parameters = stream->codecpar;
  const HtgSampleLayout layout = htg_layout_of_packet(first);
  parameters->codec_type = AVMEDIA_TYPE_AUDIO;
  parameters->codec_id = HTG_ID_AUDIO;
  parameters->format = htg_format_for(&layout);
  parameters->bits_per_raw_sample = htg_nominal_bits(first);
  parameters->sample_rate = FFMIN(first->sample_rate, INT_MAX);
  /* As the encoder does. Above 1, this tells MOV to keep each packet whole. */
  parameters->frame_size = FFMAX(first->samples, 2);
  const int error = htg_channel_layout_of_packet(first, &parameters->ch_layout);
  /* Few containers take planar PCM, and samples that do not fill their bytes may have a narrower codec. */
  if (error || layout.planar || first->high_aligned) return error;
  return htg_remember_raw_codec(parameters, htg_pcm_for(&layout));
}

/* One tick a frame would be too coarse for a recording at another rate that was joined on. */
static AVRational video_time_base(AVRational own) {
  const int64_t fine = 90000;
  const int64_t ticks = own.den / av_gcd(own.den, fine) * fine;
  return ticks <= INT_MAX && own.den < own.num * fine ? (AVRational){1, ticks} : own;
}

int htg_describe_stream(AVStream* stream, const HutugoInfo* first) {
  AVRational time_base = htg_av_rational(first->time_base);
  if (time_base.num == 0) {
    const bool by_sample =
        first->kind == HUTUGO_AUDIO && first->sample_rate > 0 && first->sample_rate <= INT_MAX;
    time_base = (AVRational){1, by_sample ? (int)first->sample_rate : AV_TIME_BASE};
  }
  if (first->kind == HUTUGO_VIDEO) time_base = video_time_base(time_base);
  avpriv_set_pts_info(stream, 64, time_base.num, time_base.den);
  ffstream(stream)->need_context_update = 1;
  if (first->kind == HUTUGO_VIDEO) return describe_video(stream, first);
  if (first->kind == HUTUGO_AUDIO) return describe_audio(stream, first);
  stream->codecpar->codec_type = AVMEDIA_TYPE_DATA;
  return 0;
}
