#include "coders/kernels/symbols.hpp"
#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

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

/// Two codewords take three bytes.
std::size_t codeword_at(const std::uint8_t* bytes, std::size_t index) {
  return load<std::uint16_t>(bytes + index * 3 / 2) >> index % 2 * 4 & 0xFFF;
}

/// Writes out the words of the first `count` codewords, and returns how many symbols they have. It gives up
/// once past `limit`. Each word is copied whole, with whatever follows it, and the next word overwrites the
/// excess.
template <std::size_t kWordBytes>
std::size_t spell_words(const std::uint8_t* words, const std::uint8_t* bytes, std::size_t count,
                        std::size_t limit, std::uint8_t* out) {
  std::size_t size = 0;
  const auto spell = [&](std::size_t codeword) {
    const std::uint8_t* word = words + codeword * kWordBytes;
    std::memcpy(out + size, word, kWordBytes);
    size += word[kWordBytes - 1];
  };
  std::size_t index = 0;
  for (; index + 4 <= count && size <= limit; index += 4) {
    const auto four = load<std::uint64_t>(bytes + index * 3 / 2);
    for (unsigned i = 0; i < 4; ++i) spell(four >> kCodewordBits * i & 0xFFF);
  }
  for (; index < count && size <= limit; ++index) spell(codeword_at(bytes, index));
  return size;
}

std::size_t spell_words(const TunstallDictionary& dictionary, const Substream& substream, std::size_t count,
                        std::uint8_t* out) {
  const auto spell = dictionary.word_bytes == 8 ? spell_words<8> : spell_words<16>;
  const std::size_t size =
      spell(dictionary.words.data(), substream.bytes, count, substream.size + substream.overrun, out);
  if (size > substream.size + substream.overrun) malformed("a Tunstall substream has too many symbols");
  return size;
}

/// Decodes what lies before the substream's first hole and after its last. `hole` is in the substream's
/// bytes.
void spell_around(const TunstallDictionary& dictionary, Substream& substream, Hole hole, std::uint8_t* out) {
  substream.first_lost =
      std::min(spell_words(dictionary, substream, hole.begin * 2 / 3, out), substream.size);
  std::size_t end = substream.size + substream.overrun;
  for (std::size_t index = substream.codewords; index > ceil_div(hole.end * 2, 3); --index) {
    const std::size_t codeword = codeword_at(substream.bytes, index - 1);
    if (dictionary.length(codeword) > end - substream.first_lost)
      malformed("a Tunstall substream has too many symbols");
    end -= dictionary.length(codeword);
    std::copy_n(dictionary.word(codeword), dictionary.length(codeword), out + end);
  }
  substream.end_of_lost = std::min(end, substream.size);
  std::fill(out + substream.first_lost, out + substream.end_of_lost, 0);
}

/// Gives each escape its value. Those before the lost symbols count from the front, and the rest from the
/// back.
void restore_escapes_around(const Substream& substream, std::uint8_t escape,
                            std::span<const std::uint8_t> values, std::span<const std::uint8_t> lost_values,
                            std::uint8_t* out, std::uint8_t* lost) {
  std::size_t front = 0;
  std::size_t back = values.size();
  const auto restore = [&](std::size_t place, bool from_front) {
    if (out[place] != escape) return;
    if (front == back) malformed("a Tunstall substream has too many escapes");
    const std::size_t index = from_front ? front++ : --back;
    out[place] = values[index];
    lost[place] |= lost_values[index];
  };
  for (std::size_t place = 0; place < substream.first_lost; ++place) restore(place, true);
  for (std::size_t place = substream.size; place > substream.end_of_lost; --place) restore(place - 1, false);
  std::fill(lost + substream.first_lost, lost + substream.end_of_lost, 1);
}

void read_substreams(BlockReader& reader, const TunstallDictionary& dictionary,
                     std::span<Substream> substreams, std::span<std::uint8_t> out) {
  for (std::size_t index = 0; index < substreams.size(); ++index) {
    Substream& substream = substreams[index];
    substream.start = substream_start(index, substreams.size(), out.size());
    substream.size = substream_start(index + 1, substreams.size(), out.size()) - substream.start;
    const std::size_t field = reader.head.get_varint(((substream.size + 1) << kOverrunField) - 1);
    substream.codewords = field >> kOverrunField;
    substream.overrun = field % (1U << kOverrunField);
    substream.first_lost = substream.end_of_lost = substream.size;
    const std::size_t bytes = ceil_div(substream.codewords * kCodewordBits, 8);
    const std::optional<Hole> hole = reader.holes_in_next(bytes);
    substream.bytes = reader.body.take(bytes).data();
    if (hole) {
      spell_around(dictionary, substream, *hole, &out[substream.start]);
    } else if (spell_words(dictionary, substream, substream.codewords, &out[substream.start]) !=
               substream.size + substream.overrun) {
      malformed("a Tunstall substream has too few symbols");
    }
  }
}

}  // namespace

void decode_tunstall(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost) {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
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
  const std::span<std::uint8_t> parsed = lost.empty() ? scope.take(size) : symbols;
  read_substreams(reader, tunstall_dictionary(number), substreams, parsed);

  std::size_t escapes = 0;
  for (Substream& substream : substreams)
    escapes += substream.escapes = reader.head.get_varint(substream.size);
  const std::span<std::uint8_t> values = scope.take(escapes);
  const std::span<std::uint8_t> lost_values = scope.take(lost.empty() ? 0 : escapes);
  reader.get(values, lost_values);
  const auto escape = static_cast<std::uint8_t>(tunstall_sources()[number].alphabet - 1);
  kernels.reduce(values.data(), escapes, 0, 255, escape, values.data());

  if (lost.empty()) {
    std::uint8_t* bitmap = scope.take(ceil_div(size, 8)).data();
    if (kernels.partition(parsed.data(), size, escape, bitmap, parsed.data(), nullptr) != escapes) {
      malformed("a Tunstall block has the wrong number of escapes");
    }
    kernels.merge(bitmap, size, {parsed.data(), 0}, {values.data(), 0}, symbols.data());
  } else {
    for (std::size_t first = 0; const Substream& substream : substreams) {
      restore_escapes_around(substream, escape, values.subspan(first, substream.escapes),
                             lost_values.subspan(first, substream.escapes), &symbols[substream.start],
                             &lost[substream.start]);
      first += substream.escapes;
    }
  }

  if (raw_bits != 0) {
    std::uint8_t* low = lost.empty() ? parsed.data() : scope.take(size).data();
    kernels.unpack(raw, size, raw_bits, nullptr, low);
    kernels.append_bits(symbols.data(), size, raw_bits, low);
  }
}

}  // namespace hutugo
