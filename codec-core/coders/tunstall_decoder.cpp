#include <algorithm>
#include <cstring>
#include <optional>

#include "coders/kernels/tunstall.hpp"
#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using coding::WordTable;

/// Blocks change dictionaries, so a table has often left the nearer caches. Fetching it in order is quicker
/// than missing its lines at random, if the block has this many symbols, and so will use most of them.
constexpr std::size_t kLeastToPrefetch = 4096;

void prefetch(const WordTable& words) {
  constexpr std::size_t kLine = 64;
  for (std::size_t i = 0; i < sizeof words; i += kLine)
    __builtin_prefetch(reinterpret_cast<const char*>(&words) + i);
}

struct Substream {
  std::size_t start;
  std::size_t size;
  std::size_t codewords;
  /// The symbols of the last word that lie past the substream's end.
  std::size_t overrun;
  std::size_t escapes;
  const std::uint8_t* bytes;
  /// Holes have taken the symbols from `first_lost` up to `end_of_lost`. Both are `size` if there are none.
  std::size_t first_lost;
  std::size_t end_of_lost;
};

/// Writes out the words of a substream's first `count` codewords, and returns how many symbols they have.
std::size_t spell_words(const WordTable& words, const Substream& substream, std::size_t count,
                        std::uint8_t* out) {
  const std::size_t room = substream.size + substream.overrun;
  const std::size_t size =
      simd::kernels<coding::TunstallKernels>().spell(words, substream.bytes, count, room, out);
  if (size > room) malformed("a Tunstall substream has too many symbols");
  return size;
}

/// Decodes what lies before the substream's first hole and after its last. `hole` is in the substream's
/// bytes.
void spell_around(const WordTable& words, Substream& substream, Hole hole, std::uint8_t* out) {
  substream.first_lost = std::min(spell_words(words, substream, hole.begin * 2 / 3, out), substream.size);
  // The words after the hole finish where the substream does, so their lengths say where they start.
  const std::size_t first = std::min(ceil_div(hole.end * 2, 3), substream.codewords);
  std::size_t size = 0;
  for (std::size_t index = first; index < substream.codewords; ++index)
    size += words.lengths[coding::codeword_at(substream.bytes, index)];
  if (size > substream.size + substream.overrun - substream.first_lost)
    malformed("a Tunstall substream has too many symbols");
  const std::size_t end = substream.size + substream.overrun - size;
  // The kernel starts only on a whole byte, so a codeword in the middle of one is spelled here.
  std::size_t index = first;
  std::uint8_t* to = out + end;
  if (index % 2 != 0 && index < substream.codewords) {
    const std::size_t codeword = coding::codeword_at(substream.bytes, index++);
    for (std::size_t place = 0; place < words.lengths[codeword]; ++place)
      *to++ = words.symbol(codeword, place);
  }
  simd::kernels<coding::TunstallKernels>().spell(words, substream.bytes + index / 2 * 3,
                                                 substream.codewords - index, size, to);
  substream.end_of_lost = std::min(end, substream.size);
  std::fill(out + substream.first_lost, out + substream.end_of_lost, 0);
}

bool is_escape(std::uint8_t spelled, std::uint8_t escape) {
  return (spelled & coding::kSpelledBits) == escape;
}

/// Marks each escape among `size` spelled symbols as lost if its excess is.
void mark_lost_escapes(const std::uint8_t* spelled, std::size_t size, std::uint8_t escape,
                       std::span<const std::uint8_t> lost_excesses, std::uint8_t* lost) {
  if (std::memchr(lost_excesses.data(), 1, lost_excesses.size()) == nullptr) return;
  for (std::size_t place = 0, next = 0; place < size && next < lost_excesses.size(); ++place) {
    const std::uint8_t escaped = is_escape(spelled[place], escape) ? 1 : 0;
    lost[place] |= escaped & lost_excesses[next];
    next += escaped;
  }
}

/// Marks a substream's lost symbols, moves the excesses of its surviving escapes to `kept`, and returns the
/// new end of that. `kept` is at or before `excesses`. The escapes before a hole take their excesses from the
/// front, and those after it from the back:
///
///   spelled    . e . e [ lost ] e . .
///   excesses     a   b   c  d   f          kept: a b f
std::uint8_t* keep_surviving_excesses(const Substream& substream, std::uint8_t escape,
                                      const std::uint8_t* spelled, const std::uint8_t* excesses,
                                      std::span<const std::uint8_t> lost_excesses, std::uint8_t* lost,
                                      std::uint8_t* kept) {
  const auto escapes_in = [&](std::size_t begin, std::size_t end) {
    std::uint32_t count = 0;
    for (std::size_t place = begin; place < end; ++place) count += is_escape(spelled[place], escape) ? 1 : 0;
    return count;
  };
  const std::size_t resumed = substream.end_of_lost;
  const std::size_t front =
      substream.first_lost == substream.size ? substream.escapes : escapes_in(0, substream.first_lost);
  const std::size_t back = escapes_in(resumed, substream.size);
  if (front + back > substream.escapes) malformed("a Tunstall substream has too many escapes");

  mark_lost_escapes(spelled, substream.first_lost, escape, lost_excesses.first(front), lost);
  std::fill(lost + substream.first_lost, lost + resumed, 1);
  mark_lost_escapes(spelled + resumed, substream.size - resumed, escape, lost_excesses.last(back),
                    lost + resumed);
  std::memmove(kept, excesses, front);
  std::memmove(kept + front, excesses + substream.escapes - back, back);
  return kept + front + back;
}

void read_substreams(BlockReader& reader, const WordTable& words, std::span<Substream> substreams,
                     std::span<std::uint8_t> out) {
  for (std::size_t index = 0; index < substreams.size(); ++index) {
    Substream& substream = substreams[index];
    substream.start = substream_start(index, substreams.size(), out.size());
    substream.size = substream_start(index + 1, substreams.size(), out.size()) - substream.start;
    const std::size_t field = reader.head.get_varint(((substream.size + 1) << kOverrunField) - 1);
    substream.codewords = field >> kOverrunField;
    substream.overrun = field % (1U << kOverrunField);
    substream.first_lost = substream.end_of_lost = substream.size;
    const std::size_t bytes = ceil_div(substream.codewords * coding::kCodewordBits, 8);
    const std::optional<Hole> hole = reader.holes_in_next(bytes);
    substream.bytes = reader.body.take(bytes).data();
    if (hole) {
      spell_around(words, substream, *hole, &out[substream.start]);
    } else if (spell_words(words, substream, substream.codewords, &out[substream.start]) !=
               substream.size + substream.overrun) {
      malformed("a Tunstall substream has too few symbols");
    }
  }
}

}  // namespace

void decode_tunstall(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost) {
  const std::size_t size = symbols.size();
  const std::size_t number = reader.head.get_byte();
  if (number >= kTunstallFamily) malformed("a Tunstall dictionary's number is out of range");
  const std::size_t field = reader.head.get_varint();
  const unsigned raw_bits = field % (1U << kRawBitsField);
  const std::size_t count = field >> kRawBitsField;
  if (count == 0 || count > ceil_div(size, kSymbolsForEachSubstream))
    malformed("a Tunstall block's substream count is out of range");

  Scratch::Scope scope(reader.scratch);
  const std::span<Substream> substreams = scope.take<Substream>(count);
  const std::uint8_t* raw = reader.take_fields(size, raw_bits, lost);
  const WordTable& words = tunstall_words(number);
  if (size >= kLeastToPrefetch) prefetch(words);
  read_substreams(reader, words, substreams, symbols);

  std::size_t escapes = 0;
  for (Substream& substream : substreams)
    escapes += substream.escapes = reader.head.get_varint(substream.size);
  // The words may have more escapes than the head says, which is noticed only after each has read an excess.
  std::uint8_t* excesses = scope.take(size).data();
  const std::span<std::uint8_t> lost_excesses = scope.take(lost.empty() ? 0 : escapes);
  reader.get(std::span(excesses, escapes), lost_excesses);
  const auto escape = static_cast<std::uint8_t>(tunstall_sources()[number].alphabet - 1);

  if (!lost.empty()) {
    std::uint8_t* kept = excesses;
    for (std::size_t first = 0; const Substream& substream : substreams) {
      kept = keep_surviving_excesses(substream, escape, &symbols[substream.start], excesses + first,
                                     lost_excesses.subspan(first, substream.escapes), &lost[substream.start],
                                     kept);
      first += substream.escapes;
    }
    escapes = kept - excesses;
  }

  const std::size_t restored =
      simd::kernels<coding::TunstallKernels>().restore(symbols.data(), size, escape, excesses, raw_bits, raw);
  if (restored != escapes) malformed("a Tunstall block has the wrong number of escapes");
}

}  // namespace hutugo
