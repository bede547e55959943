#pragma once

#include <hutugo/hutugo.h>

#include "glue/owned.hpp"

namespace hutugo::gst {

/// Planes and their strides, as the core takes them.
inline HutugoData data_in(std::uint8_t* const* planes, const std::ptrdiff_t* strides = nullptr) {
  return {sizeof(HutugoData), planes, strides, nullptr, nullptr};
}

/// Memory that is used again, because fresh pages cost more time than coding does. A GstBufferPool would not
/// do: it has one size, and throws a buffer away if a part of it is still shared, as with datagrams.
class PacketPool {
 public:
  struct Lease {
    /// It returns to the pool, which it may outlive, once it and all shares of it are released.
    Memory memory;
    std::span<std::uint8_t> bytes;

    /// A writable buffer of the first `size` bytes.
    Buffer into_buffer(std::size_t size) &&;
  };

  PacketPool();

  /// At least `size` bytes, not cleared.
  Lease take(std::size_t size);

  /// A writable buffer with a copy of these bytes.
  Buffer copy_of(Bytes bytes);

  /// Frees what is idle now, and the rest as it comes back.
  void clear() { *this = PacketPool(); }

 private:
  struct Shelves;
  struct Header;
  std::shared_ptr<Shelves> shelves_;
};

}  // namespace hutugo::gst
