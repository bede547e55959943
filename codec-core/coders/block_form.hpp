#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/error.hpp"

namespace hutugo {

/// The byte in the head that opens a block of one-byte symbols.
enum BlockForm : std::uint8_t {
  kStored = 0,    // body: the symbols, scrambled
  kZeros = 1,     // nothing more
  kConstant = 2,  // head: the symbol
  kRanked = 3,    // head: a list of symbols; then a block of places in the list
  kGrouped = 8,   // plus a field's bits: 1, 2 or 4. A block of the symbols packed into fields, where a field
                  // of all ones is an escape; then a block of what the escaped symbols have beyond that
  kCoded = 32,    // plus a coder's number; the rest is the coder's
};

/// Counts how deep blocks lie inside blocks, for as long as it lives.
class Nesting {
 public:
  /// A block this deep holds no other, which bounds a decoder's work and stack.
  static constexpr unsigned kDeepest = 8;

  explicit Nesting(unsigned& depth) : depth_(depth) {
    if (depth_ == kDeepest) malformed("blocks are nested too deeply");
    ++depth_;
  }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  unsigned& depth_;
};

/// Adds a pattern to stored symbols, or with a `sign` of -1 takes it off, so that a stored .htg file does not
/// look like packets. Unlike exclusive-or, doing it twice does not undo it.
inline void scramble(std::span<const std::uint8_t> in, int sign, std::uint8_t* out) {
  auto key = static_cast<std::uint8_t>(89 * sign);
  const auto step = static_cast<std::uint8_t>(167 * sign);
  for (std::size_t i = 0; i < in.size(); ++i, key += step) out[i] = in[i] + key;
}

}  // namespace hutugo
