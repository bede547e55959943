#include "recording/file_reader.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "packet/rewriter.hpp"
#include "packet/timing.hpp"

namespace hutugo {
namespace {

/// How much of an input that cannot seek is searched for its first packet.
constexpr std::uint64_t kLongestSearch = std::uint64_t{64} << 20;

bool is_damage(HutugoItemType type) {
  return type != HUTUGO_ITEM_PACKET && type != HUTUGO_ITEM_PLACEHOLDER && type != HUTUGO_ITEM_CLOSING &&
         type != HUTUGO_ITEM_LATE_START;
}

bool has_bytes(HutugoItemType type) {
  return type == HUTUGO_ITEM_PACKET || type == HUTUGO_ITEM_CLOSING || type == HUTUGO_ITEM_REPEAT;
}

Error no_packet_in(std::uint64_t size) {
  if (size == 0) return {HUTUGO_ERROR_FOREIGN, "not Hutugo data: the input is empty"};
  return {HUTUGO_ERROR_FOREIGN, "not Hutugo data: there is no packet in " + std::to_string(size) + " bytes"};
}

}  // namespace

void FileReader::use_input(const Input& input) {
  if (input.size != input_.size) {
    index_ = {};
    totals_.reset();
  }
  if (input.size != input_.size || input_.read == nullptr) splitter_.reopen();
  input_ = input;
}

// ---- Items ----

void FileReader::queue_events(const Splitter::Part& part, const Header& header) {
  const auto max_gap = options_.get<std::uint64_t>(Option::max_gap, HUTUGO_VIDEO);
  for (FileEvent& event : events_) {
    if (event.lost && !event.lost->filler.fits(max_gap)) continue;
    Splitter::Part place;
    place.offset = part.offset;
    const bool is_packet = has_bytes(event.type);
    queue_.push_back({std::move(event), is_packet ? part : place, is_packet ? header : Header()});
  }
  events_.clear();
}

void FileReader::queue_packet(const Splitter::Part& part) {
  opened_at_.reset();
  try {
    packet_.open(part.bytes);
  } catch (const Error& error) {
    queue_.push_back({{HUTUGO_ITEM_UNREADABLE, error.what()}, part});
    if (!is_damage(error.status())) queue_.back().refusal = error;
    return;
  }
  opened_at_ = part.offset;
  FiledPacket packet = FiledPacket::make(packet_.header(), packet_.unsealer().packet().layout.size,
                                         part.offset, part.offset + part.bytes.size(), part.lacking);
  continuity_.take(packet, catalog_, events_);
  queue_events(part, packet.header);
}

bool FileReader::read_part() {
  const std::optional<Splitter::Part> part = splitter_.next(input_);
  if (!part) {
    if (!splitter_.is_at_end()) has_finished_ = false;
    if (!splitter_.is_at_end() || std::exchange(has_finished_, true)) return false;
    Splitter::Part end;
    end.offset = splitter_.offset();
    continuity_.finish(end.offset, events_);
    queue_events(end, {});
    return true;
  }
  has_finished_ = false;
  if (part->is_packet) {
    queue_packet(*part);
  } else {
    const std::string size = std::to_string(part->bytes.size());
    queue_.push_back({{HUTUGO_ITEM_STRAY, size + " bytes are in no packet: damaged, cut or foreign"}, *part});
  }
  return true;
}

std::uint64_t FileReader::make_placeholder(FileEvent& event) {
  LostRange& lost = event.lost.value();
  Header header = lost.filler.next();
  header.info.flags |=
      HUTUGO_PACKET_KEY | std::exchange(lost.first_flags, 0) | (lost.filler.is_done() ? lost.last_flags : 0);
  header.referenced = header.kind() == HUTUGO_VIDEO;
  if (header.kind() == HUTUGO_BYTES) header.link = 0;
  ByteWriter bytes;
  write_header(header, bytes);
  write_field(FieldTag::placeholder, {}, bytes);
  placeholder_ = make_lost_packet(bytes.bytes());

  Splitter::Part part = queue_.front().part;
  part.bytes = placeholder_;
  const std::uint64_t ordinal = std::exchange(event.ordinal, event.ordinal + header.length());
  current_ = {{HUTUGO_ITEM_PLACEHOLDER, {}, 0, event.track}, part, std::move(header)};
  return ordinal;
}

std::optional<FileReader::Item> FileReader::next() {
  current_.reset();
  while (queue_.empty()) {
    if (!read_part()) return {};
  }
  FileEvent& front = queue_.front().event;
  const std::uint64_t ordinal = front.lost ? make_placeholder(front) : front.ordinal;
  const bool is_used_up = !front.lost || front.lost->filler.is_done();
  if (!front.lost) current_ = std::move(queue_.front());
  if (is_used_up) queue_.pop_front();

  const auto& [event, part, header, refusal] = current_.value();
  if (refusal) throw Error(*refusal);
  Item next{{}, {}, ordinal};
  next.item.type = event.type;
  next.item.damage = is_damage(event.type) ? 1 : 0;
  next.item.offset = part.offset;
  next.item.data = part.bytes.data();
  next.item.size = part.bytes.size();
  next.item.buffer = part.buffer ? part.buffer->opaque() : nullptr;
  next.item.missing = event.missing;
  next.item.message = event.message.c_str();
  if (next.item.damage != 0 && !fault_) {
    fault_ = Error(event.type == HUTUGO_ITEM_UNFINISHED ? HUTUGO_ERROR_TRUNCATED : HUTUGO_ERROR_DAMAGED,
                   "at byte " + std::to_string(part.offset) + ": " + event.message);
  }
  if (event.type != HUTUGO_ITEM_PACKET && event.type != HUTUGO_ITEM_PLACEHOLDER) return next;

  const bool has_notes = event.type == HUTUGO_ITEM_PACKET;
  if (has_notes && std::exchange(opened_at_, part.offset) != part.offset) packet_.open(part.bytes);
  next.info = header.describe(has_notes ? packet_.notes() : std::span<const HutugoNote>());
  next.info.stream_index = event.track;
  next.info.stream_count = static_cast<std::uint32_t>(catalog_.tracks.size());
  return next;
}

// ---- What the file holds ----

PacketFile FileReader::side_input() const {
  if (input_.read == nullptr || input_.size == 0)
    throw Error(HUTUGO_ERROR_ARGUMENT, "the input cannot seek, so it can only be read in order");
  return {input_.read, input_.file, input_.size};
}

void FileReader::survey() {
  PacketFile file = side_input();
  survey_.update(file);
  // Tracks are numbered by the first recording, wherever reading starts.
  const Stamp& first = survey_.extents().front().first.stamp;
  if (!catalog_.has_recording) TrackMap().start(catalog_, first.streams, first.summary);
}

void FileReader::add_up_summaries() {
  std::vector<FrameIndex::Totals> totals;
  bool all_are_whole = true;
  for (const Survey::Extent& extent : survey_.extents()) {
    TrackMap map;
    map.start(catalog_, extent.first.stamp.streams, extent.first.stamp.summary);
    const Summary* summary = extent.whole_recording();
    all_are_whole = all_are_whole && summary != nullptr;
    for (std::uint32_t stream = 0; summary != nullptr && stream < summary->streams.size(); ++stream) {
      const Summary::Stream& stated = summary->streams[stream];
      if (stated.kind == 0) continue;
      const std::uint32_t track = map.track_of(catalog_, stream, stated.kind);
      totals.resize(catalog_.tracks.size());
      FrameIndex::Totals& total = totals[track];
      const std::int64_t shift = extent.timeline.shift();
      if (stated.totals.is_timed()) {
        if (total.length == 0) total.span.start = add_times(stated.totals.start, shift);
        total.span.end = add_times(stated.totals.end, shift);
      }
      total.length += stated.totals.length;
    }
  }
  if (all_are_whole) totals_ = std::move(totals);
}

std::optional<HutugoFile> FileReader::describe() {
  HutugoFile file{};
  file.seekable = input_.read != nullptr && input_.size != 0 ? 1 : 0;
  const bool is_unread = continuity_.recordings() == 0 && is_from_start_;
  while (is_unread && continuity_.recordings() == 0 && splitter_.offset() < kLongestSearch) {
    if (!queue_.empty() && queue_.back().refusal) throw Error(queue_.back().refusal.value());
    if (read_part()) continue;
    if (!has_finished_) return {};
    throw no_packet_in(splitter_.offset());
  }
  if (file.seekable != 0) {
    survey();
    if (!totals_) add_up_summaries();
    file.start = survey_.span().start;
    file.end = survey_.span().end;
  }
  if (!catalog_.has_recording) throw no_packet_in(splitter_.offset());
  file.stream_count = static_cast<std::uint32_t>(catalog_.tracks.size());
  file.tags = catalog_.tags.tags.data();
  file.tag_count = catalog_.tags.tags.size();
  file.recordings = continuity_.recordings();
  file.finished_recordings = continuity_.finished_recordings();
  return file;
}

std::optional<FileReader::Stream> FileReader::stream(std::uint32_t track) const {
  if (track >= catalog_.tracks.size()) return {};
  const Catalog::Track& known = catalog_.tracks[track];
  Stream result{};
  result.stream.length = -1;
  if (totals_ && track < totals_->size()) {
    const FrameIndex::Totals& totals = (*totals_)[track];
    result.stream.length = static_cast<std::int64_t>(std::min<std::uint64_t>(totals.length, INT64_MAX));
    result.stream.start = totals.span.start;
    result.stream.end = totals.span.end;
  }
  result.stream.tags = known.tags.tags.data();
  result.stream.tag_count = known.tags.tags.size();
  const std::optional<Header>& format = known.first ? known.first : known.stated;
  if (format) result.format = format->describe({});
  result.format.kind = known.kind;
  result.format.stream_index = track;
  result.format.stream_count = static_cast<std::uint32_t>(catalog_.tracks.size());
  return result;
}

void FileReader::count() {
  survey();
  PacketFile file = side_input();
  if (!totals_) add_up_summaries();
  if (!totals_) totals_ = index_.count(file, catalog_);
}

// ---- Seeking ----

void FileReader::restart(std::uint64_t offset) {
  // Whatever lies before the first packet may be a lost start, which is to be replaced.
  is_from_start_ = offset == 0 || offset <= survey_.extents().front().first.at;
  continuity_ = is_from_start_ ? Continuity() : Continuity(survey_.timeline_at(offset), offset);
  splitter_.restart(is_from_start_ ? 0 : offset);
  queue_.clear();
  current_.reset();
  opened_at_.reset();
  has_finished_ = false;
}

void FileReader::seek(std::int64_t time) {
  if (time == INT64_MIN) return restart(0);
  survey();
  PacketFile file = side_input();
  restart(survey_.find_time(file, time));
}

const Summary::Totals* FileReader::plain_totals(std::uint32_t track) const {
  const Summary* summary =
      survey_.extents().size() == 1 ? survey_.extents().front().whole_recording() : nullptr;
  if (summary == nullptr || track >= summary->streams.size()) return nullptr;
  const Summary::Totals& totals = summary->streams[track].totals;
  return totals.edits == 0 && totals.length <= totals.end_position ? &totals : nullptr;
}

bool FileReader::seek_ordinal(std::uint32_t track, std::uint64_t ordinal) {
  survey();
  PacketFile file = side_input();
  std::optional<std::uint64_t> offset;
  if (const Summary::Totals* totals = plain_totals(track); totals == nullptr) {
    offset = index_.find(file, catalog_, track, ordinal);
  } else if (ordinal < totals->length) {
    offset = survey_.find_position(file, track, totals->end_position - totals->length + ordinal);
  }
  if (offset) restart(*offset);
  return offset.has_value();
}

std::uint64_t FileReader::ordinal_base(const Item& first) {
  if (is_from_start_) return 0;
  survey();
  PacketFile file = side_input();
  const std::uint32_t track = first.info.stream_index;
  if (const Summary::Totals* totals = plain_totals(track))
    return first.info.position - (totals->end_position - totals->length) - first.ordinal;
  const auto type = static_cast<HutugoItemType>(first.item.type);
  return index_.ordinal_at(file, catalog_, track, first.item.offset, type) - first.ordinal;
}

}  // namespace hutugo
