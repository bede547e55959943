#include "packet/packet.hpp"

#include <algorithm>
#include <string>

namespace hutugo {
namespace {

/// Those of `ranges`, which are in order, that touch a slice's body.
std::span<const Hole> touching(std::span<const Hole> ranges, const SliceEntry& entry) {
  if (entry.size == 0) return {};
  const auto first = std::partition_point(ranges.begin(), ranges.end(),
                                          [&](const Hole& range) { return range.end <= entry.start; });
  const auto last = std::partition_point(
      first, ranges.end(), [&](const Hole& range) { return range.begin < entry.start + entry.size; });
  return {first, last};
}

}  // namespace

void Packet::open(std::span<const std::uint8_t> bytes) {
  index_.notes.clear();
  unsealer_.open(bytes);
  read_header(unsealer_.vital().header, header_);
  if (!unsealer_.has_index()) return;
  read_index(unsealer_.vital().index, header_.info, unsealer_.packet().layout.size, index_);
  const bool has_spare_bytes = unsealer_.payload().size() > index_.payload_size();
  if (has_spare_bytes) malformed("the packet has bytes that belong to no slice");
}

void Packet::open_slices(Workers& workers) {
  constexpr std::size_t kAttempts = 16;
  if (!unsealer_.has_index()) return;
  for (std::size_t attempt = 0; attempt < kAttempts; ++attempt) {
    if (!unsealer_.open_payload(attempt, workers) || !has_wrong_guess()) break;
  }
}

bool Packet::has_wrong_guess() const {
  for (std::size_t slice = 0; slice < index_.slices.size(); ++slice) {
    const SliceEntry& entry = index_.slices[slice];
    const bool guessed =
        touching(unsealer_.holes(), entry).empty() && !touching(unsealer_.doubts(), entry).empty();
    if (guessed && !is_whole(slice)) return true;
  }
  return false;
}

std::optional<std::uint32_t> Packet::fingerprint() const {
  if (!unsealer_.has_index()) return {};
  return hutugo::fingerprint(unsealer_.vital().index, header_.link);
}

std::optional<Error> Packet::cut() const {
  if (unsealer_.missing_bytes() == 0) return {};
  const Received& packet = unsealer_.packet();
  return Error(HUTUGO_ERROR_TRUNCATED, "the packet is cut short: it has " +
                                           std::to_string(packet.bytes.size()) + " of its " +
                                           std::to_string(packet.layout.size) + " bytes");
}

bool Packet::is_present(const SliceEntry& entry) const {
  return entry.start + entry.size <= unsealer_.payload().size();
}

bool Packet::is_whole(std::size_t slice) const {
  const SliceEntry& entry = index_.slices[slice];
  return is_present(entry) && touching(unsealer_.holes(), entry).empty() &&
         syndrome_of(unsealer_.payload().subspan(entry.start, entry.size), entry.checksum) == 0;
}

bool Packet::has_whole_slice() const {
  for (std::size_t slice = 0; index() != nullptr && slice < index_.slices.size(); ++slice) {
    if (is_whole(slice)) return true;
  }
  return false;
}

SliceBytes Packet::slice_bytes(std::size_t slice, ByteWriter& room) const {
  const SliceEntry& entry = index_.slices[slice];
  const auto body = unsealer_.payload().subspan(entry.start, entry.size);
  if (entry.start + entry.size + kPadding <= unsealer_.readable()) return {entry.head, body, {}};
  room.clear();
  room.put_bytes(body);
  return {entry.head, room.bytes(), {}};
}

void Packet::find_remains(std::span<DamagedSlice> damaged) {
  if (!unsealer_.has_index()) return;
  std::span<const std::uint8_t> payload = unsealer_.payload();
  // Sound is concealed better with its slices' heads, even if nothing of their bodies can be trusted.
  const bool heads_help = header_.kind() == HUTUGO_AUDIO;
  if (heads_help && unsealer_.readable() < payload.size() + kPadding) {
    padded_payload_.clear();
    padded_payload_.put_bytes(payload);
    payload = padded_payload_.bytes();
  }
  holes_.clear();
  holes_.reserve(unsealer_.doubts().size() + damaged.size());  // So that none moves once it is pointed to.
  for (DamagedSlice& slice : damaged) {
    const SliceEntry& entry = index_.slices[slice.index];
    if (!is_present(entry)) continue;
    // No checksum can confirm a guess in a slice that is not whole, so guesses count as holes.
    const std::size_t first = holes_.size();
    for (const Hole& doubt : touching(unsealer_.doubts(), entry)) {
      holes_.push_back(
          {std::max(doubt.begin, entry.start) - entry.start, std::min(doubt.end - entry.start, entry.size)});
    }
    if (holes_.size() == first && heads_help && entry.size != 0) holes_.push_back({0, entry.size});
    if (holes_.size() == first) continue;
    slice.remains =
        SliceBytes{entry.head, payload.subspan(entry.start, entry.size), std::span(holes_).subspan(first)};
  }
}

}  // namespace hutugo
