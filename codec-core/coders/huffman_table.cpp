#include "coders/huffman_table.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "base/bits.hpp"

namespace hutugo {
namespace {

/// Up to 24 bits of the table, of which the first is the lowest. It takes one word, to keep look-ups small.
class Field {
 public:
  constexpr Field() = default;
  constexpr Field(std::uint32_t bits, unsigned size) : packed_(bits | size << kSizeShift) {}

  [[nodiscard]] constexpr std::uint32_t bits() const { return packed_ % (1U << kSizeShift); }
  [[nodiscard]] constexpr unsigned size() const { return packed_ >> kSizeShift; }

  [[nodiscard]] constexpr Field then(Field next) const {
    return {bits() | next.bits() << size(), size() + next.size()};
  }
  [[nodiscard]] constexpr bool is_start_of(std::uint32_t stream) const {
    return stream % (1U << size()) == bits();
  }

 private:
  static constexpr unsigned kSizeShift = 24;
  std::uint32_t packed_ = 0;
};

// ---- The rules. The writer's and the reader's tables are both derived from these. ----

/// The first symbol's length is sent as a change from this.
constexpr unsigned kFirstLength = 2;

/// These are the codes for changes from -kLargestChange to kLargestChange. The literals read from the right.
constexpr unsigned kLargestChange = 2;
constexpr std::array<Field, 2 * kLargestChange + 1> kChanges = {
    {{0b1011, 4}, {0b101, 3}, {0b0, 1}, {0b001, 3}, {0b0011, 4}}};

/// This many bits tell any two kinds of entry apart.
constexpr unsigned kPrefixBits = 4;
constexpr Field kSkip = {0b0111, kPrefixBits};
constexpr Field kLiteral = {0b1111, kPrefixBits};
constexpr unsigned kLiteralBits = 5;

/// Elias's gamma code for a number 2^width + rest is `width` zeros, a one, and then `rest` in `width` bits.
constexpr unsigned kWidestSkip = 7;
constexpr Field gamma_code(unsigned number) {
  const unsigned width = std::bit_width(number) - 1;
  return Field(1U << width, width + 1).then({number - (1U << width), width});
}
constexpr unsigned kLongestEntry = kSkip.then(gamma_code(255)).size();

// ---- The writer's tables ----

/// Entry n skips n symbols. The first is empty.
constexpr std::array<Field, 256> kSkips = [] {
  std::array<Field, 256> fields{};
  for (unsigned skipped = 1; skipped < fields.size(); ++skipped)
    fields[skipped] = kSkip.then(gamma_code(skipped));
  return fields;
}();

/// Entry [last][length] gives a length, when the length before was `last`.
constexpr auto kLengths = [] {
  std::array<std::array<Field, 1 << kLiteralBits>, kLongestHuffmanCodeword + 1> fields{};
  for (unsigned last = 0; last < fields.size(); ++last) {
    for (unsigned length = 0; length < fields[last].size(); ++length) {
      const unsigned change = length - last + kLargestChange;
      fields[last][length] =
          change < kChanges.size() ? kChanges[change] : kLiteral.then({length, kLiteralBits});
    }
  }
  return fields;
}();

// ---- The reader's tables ----

/// Holds a nibble for each prefix. The whole table fits a register, so a look-up need not wait for a load.
class NibbleTable {
 public:
  constexpr void set(unsigned prefix, std::uint64_t value) { nibbles_ |= value << 4 * prefix; }
  constexpr unsigned operator[](unsigned prefix) const { return nibbles_ >> 4 * prefix & 15; }

 private:
  std::uint64_t nibbles_ = 0;
};

/// For each prefix but kSkip, these give the size of the entry that it starts, and its place in kChanges.
struct Prefixes {
  NibbleTable sizes;
  NibbleTable changes;
};

constexpr Prefixes kPrefixes = [] {
  Prefixes prefixes;
  prefixes.sizes.set(kLiteral.bits(), kLiteral.size() + kLiteralBits);
  for (unsigned prefix = 0; prefix < 1U << kPrefixBits; ++prefix) {
    for (unsigned change = 0; change < kChanges.size(); ++change) {
      if (!kChanges[change].is_start_of(prefix)) continue;
      prefixes.sizes.set(prefix, kChanges[change].size());
      prefixes.changes.set(prefix, change);
    }
  }
  return prefixes;
}();

/// The reader takes up to this many repeats of a length together with the entry before them.
constexpr unsigned kMostRepeats = 32;

}  // namespace

// No branch here depends on a length, because the CPU would mispredict most of those in a sparse table.
void write_huffman_table(const LengthRuns& runs, ByteWriter& out) {
  // This does a BitWriter's work, but makes room once for the whole table. The room is cleared, so that a run
  // of zeros of any length is written by stepping over it.
  const std::size_t most = ceil_div(runs.size() * (kLongestEntry + kLiteral.size() + kLiteralBits) + 256, 8);
  std::uint8_t* const start = out.reserve(most);
  std::fill_n(start, most, 0);
  std::uint8_t* to = start;
  std::uint64_t pending = 0;
  unsigned count = 0;
  unsigned next = 0;
  unsigned last = kFirstLength;
  for (const LengthRun run : runs) {
    for (const Field field : {kSkips[run.first - next], kLengths[last][run.length]}) {
      pending |= std::uint64_t{field.bits()} << count;
      count += field.size();
    }
    store(to, pending);
    last = run.length;
    next = run.first + run.count;
    count += run.count - 1;
    to += count / 8;
    pending >>= std::min(count & ~7U, 56U);
    count %= 8;
  }
  out.advance(to - start + ceil_div(count, 8));
}

LengthRuns read_huffman_table(ByteReader& in) {
  LengthRuns runs;
  BitReader bits(in);
  std::size_t symbol = 0;
  unsigned length = kFirstLength;
  // `room` is what Kraft's sum still lacks of 1, in units of the longest codeword.
  for (std::uint32_t room = 1 << kLongestHuffmanCodeword; room != 0;) {
    const std::uint64_t entry = bits.peek(kLongestEntry + kMostRepeats);
    const unsigned prefix = entry % (1U << kPrefixBits);
    const unsigned after_prefix = entry >> kPrefixBits;
    if (prefix == kSkip.bits()) {
      const unsigned width = std::countr_zero(after_prefix | 1U << kWidestSkip);
      symbol += 1U << width | (after_prefix >> (width + 1)) % (1U << width);
      bits.skip(kPrefixBits + 2 * width + 1);
      if (symbol >= 256) malformed("a Huffman table skips past the last symbol");
      continue;
    }
    length = prefix == kLiteral.bits() ? after_prefix % (1U << kLiteralBits)
                                       : length + kPrefixes.changes[prefix] - kLargestChange;
    if (length == 0 || length > kLongestHuffmanCodeword) malformed("a Huffman length is out of range");
    const unsigned size = kPrefixes.sizes[prefix];
    const unsigned repeats = std::countr_zero(entry >> size | std::uint64_t{1} << kMostRepeats);
    // Zeros after the code is complete are no part of the table.
    const unsigned count = std::min(1 + repeats, room >> (kLongestHuffmanCodeword - length));
    if (count == 0 || symbol + count > 256) malformed("Huffman lengths do not make a complete code");
    bits.skip(size + count - 1);
    room -= count << (kLongestHuffmanCodeword - length);
    runs.add(symbol, length, count);
    symbol += count;
  }
  bits.finish();
  return runs;
}

}  // namespace hutugo
