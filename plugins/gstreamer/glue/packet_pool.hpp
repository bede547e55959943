#pragma once

#include "glue/owned.hpp"

namespace hutugo::gst {

/// Memory that is used again, because fresh pages cost more time than coding does. A GstBufferPool would not
/// do: it has one size, and throws a buffer away if a part of it is still shared, as with datagrams.
class PacketPool {
 public:
  struct Block {
    /// It returns to the pool, which it may outlive, once it and all shares of it are released.
    Memory memory;
    std::span<std::uint8_t> bytes;

    /// A writable buffer of the first `size` bytes.
    Buffer into_buffer(std::size_t size) &&;
  };

  PacketPool();

  /// At least `size` bytes, not cleared.
  Block take(std::size_t size);

  /// Frees what is idle now, and the rest as it comes back.
  void clear() { *this = PacketPool(); }

 private:
  struct Shelves;
  struct Header;
  std::shared_ptr<Shelves> shelves_;
};

}  // namespace hutugo::gst
