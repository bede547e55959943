/* The .htg demuxer. */

#include <inttypes.h>

#include "formats/packet_input.h"
#include "formats/stream_parameters.h"
#include "libavutil/fifo.h"

static const AVRational nanosecond = {1, 1000000000};

/* How much is read ahead to meet every stream, unless -probesize is larger. Lossless frames are large, and
 * FFmpeg's own 5 MB may not reach the first sound. */
enum { LOOKAHEAD = 1 << 28 };

/* The format's limit. */
enum { MAX_STREAMS = 256 };

typedef struct Demuxer {
  HtgPacketInput input;
  HutugoReader* reader;
  /* AVPacket pointers: what was read ahead. */
  AVFifo* queue;
  /* A seek makes FFmpeg forget the packets that it studied, which a pipe cannot give again. So the first
   * -probesize bytes of a pipe stay in the queue after they are given. */
  bool can_rewind;
  size_t packets_given;
  int64_t bytes_given;
  /* Where each stream of the present recording goes, once it has had a packet. */
  AVStream* outlets[MAX_STREAMS];
  uint32_t stream_count;
  /* Kept, because FFmpeg swallows an error that it meets while it studies the streams. */
  int failure;
  /* After a seek forwards, packets are dropped until this stream has a key frame at this time or later. */
  const AVStream* awaited_stream;
  int64_t awaited_pts;
} Demuxer;

static int probe(const AVProbeData* start) {
  return hutugo_probe(start->buf, start->buf_size) * AVPROBE_SCORE_MAX / 100;
}

static enum AVMediaType media_type(uint32_t kind) {
  return kind == HUTUGO_VIDEO   ? AVMEDIA_TYPE_VIDEO
         : kind == HUTUGO_AUDIO ? AVMEDIA_TYPE_AUDIO
                                : AVMEDIA_TYPE_DATA;
}

static bool awaits_first_packet(const AVStream* stream) {
  return stream->codecpar->codec_type == AVMEDIA_TYPE_UNKNOWN;
}

static AVStream* add_stream(AVFormatContext* file, uint32_t index) {
  AVStream* stream = avformat_new_stream(file, NULL);
  if (stream) stream->id = index;
  return stream;
}

static bool is_taken(const Demuxer* demuxer, const AVStream* stream) {
  for (uint32_t i = 0; i < demuxer->stream_count; ++i) {
    if (demuxer->outlets[i] == stream) return true;
  }
  return false;
}

/* Joined recordings may number their streams differently, so one goes on with any free stream of its kind if
 * none has its index. */
static AVStream* choose_outlet(AVFormatContext* file, const HutugoInfo* info) {
  AVStream* alike = NULL;
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    AVStream* stream = file->streams[i];
    if (is_taken(file->priv_data, stream)) continue;
    const bool same_kind = stream->codecpar->codec_type == media_type(info->kind);
    if ((uint32_t)stream->id == info->stream_index && (same_kind || awaits_first_packet(stream)))
      return stream;
    if (same_kind && !alike) alike = stream;
  }
  return alike ? alike : add_stream(file, info->stream_index);
}

static int find_stream(AVFormatContext* file, const HutugoInfo* info, AVStream** found) {
  Demuxer* demuxer = file->priv_data;
  if (info->stream_count > MAX_STREAMS || info->stream_index >= info->stream_count)
    return AVERROR_INVALIDDATA;
  if (file->nb_streams == 0) {
    for (uint32_t i = 0; i < info->stream_count; ++i) {
      if (!add_stream(file, i)) return AVERROR(EINVAL);
    }
  }
  AVStream** outlet = &demuxer->outlets[info->stream_index];
  const bool starts_again = *outlet && (info->flags & HUTUGO_PACKET_START ||
                                        (*outlet)->codecpar->codec_type != media_type(info->kind));
  if (starts_again || info->stream_count != demuxer->stream_count) {
    memset(demuxer->outlets, 0, sizeof demuxer->outlets);
    demuxer->stream_count = info->stream_count;
  }
  if (!*outlet && !(*outlet = choose_outlet(file, info))) return AVERROR(EINVAL);
  *found = *outlet;
  return awaits_first_packet(*found) ? htg_describe_stream(*found, info) : 0;
}

static int label_packet(AVFormatContext* file, const HutugoInfo* info, AVPacket* packet) {
  AVStream* stream;
  const int error = find_stream(file, info, &stream);
  if (error) return error;
  packet->stream_index = stream->index;
  if (info->flags & HUTUGO_PACKET_KEY) packet->flags |= AV_PKT_FLAG_KEY;
  const AVRational time_base = htg_av_rational(info->time_base);
  if (time_base.num == 0) return 0;
  if (info->flags & HUTUGO_PACKET_HAS_PTS) {
    packet->pts = packet->dts = av_rescale_q(info->pts, time_base, stream->time_base);
  }
  if (info->flags & HUTUGO_PACKET_HAS_DURATION) {
    packet->duration = FFMAX(av_rescale_q(info->duration, time_base, stream->time_base), 0);
  }
  return 0;
}

/* Returns whether there were any. */
static bool report_skipped_bytes(AVFormatContext* file, int64_t end) {
  Demuxer* demuxer = file->priv_data;
  const int64_t skipped = demuxer->input.skipped;
  if (skipped == 0) return false;
  av_log(file, AV_LOG_ERROR,
         "Skipped %" PRId64 " bytes at offset %" PRId64 ", which are damaged or not Hutugo's\n", skipped,
         end - skipped);
  demuxer->input.skipped = 0;
  if (file->error_recognition & AV_EF_EXPLODE) demuxer->failure = AVERROR_INVALIDDATA;
  return true;
}

static int read_from_file(AVFormatContext* file, AVPacket* packet) {
  Demuxer* demuxer = file->priv_data;
  while (!demuxer->failure) {
    const int error = htg_next_packet(file, &demuxer->input, packet);
    if (error == AVERROR_EOF) report_skipped_bytes(file, avio_tell(file->pb));
    if (error) return demuxer->failure ? demuxer->failure : error;

    HutugoInfo info;
    HUTUGO_INIT(&info);
    const HutugoStatus status = hutugo_reader_describe(demuxer->reader, packet->data, packet->size, &info);
    if (status >= 0) {
      if (report_skipped_bytes(file, packet->pos)) packet->flags |= AV_PKT_FLAG_CORRUPT;
      if (!demuxer->failure && !(demuxer->failure = label_packet(file, &info, packet))) return 0;
    } else if (status == HUTUGO_ERROR_DAMAGED || status == HUTUGO_ERROR_TRUNCATED ||
               status == HUTUGO_ERROR_FOREIGN) {
      htg_check(file, status);
      demuxer->input.skipped += packet->size;
    } else {
      demuxer->failure = htg_check(file, status);
    }
    av_packet_unref(packet);
  }
  return demuxer->failure;
}

static int64_t read_at(void* source, uint64_t offset, uint8_t* data, size_t size) {
  if (avio_seek(source, offset, SEEK_SET) < 0) return -1;
  const int got = avio_read(source, data, FFMIN(size, INT_MAX));
  return got == AVERROR_EOF ? 0 : FFMAX(got, -1);
}

/* 0 for a pipe. */
static int64_t seekable_size(AVIOContext* source) {
  const int64_t size = source->seekable & AVIO_SEEKABLE_NORMAL ? avio_size(source) : 0;
  return FFMAX(size, 0);
}

/* A file whose packets have no times has no duration, which is not an error. */
static int measure(AVFormatContext* file) {
  const Demuxer* demuxer = file->priv_data;
  const int64_t size = seekable_size(file->pb);
  if (size == 0) return 0;
  const int64_t position = avio_tell(file->pb);
  int64_t start;
  int64_t end;
  if (hutugo_reader_measure(demuxer->reader, read_at, file->pb, size, &start, &end) == HUTUGO_OK &&
      end > start) {
    file->duration = av_rescale_q(av_sat_sub64(end, start), nanosecond, AV_TIME_BASE_Q);
  }
  const int64_t back = avio_seek(file->pb, position, SEEK_SET);
  return FFMIN(back, 0);
}

static bool met_every_stream(const AVFormatContext* file) {
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    if (awaits_first_packet(file->streams[i])) return false;
  }
  return file->nb_streams > 0;
}

/* Returns the packet's size, or an error. */
static int queue_next_packet(AVFormatContext* file) {
  AVPacket* packet = av_packet_alloc();
  int error = packet ? read_from_file(file, packet) : AVERROR(ENOMEM);
  if (!error && !(error = av_fifo_write(((Demuxer*)file->priv_data)->queue, &packet, 1))) return packet->size;
  av_packet_free(&packet);
  return error;
}

static void drop_queued(AVFifo* queue, size_t count) {
  AVPacket* packet;
  for (; queue && count > 0 && av_fifo_read(queue, &packet, 1) >= 0; --count) av_packet_free(&packet);
}

static int read_ahead(AVFormatContext* file) {
  for (int64_t held = 0; !met_every_stream(file) && held < FFMAX(file->probesize, LOOKAHEAD);) {
    const int size = queue_next_packet(file);
    if (size < 0) return size == AVERROR_EOF ? 0 : size;
    held += size + sizeof(AVPacket) + AV_INPUT_BUFFER_PADDING_SIZE;
  }
  return 0;
}

static int read_header(AVFormatContext* file) {
  Demuxer* demuxer = file->priv_data;
  demuxer->input.window = av_packet_alloc();
  demuxer->queue = av_fifo_alloc2(1, sizeof(AVPacket*), AV_FIFO_FLAG_AUTO_GROW);
  if (!demuxer->input.window || !demuxer->queue) return AVERROR(ENOMEM);
  demuxer->can_rewind = seekable_size(file->pb) == 0;
  av_fifo_auto_grow_limit(demuxer->queue, SIZE_MAX);
  int error = htg_check(file, hutugo_reader_new(&demuxer->reader));
  if (error || (error = measure(file)) || (error = read_ahead(file))) return error;

  if (file->nb_streams == 0)
    return htg_refuse(file, AVERROR_INVALIDDATA, "There is no Hutugo packet in the input\n");
  if (file->nb_streams == 1 && file->streams[0]->codecpar->codec_type == AVMEDIA_TYPE_DATA) {
    return htg_refuse(file, AVERROR_INVALIDDATA,
                      "The input holds bytes, not video or audio; use hutugo decompress\n");
  }
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    if (awaits_first_packet(file->streams[i])) {
      av_log(file, AV_LOG_WARNING, "Stream %u has no packet in the first %" PRId64 " bytes\n", i,
             avio_tell(file->pb));
    }
  }
  /* Only the recording's end is known, not each stream's. */
  if (file->nb_streams == 1 && file->duration > 0) {
    file->streams[0]->duration = av_rescale_q(file->duration, AV_TIME_BASE_Q, file->streams[0]->time_base);
  }
  return 0;
}

static int read_and_keep(AVFormatContext* file, AVPacket* packet) {
  Demuxer* demuxer = file->priv_data;
  const int size = demuxer->packets_given < av_fifo_can_read(demuxer->queue) ? 0 : queue_next_packet(file);
  if (size < 0) return size;
  AVPacket* kept;
  av_fifo_peek(demuxer->queue, &kept, 1, demuxer->packets_given++);
  demuxer->bytes_given += kept->size;
  return av_packet_ref(packet, kept);
}

static int read_packet(AVFormatContext* file, AVPacket* packet) {
  Demuxer* demuxer = file->priv_data;
  if (demuxer->can_rewind) {
    if (demuxer->bytes_given < file->probesize) return read_and_keep(file, packet);
    drop_queued(demuxer->queue, demuxer->packets_given);
    demuxer->can_rewind = false;
  }
  AVPacket* queued;
  if (av_fifo_read(demuxer->queue, &queued, 1) >= 0) {
    av_packet_move_ref(packet, queued);
    av_packet_free(&queued);
    return 0;
  }
  for (;;) {
    const int error = read_from_file(file, packet);
    if (error || !demuxer->awaited_stream) return error;
    if (packet->stream_index == demuxer->awaited_stream->index && packet->flags & AV_PKT_FLAG_KEY &&
        packet->pts >= demuxer->awaited_pts) {
      demuxer->awaited_stream = NULL;
      return 0;
    }
    av_packet_unref(packet);
  }
}

static int read_seek(AVFormatContext* file, int stream_index, int64_t pts, int flags) {
  Demuxer* demuxer = file->priv_data;
  if (demuxer->can_rewind && flags & AVSEEK_FLAG_BACKWARD) {
    demuxer->packets_given = demuxer->bytes_given = 0;
    return 0;
  }
  const AVStream* stream = file->streams[stream_index];
  const int64_t size = seekable_size(file->pb);
  if (size == 0 || flags & AVSEEK_FLAG_FRAME) return AVERROR(ENOSYS);
  /* A time too far off to count in nanoseconds comes back as the least number. */
  int64_t time = av_rescale_q_rnd(pts, stream->time_base, nanosecond, AV_ROUND_UP);
  if (time == INT64_MIN && pts > 0) time = INT64_MAX;

  uint64_t offset = avio_tell(file->pb);
  const int64_t resume = offset;
  const int error =
      htg_check(file, hutugo_reader_seek(demuxer->reader, read_at, file->pb, size, time, &offset));
  const int64_t reached = avio_seek(file->pb, error ? resume : (int64_t)offset, SEEK_SET);
  if (error || reached < 0) return error ? error : (int)reached;
  drop_queued(demuxer->queue, SIZE_MAX);
  htg_restart_input(&demuxer->input);
  demuxer->failure = 0;
  demuxer->stream_count = 0;
  /* The offset is where the earliest stream can start, which may be among another's predicted frames. */
  for (unsigned i = 0; i < file->nb_streams; ++i) ffstream(file->streams[i])->skip_to_keyframe = 1;
  demuxer->awaited_stream = flags & AVSEEK_FLAG_BACKWARD ? NULL : stream;
  demuxer->awaited_pts = pts;
  return 0;
}

static int read_close(AVFormatContext* file) {
  Demuxer* demuxer = file->priv_data;
  drop_queued(demuxer->queue, SIZE_MAX);
  av_fifo_freep2(&demuxer->queue);
  av_packet_free(&demuxer->input.window);
  hutugo_reader_free(demuxer->reader);
  return 0;
}

const HtgDemuxerType ff_hutugo_demuxer = {
    HTG_DEMUXER_PUBLIC(.name = "hutugo", .long_name = "Hutugo", .extensions = "htg",
                       .flags = AVFMT_NO_BYTE_SEEK | AVFMT_NOBINSEARCH | AVFMT_NOGENSEARCH),
    .priv_data_size = sizeof(Demuxer),
    .flags_internal = HTG_DEMUXER_CLEANUP,
    .read_probe = probe,
    .read_header = read_header,
    .read_packet = read_packet,
    .read_seek = read_seek,
    .read_close = read_close,
};
