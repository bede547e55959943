/* The .htg muxer. A file is packets end to end, so there is no header or trailer to write or to lose. */

#include "host.h"

typedef struct Muxer {
  /* For each stream: whether it has had its first packet. */
  bool* started;
  uint64_t written;
} Muxer;

static int init(AVFormatContext* file) {
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    const enum AVCodecID codec = file->streams[i]->codecpar->codec_id;
    if (codec != HTG_ID_VIDEO && codec != HTG_ID_AUDIO) {
      return htg_refuse(file, AVERROR(EINVAL),
                        "A .htg file holds hutugo and hutugo_audio, but stream %u is %s. Encode it, pack it "
                        "with -bsf hutugo_encode if it is raw, or leave it out\n",
                        i, avcodec_get_name(codec));
    }
  }
  /* Each packet goes out at once, so that a crash loses none and a full disk is found while it can be
   * reported. */
  if (file->flush_packets < 0) file->flush_packets = 1;
  Muxer* muxer = file->priv_data;
  muxer->started = av_calloc(file->nb_streams, sizeof *muxer->started);
  return muxer->started ? 0 : AVERROR(ENOMEM);
}

static int write_packet(AVFormatContext* file, AVPacket* packet) {
  Muxer* muxer = file->priv_data;
  const AVStream* stream = file->streams[packet->stream_index];
  if (packet->size == 0) return 0;
  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.stream_index = packet->stream_index;
  info.stream_count = file->nb_streams;
  info.flags = muxer->started[packet->stream_index] ? 0 : HUTUGO_PACKET_START;
  if (stream->avg_frame_rate.num > 0) info.frame_rate = htg_rational(stream->avg_frame_rate);
  htg_set_time(&info, packet->pts, packet->duration, stream->time_base);

  int error = av_packet_make_writable(packet);
  if (error ||
      (error = htg_check(file, hutugo_packet_restamp(packet->data, packet->size, &info, muxer->written)))) {
    return error;
  }
  avio_write(file->pb, packet->data, packet->size);
  muxer->started[packet->stream_index] = true;
  muxer->written += packet->size;
  return 0;
}

static void deinit(AVFormatContext* file) { av_freep(&((Muxer*)file->priv_data)->started); }

const HtgMuxerType ff_hutugo_muxer = {
    HTG_MUXER_PUBLIC(.name = "hutugo", .long_name = "Hutugo", .extensions = "htg",
                     .audio_codec = HTG_ID_AUDIO, .video_codec = HTG_ID_VIDEO,
                     .flags = AVFMT_VARIABLE_FPS | AVFMT_TS_NONSTRICT | AVFMT_TS_NEGATIVE),
    .priv_data_size = sizeof(Muxer),
    .init = init,
    .write_packet = write_packet,
    .deinit = deinit,
};
