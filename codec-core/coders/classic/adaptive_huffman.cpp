// Adaptive Huffman coding makes one pass and sends no codebook. Both ends start with a tree that has only a
// placeholder, and grow it in the same way.

#include "coders/classic/adaptive_block.hpp"
#include "coders/classic/classic.hpp"
#include "coders/classic/prefix_code.hpp"
#include "codes/adaptive_model.hpp"

namespace hutugo::classic {
namespace {

/// Halving this early lets a tree follow a source that drifts, and costs a steady one almost nothing.
constexpr std::uint32_t kMaxWeight = 1U << 13U;

struct HighFirstWriter {
  BitWriter bits;
  void put(std::uint64_t value, unsigned count) { bits.put(reversed(value, count), count); }
};

struct HighFirstReader {
  BitReader bits;
  std::uint64_t get(unsigned count) { return count == 1 ? bits.get(1) : reversed(bits.get(count), count); }
};

/// Calls `code` for each symbol, with a model that is made anew whenever it is full.
template <class Symbol, class Code>
void for_each_symbol(std::span<Symbol> symbols, std::size_t order, Code code) {
  for (auto symbol = symbols.begin(); symbol != symbols.end();) {
    codes::AdaptiveModel model(256, codes::AdaptiveStart::placeholder, order, kMaxWeight);
    for (; symbol != symbols.end() && model.chain().steps().size() < kMostSteps; ++symbol)
      code(model, *symbol);
  }
}

}  // namespace

void put_adaptive_block(std::span<const std::uint8_t> symbols, std::size_t order, ByteWriter& body) {
  HighFirstWriter out{BitWriter(body)};
  for_each_symbol(symbols, order,
                  [&](codes::AdaptiveModel& model, std::uint8_t symbol) { model.encode(symbol, out); });
  out.bits.finish();
}

void get_adaptive_block(ByteReader& body, std::size_t order, std::span<std::uint8_t> symbols) {
  HighFirstReader in{BitReader(body)};
  for_each_symbol(symbols, order, [&](codes::AdaptiveModel& model, std::uint8_t& symbol) {
    const codes::Symbol decoded = model.decode(in);
    if (decoded == codes::kNoSymbol) malformed("a symbol after the placeholder is not new");
    symbol = static_cast<std::uint8_t>(decoded);
  });
  in.bits.finish();
}

void encode_adaptive_huffman(const Block& block, BlockWriter& writer) {
  put_adaptive_block(block.symbols, 0, writer.body);
}

void decode_adaptive_huffman(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  get_adaptive_block(reader.body, 0, symbols);
}

}  // namespace hutugo::classic
