#include "formats/demuxer_streams.h"

#include "conversions/extradata.h"
#include "conversions/picture_metadata.h"
#include "conversions/samples.h"
#include "conversions/stream_parameters.h"
#include "formats/side_data.h"
#include "formats/tags.h"

static int add_hdr_metadata(AVStream* stream, const HutugoInfo* format) {
  AVMasteringDisplayMetadata mastering;
  AVContentLightMetadata light;
  int error = 0;
  if (htg_mastering_of_packet(format, &mastering))
    error = htg_add_stream_side_data(stream, AV_PKT_DATA_MASTERING_DISPLAY_METADATA, &mastering,
                                     sizeof mastering);
  if (!error && htg_light_level_of_packet(format, &light))
    error = htg_add_stream_side_data(stream, AV_PKT_DATA_CONTENT_LIGHT_LEVEL, &light, sizeof light);
  return error;
}

/* The raw codec with the very layout that was coded, so that hutugo_decode gives back the same bytes. */
static enum AVCodecID raw_codec_of(const HutugoInfo* format) {
  if (format->kind == HUTUGO_VIDEO)
    return format->pixel_format == hutugo_pixel_format_from_name("v210") ? AV_CODEC_ID_V210
                                                                         : AV_CODEC_ID_NONE;
  const HtgSampleLayout layout = htg_layout_of_packet(format);
  /* Few containers take planar PCM, and samples that do not fill their bytes may have a narrower codec. */
  return layout.planar || format->high_aligned ? AV_CODEC_ID_NONE : htg_pcm_for(&layout);
}

static AVRational time_base_of(const HutugoInfo* format) {
  AVRational own = htg_av_rational(format->time_base);
  if (own.num == 0) {
    const bool by_sample =
        format->kind == HUTUGO_AUDIO && format->sample_rate > 0 && format->sample_rate <= INT_MAX;
    own = (AVRational){1, by_sample ? (int)format->sample_rate : AV_TIME_BASE};
  }
  if (format->kind != HUTUGO_VIDEO) return own;
  /* One tick for each frame would be too coarse for a recording at another rate that was joined on. So the
   * tick also divides that of MPEG's 90 kHz clock. */
  const int64_t clock = 90000;
  const int64_t ticks = own.den / av_gcd(own.den, clock) * clock;
  return ticks <= INT_MAX && own.den < own.num * clock ? (AVRational){1, (int)ticks} : own;
}

int htg_describe_stream(AVFormatContext* file, AVStream* stream, const HutugoInfo* format) {
  AVCodecParameters* parameters = stream->codecpar;
  const AVRational time_base = time_base_of(format);
  avpriv_set_pts_info(stream, 64, time_base.num, time_base.den);
  ffstream(stream)->need_context_update = 1;
  if (format->kind == HUTUGO_BYTES) {
    parameters->codec_type = AVMEDIA_TYPE_DATA;
    return 0;
  }
  if (format->frame_rate.num > 0)
    stream->avg_frame_rate = stream->r_frame_rate = htg_av_rational(format->frame_rate);
  int error = htg_set_parameters(parameters, format);
  if (error || (error = add_hdr_metadata(stream, format))) return error;
  return htg_write_extradata(file, format, raw_codec_of(format), &parameters->extradata,
                             &parameters->extradata_size);
}

int htg_summarise_stream(AVStream* stream, const HutugoStream* summary) {
  /* To libavformat, a frame of sound is a packet, and the file counts samples. */
  if (stream->codecpar->codec_type == AVMEDIA_TYPE_VIDEO && summary->length > 0)
    stream->nb_frames = summary->length;
  if (summary->end > summary->start) {
    stream->start_time = av_rescale_q(summary->start, HTG_NANOSECOND, stream->time_base);
    stream->duration =
        av_rescale_q(av_sat_sub64(summary->end, summary->start), HTG_NANOSECOND, stream->time_base);
  }
  return htg_read_stream_tags(stream, summary);
}
