#pragma once

#include "glue/packet_pool.hpp"

namespace hutugo::gst {

/// Cuts the bytes of a .htg file into packets. The file is read straight into pooled blocks, and each packet
/// is a share of one, so the only bytes that move are the few that were read beyond a block's last packet.
class Splitter {
 public:
  /// How many bytes are best read next.
  [[nodiscard]] std::size_t appetite() const;

  /// A place for `size` more bytes. Say how many were written with filled().
  std::span<std::uint8_t> room(std::size_t size);
  void filled(std::size_t size) { end_ += size; }

  /// Both of those, for bytes that are already in a buffer.
  void append(GstBuffer* bytes);

  /// Null if there is no whole packet yet. At the end, the last packet may be a cut one.
  Buffer next(bool at_end);

  /// The bytes that were in no packet, since the last call.
  std::uint64_t take_skipped();

 private:
  [[nodiscard]] std::size_t held() const { return end_ - begin_; }
  [[nodiscard]] std::size_t trusted_size() const;
  void skip(std::size_t size);

  PacketPool pool_;
  PacketPool::Block block_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  /// The bytes from `begin_` that the core asked for.
  std::size_t wanted_ = 0;
  std::uint64_t skipped_ = 0;
};

Failure no_packets(std::uint64_t bytes);

}  // namespace hutugo::gst
