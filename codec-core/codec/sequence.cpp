#include "codec/sequence.hpp"

#include <algorithm>
#include <string>

#include "models/audio/sound.hpp"
#include "packet/timing.hpp"

namespace hutugo {

bool Sequence::in_byte_stream() const {
  return has_last_ && last_.kind() == HUTUGO_BYTES && !last_.has(HUTUGO_PACKET_END);
}

std::uint64_t Sequence::missing_before(const Header& next) const {
  if (!has_last_ || next.kind() != last_.kind() || next.info.stream_index != last_.info.stream_index ||
      next.has(HUTUGO_PACKET_START) || last_.has(HUTUGO_PACKET_END) ||
      next.info.position <= next_position()) {
    return 0;
  }
  const std::uint64_t usual = std::max({last_.length(), next.length(), std::uint64_t{1}});
  return ceil_div(next.info.position - next_position(), usual);
}

std::optional<Error> Sequence::fault_at_end() const {
  if (!in_byte_stream()) return {};
  return Error(HUTUGO_ERROR_TRUNCATED, "the stream is cut short: it stops after " +
                                           std::to_string(next_position()) +
                                           " bytes, without its last packet");
}

std::optional<Error> Sequence::byte_stream_fault(const Header& next) const {
  const std::uint64_t position = next.info.position;
  if (!next.link && position == 0) return fault_at_end();
  if (!in_byte_stream()) {
    if (has_begun_ && !has_last_) return {};
    return Error(HUTUGO_ERROR_TRUNCATED, "the start of the stream is missing: its first packet is for byte " +
                                             std::to_string(position));
  }
  if (position != next_position()) {
    return Error(
        HUTUGO_ERROR_DAMAGED,
        std::string(position > next_position() ? "there is a gap, where packets are missing or out of order"
                                               : "a packet is repeated or out of order") +
            ": byte " + std::to_string(next_position()) + " should come next, not byte " +
            std::to_string(position));
  }
  if (!fingerprint_ || leads_to(next)) return {};
  return Error(HUTUGO_ERROR_DAMAGED,
               "the packet for byte " + std::to_string(position) +
                   " does not follow the one before it: one is missing, out of order, or "
                   "from another stream");
}

std::optional<Error> Sequence::fault(const Header& next) const {
  if (next.kind() == HUTUGO_BYTES) return byte_stream_fault(next);
  if (missing_before(next) == 0) return fault_at_end();
  return Error(HUTUGO_ERROR_DAMAGED, std::string("packets are missing: the stream jumps from ") +
                                         (next.kind() == HUTUGO_VIDEO ? "frame " : "sample ") +
                                         std::to_string(next_position()) + " to " +
                                         std::to_string(next.info.position));
}

void Sequence::guess_successor(const Header* next, Header& guess) const {
  guess = last_;
  HutugoInfo& info = guess.info;
  info.position = next_position();
  if (next != nullptr && guess.kind() != HUTUGO_VIDEO) {
    const std::uint64_t length = ceil_div(next->info.position - info.position, missing_before(*next));
    if (guess.kind() == HUTUGO_BYTES) {
      info.size = length;
    } else {
      info.samples = static_cast<std::uint32_t>(std::min(length, kMaxTotalSamples / info.channels));
    }
  }
  const auto step = duration_of(last_.info, info.time_base);
  info.pts = add_times(info.pts, step.value_or(0));
  info.flags = HUTUGO_PACKET_LOST | (step ? info.flags & HUTUGO_PACKET_HAS_PTS : 0);
  const auto duration = guess.kind() == HUTUGO_AUDIO ? duration_of(info, info.time_base) : step;
  info.duration = duration.value_or(0);
  if (duration) info.flags |= HUTUGO_PACKET_HAS_DURATION;
  // It needs no other packet to be concealed, but stands in the chain of them.
  guess.link = 0;
}

void Sequence::advance(const Header& header, std::optional<std::uint32_t> fingerprint) {
  last_ = header;
  has_last_ = has_begun_ = true;
  fingerprint_ = fingerprint;
}

}  // namespace hutugo
