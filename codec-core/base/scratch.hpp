#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/bytes.hpp"

namespace hutugo {

/// One thread's working memory: a stack that stops allocating once it has reached its deepest.
class Scratch {
 public:
  /// Gives back, when it ends, all that was taken since it began.
  class Scope {
   public:
    explicit Scope(Scratch& scratch) : scratch_(scratch), chunk_(scratch.chunk_), used_(scratch.used_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      scratch_.chunk_ = chunk_;
      scratch_.used_ = used_;
    }

    /// Room for `count` values that holds anything. It is aligned to 64 bytes, and padded on both sides.
    template <class T = std::uint8_t>
    std::span<T> take(std::size_t count) {
      return {static_cast<T*>(scratch_.take_bytes(count * sizeof(T))), count};
    }

   private:
    Scratch& scratch_;
    std::size_t chunk_;
    std::size_t used_;
  };

 private:
  struct alignas(64) Line {
    std::uint8_t bytes[64];
  };
  struct Chunk {
    std::unique_ptr<Line[]> lines;
    std::size_t size;
  };

  void* take_bytes(std::size_t size);

  std::vector<Chunk> chunks_;
  std::size_t chunk_ = 0;
  std::size_t used_ = 0;  // lines of chunks_[chunk_]
};

}  // namespace hutugo
