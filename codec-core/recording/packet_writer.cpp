#include "recording/packet_writer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <string>
#include <utility>

#include "packet/rewriter.hpp"
#include "packet/timing.hpp"
#include "recording/timeline.hpp"

namespace hutugo {

void require_kind(const Header& packet, std::uint32_t stream, std::uint32_t kind) {
  if (packet.info.kind == kind) return;
  throw Error(HUTUGO_ERROR_ARGUMENT, "the packet is of kind " + std::to_string(packet.info.kind) +
                                         ", but stream " + std::to_string(stream) + " is of kind " +
                                         std::to_string(kind));
}

PacketWriter::PacketWriter(const Output& output, Summary summary)
    : output_(output), summary_(std::move(summary)), streams_(summary_.streams.size()) {}

void PacketWriter::put(std::uint64_t offset, std::span<const std::uint8_t> bytes) {
  if (has_failed_) throw Error(HUTUGO_ERROR_IO, "an earlier write failed, so the recording cannot go on");
  has_failed_ = output_.write(output_.file, offset, bytes.data(), bytes.size()) < 0;
  if (has_failed_) throw Error(HUTUGO_ERROR_IO, "writing failed at byte " + std::to_string(offset));
}

void PacketWriter::make_header(const HutugoInfo& timing) {
  const std::optional<std::uint64_t>& known = streams_[timing.stream_index].first_position;
  HutugoInfo stamp = timing;
  stamp.stream_count = static_cast<std::uint32_t>(streams_.size());
  stamp.flags = (timing.flags & ~HUTUGO_PACKET_START) | (known ? 0 : HUTUGO_PACKET_START);
  header_.clear();
  copy_without_recording_fields(unsealer_.vital().header, parsed_, header_);
  restamp_header({header_.data(), header_.size()}, stamp, written_ % kStampLimit);

  // Without this, a reader who finds the first packets lost would take all earlier positions for lost too.
  if (known.value_or(0) != 0 && parsed_.kind() != HUTUGO_BYTES)
    write_field(FieldTag::first_position, std::bit_cast<std::array<std::uint8_t, 8>>(known.value()), header_);
}

void PacketWriter::count(const Header& header) {
  Stream& stream = streams_[header.info.stream_index];
  Summary::Totals& totals = summary_.streams[header.info.stream_index].totals;
  const FiledPacket packet = FiledPacket::make(header, 0, 0, 0, 0);
  const Timing timing = Timing::of(packet.header.info);
  const StreamGap gap = stream.gaps.judge(header, timing, {});
  const bool is_first = !stream.first_position;
  if (is_first) stream.first_position = header.info.position;
  if (gap.type == HUTUGO_GAP_REPEAT) return;
  stream.gaps.advance(header, timing, {}, gap);

  if (!is_first && header.info.position != totals.end_position + gap.lost()) ++totals.edits;
  for (const std::uint64_t more : {gap.lost(), header.length()})
    totals.length = std::min<std::uint64_t>(totals.length + more, INT64_MAX);
  totals.end_position = std::min<std::uint64_t>(header.info.position + header.length(), INT64_MAX);
  if (!packet.stamp.timed) return;
  const bool had_times = totals.is_timed();
  totals.start = had_times ? std::min(totals.start, packet.stamp.time) : packet.stamp.time;
  totals.end = had_times ? std::max(totals.end, packet.stamp.end) : packet.stamp.end;
}

void PacketWriter::write(std::span<std::uint8_t> packet, const HutugoInfo& timing) {
  unsealer_.open(packet);
  read_header(unsealer_.vital().header, parsed_);
  require_kind(parsed_, timing.stream_index, summary_.streams[timing.stream_index].kind);
  make_header(timing);
  const bool is_first = written_ == 0;
  if (is_first) {
    first_header_.assign(header_.data(), header_.data() + header_.size());
    write_summary(summary_, header_);
  }

  const Received& received = unsealer_.packet();
  const bool can_exchange = received.layout.form != Form::repair || unsealer_.has_index();
  const bool is_in_place =
      can_exchange && unsealer_.missing_bytes() == 0 && header_.size() == unsealer_.vital().header.size();
  std::vector<std::uint8_t> rewritten;
  if (is_in_place) {
    sealer_.exchange_header(received.layout, unsealer_.vital(), header_.bytes(), packet, received.start);
  } else {
    rewritten = Rewriter(packet).with_header(header_.bytes());
    packet = rewritten;
  }
  put(written_, packet);
  written_ += packet.size();
  if (is_first && (output_.flags & HUTUGO_WRITE_SEEKABLE) != 0)
    first_packet_.assign(packet.begin(), packet.end());
  read_header(header_.bytes(), parsed_);
  count(parsed_);
}

void PacketWriter::complete_first_packet() {
  header_.clear();
  header_.put_bytes(first_header_);
  write_summary(summary_, header_);
  unsealer_.open(first_packet_);
  sealer_.exchange_header(unsealer_.packet().layout, unsealer_.vital(), header_.bytes(), first_packet_, 0);
  put(0, first_packet_);
}

void PacketWriter::write_closing_packet() {
  Header closing;
  HutugoInfo& info = closing.info;
  info.kind = HUTUGO_BYTES;
  info.flags = HUTUGO_PACKET_KEY | HUTUGO_PACKET_END | (written_ == 0 ? HUTUGO_PACKET_START : 0);
  info.stream_count = static_cast<std::uint32_t>(streams_.size());
  closing.offset = written_ % kStampLimit;
  // A reader that knows no closing packets takes this for the last of stream 0, and finds the duration by it.
  if (!summary_.streams.empty() && summary_.streams[0].totals.is_timed()) {
    info.flags |= HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION;
    info.time_base = kNanosecond;
    info.pts = summary_.streams[0].totals.end;
  }
  if (written_ != 0) {
    summary_.tags.clear();
    for (Summary::Stream& stream : summary_.streams) stream.format.reset();
  }
  header_.clear();
  write_header(closing, header_);
  write_field(FieldTag::closing, {}, header_);
  write_summary(summary_, header_);
  put(written_, make_empty_packet(header_.bytes()));
}

void PacketWriter::close() {
  summary_.finished = true;
  summary_.size = written_;
  if (first_packet_.empty()) {
    write_closing_packet();
  } else {
    complete_first_packet();
  }
}

}  // namespace hutugo
