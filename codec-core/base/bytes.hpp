#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>

#include "base/error.hpp"

namespace hutugo {

static_assert(std::endian::native == std::endian::little, "Hutugo needs a little-endian CPU");

/// Kernels work in whole vectors, so they may touch this many bytes past the end of a *padded* buffer.
inline constexpr std::size_t kPadding = 256;

constexpr std::size_t ceil_div(std::size_t value, std::size_t unit) { return (value + unit - 1) / unit; }
constexpr std::size_t round_up(std::size_t value, std::size_t unit) { return ceil_div(value, unit) * unit; }

template <class T>
T load(const void* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
void store(void* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

/// A padded buffer that grows, and keeps its memory when cleared. Integers are little-endian.
class ByteWriter {
 public:
  /// Room for `size` more bytes, which `advance` then makes part of the contents.
  std::uint8_t* reserve(std::size_t size) {
    if (size_ + size + kPadding > capacity_) grow(size_ + size + kPadding);
    return data_.get() + size_;
  }
  void advance(std::size_t size) { size_ += size; }

  /// `size` more bytes of contents, for the caller to fill.
  std::uint8_t* extend(std::size_t size) {
    std::uint8_t* room = reserve(size);
    advance(size);
    return room;
  }

  template <class T>
  void put(T value) {
    store(extend(sizeof value), value);
  }
  void put_byte(std::size_t value) { put(static_cast<std::uint8_t>(value)); }
  void put_bytes(std::span<const std::uint8_t> bytes) {
    std::copy(bytes.begin(), bytes.end(), extend(bytes.size()));
  }
  /// Seven bits a byte, lowest first. The top bit says that more follow.
  void put_varint(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) put_byte(value | 0x80);
    put_byte(value);
  }

  void truncate(std::size_t size) { size_ = size; }
  void clear() { size_ = 0; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint8_t* data() { return data_.get(); }
  [[nodiscard]] std::span<const std::uint8_t> bytes() const { return {data_.get(), size_}; }

 private:
  void grow(std::size_t needed) {
    const std::size_t capacity = std::max(needed, capacity_ + capacity_ / 2);
    auto larger = std::make_unique_for_overwrite<std::uint8_t[]>(capacity);
    std::copy_n(data_.get(), size_, larger.get());
    data_ = std::move(larger);
    capacity_ = capacity;
  }

  std::unique_ptr<std::uint8_t[]> data_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

/// Reads untrusted bytes, and throws rather than pass their end.
class ByteReader {
 public:
  ByteReader() = default;
  explicit ByteReader(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  std::span<const std::uint8_t> take(std::size_t size) {
    if (size > remaining()) malformed("a field runs past the end of its data");
    position_ += size;
    return bytes_.subspan(position_ - size, size);
  }
  template <class T>
  T get() {
    return load<T>(take(sizeof(T)).data());
  }
  std::uint8_t get_byte() { return get<std::uint8_t>(); }
  std::uint64_t get_varint(std::uint64_t maximum = UINT64_MAX) {
    std::uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
      const std::uint64_t byte = get_byte();
      if (shift == 63 && byte > 1) malformed("a number has more than 64 bits");
      value |= (byte & 0x7F) << shift;
      if (byte < 0x80) break;
    }
    if (value > maximum) malformed("a number is above its field's limit");
    return value;
  }

  [[nodiscard]] std::size_t position() const { return position_; }
  [[nodiscard]] std::size_t remaining() const { return bytes_.size() - position_; }
  [[nodiscard]] std::span<const std::uint8_t> rest() const { return bytes_.subspan(position_); }

 private:
  std::span<const std::uint8_t> bytes_;
  std::size_t position_ = 0;
};

}  // namespace hutugo
