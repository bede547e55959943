#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

/// One input of `merge`: an array of symbols, or if that is null, one symbol over and over.
struct Branch {
  const std::uint8_t* symbols;
  std::uint8_t constant;
};

/// The number of entries in the table of `translate_some`.
inline constexpr std::size_t kSomeSymbols = 32;

/// Kernels over arrays of `n` one-byte symbols. Every array is padded. In a bitmap or an array of fields,
/// the first item has the lowest bits of the first byte, and the last byte is filled with zeros.
struct SymbolKernels {
  /// out[i] = table[in[i]], where every symbol is below `alphabet`. The table has 256 entries, or is padded.
  void (*translate)(const std::uint8_t* in, std::size_t n, const std::uint8_t* table, unsigned alphabet,
                    std::uint8_t* out);

  /// Takes `first` off each symbol. Those that are then below kSomeSymbols are translated, and the others are
  /// not. With a large alphabet, this is several times quicker than `translate`.
  void (*translate_some)(const std::uint8_t* in, std::size_t n, std::uint8_t first, const std::uint8_t* table,
                         std::uint8_t* out);

  /// Sets a symbol's bit if it is at least `threshold`, and appends it to `high` if so and to `low` if not.
  /// Either may be null, or may be `in`. Returns the number of high symbols.
  std::size_t (*partition)(const std::uint8_t* in, std::size_t n, std::uint8_t threshold,
                           std::uint8_t* bitmap, std::uint8_t* low, std::uint8_t* high);

  /// Does the same and keeps only the high symbols. It is quicker when they are few.
  std::size_t (*find_escapes)(const std::uint8_t* in, std::size_t n, std::uint8_t threshold,
                              std::uint8_t* bitmap, std::uint8_t* high);

  /// Undoes `partition`. `out` overlaps neither input.
  void (*merge)(const std::uint8_t* bitmap, std::size_t n, Branch low, Branch high, std::uint8_t* out);

  /// Adds the next of `values` to each symbol whose bit is set. It may change the padding of `symbols`.
  void (*add_escapes)(const std::uint8_t* bitmap, std::size_t n, const std::uint8_t* values,
                      std::uint8_t* symbols);

  /// Counts the ones among the first `n` bits.
  std::size_t (*count_ones)(const std::uint8_t* bitmap, std::size_t n);

  /// Stores the low `bits` bits, from 1 to 8, of each symbol less `base`.
  void (*pack)(const std::uint8_t* in, std::size_t n, unsigned bits, std::uint8_t base, std::uint8_t* fields);

  /// Reads fields of 1 to 8 bits, and translates them unless the padded `table` is null.
  void (*unpack)(const std::uint8_t* fields, std::size_t n, unsigned bits, const std::uint8_t* table,
                 std::uint8_t* out);

  /// out[i] = min(in[i] >> shift, limit) + offset. `out` may be `in`.
  void (*reduce)(const std::uint8_t* in, std::size_t n, unsigned shift, std::uint8_t limit,
                 std::uint8_t offset, std::uint8_t* out);
};

}  // namespace hutugo::coding
