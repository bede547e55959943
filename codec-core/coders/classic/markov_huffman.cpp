// A Huffman code for each context that occurs. Its codebook is sent where the context first arises, so the
// contexts themselves need no list.

#include "coders/classic/classic.hpp"
#include "coders/classic/prefix_code.hpp"
#include "codes/context_chain.hpp"

namespace hutugo::classic {
namespace {

using codes::ContextChain;

/// Writes the symbols that made these steps of the chain.
void put_epoch(const ContextChain& chain, std::span<const std::uint16_t> steps, BitWriter& out) {
  // All the codes lie end to end, in the order of their contexts.
  std::vector<Entry> entries;
  entries.reserve(chain.steps().size());
  std::vector<std::span<const Entry>> code_of_context;
  std::vector<const Entry*> entry_of_step(chain.steps().size());
  for (const std::vector<std::uint32_t>& followers : chain.steps_by_context()) {
    for (const std::uint32_t number : followers) {
      const ContextChain::Step& step = chain.steps()[number];
      entries.push_back({step.symbol, static_cast<std::uint32_t>(step.count)});
      entry_of_step[number] = &entries.back();
    }
    const std::span<Entry> code = std::span(entries).last(followers.size());
    make_huffman_code(code);
    code_of_context.emplace_back(code);
  }

  std::size_t sent = 0;
  for (const std::uint16_t step : steps) {
    if (chain.steps()[step].from == sent) write_codebook(code_of_context[sent++], out);
    entry_of_step[step]->put(out);
  }
}

/// Returns how many symbols the epoch had.
std::size_t get_epoch(BitReader& in, std::size_t order, Symbols symbols) {
  ContextChain chain(codes::Message(order, 0));
  DecodeTables tables;
  std::vector<Entry> code;
  const std::size_t most_entries = std::min(kMostSteps, symbols.size());
  std::size_t done = 0;
  for (; done < symbols.size() && chain.steps().size() < kMostSteps; ++done) {
    if (chain.current() == tables.codes()) {
      read_codebook(in, UINT8_MAX, most_entries - tables.symbols(), code);
      tables.add(code);
    }
    symbols[done] = static_cast<std::uint8_t>(tables.get(chain.current(), in));
    chain.advance(symbols[done]);
  }
  return done;
}

}  // namespace

void encode_markov_huffman(const Block& block, BlockWriter& writer) {
  static_assert(kMostSteps - 1 <= UINT16_MAX);
  const codes::Message start(put_order(writer, 0, 1), 0);
  Scratch::Scope scope(writer.scratch);
  const std::span<std::uint16_t> steps = scope.take<std::uint16_t>(block.symbols.size());
  BitWriter out(writer.body);
  for (std::span<const std::uint8_t> rest = block.symbols; !rest.empty();) {
    ContextChain chain(start);
    std::size_t done = 0;
    for (; done < rest.size() && chain.steps().size() < kMostSteps; ++done) {
      steps[done] = static_cast<std::uint16_t>(chain.advance(rest[done]));
    }
    put_epoch(chain, steps.first(done), out);
    rest = rest.subspan(done);
  }
  out.finish();
}

void decode_markov_huffman(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  const std::size_t order = get_order(reader, 0);
  BitReader in(reader.body);
  while (!symbols.empty()) symbols = symbols.subspan(get_epoch(in, order, symbols));
  in.finish();
}

}  // namespace hutugo::classic
