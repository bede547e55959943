/* The hutugo_decode bitstream filter: Hutugo packets in, raw video or PCM out. */

#include <inttypes.h>

#include "codecs/decoding.h"
#include "conversions/extradata.h"
#include "conversions/picture_metadata.h"
#include "conversions/raw_codec.h"
#include "conversions/stream_parameters.h"
#include "libavutil/imgutils.h"
#include "libavutil/pixdesc.h"

typedef struct Unpacker {
  HtgOptions options;
  HtgDecoding decoding;
  AVPacket* coded;
  /* The planes of the packet that is being made. */
  AVFrame* frame;
  HtgSampleLayout layout;
  /* The look that the stream began with, before any correction by the user. */
  HtgLook look;
  /* What the user has been told that raw video loses. */
  HtgOnce warnings;
} Unpacker;

static int read_extradata(AVBSFContext* filter) {
  Unpacker* unpacker = filter->priv_data;
  AVCodecParameters* out = filter->par_out;
  HtgFormat format;
  const bool stated = htg_format_in_extradata(out->extradata, out->extradata_size, htg_kind(out), &format);
  const HtgLook told = htg_look_of_parameters(out);
  unpacker->look = stated ? htg_look_completed(htg_look_of_packet(&format.info), &told) : told;
  /* Readers assume these two where nothing is said. */
  if (unpacker->look.field_order == AV_FIELD_UNKNOWN) unpacker->look.field_order = AV_FIELD_PROGRESSIVE;
  if (unpacker->look.aspect.num <= 0) unpacker->look.aspect = (AVRational){1, 1};
  /* A program that does not probe its input knows only what the container says, which is not the format. */
  return stated && out->format < 0 ? htg_set_parameters(out, &format.info) : 0;
}

static void describe_raw_video(AVCodecParameters* out) {
  htg_label_unpacked_video(out);
  if (out->codec_id == AV_CODEC_ID_V210) {
    out->bits_per_coded_sample = 20;
  } else {
    out->codec_tag = avcodec_pix_fmt_to_codec_tag(out->format);
    out->bits_per_coded_sample = av_get_bits_per_pixel(av_pix_fmt_desc_get(out->format));
  }
}

static void describe_pcm(AVCodecParameters* out, const HtgSampleLayout* layout) {
  out->format = htg_format_for(layout);
  out->bits_per_coded_sample = 8 * layout->bytes;
  out->block_align = out->ch_layout.nb_channels * layout->bytes;
  out->bit_rate = (int64_t)8 * out->block_align * out->sample_rate;
  out->frame_size = 0;
}

static int init(AVBSFContext* filter) {
  Unpacker* unpacker = filter->priv_data;
  const enum AVCodecID codec = filter->par_in->codec_id;
  if (!htg_is_hutugo(filter->par_in)) {
    return htg_refuse(filter, AVERROR(EINVAL), "hutugo_decode unpacks hutugo and hutugo_audio, not %s\n",
                      avcodec_get_name(codec));
  }
  AVCodecParameters* out = filter->par_out;
  const int error = read_extradata(filter);
  if (error) return error;
  out->codec_id = htg_raw_codec(out);
  if (out->codec_id == AV_CODEC_ID_NONE) {
    return htg_refuse(filter, AVERROR(EINVAL),
                      "The stream's parameters do not give its pixel or sample format. If its first packet "
                      "comes late in the file, raise -probesize and -analyzeduration\n");
  }
  out->codec_tag = 0;
  out->bit_rate = 0;
  av_freep(&out->extradata);
  out->extradata_size = 0;
  if (htg_layout_of_pcm(out->codec_id, &unpacker->layout)) {
    describe_pcm(out, &unpacker->layout);
  } else {
    describe_raw_video(out);
  }
  if (!(unpacker->coded = av_packet_alloc()) || !(unpacker->frame = av_frame_alloc())) return AVERROR(ENOMEM);
  return htg_decoding_init(&unpacker->decoding, filter, &unpacker->options);
}

/* Raw packets are only pixels. The stream's parameters give one look for all of them, and nothing more. */
static void warn_of_dropped_metadata(AVBSFContext* filter) {
  Unpacker* unpacker = filter->priv_data;
  const HutugoInfo* info = &unpacker->decoding.info;
  const HtgLook look = htg_look_completed(htg_look_of_packet(info), &unpacker->look);
  const struct {
    const char* name;
    bool lost;
  } properties[] = {
      {"a change of colour, range, aspect or field order", !htg_same_look(&look, &unpacker->look)},
      {"HDR metadata", info->has & (HUTUGO_HAS_MASTERING | HUTUGO_HAS_LIGHT_LEVEL)},
      {"an ICC profile", htg_packet_has(info, AV_FRAME_DATA_ICC_PROFILE)},
      {"captions", htg_packet_has(info, AV_FRAME_DATA_A53_CC)},
      {"premultiplied alpha", htg_alpha_of_packet(info) == HUTUGO_ALPHA_PREMULTIPLIED},
  };
  for (size_t i = 0; i < FF_ARRAY_ELEMS(properties); ++i) {
    if (properties[i].lost && htg_first_time(&unpacker->warnings, i))
      av_log(filter, AV_LOG_WARNING, "The frames have %s, which raw packets have no place for\n",
             properties[i].name);
  }
}

static int unpack_picture(AVBSFContext* filter, AVPacket* packet) {
  Unpacker* unpacker = filter->priv_data;
  const AVCodecParameters* out = filter->par_out;
  const HutugoInfo* info = &unpacker->decoding.info;
  const char* coded_format = hutugo_pixel_format_name(info->pixel_format);
  const bool v210 = out->codec_id == AV_CODEC_ID_V210;
  const bool same_format =
      v210 ? strcmp(coded_format, "v210") == 0 : unpacker->decoding.route.format == out->format;
  if (!same_format || (int)info->width != out->width || (int)info->height != out->height) {
    return htg_refuse(filter, AVERROR_INPUT_CHANGED,
                      "A frame is %" PRIu32 "x%" PRIu32 " %s, and a raw stream cannot change from %dx%d %s\n",
                      info->width, info->height, coded_format, out->width, out->height,
                      v210 ? "v210" : av_get_pix_fmt_name(out->format));
  }
  warn_of_dropped_metadata(filter);
  const int64_t size = v210 ? htg_v210_stride(out->width) * out->height
                            : av_image_get_buffer_size(out->format, out->width, out->height, 1);
  int result = size < 0 ? size : av_new_packet(packet, FFMIN(size, INT_MAX));
  if (result < 0) return result;

  AVFrame* frame = unpacker->frame;
  frame->width = out->width;
  frame->height = out->height;
  frame->format = out->format;
  if (v210) {
    frame->data[0] = packet->data;
    frame->linesize[0] = htg_v210_stride(out->width);
  } else {
    av_image_fill_arrays(frame->data, frame->linesize, packet->data, out->format, out->width, out->height, 1);
  }
  const HtgPixelRoute as_coded = {.format = AV_PIX_FMT_NONE};
  frame->buf[0] = av_buffer_ref(packet->buf);
  result = frame->buf[0]
               ? htg_decode_picture(&unpacker->decoding, v210 ? &as_coded : &unpacker->decoding.route, frame)
               : AVERROR(ENOMEM);
  av_frame_unref(frame);
  return result;
}

static int unpack_sound(AVBSFContext* filter, AVPacket* packet) {
  Unpacker* unpacker = filter->priv_data;
  const AVCodecParameters* out = filter->par_out;
  const HutugoInfo* info = &unpacker->decoding.info;
  const HtgSampleLayout* layout = &unpacker->layout;
  const bool is_float = info->sample_type == HUTUGO_SAMPLE_FLOAT;
  const bool fits =
      is_float == (layout->type == HUTUGO_SAMPLE_FLOAT) && (!is_float || info->sample_bytes == layout->bytes);
  if (!fits || (int)info->channels != out->ch_layout.nb_channels ||
      (int)info->sample_rate != out->sample_rate) {
    return htg_refuse(filter, AVERROR_INPUT_CHANGED,
                      "A packet has %" PRIu32 " channels of %d-bit %s at %" PRIu32
                      " Hz, and a raw stream cannot change from %d of %s at %d Hz\n",
                      info->channels, htg_nominal_bits(info), is_float ? "floats" : "integers",
                      info->sample_rate, out->ch_layout.nb_channels, avcodec_get_name(out->codec_id),
                      out->sample_rate);
  }
  const int error = av_new_packet(packet, FFMIN((int64_t)info->samples * out->block_align, INT_MAX));
  if (error < 0) return error;
  uint8_t* planes[HTG_MAX_CHANNELS];
  const HtgSamples samples = htg_samples_at(packet->data, layout, info, planes);
  return htg_decode_sound(&unpacker->decoding, &samples);
}

static int unpack(AVBSFContext* filter, AVPacket* packet) {
  Unpacker* unpacker = filter->priv_data;
  HtgDecoding* decoding = &unpacker->decoding;
  int result = decoding->has_more ? 0 : ff_bsf_get_packet_ref(filter, unpacker->coded);
  if (result < 0) return result;
  const bool video = filter->par_in->codec_id == HTG_ID_VIDEO;
  result = htg_decoding_open(decoding, unpacker->coded, filter->time_base_in, htg_kind(filter->par_in));
  if (result == 0) result = video ? unpack_picture(filter, packet) : unpack_sound(filter, packet);
  const int error = result < 0 ? result : av_packet_copy_props(packet, unpacker->coded);
  if (error < 0) decoding->has_more = false;
  if (!decoding->has_more) av_packet_unref(unpacker->coded);
  if (error < 0) {
    av_packet_unref(packet);
    return error;
  }
  packet->pts = packet->dts = decoding->pts;
  packet->duration = decoding->duration;
  packet->flags |= AV_PKT_FLAG_KEY | (result == HUTUGO_CONCEALED ? AV_PKT_FLAG_CORRUPT : 0);
  return 0;
}

static void flush(AVBSFContext* filter) {
  Unpacker* unpacker = filter->priv_data;
  htg_decoding_reset(&unpacker->decoding);
  av_packet_unref(unpacker->coded);
}

static void close_filter(AVBSFContext* filter) {
  Unpacker* unpacker = filter->priv_data;
  htg_decoding_close(&unpacker->decoding);
  av_packet_free(&unpacker->coded);
  av_frame_free(&unpacker->frame);
}

const FFBitStreamFilter ff_hutugo_decode_bsf = {
    .p.name = "hutugo_decode",
    .p.priv_class = &htg_decode_filter_class,
    .priv_data_size = sizeof(Unpacker),
    .init = init,
    .filter = unpack,
    .flush = flush,
    .close = close_filter,
};
