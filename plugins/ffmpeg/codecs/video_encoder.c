/* The hutugo encoder. It lists no pixel formats, because the command would silently convert any format that
 * was not on the list. */

#include "codecs/encoding.h"
#include "conversions/picture_metadata.h"
#include "conversions/pixels.h"

typedef struct VideoEncoder {
  HtgEncoding encoding;
  HtgPictureDescriber describer;
  /* The pixel format of the latest frame, as FFmpeg and as Hutugo number it. */
  enum AVPixelFormat format;
  uint32_t format_number;
} VideoEncoder;

static int adopt_format(AVCodecContext* codec, enum AVPixelFormat format) {
  VideoEncoder* encoder = codec->priv_data;
  uint32_t number;
  const int error = htg_pixel_format(codec, format, &number);
  if (error) return error;
  encoder->format = format;
  encoder->format_number = number;
  return 0;
}

static av_cold int init(AVCodecContext* codec) {
  VideoEncoder* encoder = codec->priv_data;
  int error = adopt_format(codec, codec->pix_fmt);
  if (error) return error;
  const HutugoInfo format = htg_video_format(codec, encoder->format_number);
  if ((error = htg_encoding_init(codec, &format))) return error;
  /* To FFmpeg, 0 also means key frames only. */
  const HtgDigits gop = htg_digits(codec->gop_size == 0 ? 1 : codec->gop_size);
  return htg_check(codec, hutugo_encoder_set(encoder->encoding.core, "gop", gop.text));
}

static int encode(AVCodecContext* codec, AVPacket* packet, const AVFrame* frame, int* got_packet) {
  VideoEncoder* encoder = codec->priv_data;
  int error = frame->format == encoder->format ? 0 : adopt_format(codec, frame->format);
  if (error) return error;
  htg_warn_of_dropped_side_data(codec, frame);
  HutugoInfo* info = &encoder->describer.info;
  htg_describe_picture(&encoder->describer, codec, frame);
  info->pixel_format = encoder->format_number;
  const bool timed = codec->framerate.num > 0 && codec->framerate.den > 0;
  htg_set_time(info, frame->pts, timed ? av_rescale_q(1, av_inv_q(codec->framerate), codec->time_base) : 0,
               codec->time_base);
  if (frame->pict_type == AV_PICTURE_TYPE_I) info->flags |= HUTUGO_PACKET_KEY;

  const HtgPlanes planes = htg_frame_planes(NULL, frame);
  HutugoData data = {.struct_size = sizeof data, .planes = planes.planes, .strides = planes.strides};
  if (codec->gop_size > 1 && (error = htg_lend_frame(&data, frame))) return error;
  error = htg_encode(codec, info, &data, packet);
  *got_packet = !error;
  return error;
}

static av_cold int close_encoder(AVCodecContext* codec) {
  htg_encoding_close(codec);
  return 0;
}

const FFCodec ff_hutugo_encoder = {
    .p.name = "hutugo",
    .p.long_name = "Hutugo lossless video",
    .p.type = AVMEDIA_TYPE_VIDEO,
    .p.id = HTG_ID_VIDEO,
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_OTHER_THREADS,
    .p.priv_class = &htg_video_encoder_class,
    .priv_data_size = sizeof(VideoEncoder),
    .defaults = htg_encoder_defaults,
    .caps_internal = HTG_CODEC_CAPS,
    .init = init,
    .close = close_encoder,
    FF_CODEC_ENCODE_CB(encode),
};
