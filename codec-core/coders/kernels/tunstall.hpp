#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

inline constexpr unsigned kCodewordBits = 12;
inline constexpr std::size_t kCodewords = std::size_t{1} << kCodewordBits;

/// The encoder's *cursor* is all that it knows of one substream after a step. coders/tunstall_parser.hpp
/// explains the fields.
///
///   bit   31      20 19 17   16   15      0
///        |   total  |  0  | ended |  row   |
///
/// An *ending* is the upper half of a cursor whose `ended` bit is set.
inline constexpr std::uint32_t kCursorRow = 0xFFFF;
inline constexpr std::uint32_t kCursorEnded = 1U << 16;
inline constexpr unsigned kCursorTotalShift = 32 - kCodewordBits;

/// A dictionary's words, by their codewords. It is as small as it can be, to stay in the L1 cache.
struct WordTable {
  /// Each byte has two of a word's symbols. Read once as it is and once shifted down by four bits, an entry
  /// gives them all in order:
  ///
  ///   byte           0  1  2  3  4  5  6  7
  ///   low 4 bits     0  1  2  3  4  5  6  7
  ///   high 4 bits    8  9 10 11 12 13 14
  std::uint64_t symbols[kCodewords];
  std::uint8_t lengths[kCodewords];

  /// Returns the lowest bit of the symbol at `place` in an entry.
  static constexpr std::size_t shift_of(std::size_t place) { return place % 8 * 8 + place / 8 * 4; }

  [[nodiscard]] std::uint8_t symbol(std::size_t codeword, std::size_t place) const {
    return symbols[codeword] >> shift_of(place) & 0x0F;
  }
};

/// `spell` writes each symbol in these bits of a byte, and leaves stray bits in the others.
inline constexpr std::uint8_t kSpelledBits = 0x0F;

/// The kernels of the Tunstall coder. Every array is padded. A symbol's *high part* is what is left of it
/// after a right shift by `raw_bits`, which is below 8.
struct TunstallKernels {
  /// Numbers `n` pairs of symbols. Each high part is first limited to `alphabet` - 1, and the pair's number
  /// is then the first times `alphabet`, plus the second. The alphabet has 4 or 8 symbols.
  void (*number_pairs)(const std::uint8_t* symbols, std::size_t n, unsigned raw_bits, unsigned alphabet,
                       std::uint32_t* pairs);

  /// Copies the endings among `n` cursors, and returns how many there are.
  std::size_t (*keep_endings)(const std::uint32_t* cursors, std::size_t n, std::uint16_t* endings);

  /// Writes `n` fields of 12 bits, which are the differences between the totals of `n` + 1 endings.
  void (*pack_codewords)(const std::uint16_t* endings, std::size_t n, std::uint8_t* fields);

  /// Copies those of `n` symbols that are above `limit`, and returns how many there are. It is quickest when
  /// they are few. `kept` must have room for all `n`.
  std::size_t (*keep_above)(const std::uint8_t* symbols, std::size_t n, std::uint8_t limit,
                            std::uint8_t* kept);

  /// Writes out the words of `n` codewords, and returns how many symbols they have. If that is more than
  /// `room`, it may stop early, and returns some number above `room`.
  std::size_t (*spell)(const WordTable& words, const std::uint8_t* fields, std::size_t n, std::size_t room,
                       std::uint8_t* spelled);

  /// Turns `n` spelled high parts into symbols, in place, and returns the number of escapes. It adds the next
  /// of `excesses` to each `escape`, and then appends each symbol's field of `raw_bits` bits from `raw`.
  std::size_t (*restore)(std::uint8_t* spelled, std::size_t n, std::uint8_t escape,
                         const std::uint8_t* excesses, unsigned raw_bits, const std::uint8_t* raw);
};

/// Returns one of the fields of 12 bits, of which two take three bytes.
inline std::size_t codeword_at(const std::uint8_t* fields, std::size_t index) {
  const std::uint8_t* first = fields + index * 3 / 2;
  return (first[0] | first[1] << 8) >> index % 2 * 4 & (kCodewords - 1);
}

}  // namespace hutugo::coding
