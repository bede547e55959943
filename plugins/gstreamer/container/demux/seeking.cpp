#include "container/demux/seeking.hpp"

#include "glue/timestamps.hpp"

namespace hutugo::gst {

bool Seeking::seek(GstEvent* event, std::uint32_t stream) {
  Request request{};
  gst_event_parse_seek(event, &request.rate, &request.format, &request.flags, &request.start_type,
                       &request.start, &request.stop_type, &request.stop);
  request.seqnum = gst_event_get_seqnum(event);
  if ((request.flags & GST_SEEK_FLAG_INSTANT_RATE_CHANGE) != 0 || !upstream_.can_seek()) return false;

  const std::scoped_lock lock(mutex_);
  // Each sink of a pipeline sends the same seek.
  if (request.seqnum == latest_seqnum_) return latest_worked_;
  if (!convert_to_time(request, stream)) return false;
  latest_seqnum_ = request.seqnum;
  latest_worked_ = false;

  const Owned<GRecMutex, g_rec_mutex_unlock> stream_lock(stop_reading(request));
  if (!GST_PAD_IS_ACTIVE(upstream_.pad())) return false;
  latest_worked_ = set_segment(request);
  // The pipeline has been flushed, so even a seek that failed must start it again.
  start_reading();
  return latest_worked_;
}

bool Seeking::convert_to_time(Request& request, std::uint32_t stream) {
  if (request.format != GST_FORMAT_DEFAULT) return request.format == GST_FORMAT_TIME;
  const auto convert = [&](GstSeekType type, gint64& value) {
    if (type == GST_SEEK_TYPE_NONE || (type == GST_SEEK_TYPE_SET && value < 0)) return true;
    const std::optional<std::int64_t> time =
        type == GST_SEEK_TYPE_SET ? frames_.timestamp(stream, value) : std::nullopt;
    if (time) value = std::max<std::int64_t>(*time - playback_.start(), 0);
    return time.has_value();
  };
  request.format = GST_FORMAT_TIME;
  return convert(request.start_type, request.start) && convert(request.stop_type, request.stop);
}

void Seeking::flush(const Request& request, GstEvent* event) {
  const Event owned(event);
  if ((request.flags & GST_SEEK_FLAG_FLUSH) == 0) return;
  gst_event_set_seqnum(event, request.seqnum);
  if (upstream_.pulls()) gst_pad_push_event(upstream_.pad(), gst_event_ref(event));
  playback_.send_to_all(gst_event_ref(event), GST_SEQNUM_INVALID);
}

// Returns the lock that keeps the file from being read.
GRecMutex* Seeking::stop_reading(const Request& request) {
  const bool takes_over = !upstream_.pulls() && !upstream_.set_relayed(true);
  upstream_.relay().interrupt(true);
  flush(request, gst_event_new_flush_start());
  if (takes_over) {
    // Upstream's thread may still be sending the packets of its last buffer.
    GST_PAD_STREAM_LOCK(upstream_.pad());
    GST_PAD_STREAM_UNLOCK(upstream_.pad());
  }
  GRecMutex* stream_lock = task_.pause();
  upstream_.relay().interrupt(!GST_PAD_IS_ACTIVE(upstream_.pad()));
  flush(request, gst_event_new_flush_stop(TRUE));
  return stream_lock;
}

bool Seeking::set_segment(const Request& request) {
  try {
    playback_.attach_upstream();
  } catch (const ReadStopped&) {
    // The task will meet the same failure, and knows whether it is an error.
    return false;
  }
  GstSegment segment = playback_.seek.segment;
  segment.position = std::clamp<guint64>(playback_.pads().position(), segment.start, segment.stop);
  segment.duration = playback_.duration();
  if (!gst_segment_do_seek(&segment, request.rate, GST_FORMAT_TIME, request.flags, request.start_type,
                           request.start, request.stop_type, request.stop, nullptr)) {
    return false;
  }
  if (segment.rate < 0) {
    segment.stop = segment.position =
        std::min<guint64>(segment.stop, std::max<std::int64_t>(playback_.duration(), 0));
  }
  playback_.seek = {segment, request.flags, request.seqnum};
  return true;
}

void Seeking::start_reading() {
  const Seek& seek = playback_.seek;
  if ((seek.flags & GST_SEEK_FLAG_SEGMENT) != 0) {
    GstMessage* started = gst_message_new_segment_start(GST_OBJECT_CAST(playback_.element()), GST_FORMAT_TIME,
                                                        seek.segment.position);
    gst_message_set_seqnum(started, seek.seqnum);
    gst_element_post_message(playback_.element(), started);
  }
  task_.start([this] { find_start(); });
}

// This runs in the reading task.
void Seeking::find_start() {
  GstSegment& segment = playback_.seek.segment;
  if (segment.rate > 0 && (playback_.seek.flags & GST_SEEK_FLAG_KEY_UNIT) != 0)
    segment.start = segment.time = segment.position = key_frame_before(if_valid(segment.start).value_or(0));
  playback_.pads().seek(segment, playback_.seek.seqnum);
  if (segment.rate < 0) return reverse_.start();
  playback_.move_to(if_valid(segment.start).value_or(0));
}

// Returns the time of the last key frame of video up to `time`, or `time` itself if there is none.
std::int64_t Seeking::key_frame_before(std::int64_t time) {
  playback_.move_to(time);
  std::int64_t found = time;
  // This reads the core's items, so that damage is not reported both now and when it is played.
  while (const std::optional<FileItem> item = playback_.reader().file().next_item()) {
    if (!item->is_for_decoder()) continue;
    const std::int64_t at = playback_.time_of(item->info);
    if (at > time) break;
    if (item->info.kind == HUTUGO_VIDEO && item->info.flagged(HUTUGO_PACKET_KEY) && at >= 0) found = at;
  }
  return found;
}

}  // namespace hutugo::gst
