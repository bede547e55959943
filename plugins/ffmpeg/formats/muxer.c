/* The .htg muxer. libavformat interleaves the packets, and the core's file writer does the rest. */

#include "conversions/extradata.h"
#include "formats/muxer_warnings.h"
#include "formats/tags.h"

typedef struct Muxer {
  HutugoFileWriter* writer;
  /* Where the recording starts in the output. */
  int64_t origin;
  HtgOnce warnings;
} Muxer;

static int init(AVFormatContext* file) {
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    const AVCodecParameters* parameters = file->streams[i]->codecpar;
    if (!htg_is_hutugo(parameters)) {
      return htg_refuse(file, AVERROR(EINVAL),
                        "A .htg file holds hutugo and hutugo_audio, but stream %u is %s. Encode it, pack it "
                        "with -bsf hutugo_encode if it is raw, or leave it out\n",
                        i, avcodec_get_name(parameters->codec_id));
    }
  }
  /* Each packet goes out at once, so that a crash loses none and a full disk is found while it can be
   * reported. */
  if (file->flush_packets < 0) file->flush_packets = 1;
  return 0;
}

/* Failures stay in the AVIOContext, where libavformat looks for them after each call to the muxer. */
static int write_at(void* opaque, uint64_t offset, const uint8_t* data, size_t size) {
  AVFormatContext* file = opaque;
  const int64_t end = avio_tell(file->pb);
  const int64_t position = ((Muxer*)file->priv_data)->origin + (int64_t)offset;
  if (size > INT_MAX || (position != end && avio_seek(file->pb, position, SEEK_SET) < 0)) return -1;
  avio_write(file->pb, data, (int)size);
  if (position + (int64_t)size < end && avio_seek(file->pb, end, SEEK_SET) < 0) return -1;
  return 0;
}

/* An inherited descriptor can seek, but if it was opened for appending, every write still goes to the end. */
static bool can_overwrite(const AVFormatContext* file) {
  const char* protocol = avio_find_protocol_name(file->url);
  return file->pb->seekable & AVIO_SEEKABLE_NORMAL && !(protocol && strcmp(protocol, "fd") == 0);
}

static void set_frame_rate(HutugoInfo* info, const AVStream* stream) {
  if (stream->avg_frame_rate.num > 0) info->frame_rate = htg_rational(stream->avg_frame_rate);
}

static int add_stream(AVFormatContext* file, const AVStream* stream) {
  HutugoFileWriter* writer = ((Muxer*)file->priv_data)->writer;
  const AVCodecParameters* parameters = stream->codecpar;
  const HutugoKind kind = htg_kind(parameters);
  HtgFormat format;
  if (!htg_format_in_extradata(parameters->extradata, parameters->extradata_size, kind, &format)) {
    HUTUGO_INIT(&format.info);
    format.info.kind = kind;
  }
  format.info.time_base = htg_rational(stream->time_base);
  set_frame_rate(&format.info, stream);
  const int error = htg_check(file, hutugo_file_writer_add_stream(writer, &format.info, NULL));
  return error ? error : htg_write_tags(file, writer, stream->index);
}

static int write_header(AVFormatContext* file) {
  Muxer* muxer = file->priv_data;
  muxer->origin = avio_tell(file->pb);
  const uint32_t flags = HUTUGO_WRITE_IN_ORDER | (can_overwrite(file) ? HUTUGO_WRITE_SEEKABLE : 0);
  int error = htg_check(file, hutugo_file_writer_new(&muxer->writer));
  if (!error) error = htg_check(file, hutugo_file_writer_use_output(muxer->writer, write_at, file, flags));
  for (unsigned i = 0; i < file->nb_streams && !error; ++i) error = add_stream(file, file->streams[i]);
  if (error) return error;
  htg_warn_of_unwritten_metadata(file, &muxer->warnings);
  return htg_write_tags(file, muxer->writer, HUTUGO_ALL_STREAMS);
}

static int write_packet(AVFormatContext* file, AVPacket* packet) {
  Muxer* muxer = file->priv_data;
  const AVStream* stream = file->streams[packet->stream_index];
  if (packet->size == 0) return 0;
  htg_warn_of_unwritten_side_data(file, packet, &muxer->warnings);
  HutugoInfo timing;
  HUTUGO_INIT(&timing);
  timing.stream_index = packet->stream_index;
  set_frame_rate(&timing, stream);
  htg_set_time(&timing, packet->pts, packet->duration, stream->time_base);
  const int error = av_packet_make_writable(packet);
  if (error) return error;
  return htg_check(file, hutugo_file_writer_write_packet(muxer->writer, packet->data, packet->size, &timing));
}

/* libavformat calls this after a failed write too, and such a recording must not be marked as finished. */
static int write_trailer(AVFormatContext* file) {
  avio_flush(file->pb);
  if (file->pb->error < 0) return file->pb->error;
  return htg_check(file, hutugo_file_writer_close(((Muxer*)file->priv_data)->writer));
}

static void deinit(AVFormatContext* file) {
  Muxer* muxer = file->priv_data;
  hutugo_file_writer_free(muxer->writer);
  muxer->writer = NULL;
}

const HtgMuxerType ff_hutugo_muxer = {
    HTG_MUXER_PUBLIC(.name = "hutugo", .long_name = "Hutugo", .extensions = "htg",
                     .audio_codec = HTG_ID_AUDIO, .video_codec = HTG_ID_VIDEO,
                     .flags = AVFMT_VARIABLE_FPS | AVFMT_TS_NONSTRICT | AVFMT_TS_NEGATIVE),
    .priv_data_size = sizeof(Muxer),
    .init = init,
    .write_header = write_header,
    .write_packet = write_packet,
    .write_trailer = write_trailer,
    .deinit = deinit,
};
