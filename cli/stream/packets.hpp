#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "files.hpp"

namespace hutugo::cli {

/// Finds the packets of an input, one at a time, and holds little more than one in memory.
class PacketSource {
 public:
  using Sink = std::function<void(std::span<const std::uint8_t>)>;

  /// `strays`, if set, is given the bytes that are in no packet, as they are passed over.
  explicit PacketSource(Input& input, Sink strays = {}) : input_(input), strays_(std::move(strays)) {}

  /// Throws unless the input starts like Hutugo data, so that a long foreign one need not be searched.
  void require_hutugo();

  /// Moves to the next packet. False at the end.
  bool next();

  /// Valid until `next`. The last packet may be cut short.
  [[nodiscard]] std::span<const std::uint8_t> packet() const { return held().first(packet_size_); }
  /// Where in the input the packet starts, or the input's size at the end.
  [[nodiscard]] std::uint64_t offset() const { return input_.position() - held().size(); }
  /// The bytes that the last `next` passed over, because they are in no packet. They end at `offset`.
  [[nodiscard]] std::uint64_t skipped() const { return skipped_; }

 private:
  [[nodiscard]] std::span<const std::uint8_t> held() const {
    return std::span(buffer_).subspan(begin_, end_ - begin_);
  }
  void hold(std::size_t size);

  Input& input_;
  Sink strays_;
  std::vector<std::uint8_t> buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool input_ended_ = false;
  std::size_t packet_size_ = 0;
  std::uint64_t skipped_ = 0;
};

/// Memory into which a packet of any kind can be decoded.
class RawBuffer {
 public:
  /// Valid until the next call.
  const HutugoData& fit(const HutugoInfo& info);

  /// All the planes, end to end.
  [[nodiscard]] std::span<const std::uint8_t> bytes() const { return std::span(memory_).first(size_); }

 private:
  std::vector<std::uint8_t> memory_;
  std::size_t size_ = 0;
  std::vector<std::uint8_t*> planes_;
  std::vector<std::size_t> plane_sizes_;
  std::ptrdiff_t strides_[HUTUGO_MAX_PLANES] = {};
  HutugoData data_{};
};

}  // namespace hutugo::cli
