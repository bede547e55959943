#include "coders/classic/prefix_code.hpp"

#include <hutugo/codes/huffman_lengths.hpp>

#include <algorithm>
#include <array>
#include <bit>

namespace hutugo::classic {
namespace {

/// A codebook gives the width of its lengths in this many bits.
constexpr unsigned kWidthBits = 3;
/// A BitWriter cannot take 64 bits at once, so such numbers go in halves.
constexpr unsigned kHalf = 32;

unsigned width_of(std::uint64_t value) { return static_cast<unsigned>(std::bit_width(value)); }

/// Writes a number in a variant of Elias's gamma code: its width in unary, and then its bits below the
/// highest.
void put_number(std::uint64_t number, BitWriter& out) {
  const unsigned width = width_of(number);
  out.put(0, width / 2);
  out.put(std::uint64_t{1} << (width - width / 2), width - width / 2 + 1);
  if (width < 2) return;
  number -= std::bit_floor(number);
  out.put(number & UINT32_MAX, std::min(width - 1, kHalf));
  if (width - 1 > kHalf) out.put(number >> kHalf, width - 1 - kHalf);
}

std::uint64_t get_number(BitReader& in) {
  unsigned width = 0;
  while (in.get(1) == 0) {
    if (++width > 64) malformed("a number in a codebook has more than 64 bits");
  }
  if (width < 2) return width;
  std::uint64_t number = in.get(std::min(width - 1, kHalf));
  if (width - 1 > kHalf) number |= in.get(width - 1 - kHalf) << kHalf;
  return number | std::uint64_t{1} << (width - 1);
}

bool is_shorter(const Entry& a, const Entry& b) { return a.length < b.length; }

}  // namespace

std::vector<Entry> entries_of(std::span<const std::uint32_t> counts) {
  std::vector<Entry> code;
  code.reserve(counts.size());
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    if (counts[symbol] != 0) code.push_back({symbol, counts[symbol]});
  }
  return code;
}

void make_huffman_code(std::span<Entry> code) {
  if (code.size() < 2) return;
  // Each key ends in its entry's place, so that ties fall the same way with any library's sort.
  std::vector<std::uint64_t> keys(code.size());
  for (std::size_t i = 0; i < code.size(); ++i) keys[i] = std::uint64_t{code[i].count} << kHalf | i;
  std::sort(keys.begin(), keys.end());
  std::vector<std::uint32_t> weights(code.size());
  for (std::size_t i = 0; i < code.size(); ++i) weights[i] = static_cast<std::uint32_t>(keys[i] >> kHalf);
  std::vector<std::uint8_t> lengths(code.size());
  codes::huffman_lengths_sorted(std::span(weights), std::span(lengths));
  for (std::size_t i = 0; i < code.size(); ++i) code[keys[i] & UINT32_MAX].length = lengths[i];
  assign_codewords(code);
}

void assign_codewords(std::span<Entry> code) {
  std::array<std::uint64_t, kLongestCodeword + 1> next{};
  for (const Entry& entry : code) ++next[entry.length];
  std::uint64_t first = 0;
  for (unsigned length = 0; length <= kLongestCodeword; ++length) {
    const std::uint64_t end = first + next[length];
    if (end > std::uint64_t{1} << length) malformed("a codebook's Kraft sum is above 1");
    next[length] = first;
    first = 2 * end;
  }
  for (Entry& entry : code) entry.bits = reversed(next[entry.length]++, entry.length);
}

void write_codebook(std::span<const Entry> code, BitWriter& out) {
  put_number(code.size() - 1, out);
  std::uint64_t next = 0;
  for (const Entry& entry : code) {
    put_number(entry.symbol - next, out);
    next = entry.symbol + 1;
  }
  if (code.size() == 1) return;
  const auto [shortest, longest] = std::minmax_element(code.begin(), code.end(), is_shorter);
  const unsigned width = width_of(longest->length - shortest->length);
  put_number(shortest->length - 1, out);
  out.put(width, kWidthBits);
  for (const Entry& entry : code) out.put(entry.length - shortest->length, width);
}

void read_codebook(BitReader& in, std::uint64_t largest, std::size_t most, std::vector<Entry>& code) {
  const std::uint64_t last = get_number(in);
  if (last >= most) malformed("a codebook has more symbols than its block can use");
  code.clear();
  for (std::uint64_t next = 0; code.size() <= last; next = code.back().symbol + 1) {
    const std::uint64_t skipped = get_number(in);
    if ((!code.empty() && code.back().symbol == largest) || skipped > largest - next) {
      malformed("a codebook names a symbol outside its alphabet");
    }
    code.push_back({next + skipped});
  }
  if (code.size() == 1) return;
  const std::uint64_t shortest = std::min<std::uint64_t>(get_number(in), kLongestCodeword) + 1;
  const auto width = static_cast<unsigned>(in.get(kWidthBits));
  for (Entry& entry : code) {
    entry.length = static_cast<std::uint32_t>(shortest + in.get(width));
    if (entry.length > kLongestCodeword) malformed("a codeword is longer than 40 bits");
  }
  assign_codewords(code);
}

void DecodeTables::add(std::span<const Entry> code) {
  // A table is kept in proportion to its code, since a Markov block may have thousands of small ones.
  // More bits would leave fewer codewords to the slow search, but would take longer to fill and more cache.
  constexpr unsigned kMostBits = 14;
  constexpr unsigned kSpareBits = 3;
  const unsigned longest = std::max_element(code.begin(), code.end(), is_shorter)->length;
  const unsigned bits = std::min({longest, width_of(code.size()) + kSpareBits, kMostBits});
  const auto first_slot = static_cast<std::uint32_t>(slots_.size());
  const auto first_long = static_cast<std::uint32_t>(longs_.size());
  slots_.resize(first_slot + (std::size_t{1} << bits), kNoMatch);
  for (const Entry& entry : code) {
    const auto match = static_cast<Match>(symbols_.size() << kLengthBits | entry.length);
    symbols_.push_back(entry.symbol);
    if (entry.length > bits) {
      longs_.push_back({reversed(entry.bits, kLongestCodeword), match});
      continue;
    }
    for (std::size_t slot = first_slot + entry.bits; slot < slots_.size();
         slot += std::size_t{1} << entry.length) {
      slots_[slot] = match;
    }
  }
  std::sort(longs_.begin() + first_long, longs_.end(),
            [](const Long& a, const Long& b) { return a.padded < b.padded; });
  tables_.push_back({first_slot, bits, first_long, static_cast<std::uint32_t>(longs_.size() - first_long)});
}

DecodeTables::Match DecodeTables::search(const Table& table, const BitReader& in) const {
  const std::span<const Long> longs = std::span(longs_).subspan(table.first_long, table.longs);
  const std::uint64_t next = reversed(in.peek(kLongestCodeword), kLongestCodeword);
  const auto above = std::partition_point(longs.begin(), longs.end(),
                                          [&](const Long& entry) { return entry.padded <= next; });
  if (above != longs.begin()) {
    const Long& nearest = above[-1];
    const unsigned length = nearest.match & ((1U << kLengthBits) - 1);
    if ((next ^ nearest.padded) >> (kLongestCodeword - length) == 0) return nearest.match;
  }
  malformed("a block has bits that are no codeword");
}

DecodeTables read_table(BitReader& in, std::uint64_t largest, std::size_t most) {
  std::vector<Entry> code;
  read_codebook(in, largest, most, code);
  DecodeTables tables;
  tables.add(code);
  return tables;
}

void put_static_block(const Block& block, BlockWriter& writer,
                      codes::Code (*construct)(const codes::Distribution& source, unsigned arity)) {
  const std::vector<std::uint64_t> counts(block.histogram.counts.begin(), block.histogram.counts.end());
  const std::vector<unsigned> lengths = codes::codeword_lengths(construct(codes::Distribution(counts), 2));
  std::vector<Entry> code = entries_of(block.histogram.counts);
  for (Entry& entry : code) entry.length = lengths[entry.symbol];
  assign_codewords(code);
  std::array<Entry, 256> entry_of;
  for (const Entry& entry : code) entry_of[entry.symbol] = entry;

  BitWriter out(writer.body);
  write_codebook(code, out);
  for (const std::uint8_t symbol : block.symbols) entry_of[symbol].put(out);
  out.finish();
}

void get_static_block(BlockReader& reader, std::span<std::uint8_t> symbols) {
  BitReader in(reader.body);
  const DecodeTables tables = read_table(in, UINT8_MAX, symbols.size());
  for (std::uint8_t& symbol : symbols) symbol = static_cast<std::uint8_t>(tables.get(0, in));
  in.finish();
}

}  // namespace hutugo::classic
