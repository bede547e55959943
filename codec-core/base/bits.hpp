#pragma once

#include <cstdint>

#include "base/bytes.hpp"

namespace hutugo {

/// Appends fields to a ByteWriter, lowest bit first.
class BitWriter {
 public:
  explicit BitWriter(ByteWriter& out) : out_(out) {}

  /// `value` must fit in `count` bits, at most 56.
  void put(std::uint64_t value, unsigned count) {
    pending_ |= value << count_;
    count_ += count;
    store(out_.reserve(sizeof pending_), pending_);
    out_.advance(count_ / 8);
    pending_ >>= count_ & ~7U;
    count_ %= 8;
  }

  /// Fills the last byte with zeros.
  void finish() { put(0, (8 - count_) % 8); }

 private:
  ByteWriter& out_;
  std::uint64_t pending_ = 0;
  unsigned count_ = 0;
};

/// Reads what a BitWriter wrote. Past the end it sees zeros, and `finish` throws. It needs no padding.
class BitReader {
 public:
  explicit BitReader(ByteReader& in) : in_(in), bytes_(in.rest()) {}

  /// The next `count` bits, at most 56.
  [[nodiscard]] std::uint64_t peek(unsigned count) const {
    const std::size_t byte = position_ / 8;
    std::uint64_t window = 0;
    if (byte + sizeof window <= bytes_.size()) {
      window = load<std::uint64_t>(&bytes_[byte]);
    } else if (byte < bytes_.size()) {
      std::memcpy(&window, &bytes_[byte], bytes_.size() - byte);
    }
    return (window >> position_ % 8) & ((std::uint64_t{1} << count) - 1);
  }
  void skip(unsigned count) { position_ += count; }
  std::uint64_t get(unsigned count) {
    const std::uint64_t value = peek(count);
    skip(count);
    return value;
  }

  /// Moves the ByteReader past the last byte that was begun.
  void finish() { in_.take(ceil_div(position_, 8)); }

 private:
  ByteReader& in_;
  std::span<const std::uint8_t> bytes_;
  std::size_t position_ = 0;
};

}  // namespace hutugo
