#include "coders/kernels/symbols.hpp"
#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

/// Parsing is a walk through the dictionary's trie, in which each step waits for a look-up. Walking this many
/// substreams at once hides that wait, and their places still fit the registers.
constexpr std::size_t kWalks = 8;
/// The codewords are collected after each *leg* of this many steps, while its edges are still in the L1
/// cache.
constexpr std::size_t kLeg = 512;

/// Holds up to kWalks substreams on their way through the trie. The arrays have fixed sizes, so one register
/// can address them all. Their odd lengths keep them out of each other's cache sets.
struct Walks {
  std::array<std::array<std::uint8_t, kLeg + kPadding + 64>, kWalks> symbols;
  /// The edge that each step took, and the edges that ended words.
  std::array<std::array<std::uint16_t, kLeg + kPadding / 2 + 32>, kWalks> edges;
  std::array<std::array<std::uint16_t, kLongestSubstream + kPadding>, kWalks> endings;
  std::array<std::size_t, kWalks> sizes;
  std::array<std::uint32_t, kWalks> nodes;

  template <std::size_t kCount>
  void walk(const std::uint16_t* next, std::size_t first, std::size_t begin, std::size_t end) {
    std::array<std::size_t, kCount> at;
    std::copy_n(&nodes[first], kCount, at.begin());
    const auto take = [&](std::size_t w, std::size_t step) {
      const std::size_t edge = at[w] + symbols[first + w][step];
      edges[first + w][step] = edge;
      at[w] = next[edge];
    };
    // The CPU merges consecutive stores to one cache line, so each walk takes a few steps in its turn.
    constexpr std::size_t kTurn = 4;
    std::size_t step = begin;
    for (; step + kTurn <= end; step += kTurn) {
#pragma GCC unroll 32
      for (std::size_t i = 0; i < kCount * kTurn; ++i) take(i / kTurn, step + i % kTurn);
    }
    for (; step < end; ++step) {
      for (std::size_t w = 0; w < kCount; ++w) take(w, step);
    }
    std::copy_n(at.begin(), kCount, &nodes[first]);
  }
};

/// Four codewords fill six bytes.
void put_codewords(std::span<const std::uint16_t> endings, const std::uint16_t* codewords, ByteWriter& out) {
  std::uint8_t* to = out.extend(ceil_div(endings.size() * kCodewordBits, 8));
  const auto put = [&](std::size_t first, std::size_t count) {
    std::uint64_t four = 0;
    for (std::size_t i = 0; i < count; ++i)
      four |= std::uint64_t{codewords[endings[first + i]]} << kCodewordBits * i;
    store(to + first / 4 * 6, four);
  };
  for (std::size_t first = 0; first + 4 <= endings.size(); first += 4) put(first, 4);
  put(endings.size() / 4 * 4, endings.size() % 4);
}

/// Codes up to kWalks substreams, whose symbols have lost their raw bits.
void put_substreams(std::span<const std::span<const std::uint8_t>> substreams,
                    const TunstallDictionary& dictionary, std::uint8_t escape, BlockWriter& writer) {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
  Scratch::Scope scope(writer.scratch);
  Walks& walks = scope.take<Walks>(1)[0];
  walks.sizes = {};
  walks.nodes = {};
  for (std::size_t done = 0, more = 1; more != 0; done += kLeg) {
    more = 0;
    std::array<std::size_t, kWalks> steps{};
    for (std::size_t w = 0; w < substreams.size(); ++w) {
      steps[w] = std::min(kLeg, substreams[w].size() - std::min(done, substreams[w].size()));
      more += substreams[w].size() > done + kLeg ? 1 : 0;
      kernels.reduce(substreams[w].data() + done, steps[w], 0, escape, 0, walks.symbols[w].data());
    }
    const std::size_t together = *std::min_element(steps.begin(), steps.end());
    walks.walk<kWalks>(dictionary.next.data(), 0, 0, together);
    for (std::size_t w = 0; w < substreams.size(); ++w) {
      if (steps[w] == 0) continue;
      walks.walk<1>(dictionary.next.data(), w, together, steps[w]);
      walks.edges[w][steps[w]] = walks.nodes[w];
      walks.sizes[w] += kernels.keep_endings(walks.edges[w].data(), steps[w], escape + 1,
                                             &walks.endings[w][walks.sizes[w]]);
    }
  }

  for (std::size_t w = 0; w < substreams.size(); ++w) {
    // If a substream ends inside a word, the word is finished with zeros. The head says how many were added.
    std::size_t overrun = 0;
    for (std::size_t node = walks.nodes[w]; node != 0; node = dictionary.next[node], ++overrun) {
      walks.endings[w][walks.sizes[w]] = node;
    }
    const std::size_t size = walks.sizes[w] + (overrun != 0 ? 1 : 0);
    writer.head.put_varint(size << kOverrunField | overrun);
    put_codewords({walks.endings[w].data(), size}, dictionary.codewords.data(), writer.body);
  }
}

}  // namespace

void TunstallCode::encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
  const std::size_t size = symbols.size();
  // A short block is one substream, to save bytes in the head. Any other fills all the walks.
  const std::size_t substreams =
      size <= kLongestSubstream / 2 ? 1 : round_up(ceil_div(size, kLongestSubstream), kWalks);
  writer.head.put_byte(dictionary_);
  writer.head.put_varint(substreams << kRawBitsField | raw_bits_);

  Scratch::Scope scope(writer.scratch);
  if (raw_bits_ != 0) {
    kernels.pack(symbols.data(), size, raw_bits_, 0, writer.body.extend(ceil_div(size * raw_bits_, 8)));
    const std::span<std::uint8_t> high = scope.take(size);
    kernels.reduce(symbols.data(), size, raw_bits_, 255, 0, high.data());
    symbols = high;
  }
  const auto substream = [&](std::size_t index) {
    const std::size_t start = substream_start(index, substreams, size);
    return symbols.subspan(start, substream_start(index + 1, substreams, size) - start);
  };

  const auto escape = static_cast<std::uint8_t>(tunstall_sources()[dictionary_].alphabet - 1);
  for (std::size_t first = 0; first < substreams; first += kWalks) {
    std::array<std::span<const std::uint8_t>, kWalks> group;
    const std::size_t count = std::min(kWalks, substreams - first);
    for (std::size_t w = 0; w < count; ++w) group[w] = substream(first + w);
    put_substreams({group.data(), count}, tunstall_dictionary(dictionary_), escape, writer);
  }

  std::uint8_t* bitmap = scope.take(kLongestSubstream / 8).data();
  std::uint8_t* escaped = scope.take(size).data();
  std::size_t escapes = 0;
  for (std::size_t index = 0; index < substreams; ++index) {
    const std::size_t more = kernels.partition(substream(index).data(), substream(index).size(), escape,
                                               bitmap, nullptr, escaped + escapes);
    writer.head.put_varint(more);
    escapes += more;
  }
  kernels.reduce(escaped, escapes, 0, 255, -escape, escaped);
  writer.put(std::span<const std::uint8_t>(escaped, escapes));
}

void encode_tunstall(const Block& block, BlockWriter& writer) {
  TunstallCode(block.histogram).encode(block.symbols, writer);
}

}  // namespace hutugo
