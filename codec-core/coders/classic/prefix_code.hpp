#pragma once

// The static classic coders share these: canonical prefix codes, their codebooks, and tables to decode them.

#include <hutugo/codes/code.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bits.hpp"
#include "coders/block.hpp"

namespace hutugo::classic {

/// In a block of kMaxBlock symbols, Shannon's codewords have at most 19 bits, Huffman's 27 and Fano's 34.
inline constexpr unsigned kLongestCodeword = 40;

/// Returns the low `count` bits of `value`, backwards. A codeword's first bit is its highest, but a BitWriter
/// writes the lowest first.
inline std::uint64_t reversed(std::uint64_t value, unsigned count) {
  value = __builtin_bswap64(value);
  value = (value & 0x0F0F0F0F0F0F0F0FU) << 4U | (value >> 4U & 0x0F0F0F0F0F0F0F0FU);
  value = (value & 0x3333333333333333U) << 2U | (value >> 2U & 0x3333333333333333U);
  value = (value & 0x5555555555555555U) << 1U | (value >> 1U & 0x5555555555555555U);
  return count == 0 ? 0 : value >> (64 - count);
}

/// One symbol of a code. A code is a list of them, by ascending symbol. A lone symbol has a length of 0.
struct Entry {
  std::uint64_t symbol = 0;
  std::uint32_t count = 0;
  std::uint32_t length = 0;
  /// The codeword is kept reversed, ready for a BitWriter.
  std::uint64_t bits = 0;

  void put(BitWriter& out) const { out.put(bits, length); }
};

/// Returns an entry for each symbol whose count is not 0.
std::vector<Entry> entries_of(std::span<const std::uint32_t> counts);

/// Sets the lengths from the counts, and then the codewords.
void make_huffman_code(std::span<Entry> code);

/// Sets the canonical codewords from the lengths. Throws if no prefix code has those lengths.
void assign_codewords(std::span<Entry> code);

void write_codebook(std::span<const Entry> code, BitWriter& out);

/// Refuses a symbol above `largest`, and more than `most` symbols. A code lists only symbols that occur, so
/// with the number left to decode as `most`, a codebook cannot cost more time or memory than they do.
void read_codebook(BitReader& in, std::uint64_t largest, std::size_t most, std::vector<Entry>& code);

/// Decodes any number of codes, which are numbered as they are added. A short codeword takes one look-up by
/// the next few bits, and a longer one takes a binary search.
class DecodeTables {
 public:
  void add(std::span<const Entry> code);

  [[nodiscard]] std::size_t codes() const { return tables_.size(); }
  /// Returns the number of symbols in all the codes together.
  [[nodiscard]] std::size_t symbols() const { return symbols_.size(); }

  std::uint64_t get(std::size_t code, BitReader& in) const {
    const Table& table = tables_[code];
    Match match = slots_[table.first_slot + in.peek(table.bits)];
    if (match == kNoMatch) match = search(table, in);
    in.skip(match & ((1U << kLengthBits) - 1));
    return symbols_[match >> kLengthBits];
  }

 private:
  /// A Match has a codeword's length in its low kLengthBits, and above those its symbol's place in
  /// `symbols_`.
  using Match = std::uint32_t;
  static constexpr unsigned kLengthBits = 6;
  static constexpr Match kNoMatch = UINT32_MAX;

  struct Table {
    std::uint32_t first_slot;
    std::uint32_t bits;
    std::uint32_t first_long;
    std::uint32_t longs;
  };

  /// A codeword too long for its table, first bit highest, with zeros added up to kLongestCodeword.
  struct Long {
    std::uint64_t padded;
    Match match;
  };

  [[nodiscard]] Match search(const Table& table, const BitReader& in) const;

  std::vector<Table> tables_;
  std::vector<Match> slots_;
  std::vector<Long> longs_;
  std::vector<std::uint64_t> symbols_;
};

/// Reads a codebook as read_codebook does, and gives its table as code 0.
DecodeTables read_table(BitReader& in, std::uint64_t largest, std::size_t most);

/// These write and read a block in one code, whose lengths `construct` chooses from the block's counts.
void put_static_block(const Block& block, BlockWriter& writer,
                      codes::Code (*construct)(const codes::Distribution& source, unsigned arity));
void get_static_block(BlockReader& reader, std::span<std::uint8_t> symbols);

}  // namespace hutugo::classic
