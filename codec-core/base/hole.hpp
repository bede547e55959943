#pragma once

#include <cstddef>

namespace hutugo {

/// The offsets of some bytes that were lost, from `begin` up to but not including `end`. Protection finds
/// holes, and the coders decode around them.
struct Hole {
  std::size_t begin;
  std::size_t end;
};

}  // namespace hutugo
