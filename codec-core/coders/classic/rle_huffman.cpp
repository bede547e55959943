// Runs and single symbols in one Huffman code. Token 255 + k repeats the last symbol 2^k times, plus the
// number in the k bits that follow it.

#include <algorithm>
#include <array>
#include <bit>

#include "coders/classic/classic.hpp"
#include "coders/classic/prefix_code.hpp"

namespace hutugo::classic {
namespace {

constexpr unsigned kLastSymbol = 255;
constexpr unsigned kLastToken = kLastSymbol + std::bit_width(kMaxBlock - 1) - 1;

/// Calls visit(token, extra bits, their count) for each token. A single repeat stays a symbol, because that
/// is cheaper for doubled letters.
template <class Visit>
void for_each_token(std::span<const std::uint8_t> symbols, Visit visit) {
  for (std::size_t i = 0; i < symbols.size();) {
    const std::uint8_t symbol = symbols[i++];
    visit(symbol, 0, 0);
    if (i + 1 >= symbols.size() || ((symbols[i] ^ symbol) | (symbols[i + 1] ^ symbol)) != 0) continue;
    std::size_t repeats = 2;
    while (i + repeats < symbols.size() && symbols[i + repeats] == symbol) ++repeats;
    const auto k = static_cast<unsigned>(std::bit_width(repeats) - 1);
    visit(kLastSymbol + k, repeats - std::bit_floor(repeats), k);
    i += repeats;
  }
}

}  // namespace

void encode_rle_huffman(const Block& block, BlockWriter& writer) {
  std::array<std::uint32_t, kLastToken + 1> counts{};
  for_each_token(block.symbols, [&](unsigned token, std::size_t, unsigned) { ++counts[token]; });
  std::vector<Entry> code = entries_of(counts);
  make_huffman_code(code);
  std::array<Entry, kLastToken + 1> entry_of;
  for (const Entry& entry : code) entry_of[entry.symbol] = entry;

  BitWriter out(writer.body);
  write_codebook(code, out);
  for_each_token(block.symbols, [&](unsigned token, std::size_t extra, unsigned k) {
    entry_of[token].put(out);
    if (k > 0) out.put(extra, k);
  });
  out.finish();
}

void decode_rle_huffman(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  BitReader in(reader.body);
  const DecodeTables tables = read_table(in, kLastToken, symbols.size());
  for (std::size_t i = 0; i < symbols.size();) {
    const auto token = static_cast<unsigned>(tables.get(0, in));
    if (token <= kLastSymbol) {
      symbols[i++] = static_cast<std::uint8_t>(token);
      continue;
    }
    const unsigned k = token - kLastSymbol;
    const std::size_t repeats = (std::size_t{1} << k) + in.get(k);
    if (i == 0 || repeats > symbols.size() - i) malformed("a run does not lie within its block");
    std::memset(&symbols[i], symbols[i - 1], repeats);
    i += repeats;
  }
  in.finish();
}

}  // namespace hutugo::classic
