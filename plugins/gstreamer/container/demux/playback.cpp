#include "container/demux/playback.hpp"

#include "glue/timestamps.hpp"

namespace hutugo::gst {

void Playback::open(SourcePads::Setup setup) {
  restart_reader();
  pads_.emplace(element_, std::move(setup), [this]() -> FileReader& { return reader_->file(); });
  seek = {};
  gst_segment_init(&seek.segment, GST_FORMAT_TIME);
  measured_ = false;
  start_ = 0;
  duration_ = -1;
}

void Playback::close() {
  pads_.reset();
  reader_.reset();
}

void Playback::restart_reader() {
  reader_.emplace([this](const Damage& damage) { report(damage); });
  attached_size_.reset();
}

void Playback::report(const Damage& damage) {
  bytes_skipped += damage.skipped_bytes;
  element_.warn(damage.message, GST_STREAM_ERROR_DECODE);
  if (damage.is_loss) pads_->report(damage);
}

void Playback::attach_upstream() {
  const std::uint64_t size = upstream_.size();
  if (std::exchange(attached_size_, size) != size) {
    reader_->file().use_input(
        [this](std::uint64_t offset, std::span<std::uint8_t> bytes) { return upstream_.read(offset, bytes); },
        size);
  }
  if (!measured_) measure();
}

void Playback::measure() {
  try {
    const std::optional<FileInfo> file = reader_->file().describe();
    if (file && file->seekable != 0) {
      start_ = std::clamp(file->start, -kLongestTime, kLongestTime);
      pads_->expect_start(start_);
      set_duration(std::clamp(file->end, start(), kLongestTime) - start_);
    }
  } catch (const Exception& error) {
    // Reading the packets will come to the same damage, and report it in its place.
    if (!is_damage(error)) throw;
  }
  measured_ = true;
}

void Playback::set_duration(std::int64_t duration) {
  // An estimate changes with every packet, which is too often to announce.
  if (duration_.exchange(duration) < 0 || attached_size_)
    gst_element_post_message(element(), gst_message_new_duration_changed(GST_OBJECT_CAST(element())));
}

void Playback::move_to(std::int64_t time) {
  reader_->seek(time == 0 ? std::nullopt : std::optional(start_ + time));
}

std::int64_t Playback::time_of(const Info& packet) const { return pts_of(packet).value_or(start_) - start_; }

GstFlowReturn Playback::send(PacketReader::Packet packet) {
  ++packets;
  return pads_->send(packet.info, std::move(packet.buffer));
}

void Playback::end_segment() {
  pads_->finish();
  if ((seek.flags & GST_SEEK_FLAG_SEGMENT) == 0) return send_to_all(gst_event_new_eos(), seek.seqnum);
  const GstSegment& segment = seek.segment;
  const std::int64_t end =
      if_valid(segment.rate < 0 ? segment.start : segment.stop).value_or(pads_->position());
  GstMessage* done = gst_message_new_segment_done(GST_OBJECT_CAST(element()), GST_FORMAT_TIME, end);
  gst_message_set_seqnum(done, seek.seqnum);
  gst_element_post_message(element(), done);
  send_to_all(gst_event_new_segment_done(GST_FORMAT_TIME, end), seek.seqnum);
}

void Playback::send_to_all(GstEvent* event, guint32 seqnum) const {
  if (seqnum != GST_SEQNUM_INVALID) gst_event_set_seqnum(event, seqnum);
  gst_pad_event_default(upstream_.pad(), GST_OBJECT_CAST(element()), event);
}

}  // namespace hutugo::gst
