#include "coders/huffman_table.hpp"

#include <bit>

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

}  // namespace

// No branch here depends on a length, because the CPU would mispredict most of those in a sparse table.
void write_huffman_table(std::span<const std::uint8_t> lengths, ByteWriter& out) {
  std::array<std::uint8_t, 256> present;
  std::size_t size = 0;
  for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
    present[size] = symbol;
    size += lengths[symbol] != 0 ? 1 : 0;
  }
  // This does a BitWriter's work, but makes room once for the whole table.
  constexpr std::size_t kMostBytesForASymbol = ceil_div(kLongestEntry + kLiteral.size() + kLiteralBits, 8);
  std::uint8_t* const start = out.reserve(size * kMostBytesForASymbol);
  std::uint8_t* to = start;
  std::uint64_t pending = 0;
  unsigned count = 0;
  for (unsigned i = 0, next = 0, last = kFirstLength; i < size; ++i) {
    const unsigned symbol = present[i];
    for (const Field field : {kSkips[symbol - next], kLengths[last][lengths[symbol]]}) {
      pending |= std::uint64_t{field.bits()} << count;
      count += field.size();
    }
    last = lengths[symbol];
    next = symbol + 1;
    store(to, pending);
    to += count / 8;
    pending >>= count & ~7U;
    count %= 8;
  }
  out.advance(to - start + ceil_div(count, 8));
}

std::span<const std::uint8_t> read_huffman_table(ByteReader& in, std::array<std::uint8_t, 256>& lengths) {
  BitReader bits(in);
  std::size_t symbol = 0;
  unsigned length = kFirstLength;
  // `room` is what Kraft's sum still lacks of 1, in units of the longest codeword.
  for (std::int32_t room = 1 << kLongestHuffmanCodeword; room != 0;) {
    const unsigned entry = bits.peek(kLongestEntry);
    const unsigned prefix = entry % (1U << kPrefixBits);
    const unsigned after_prefix = entry >> kPrefixBits;
    if (prefix == kSkip.bits()) {
      const unsigned width = std::countr_zero(after_prefix | 1U << kWidestSkip);
      symbol += 1U << width | (after_prefix >> (width + 1)) % (1U << width);
      bits.skip(kPrefixBits + 2 * width + 1);
      if (symbol >= lengths.size()) malformed("a Huffman table skips past the last symbol");
      continue;
    }
    length = prefix == kLiteral.bits() ? after_prefix % (1U << kLiteralBits)
                                       : length + kPrefixes.changes[prefix] - kLargestChange;
    bits.skip(kPrefixes.sizes[prefix]);
    if (length == 0 || length > kLongestHuffmanCodeword) malformed("a Huffman length is out of range");
    room -= 1 << (kLongestHuffmanCodeword - length);
    if (room < 0 || symbol >= lengths.size()) malformed("Huffman lengths do not make a complete code");
    lengths[symbol++] = length;
  }
  bits.finish();
  return {lengths.data(), symbol};
}

}  // namespace hutugo
