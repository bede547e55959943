/* The hutugo_audio encoder.
 *
 * A packet holds `frame_size` samples. Normally the caller cuts its sound into frames of that size. But
 * before FFmpeg 6.1 the command throws away its unfinished frame whenever the input changes format. So in
 * those versions the encoder takes frames of any size, and gathers the samples itself. */

#include "codecs/encoding.h"
#include "codecs/file_conversion.h"
#include "conversions/samples.h"
#include "conversions/speakers.h"

/* Timestamps of live sound waver by some milliseconds. A larger jump is a pause, and ends the packet, so that
 * the samples after it keep their time. */
static const AVRational shortest_pause = {1, 20};

typedef struct AudioEncoder {
  HtgEncoding encoding;
  HutugoInfo format;
  uint16_t speakers[HUTUGO_MAX_CHANNELS];
  /* The latest frame, and how many of its samples have been coded or gathered. */
  AVFrame* input;
  int input_used;
  /* The start of the next packet. It has room for `frame_size` samples, and holds `gathered_count`. */
  AVFrame* gathered;
  int gathered_count;
  /* Whether short frames are gathered, and the evidence on which should_gather decides that. */
  bool gathers;
  bool gathers_first_frame;
  bool had_frame;
  bool had_short_frame;
  bool caller_polls;
} AudioEncoder;

/* A longer packet needs a smaller share of parity, but a live stream cannot wait for one. */
static void choose_frame_size(AVCodecContext* codec) {
  AudioEncoder* encoder = codec->priv_data;
  encoder->gathers_first_frame = true;
  if (codec->frame_size > 0) return;
  const uint32_t rate = encoder->format.sample_rate;
  const uint32_t channels = encoder->format.channels;
  const uint32_t usual = hutugo_audio_packet_samples(rate, channels);
  const uint32_t samples =
      htg_converts_files() ? hutugo_file_packet_samples(encoder->encoding.core, rate, channels) : usual;
  codec->frame_size = (int)samples;
  /* In a packet of its own, a short first frame would be too small for its parity to make up for a loss. */
  encoder->gathers_first_frame = samples != usual;
}

static av_cold int init(AVCodecContext* codec) {
  AudioEncoder* encoder = codec->priv_data;
  HutugoInfo* format = &encoder->format;
  HUTUGO_INIT(format);
  HtgSampleLayout layout;
  if (!htg_layout_of_format(codec->sample_fmt, &layout)) {
    const char* name = av_get_sample_fmt_name(codec->sample_fmt);
    return htg_refuse(codec, AVERROR(EINVAL), "Hutugo cannot code the sample format %s\n",
                      name ? name : "none");
  }
  if (codec->sample_rate <= 0) return htg_refuse(codec, AVERROR(EINVAL), "The sample rate is not set\n");
  htg_describe_samples(format, &layout);
  format->sample_rate = codec->sample_rate;
  const int bits = codec->bits_per_raw_sample;
  if (layout.type != HUTUGO_SAMPLE_FLOAT && bits > 0 && bits < 8 * (int)layout.bytes) {
    format->sample_bits = bits;
    format->high_aligned = 1;
  }
  int error = htg_describe_speakers(codec, format, &codec->ch_layout, encoder->speakers);
  if (error) return error;
  if (!(encoder->input = av_frame_alloc()) || !(encoder->gathered = av_frame_alloc())) return AVERROR(ENOMEM);
  if ((error = htg_encoding_init(codec, format))) return error;
  choose_frame_size(codec);
  return 0;
}

static int64_t duration_of(const AVCodecContext* codec, int samples) {
  return av_rescale_q(samples, (AVRational){1, codec->sample_rate}, codec->time_base);
}

static int64_t time_of_sample(const AVCodecContext* codec, const AVFrame* frame, int sample) {
  return frame->pts == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : av_sat_add64(frame->pts, duration_of(codec, sample));
}

static int encode_samples(AVCodecContext* codec, const AVFrame* frame, int first, int count,
                          AVPacket* packet) {
  HutugoInfo info = ((AudioEncoder*)codec->priv_data)->format;
  info.planar = av_sample_fmt_is_planar(frame->format);
  info.samples = count;
  const int64_t pts = time_of_sample(codec, frame, first);
  const int64_t duration = duration_of(codec, count);
  htg_set_time(&info, pts, duration, codec->time_base);

  uint8_t* planes[HUTUGO_MAX_CHANNELS];
  const size_t offset = (size_t)first * info.sample_bytes * (info.planar ? 1 : info.channels);
  for (uint32_t i = 0; i < (info.planar ? info.channels : 1); ++i)
    planes[i] = frame->extended_data[i] + offset;
  const int error =
      htg_encode(codec, &info, &(HutugoData){.struct_size = sizeof(HutugoData), .planes = planes}, packet);
  packet->pts = packet->dts = pts;
  packet->duration = duration;
  return error;
}

/* A program may count on one packet for each frame, and never flush. So a short frame is held back only once
 * the caller has shown that it leaves the cutting to us. */
static bool should_gather(const AVCodecContext* codec, const AVFrame* frame) {
  const AudioEncoder* encoder = codec->priv_data;
  if (!HTG_ENCODER_GATHERS_SOUND) return false;
  if (frame->nb_samples > codec->frame_size) return true;
  if (!encoder->had_frame) return encoder->gathers_first_frame && frame->nb_samples < codec->frame_size;
  /* The short frame was not the last, and the caller copes with being told that there is no packet yet. */
  return encoder->had_short_frame && encoder->caller_polls;
}

/* With one channel, planar and interleaved are the same, and libavcodec may change the one to the other. */
static bool fits_encoder(const AVCodecContext* codec, const AVFrame* frame) {
  const int channels = codec->ch_layout.nb_channels;
  const bool same_type =
      av_get_packed_sample_fmt(frame->format) == av_get_packed_sample_fmt(codec->sample_fmt);
  return frame->ch_layout.nb_channels == channels &&
         (channels == 1 ? same_type : frame->format == codec->sample_fmt);
}

static int take_frame(AVCodecContext* codec) {
  AudioEncoder* encoder = codec->priv_data;
  AVFrame* frame = encoder->input;
  int error = ff_encode_get_frame(codec, frame);
  encoder->caller_polls |= error == AVERROR(EAGAIN);
  if (error < 0) return error;
  if (!fits_encoder(codec, frame)) {
    error = htg_refuse(codec, AVERROR(EINVAL), "A frame has %d channels of %s, and the encoder %d of %s\n",
                       frame->ch_layout.nb_channels, av_get_sample_fmt_name(frame->format),
                       codec->ch_layout.nb_channels, av_get_sample_fmt_name(codec->sample_fmt));
    av_frame_unref(frame);
    return error;
  }
  htg_warn_of_dropped_side_data(codec, frame);
  encoder->gathers |= should_gather(codec, frame);
  encoder->had_frame = true;
  encoder->had_short_frame |= frame->nb_samples < codec->frame_size;
  return 0;
}

static void use_input(AudioEncoder* encoder, int count) {
  encoder->input_used += count;
  if (encoder->input_used < encoder->input->nb_samples) return;
  av_frame_unref(encoder->input);
  encoder->input_used = 0;
}

static int gather(AVCodecContext* codec, int count) {
  AudioEncoder* encoder = codec->priv_data;
  const AVFrame* input = encoder->input;
  AVFrame* gathered = encoder->gathered;
  if (!gathered->buf[0]) {
    gathered->format = input->format;
    gathered->nb_samples = codec->frame_size;
    int error = av_channel_layout_copy(&gathered->ch_layout, &codec->ch_layout);
    if (error < 0 || (error = av_frame_get_buffer(gathered, 0)) < 0) return error;
  }
  if (encoder->gathered_count == 0) gathered->pts = time_of_sample(codec, input, encoder->input_used);
  av_samples_copy(gathered->extended_data, input->extended_data, encoder->gathered_count, encoder->input_used,
                  count, codec->ch_layout.nb_channels, input->format);
  encoder->gathered_count += count;
  use_input(encoder, count);
  return 0;
}

static int encode_gathered(AVCodecContext* codec, AVPacket* packet) {
  AudioEncoder* encoder = codec->priv_data;
  const int count = encoder->gathered_count;
  encoder->gathered_count = 0;
  return encode_samples(codec, encoder->gathered, 0, count, packet);
}

static bool input_follows_a_pause(const AVCodecContext* codec) {
  const AudioEncoder* encoder = codec->priv_data;
  const int64_t due = time_of_sample(codec, encoder->gathered, encoder->gathered_count);
  const int64_t found = time_of_sample(codec, encoder->input, encoder->input_used);
  return due != AV_NOPTS_VALUE && found != AV_NOPTS_VALUE &&
         av_compare_ts(av_sat_sub64(found, due), codec->time_base, 1, shortest_pause) > 0;
}

static int receive_packet(AVCodecContext* codec, AVPacket* packet) {
  AudioEncoder* encoder = codec->priv_data;
  while (encoder->gathered_count < codec->frame_size) {
    const bool has_gathered = encoder->gathered_count > 0;
    int error = encoder->input->buf[0] ? 0 : take_frame(codec);
    if (error == AVERROR_EOF && has_gathered) break;
    if (error) return error;
    if (has_gathered && input_follows_a_pause(codec)) break;

    const int count =
        FFMIN(encoder->input->nb_samples - encoder->input_used, codec->frame_size - encoder->gathered_count);
    if (count == codec->frame_size || !encoder->gathers) {
      error = encode_samples(codec, encoder->input, encoder->input_used, count, packet);
      use_input(encoder, count);
      return error;
    }
    if ((error = gather(codec, count))) return error;
  }
  return encode_gathered(codec, packet);
}

static av_cold int close_encoder(AVCodecContext* codec) {
  AudioEncoder* encoder = codec->priv_data;
  if (encoder->gathered_count > 0) {
    av_log(codec, AV_LOG_WARNING, "The last %d samples were not coded, because the encoder was not flushed\n",
           encoder->gathered_count);
  }
  av_frame_free(&encoder->input);
  av_frame_free(&encoder->gathered);
  htg_encoding_close(codec);
  return 0;
}

/* These are all of FFmpeg's formats, so nothing is converted. They are listed because programs such as PyAV
 * take the first as their default, without checking that there is a list. */
static const enum AVSampleFormat sample_formats[] = {
    AV_SAMPLE_FMT_S16,  AV_SAMPLE_FMT_S32,  AV_SAMPLE_FMT_S64,  AV_SAMPLE_FMT_FLT,  AV_SAMPLE_FMT_DBL,
    AV_SAMPLE_FMT_U8,   AV_SAMPLE_FMT_S16P, AV_SAMPLE_FMT_S32P, AV_SAMPLE_FMT_S64P, AV_SAMPLE_FMT_FLTP,
    AV_SAMPLE_FMT_DBLP, AV_SAMPLE_FMT_U8P,  AV_SAMPLE_FMT_NONE};
_Static_assert(FF_ARRAY_ELEMS(sample_formats) == AV_SAMPLE_FMT_NB + 1, "FFmpeg has a new sample format");

const FFCodec ff_hutugo_audio_encoder = {
    .p.name = "hutugo_audio",
    .p.long_name = "Hutugo lossless audio",
    .p.type = AVMEDIA_TYPE_AUDIO,
    .p.id = HTG_ID_AUDIO,
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_OTHER_THREADS |
                      (HTG_ENCODER_GATHERS_SOUND ? AV_CODEC_CAP_VARIABLE_FRAME_SIZE | AV_CODEC_CAP_DELAY
                                                 : AV_CODEC_CAP_SMALL_LAST_FRAME),
    .p.priv_class = &htg_audio_encoder_class,
    HTG_SAMPLE_FORMATS(sample_formats),
    .priv_data_size = sizeof(AudioEncoder),
    .defaults = htg_encoder_defaults,
    .caps_internal = HTG_CODEC_CAPS,
    .init = init,
    .close = close_encoder,
    FF_CODEC_RECEIVE_PACKET_CB(receive_packet),
};
