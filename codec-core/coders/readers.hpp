#pragma once

#include <span>

#include "base/workers.hpp"
#include "coders/block.hpp"

namespace hutugo {

/// A decoder's threads, with the reader and working memory of each.
struct Readers {
  Workers& workers;
  /// There is one for each worker that a job for every slice of the packet would need.
  std::span<BlockReader* const> each;
};

}  // namespace hutugo
