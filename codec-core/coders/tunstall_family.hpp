#pragma once

// The Tunstall coder has a fixed family of dictionaries. A block names one by its number, so no dictionary is
// sent or built for a block.

#include <hutugo/codes/tunstall.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

#include "coders/kernels/tunstall.hpp"

namespace hutugo {

inline constexpr std::size_t kTunstallFamily = 128;
inline constexpr std::size_t kLongestWord = 15;
inline constexpr std::size_t kLargestTunstallAlphabet = 8;

/// The source that a dictionary is grown for. Its last symbol is the *escape*: itself or anything larger.
struct TunstallSource {
  unsigned alphabet;
  /// -log2 of each symbol's probability, in 256ths of a bit.
  std::array<std::int16_t, kLargestTunstallAlphabet> costs;
};

const std::array<TunstallSource, kTunstallFamily>& tunstall_sources();

/// Returns the numbers of the sources whose share of symbol 0 is near a block's, in ascending order.
std::array<std::uint8_t, 32> tunstall_candidates(std::uint32_t zeros, std::uint32_t total);

/// Grows a dictionary. The encoder's and the decoder's tables are both made from this.
codes::TunstallTrie tunstall_trie(std::size_t number);

/// Returns the decoder's table for a dictionary. Each is made on first use, by any thread, and then kept.
const coding::WordTable& tunstall_words(std::size_t number);

}  // namespace hutugo
