#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "base/bits.hpp"
#include "models/audio/kernels/floats.hpp"

namespace hutugo::audio {

/// Writes and reads what one segment's integers lack of its floats. A float whose integer is not 0 lacks the
/// low end of its significand. One whose integer is 0 has a flag, and is sent whole unless it is +0.
class Leftovers {
 public:
  Leftovers(const FloatWords& floats, const std::int32_t* integers, unsigned inexact, int precision)
      : floats_(floats),
        integers_(integers),
        flags_zeros_((inexact & kInexactZeros) != 0),
        precision_((inexact & kInexactValues) != 0 ? precision : 0),
        unused_(significand_bits(floats) - precision) {}

  static int significand_bits(const FloatWords& floats) { return floats.low == nullptr ? 24 : 53; }

  void write(BitWriter& out) const {
    const std::int32_t* last_words = floats_.low == nullptr ? floats_.high : floats_.low;
    for (std::size_t time = 0; time < floats_.count; ++time) {
      const std::uint64_t bits = std::uint64_t{word(floats_.high[time])} << 32 | word(last_words[time]);
      if (integers_[time] != 0) {
        const unsigned count = count_at(time);
        out.put((bits >> unused_) & ((std::uint64_t{1} << count) - 1), count);
      } else if (flags_zeros_) {
        out.put(bits != 0 ? 1 : 0, 1);
        if (bits == 0) continue;
        out.put(word(floats_.high[time]), 32);
        if (floats_.low != nullptr) out.put(word(floats_.low[time]), 32);
      }
    }
  }

  void read(BitReader& in) const {
    for (std::size_t time = 0; time < floats_.count; ++time) {
      std::uint64_t high = 0;
      std::uint64_t low = 0;
      if (integers_[time] != 0) {
        low = in.get(count_at(time)) << unused_;
        high = floats_.low == nullptr ? low : low >> 32;
      } else if (flags_zeros_ && in.get(1) != 0) {
        high = in.get(32);
        if (floats_.low != nullptr) low = in.get(32);
      }
      floats_.high[time] |= static_cast<std::int32_t>(high);
      if (floats_.low != nullptr) floats_.low[time] |= static_cast<std::int32_t>(low);
    }
  }

 private:
  static std::uint32_t word(std::int32_t value) { return static_cast<std::uint32_t>(value); }

  /// Returns how many of a float's significant bits its integer lacks.
  [[nodiscard]] unsigned count_at(std::size_t time) const {
    const std::uint32_t sign = word(integers_[time] >> 31);
    const std::uint32_t magnitude = (word(integers_[time]) ^ sign) - sign;
    return std::max(0, precision_ - static_cast<int>(std::bit_width(magnitude | 1)));
  }

  FloatWords floats_;
  const std::int32_t* integers_;
  bool flags_zeros_;
  int precision_;
  int unused_;
};

}  // namespace hutugo::audio
