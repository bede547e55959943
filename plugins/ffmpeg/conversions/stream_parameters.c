#include "conversions/stream_parameters.h"

#include "conversions/picture_metadata.h"
#include "conversions/pixels.h"
#include "conversions/samples.h"
#include "conversions/speakers.h"

static void set_video_parameters(AVCodecParameters* parameters, const HutugoInfo* format) {
  parameters->codec_type = AVMEDIA_TYPE_VIDEO;
  parameters->codec_id = HTG_ID_VIDEO;
  parameters->format = htg_pixel_route(format->pixel_format).format;
  parameters->width = format->width;
  parameters->height = format->height;
  const HtgLook own = htg_look_of_packet(format);
  const HtgLook look = htg_look_completed(htg_look_of_parameters(parameters), &own);
  htg_give_parameters(parameters, &look);
#if HTG_HAS_ALPHA_MODE
  parameters->alpha_mode = htg_alpha_of_packet(format);
#endif
}

static int set_audio_parameters(AVCodecParameters* parameters, const HutugoInfo* format) {
  const HtgSampleLayout layout = htg_layout_of_packet(format);
  parameters->codec_type = AVMEDIA_TYPE_AUDIO;
  parameters->codec_id = HTG_ID_AUDIO;
  parameters->format = format->sample_type ? htg_format_for(&layout) : AV_SAMPLE_FMT_NONE;
  parameters->bits_per_raw_sample = htg_nominal_bits(format);
  parameters->sample_rate = FFMIN(format->sample_rate, INT_MAX);
  /* Any value above 1 tells the MOV muxer to keep each packet whole. */
  parameters->frame_size = FFMAX(format->samples, 2);
  return htg_channel_layout_of_packet(format, &parameters->ch_layout);
}

int htg_set_parameters(AVCodecParameters* parameters, const HutugoInfo* format) {
  if (format->kind == HUTUGO_AUDIO) return set_audio_parameters(parameters, format);
  set_video_parameters(parameters, format);
  return 0;
}
