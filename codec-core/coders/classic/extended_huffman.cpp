// Huffman's code over groups of symbols. It is built from the groups' own counts, so it also gains from what
// neighbours say about each other.

#include <algorithm>

#include "coders/classic/classic.hpp"
#include "coders/classic/prefix_code.hpp"
#include "codes/key_index.hpp"

namespace hutugo::classic {
namespace {

/// The first symbol is highest, so that groups which start alike are close in the codebook.
std::uint64_t number_of(std::span<const std::uint8_t> group) {
  std::uint64_t number = 0;
  for (const std::uint8_t symbol : group) number = number << 8U | symbol;
  return number;
}

void put_groups(std::span<const std::uint8_t> symbols, std::size_t order, Scratch& scratch, BitWriter& out) {
  Scratch::Scope scope(scratch);
  const std::span<std::uint32_t> groups = scope.take<std::uint32_t>(symbols.size() / order);
  codes::KeyIndex index;
  std::vector<Entry> code;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    groups[i] = index.add(number_of(symbols.subspan(i * order, order)));
    if (groups[i] == code.size()) code.push_back({index.keys().back()});
    ++code[groups[i]].count;
  }
  std::sort(code.begin(), code.end(), [](const Entry& a, const Entry& b) { return a.symbol < b.symbol; });
  make_huffman_code(code);
  write_codebook(code, out);

  const std::span<std::uint32_t> places = scope.take<std::uint32_t>(code.size());
  for (std::uint32_t place = 0; place < code.size(); ++place) places[index.find(code[place].symbol)] = place;
  for (const std::uint32_t group : groups) code[places[group]].put(out);
}

void get_groups(BitReader& in, std::size_t order, Symbols symbols) {
  const std::size_t spare_bits = 64 - 8 * order;
  const DecodeTables tables = read_table(in, UINT64_MAX >> spare_bits, symbols.size() / order);
  // Each store is eight bytes wide. The excess lands on later symbols, or in the block's padding.
  for (std::size_t i = 0; i < symbols.size(); i += order) {
    store(&symbols[i], __builtin_bswap64(tables.get(0, in) << spare_bits));
  }
}

}  // namespace

void encode_extended_huffman(const Block& block, BlockWriter& writer) {
  const std::size_t order = put_order(writer, 1, 2);
  const std::size_t whole = block.symbols.size() / order * order;
  BitWriter out(writer.body);
  if (whole > 0) put_groups(block.symbols.first(whole), order, writer.scratch, out);
  out.finish();
  writer.body.put_bytes(block.symbols.subspan(whole));
}

void decode_extended_huffman(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  const std::size_t order = get_order(reader, 1);
  const std::size_t whole = symbols.size() / order * order;
  BitReader in(reader.body);
  if (whole > 0) get_groups(in, order, symbols.first(whole));
  in.finish();
  const std::span<const std::uint8_t> tail = reader.body.take(symbols.size() - whole);
  std::copy(tail.begin(), tail.end(), symbols.subspan(whole).begin());
}

}  // namespace hutugo::classic
