#include <numeric>

#include "coders/kernels/symbols.hpp"
#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

/// The strands walked at once: enough to hide the wait for each step's look-up.
constexpr std::size_t kWalks = 8;
/// The steps taken before the codewords are collected, while all is still in L1.
constexpr std::size_t kLeg = 512;

/// Up to kWalks strands on their way through the trie. Fixed pitches spare the loop a register for each.
struct Walks {
  std::array<std::array<std::uint8_t, kLeg + kPadding + 64>, kWalks> symbols;
  /// The edge that each step took, and the edges that ended words.
  std::array<std::array<std::uint16_t, kLeg + kPadding / 2 + 32>, kWalks> edges;
  std::array<std::array<std::uint16_t, kLongestStrand + kPadding>, kWalks> endings;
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
    // Stores that follow each other to one cache line merge, so each walk takes a few steps in its turn.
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

/// Codes up to kWalks strands, whose symbols have lost their raw bits.
void put_strands(std::span<const std::span<const std::uint8_t>> strands, const TunstallDictionary& dictionary,
                 std::uint8_t escape, BlockWriter& writer) {
  const auto& kernels = simd::kernels<simd::SymbolKernels>();
  Scratch::Scope scope(writer.scratch);
  Walks& walks = scope.take<Walks>(1)[0];
  walks.sizes = {};
  walks.nodes = {};
  for (std::size_t done = 0, more = 1; more != 0; done += kLeg) {
    more = 0;
    std::array<std::size_t, kWalks> steps{};
    for (std::size_t w = 0; w < strands.size(); ++w) {
      steps[w] = std::min(kLeg, strands[w].size() - std::min(done, strands[w].size()));
      more += strands[w].size() > done + kLeg ? 1 : 0;
      kernels.reduce(strands[w].data() + done, steps[w], 0, escape, 0, walks.symbols[w].data());
    }
    const std::size_t together = *std::min_element(steps.begin(), steps.end());
    walks.walk<kWalks>(dictionary.next.data(), 0, 0, together);
    for (std::size_t w = 0; w < strands.size(); ++w) {
      if (steps[w] == 0) continue;
      walks.walk<1>(dictionary.next.data(), w, together, steps[w]);
      walks.edges[w][steps[w]] = walks.nodes[w];
      walks.sizes[w] += kernels.keep_endings(walks.edges[w].data(), steps[w], escape + 1,
                                             &walks.endings[w][walks.sizes[w]]);
    }
  }

  for (std::size_t w = 0; w < strands.size(); ++w) {
    // A strand that ends inside a word takes the first word that starts so, and says how far that overruns.
    std::size_t overrun = 0;
    for (std::size_t node = walks.nodes[w]; node != 0; node = dictionary.next[node], ++overrun) {
      walks.endings[w][walks.sizes[w]] = node;
    }
    const std::size_t size = walks.sizes[w] + (overrun != 0 ? 1 : 0);
    writer.head.put_varint(size << 4 | overrun);
    put_codewords({walks.endings[w].data(), size}, dictionary.codewords.data(), writer.body);
  }
}

}  // namespace

TunstallCode::TunstallCode(const Histogram& histogram) {
  // A dictionary's words are not quite equally likely, which costs about this much more than the entropy.
  const auto with_waste = [](Cost cost) { return cost + cost / 16; };
  std::array<std::uint32_t, 256> counts = histogram.counts;
  std::size_t alphabet = histogram.alphabet;
  const std::uint32_t total = std::accumulate(counts.begin(), counts.end(), 0U);
  for (unsigned raw_bits = 0; raw_bits < 8; ++raw_bits) {
    // For each alphabet of the family: the counts with the escapes gathered, and the cost of the rest.
    std::array<std::array<std::uint32_t, kLargestTunstallAlphabet>, 2> gathered{};
    std::array<Cost, 2> escaped{};
    for (const std::size_t size : {4, 8}) {
      auto& own = gathered[size / 8];
      std::copy_n(counts.begin(), size - 1, own.begin());
      own[size - 1] = total - std::accumulate(own.begin(), own.end(), 0U);
      if (alphabet > size)
        escaped[size / 8] = entropy_cost({&counts[size - 1], alphabet - size + 1}) + 8 * kByte;
    }
    const std::uint32_t escapes = gathered[1].back();
    // Escapes are coded twice over, which is slow: with many of them, take another raw bit instead.
    const auto candidates = tunstall_candidates(counts[0], total);
    const std::size_t weighed = escapes <= total / 3 || raw_bits == 7 ? candidates.size() : 0;
    for (const std::size_t number : std::span(candidates).first(weighed)) {
      const TunstallSource& source = tunstall_sources()[number];
      const std::size_t kind = source.alphabet / 8;
      Cost cost =
          std::inner_product(source.costs.begin(), source.costs.end(), gathered[kind].begin(), escaped[kind]);
      cost = std::max(with_waste(cost), total * kBit * kCodewordBits / kLongestWord) +
             total * kBit * raw_bits + 5 * kByte;
      if (cost < cost_) {
        cost_ = cost;
        dictionary_ = number;
        raw_bits_ = raw_bits;
      }
    }
    if (escapes <= total / 16) break;
    for (std::size_t i = 0; i < 128; ++i) counts[i] = counts[2 * i] + counts[2 * i + 1];
    std::fill(counts.begin() + 128, counts.end(), 0);
    alphabet = ceil_div(alphabet, 2);
  }
}

void TunstallCode::encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const {
  const auto& kernels = simd::kernels<simd::SymbolKernels>();
  const std::size_t size = symbols.size();
  const std::size_t strands =
      size <= kLongestStrand / 2 ? 1 : round_up(ceil_div(size, kLongestStrand), kWalks);
  writer.head.put_byte(dictionary_);
  writer.head.put_varint(strands << 3 | raw_bits_);

  Scratch::Scope scope(writer.scratch);
  if (raw_bits_ != 0) {
    kernels.pack(symbols.data(), size, raw_bits_, 0, writer.body.extend(ceil_div(size * raw_bits_, 8)));
    const std::span<std::uint8_t> high = scope.take(size);
    kernels.reduce(symbols.data(), size, raw_bits_, 255, 0, high.data());
    symbols = high;
  }
  const auto strand = [&](std::size_t index) {
    const std::size_t start = strand_start(index, strands, size);
    return symbols.subspan(start, strand_start(index + 1, strands, size) - start);
  };

  const auto escape = static_cast<std::uint8_t>(tunstall_sources()[dictionary_].alphabet - 1);
  for (std::size_t first = 0; first < strands; first += kWalks) {
    std::array<std::span<const std::uint8_t>, kWalks> group;
    const std::size_t count = std::min(kWalks, strands - first);
    for (std::size_t w = 0; w < count; ++w) group[w] = strand(first + w);
    put_strands({group.data(), count}, tunstall_dictionary(dictionary_), escape, writer);
  }

  std::uint8_t* bitmap = scope.take(kLongestStrand / 8).data();
  std::uint8_t* escaped = scope.take(size).data();
  std::size_t escapes = 0;
  for (std::size_t index = 0; index < strands; ++index) {
    const std::size_t more = kernels.partition(strand(index).data(), strand(index).size(), escape, bitmap,
                                               nullptr, escaped + escapes);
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
