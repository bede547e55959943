#include "recording/file_writer.hpp"

#include <string>
#include <utility>

#include "recording/timeline.hpp"

namespace hutugo {
namespace {

/// Beyond this, packets are written although a stream that is behind might still bring an earlier one.
constexpr std::size_t kMostWaitingBytes = std::size_t{64} << 20;

/// When a packet will be due once it has been given `timing`, in nanoseconds. Throws if it cannot be read.
std::optional<std::int64_t> time_of(std::span<const std::uint8_t> packet, const HutugoInfo& timing,
                                    std::uint32_t kind) {
  Unsealer unsealer;
  unsealer.open(packet);
  std::vector<std::uint8_t> bytes(unsealer.vital().header.begin(), unsealer.vital().header.end());
  restamp_header(bytes, timing, 0);
  Header header;
  read_header(bytes, header);
  require_kind(header, timing.stream_index, kind);
  const Stamp stamp = FiledPacket::make(header, packet.size(), 0, 0, 0).stamp;
  return stamp.timed ? std::optional(stamp.time) : std::nullopt;
}

}  // namespace

FileWriter::Stream& FileWriter::stream(std::uint32_t index) {
  if (index < streams_.size()) return streams_[index];
  throw Error(HUTUGO_ERROR_ARGUMENT, "there is no stream " + std::to_string(index) + ": " +
                                         std::to_string(streams_.size()) + " have been added");
}

void FileWriter::require_unstarted(const char* what) const {
  if (packets_)
    throw Error(HUTUGO_ERROR_ARGUMENT, std::string(what) + " must be added before the first frame or packet");
}

PacketWriter& FileWriter::started() {
  if (!has_output())
    throw Error(HUTUGO_ERROR_ARGUMENT, "the writer has no output: open a file, or give it a function");
  if (is_closed_) throw Error(HUTUGO_ERROR_ARGUMENT, "the writer has been closed");
  return packets_ ? *packets_ : packets_.emplace(output_, summary_);
}

std::uint32_t FileWriter::add_stream(const HutugoInfo& format) {
  require_unstarted("a stream");
  if (format.kind != HUTUGO_VIDEO && format.kind != HUTUGO_AUDIO && format.kind != HUTUGO_BYTES)
    throw Error(HUTUGO_ERROR_ARGUMENT, "the kind must be HUTUGO_VIDEO, HUTUGO_AUDIO or HUTUGO_BYTES");
  if (streams_.size() == kMaxStreams)
    throw Error(HUTUGO_ERROR_LIMIT, "a recording holds at most 256 streams");
  Summary::Stream stated;
  stated.kind = format.kind;
  if (format.kind != HUTUGO_BYTES &&
      (format.kind == HUTUGO_VIDEO ? format.pixel_format : format.sample_type) != 0)
    stated.format = format_header(format);
  summary_.streams.push_back(std::move(stated));
  streams_.emplace_back(static_cast<HutugoKind>(format.kind));
  return static_cast<std::uint32_t>(streams_.size() - 1);
}

void FileWriter::add_tag(std::uint32_t index, std::string_view name, std::string_view value) {
  require_unstarted("a tag");
  if (index != HUTUGO_ALL_STREAMS) stream(index);
  if (name.empty()) throw Error(HUTUGO_ERROR_ARGUMENT, "a tag must have a name");
  if (summary_.tags.size() == kMaxTags || name.size() + value.size() > kMaxTagBytes - tag_bytes_) {
    throw Error(HUTUGO_ERROR_LIMIT, "there is no room for the tag '" + std::string(name.substr(0, 64)) +
                                        "': a recording holds 4,096 tags, of 1 MiB together");
  }
  summary_.tags.push_back({index, std::string(name), std::string(value)});
  tag_bytes_ += name.size() + value.size();
}

void FileWriter::set(std::uint32_t index, std::string_view option, std::string_view value) {
  if (index != HUTUGO_ALL_STREAMS) return stream(index).encoder.set(option, value);
  if (streams_.empty()) throw Error(HUTUGO_ERROR_ARGUMENT, "add the streams before setting their options");
  for (Stream& each : streams_) each.encoder.set(option, value);
}

void FileWriter::write_frame(const HutugoInfo& info, const HutugoData& data, Reference reference) {
  Stream& to = stream(info.stream_index);
  if (to.has_ended)
    throw Error(HUTUGO_ERROR_ARGUMENT, "stream " + std::to_string(info.stream_index) + " has ended");
  started();
  HutugoInfo placed = info;
  placed.stream_count = static_cast<std::uint32_t>(streams_.size());
  const std::size_t size = to.encoder.encode(placed, data, std::move(reference));
  const std::span packet(coded_.reserve(size), size);
  const std::uint32_t flags = to.encoder.write(packet);
  to.owes_end = summary_.streams[info.stream_index].kind == HUTUGO_BYTES && (flags & HUTUGO_PACKET_END) == 0;
  write_packet(packet, placed);
}

void FileWriter::write_packet(std::span<std::uint8_t> packet, const HutugoInfo& timing) {
  Stream& to = stream(timing.stream_index);
  if (to.has_ended)
    throw Error(HUTUGO_ERROR_ARGUMENT, "stream " + std::to_string(timing.stream_index) + " has ended");
  PacketWriter& packets = started();
  if ((output_.flags & HUTUGO_WRITE_IN_ORDER) != 0 || streams_.size() == 1)
    return packets.write(packet, timing);

  HutugoInfo placed = timing;
  placed.stream_count = static_cast<std::uint32_t>(streams_.size());
  const std::optional<std::int64_t> time =
      time_of(packet, placed, summary_.streams[timing.stream_index].kind);
  to.queue.push_back({{packet.begin(), packet.end()}, placed, time.value_or(INT64_MIN)});
  to.holds_nobody = !time;
  waiting_bytes_ += packet.size() + sizeof(Waiting);
  drain();
}

void FileWriter::drain() {
  while (true) {
    Stream* earliest = nullptr;
    bool one_is_behind = false;
    for (Stream& each : streams_) {
      if (each.queue.empty()) {
        one_is_behind = one_is_behind || !each.holds_nobody;
      } else if (earliest == nullptr || each.queue.front().time < earliest->queue.front().time) {
        earliest = &each;
      }
    }
    if (earliest == nullptr || (one_is_behind && waiting_bytes_ < kMostWaitingBytes)) return;
    Waiting next = std::move(earliest->queue.front());
    earliest->queue.pop_front();
    waiting_bytes_ -= next.packet.size() + sizeof(Waiting);
    started().write(next.packet, next.timing);
  }
}

void FileWriter::end_stream(std::uint32_t index) {
  Stream& ending = stream(index);
  if (ending.owes_end) {
    HutugoInfo last{};
    last.stream_index = index;
    last.flags = HUTUGO_PACKET_END;
    write_frame(last, {}, {});
  }
  ending.has_ended = ending.holds_nobody = true;
  ending.encoder.reset();
  drain();
}

void FileWriter::close() {
  PacketWriter& packets = started();
  for (std::uint32_t index = 0; index < streams_.size(); ++index) end_stream(index);
  packets.close();
  is_closed_ = true;
}

}  // namespace hutugo
