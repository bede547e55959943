#include "codecs/encoding.h"

#include "conversions/extradata.h"
#include "conversions/picture_metadata.h"

const FFCodecDefault htg_encoder_defaults[] = {{"g", "1"}, {"b", "0"}, {NULL, NULL}};

int htg_encoding_init(AVCodecContext* codec, const HutugoInfo* format) {
  HtgEncoding* encoding = codec->priv_data;
  int error = htg_encoder_new(codec, &encoding->options, format->kind, &encoding->core);
  /* Slices run on the core's threads. libavcodec's take longer to wake than a small frame takes to code, and
   * its frame threads would each add a frame of delay. */
  const HtgDigits threads = htg_digits(codec->thread_count);
  if (error || (error = htg_check(codec, hutugo_encoder_set(encoding->core, "threads", threads.text))))
    return error;
  return htg_write_extradata(codec, format, AV_CODEC_ID_NONE, &codec->extradata, &codec->extradata_size);
}

void htg_encoding_close(AVCodecContext* codec) {
  HtgEncoding* encoding = codec->priv_data;
  hutugo_encoder_free(encoding->core);
  encoding->core = NULL;
}

/* Some side data only tells how the source was coded, or belongs to the stream and so to the muxer. */
static bool is_no_loss(const AVFrameSideData* side) {
  enum { UUID_SIZE = 16 };
  switch (side->type) {
    case AV_FRAME_DATA_PANSCAN:
    case AV_FRAME_DATA_MATRIXENCODING:
    case AV_FRAME_DATA_MOTION_VECTORS:
    case AV_FRAME_DATA_GOP_TIMECODE:
    case AV_FRAME_DATA_REGIONS_OF_INTEREST:
    case AV_FRAME_DATA_VIDEO_ENC_PARAMS:
    case AV_FRAME_DATA_DISPLAYMATRIX:
    case AV_FRAME_DATA_REPLAYGAIN:
    case AV_FRAME_DATA_AUDIO_SERVICE_TYPE:
      return true;
    case AV_FRAME_DATA_SEI_UNREGISTERED:
      /* x264 and x265 sign each stream that they write. */
      return side->size >= UUID_SIZE + 3 && memcmp(side->data + UUID_SIZE, "x26", 3) == 0;
    default:
      return htg_packets_carry(side->type);
  }
}

void htg_warn_of_dropped_side_data(AVCodecContext* codec, const AVFrame* frame) {
  HtgEncoding* encoding = codec->priv_data;
  for (int i = 0; i < frame->nb_side_data; ++i) {
    const AVFrameSideData* side = frame->side_data[i];
    if (is_no_loss(side) || !htg_first_time(&encoding->side_data_warnings, side->type)) continue;
    av_log(codec, AV_LOG_WARNING,
           "Hutugo's packets have no place for the side data '%s', so it is dropped unless the container "
           "keeps it\n",
           av_frame_side_data_name(side->type));
  }
}

int htg_encode(AVCodecContext* codec, const HutugoInfo* info, const HutugoData* data, AVPacket* packet) {
  HutugoEncoder* core = ((HtgEncoding*)codec->priv_data)->core;
  size_t size;
  uint32_t flags;
  int error = htg_check(codec, hutugo_encode(core, info, data, &size));
  if (error || (error = ff_get_encode_buffer(codec, packet, size, 0)) < 0) return error;
  if ((error = htg_check(codec, hutugo_encoder_write(core, packet->data, size, &flags)))) return error;
  if (flags & HUTUGO_PACKET_KEY) packet->flags |= AV_PKT_FLAG_KEY;
  return 0;
}
