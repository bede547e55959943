/* The .htg demuxer. The core's file reader finds the packets, numbers the streams and keeps the time. */

#include <inttypes.h>

#include "formats/demuxer_streams.h"
#include "formats/packet_input.h"
#include "formats/packet_queue.h"
#include "formats/tags.h"

/* How far to read ahead for the first packet of a stream whose format the file does not state, unless
 * -probesize is larger. Lossless frames are large, and FFmpeg's own 5 MB may not reach the first sound. */
enum { MAX_READ_AHEAD = 256 << 20 };

/* A file that does not state its lengths has its packets counted, if it is no larger than this. Counting a
 * larger one would make opening it slow. */
enum { MAX_COUNTED_SIZE = 256 << 20 };

typedef struct Demuxer {
  HtgOptions options;
  HtgPacketInput input;
  HtgPacketQueue queue;
  /* libavformat lets streams be added only until the header has been read. */
  bool has_header;
  /* For each stream that came too late: the user has been told. */
  HtgOnce late_streams;
  /* Kept, because libavformat swallows an error that it meets while it probes the streams. */
  int failure;
  /* After a seek, packets are dropped until this stream has a key frame at this time or later. */
  const AVStream* awaited_stream;
  int64_t awaited_pts;
} Demuxer;

static int probe(const AVProbeData* start) {
  return hutugo_probe(start->buf, start->buf_size) * AVPROBE_SCORE_MAX / 100;
}

static bool is_described(const AVStream* stream) {
  return stream->codecpar->codec_type != AVMEDIA_TYPE_UNKNOWN;
}

static int add_streams(AVFormatContext* file, uint32_t count) {
  while (file->nb_streams < count) {
    AVStream* stream = avformat_new_stream(file, NULL);
    if (!stream) return AVERROR(EINVAL);
    stream->id = stream->index;
  }
  return 0;
}

/* Returns AVERROR(EAGAIN) for a packet that has no stream to go to. */
static int label_packet(AVFormatContext* file, const HutugoInfo* info, AVPacket* packet) {
  Demuxer* demuxer = file->priv_data;
  int error = demuxer->has_header ? 0 : add_streams(file, FFMAX(info->stream_count, info->stream_index + 1));
  if (error) return error;
  if (info->stream_index >= file->nb_streams) {
    if (htg_first_time(&demuxer->late_streams, info->stream_index - file->nb_streams)) {
      av_log(file, AV_LOG_WARNING,
             "Stream %" PRIu32 " is left out: it begins in a later recording, at offset %" PRId64
             ". Read that recording by itself\n",
             info->stream_index, packet->pos);
    }
    return AVERROR(EAGAIN);
  }
  AVStream* stream = file->streams[info->stream_index];
  if (!is_described(stream) && (error = htg_describe_stream(file, stream, info))) return error;
  packet->stream_index = stream->index;
  packet->duration = htg_duration_of_sound(info, stream->time_base);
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

static int read_from_file(AVFormatContext* file, AVPacket* packet) {
  Demuxer* demuxer = file->priv_data;
  while (!demuxer->failure) {
    HutugoInfo info;
    int error = htg_next_packet(&demuxer->input, packet, &info);
    /* The input may yet give more after its end, or after a failed read. */
    if (error && (error == AVERROR_EOF || error == demuxer->input.read_error)) return error;
    if (!error && !(error = label_packet(file, &info, packet))) return 0;
    av_packet_unref(packet);
    if (error != AVERROR(EAGAIN)) demuxer->failure = error;
  }
  return demuxer->failure;
}

/* Returns false unless the format of the stream is known, from the file's start or from a packet. */
static bool stated_format(const Demuxer* demuxer, unsigned index, HutugoInfo* format) {
  HUTUGO_INIT(format);
  return hutugo_file_reader_stream(demuxer->input.reader, index, NULL, format) == HUTUGO_OK &&
         (format->pixel_format != 0 || format->sample_type != 0 || format->kind == HUTUGO_BYTES);
}

/* A first packet is worth a short wait even where the file states the format, since it may add HDR metadata.
 */
static int64_t read_ahead_limit(const AVFormatContext* file) {
  int64_t limit = 0;
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    if (is_described(file->streams[i])) continue;
    HutugoInfo format;
    if (!stated_format(file->priv_data, i, &format)) return FFMAX(file->probesize, MAX_READ_AHEAD);
    limit = file->probesize;
  }
  return limit;
}

static int read_ahead(AVFormatContext* file) {
  AVPacket* packet = av_packet_alloc();
  int error = packet ? 0 : AVERROR(ENOMEM);
  for (int64_t held = 0; !error && held < read_ahead_limit(file);) {
    if ((error = read_from_file(file, packet))) break;
    held += packet->size + sizeof(AVPacket);
    error = htg_queue_push(&((Demuxer*)file->priv_data)->queue, packet);
  }
  av_packet_free(&packet);
  return error == AVERROR_EOF ? 0 : error;
}

static int describe_file(AVFormatContext* file) {
  const HtgPacketInput* input = &((Demuxer*)file->priv_data)->input;
  HutugoFile summary;
  HUTUGO_INIT(&summary);
  HutugoStatus status = hutugo_file_reader_describe(input->reader, &summary);
  if (status == HUTUGO_ERROR_FOREIGN)
    return htg_refuse(file, AVERROR_INVALIDDATA, "There is no Hutugo packet in the input\n");
  /* A file that cannot be counted may still play in part. */
  if (status == HUTUGO_OK && summary.seekable && input->size <= MAX_COUNTED_SIZE &&
      hutugo_file_reader_count(input->reader) == HUTUGO_OK) {
    status = hutugo_file_reader_describe(input->reader, &summary);
  }
  if (status < 0) return htg_check_input(input, status);
  if (summary.end > summary.start)
    file->duration = av_rescale_q(av_sat_sub64(summary.end, summary.start), HTG_NANOSECOND, AV_TIME_BASE_Q);
  const int error = add_streams(file, summary.stream_count);
  return error ? error : htg_read_file_tags(file, &summary);
}

static int finish_stream(AVFormatContext* file, AVStream* stream) {
  const Demuxer* demuxer = file->priv_data;
  if (!is_described(stream)) {
    HutugoInfo format;
    if (!stated_format(demuxer, stream->index, &format)) {
      av_log(file, AV_LOG_WARNING, "Stream %d has no packet in the part of the input that was probed\n",
             stream->index);
      return 0;
    }
    const int error = htg_describe_stream(file, stream, &format);
    if (error) return error;
  }
  HutugoStream summary;
  HUTUGO_INIT(&summary);
  const HutugoStatus status = hutugo_file_reader_stream(demuxer->input.reader, stream->index, &summary, NULL);
  return status == HUTUGO_OK ? htg_summarise_stream(stream, &summary) : htg_check(file, status);
}

static int read_header(AVFormatContext* file) {
  Demuxer* demuxer = file->priv_data;
  int error = htg_open_input(&demuxer->input, file, &demuxer->options);
  if (!error) error = htg_queue_init(&demuxer->queue, demuxer->input.size == 0 ? file->probesize : 0);
  if (error || (error = describe_file(file)) || (error = read_ahead(file))) return error;
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    if ((error = finish_stream(file, file->streams[i]))) return error;
  }
  if (file->nb_streams == 1 && file->streams[0]->codecpar->codec_type == AVMEDIA_TYPE_DATA) {
    return htg_refuse(file, AVERROR_INVALIDDATA,
                      "The input holds bytes, not video or audio; use hutugo decompress\n");
  }
  demuxer->has_header = true;
  return 0;
}

static bool is_awaited(const Demuxer* demuxer, const AVPacket* packet) {
  return packet->stream_index == demuxer->awaited_stream->index && packet->flags & AV_PKT_FLAG_KEY &&
         packet->pts >= demuxer->awaited_pts;
}

static int read_packet(AVFormatContext* file, AVPacket* packet) {
  Demuxer* demuxer = file->priv_data;
  int error = htg_queue_pop(&demuxer->queue, packet);
  if (error != AVERROR(EAGAIN)) return error;
  while (!(error = read_from_file(file, packet)) && demuxer->awaited_stream && !is_awaited(demuxer, packet))
    av_packet_unref(packet);
  if (error) return error;
  demuxer->awaited_stream = NULL;
  if (!htg_queue_can_rewind(&demuxer->queue)) return 0;
  error = htg_queue_push(&demuxer->queue, packet);
  return error ? error : htg_queue_pop(&demuxer->queue, packet);
}

static HutugoStatus seek_time(HutugoFileReader* reader, const AVStream* stream, int64_t pts) {
  /* A time too far off to count in nanoseconds comes back as the least number. */
  const int64_t time = av_rescale_q_rnd(pts, stream->time_base, HTG_NANOSECOND, AV_ROUND_UP);
  return hutugo_file_reader_seek(reader, time == INT64_MIN && pts > 0 ? INT64_MAX : time);
}

static int64_t pts_in_stream(const HutugoInfo* info, const AVStream* stream) {
  return av_rescale_q(info->pts, htg_av_rational(info->time_base), stream->time_base);
}

/* Reads on as far as the time `pts`, and returns the time of the stream's last key frame on the way. */
static int64_t last_key_frame(HutugoFileReader* reader, const AVStream* stream, int64_t pts) {
  int64_t key = AV_NOPTS_VALUE;
  for (int64_t reached = AV_NOPTS_VALUE; reached < pts;) {
    HutugoItem item;
    HutugoInfo info;
    HUTUGO_INIT(&item);
    HUTUGO_INIT(&info);
    if (hutugo_file_reader_next_item(reader, &item, &info) != HUTUGO_OK) break;
    if (!(info.flags & HUTUGO_PACKET_HAS_PTS) || info.stream_index != (uint32_t)stream->index) continue;
    reached = pts_in_stream(&info, stream);
    if (info.flags & HUTUGO_PACKET_KEY && reached <= pts) key = reached;
  }
  return key;
}

/* Goes to a place from which a frame, or a sample, can be decoded. That may be some key frames too early, so
 * `*awaited` gets the time before which packets are to be dropped. */
static HutugoStatus seek_frame(HutugoFileReader* reader, const AVStream* stream, uint64_t frame,
                               bool backward, int64_t* awaited) {
  HutugoInfo info;
  HUTUGO_INIT(&info);
  HutugoStatus status = hutugo_file_reader_seek_frame(reader, stream->index, frame);
  if (status == HUTUGO_OK) status = hutugo_file_reader_next_frame(reader, stream->index, &info);
  if (status == HUTUGO_END) {
    *awaited = backward ? AV_NOPTS_VALUE : INT64_MAX;
    return seek_time(reader, stream, INT64_MAX);
  }
  if (status == HUTUGO_OK) status = hutugo_file_reader_seek_frame(reader, stream->index, frame);
  if (status != HUTUGO_OK) return status;
  *awaited = info.flags & HUTUGO_PACKET_HAS_PTS ? pts_in_stream(&info, stream) : AV_NOPTS_VALUE;
  if (!backward || info.flags & HUTUGO_PACKET_KEY) return HUTUGO_OK;
  *awaited = last_key_frame(reader, stream, *awaited);
  return hutugo_file_reader_seek_frame(reader, stream->index, frame);
}

static int read_seek(AVFormatContext* file, int stream_index, int64_t target, int flags) {
  Demuxer* demuxer = file->priv_data;
  const HtgPacketInput* input = &demuxer->input;
  const bool backward = flags & AVSEEK_FLAG_BACKWARD;
  if (htg_queue_can_rewind(&demuxer->queue) && backward) {
    htg_queue_rewind(&demuxer->queue);
    return 0;
  }
  if (input->size == 0) return AVERROR(ENOSYS);
  const AVStream* stream = file->streams[stream_index];
  int64_t awaited = backward ? AV_NOPTS_VALUE : target;
  const HutugoStatus status = flags & AVSEEK_FLAG_FRAME
                                  ? seek_frame(input->reader, stream, FFMAX(target, 0), backward, &awaited)
                                  : seek_time(input->reader, stream, target);
  const int error = htg_check_input(input, status);
  if (error) return error;

  htg_queue_clear(&demuxer->queue);
  demuxer->failure = 0;
  /* The reader goes to where the earliest stream can start, which may be among another's predicted frames. */
  for (unsigned i = 0; i < file->nb_streams; ++i) ffstream(file->streams[i])->skip_to_keyframe = 1;
  demuxer->awaited_stream = awaited == AV_NOPTS_VALUE ? NULL : stream;
  demuxer->awaited_pts = awaited;
  return 0;
}

static int read_close(AVFormatContext* file) {
  Demuxer* demuxer = file->priv_data;
  htg_queue_free(&demuxer->queue);
  htg_close_input(&demuxer->input);
  return 0;
}

const HtgDemuxerType ff_hutugo_demuxer = {
    HTG_DEMUXER_PUBLIC(.name = "hutugo", .long_name = "Hutugo", .extensions = "htg",
                       .priv_class = &htg_demuxer_class,
                       .flags = AVFMT_NO_BYTE_SEEK | AVFMT_NOBINSEARCH | AVFMT_NOGENSEARCH),
    .priv_data_size = sizeof(Demuxer),
    .flags_internal = HTG_DEMUXER_CLEANUP,
    .read_probe = probe,
    .read_header = read_header,
    .read_packet = read_packet,
    .read_seek = read_seek,
    .read_close = read_close,
};
