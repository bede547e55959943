#pragma once

// The Tunstall coder has a fixed family of dictionaries. A block names one by its number, so no dictionary is
// sent or built for a block.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace hutugo {

inline constexpr std::size_t kTunstallFamily = 128;
inline constexpr unsigned kCodewordBits = 12;
inline constexpr std::size_t kLongestWord = 15;
inline constexpr std::size_t kLargestTunstallAlphabet = 8;

/// The source that a dictionary is grown for. Its last symbol is the *escape*: itself or anything larger.
struct TunstallSource {
  unsigned alphabet;
  /// -log2 of each symbol's probability, in 256ths of a bit.
  std::array<std::uint32_t, kLargestTunstallAlphabet> costs;
};

const std::array<TunstallSource, kTunstallFamily>& tunstall_sources();

/// Returns the numbers of the sources whose share of symbol 0 is near a block's, in ascending order.
std::array<std::uint8_t, 32> tunstall_candidates(std::uint32_t zeros, std::uint32_t total);

struct TunstallDictionary {
  /// The trie, by its edges. A node is the number of its first edge, and its edge for a symbol is that plus
  /// the symbol. An edge that ends a word leads back to the root, which is 0, and has the word's codeword.
  std::vector<std::uint16_t> next;
  std::vector<std::uint16_t> codewords;
  /// Each entry of `words` has 8 bytes if that is enough, and otherwise 16.
  std::size_t word_bytes;
  /// A codeword's entry starts with its word. Its last byte is the word's length, or 0 if the codeword is
  /// unused.
  std::vector<std::uint8_t> words;

  [[nodiscard]] const std::uint8_t* word(std::size_t codeword) const { return &words[codeword * word_bytes]; }
  [[nodiscard]] std::size_t length(std::size_t codeword) const { return word(codeword)[word_bytes - 1]; }
};

/// Each dictionary is grown on first use, by any thread, and then kept.
const TunstallDictionary& tunstall_dictionary(std::size_t number);

}  // namespace hutugo
