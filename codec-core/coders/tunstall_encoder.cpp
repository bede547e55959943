// Each substream goes through these stages. The first three take it a *leg* at a time, so that their data
// stays in the L1 cache, beside the parser's table.
//
//   symbols  --number_pairs-->  pairs  --walk-->  cursors  --keep_endings-->  endings
//   endings  --pack_codewords-->  the body

#include <algorithm>
#include <array>

#include "coders/kernels/symbols.hpp"
#include "coders/kernels/tunstall.hpp"
#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"
#include "coders/tunstall_parser.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using Symbols = std::span<const std::uint8_t>;

/// Each step of the parser waits for a look-up. Walking this many substreams at once hides that wait, and
/// their cursors still fit the registers.
constexpr std::size_t kMostWalks = 8;
/// A leg has this many steps.
constexpr std::size_t kLeg = 512;
/// Each substream takes a few bytes of the head, which repair protects at several times their size. So a
/// block must be longer than these to be cut in two, and to fill all the walks.
constexpr std::size_t kLongestUncut = 2048;
constexpr std::size_t kLongestCutInTwo = 4096;

/// Returns 1, 2, or a multiple of kMostWalks.
std::size_t substreams_for(std::size_t size) {
  if (size <= kLongestUncut) return 1;
  if (size <= kLongestCutInTwo) return 2;
  return round_up(ceil_div(size, kLongestSubstream), kMostWalks);
}

/// One walk's pairs, which its cursors then replace. The padding also keeps the walks out of each other's
/// cache sets.
using Leg = std::array<std::uint32_t, kLeg + kPadding / 4 + 16>;

/// Moves each cursor on by `steps` pairs. It is not inlined, so that it has all the registers to itself.
template <std::size_t kWalks>
[[gnu::noinline]] void walk(const std::uint32_t* table, std::array<std::uint32_t, kWalks>& cursors, Leg* legs,
                            std::size_t steps) {
  std::array<std::uint32_t, kWalks> at = cursors;
#pragma GCC unroll 4
  for (std::size_t step = 0; step < steps; ++step) {
#pragma GCC unroll 8
    for (std::size_t w = 0; w < kWalks; ++w)
      legs[w][step] = at[w] = TunstallParser::step(table, at[w], legs[w][step]);
  }
  cursors = at;
}

/// Writes the codewords of a block's substreams, and their counts in the head.
class SubstreamWriter {
 public:
  SubstreamWriter(std::size_t dictionary, unsigned raw_bits, BlockWriter& writer)
      : parser_(TunstallParser::of(dictionary)), raw_bits_(raw_bits), writer_(writer) {
    parser_.prefetch();
  }

  /// Writes the next kWalks substreams, whose sizes differ by at most one.
  template <std::size_t kWalks>
  void put(const Symbols* substreams) {
    std::size_t steps = substreams[0].size() / 2;
    for (std::size_t w = 1; w < kWalks; ++w) steps = std::min(steps, substreams[w].size() / 2);

    Scratch::Scope scope(writer_.scratch);
    Leg* legs = scope.take<Leg>(kWalks).data();
    std::array<std::uint32_t, kWalks> cursors;
    std::array<Endings, kWalks> endings;
    for (std::size_t w = 0; w < kWalks; ++w) {
      cursors[w] = TunstallParser::kStart;
      // The start counts as an ending, and `finish` may add two.
      endings[w] = {scope.take<std::uint16_t>(steps + 3).data(), 0};
      endings[w].add(cursors[w]);
    }

    for (std::size_t done = 0; done < steps; done += kLeg) {
      const std::size_t leg = std::min(kLeg, steps - done);
      for (std::size_t w = 0; w < kWalks; ++w)
        kernels_.number_pairs(&substreams[w][2 * done], leg, raw_bits_, parser_.alphabet(), legs[w].data());
      walk(parser_.table(), cursors, legs, leg);
      for (std::size_t w = 0; w < kWalks; ++w)
        endings[w].size += kernels_.keep_endings(legs[w].data(), leg, endings[w].first + endings[w].size);
    }

    for (std::size_t w = 0; w < kWalks; ++w) {
      const std::size_t overrun = finish(cursors[w], substreams[w].subspan(2 * steps), endings[w]);
      const std::size_t words = endings[w].size - 1;
      writer_.head.put_varint(words << kOverrunField | overrun);
      kernels_.pack_codewords(endings[w].first, words,
                              writer_.body.extend(ceil_div(words * coding::kCodewordBits, 8)));
    }
  }

 private:
  struct Endings {
    std::uint16_t* first;
    std::size_t size;

    void add(std::uint32_t cursor) { first[size++] = cursor >> 16; }
  };

  /// Parses a substream's last few symbols, and then as many zeros as complete its last word. Returns the
  /// number of those zeros.
  std::size_t finish(std::uint32_t cursor, Symbols rest, Endings& endings) const {
    const auto high_part = [&](std::size_t i) -> unsigned {
      return i < rest.size() ? std::min<unsigned>(rest[i] >> raw_bits_, parser_.alphabet() - 1) : 0;
    };
    for (std::size_t taken = 0;; taken += 2) {
      // An opening has taken one symbol of the next word.
      const std::size_t ahead = TunstallParser::is_at_root(cursor) ? 0 : 1;
      if (TunstallParser::ended_a_word(cursor) && taken >= rest.size() + ahead)
        return taken - ahead - rest.size();
      const unsigned pair = high_part(taken) * parser_.alphabet() + high_part(taken + 1);
      cursor = TunstallParser::step(parser_.table(), cursor, pair);
      if (TunstallParser::ended_a_word(cursor)) endings.add(cursor);
    }
  }

  const coding::TunstallKernels& kernels_ = simd::kernels<coding::TunstallKernels>();
  const TunstallParser& parser_;
  unsigned raw_bits_;
  BlockWriter& writer_;
};

}  // namespace

void TunstallCode::encode(Symbols symbols, BlockWriter& writer) const {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
  const std::size_t size = symbols.size();
  const std::size_t count = substreams_for(size);
  writer.head.put_byte(dictionary_);
  writer.head.put_varint(count << kRawBitsField | raw_bits_);
  if (raw_bits_ != 0)
    kernels.pack(symbols.data(), size, raw_bits_, 0, writer.body.extend(ceil_div(size * raw_bits_, 8)));

  Scratch::Scope scope(writer.scratch);
  const std::span<Symbols> substreams = scope.take<Symbols>(count);
  for (std::size_t index = 0, start = 0; index < count; start += substreams[index++].size())
    substreams[index] = symbols.subspan(start, substream_start(index + 1, count, size) - start);

  SubstreamWriter substream_writer(dictionary_, raw_bits_, writer);
  if (count == 1) substream_writer.put<1>(substreams.data());
  if (count == 2) substream_writer.put<2>(substreams.data());
  for (std::size_t first = 0; first + kMostWalks <= count; first += kMostWalks)
    substream_writer.put<kMostWalks>(&substreams[first]);

  const unsigned escape = tunstall_sources()[dictionary_].alphabet - 1;
  const std::uint8_t largest_unescaped = std::min((escape << raw_bits_) - 1, 255U);
  std::uint8_t* excesses = scope.take(size).data();
  std::size_t escapes = 0;
  for (const Symbols substream : substreams) {
    const std::size_t more = simd::kernels<coding::TunstallKernels>().keep_above(
        substream.data(), substream.size(), largest_unescaped, excesses + escapes);
    writer.head.put_varint(more);
    escapes += more;
  }
  kernels.reduce(excesses, escapes, raw_bits_, 255, -escape, excesses);
  writer.put(Symbols(excesses, escapes));
}

void encode_tunstall(const Block& block, BlockWriter& writer) {
  TunstallCode(block.histogram).encode(block.symbols, writer);
}

}  // namespace hutugo
