#include "coders/kernels/symbols.hpp"
#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

struct Strand {
  std::size_t start;
  std::size_t size;
  std::size_t codewords;
  /// The symbols of the last word that lie past the strand's end.
  std::size_t overrun;
  std::size_t escapes;
  const std::uint8_t* bytes;
  /// The symbols that holes have taken: none if both are `size`.
  std::size_t first_lost;
  std::size_t end_of_lost;
};

std::size_t codeword_at(const std::uint8_t* bytes, std::size_t index) {
  return load<std::uint16_t>(bytes + index * 3 / 2) >> index % 2 * 4 & 0xFFF;
}

/// Spells the first `count` codewords, and returns their symbols' number. It gives up once past `limit`.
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

std::size_t spell_words(const TunstallDictionary& dictionary, const Strand& strand, std::size_t count,
                        std::uint8_t* out) {
  const auto spell = dictionary.word_bytes == 8 ? spell_words<8> : spell_words<16>;
  const std::size_t size =
      spell(dictionary.words.data(), strand.bytes, count, strand.size + strand.overrun, out);
  if (size > strand.size + strand.overrun) malformed("a Tunstall strand has too many symbols");
  return size;
}

/// Decodes what lies before the strand's first hole and after its last. `hole` is in the strand's bytes.
void spell_around(const TunstallDictionary& dictionary, Strand& strand, Hole hole, std::uint8_t* out) {
  strand.first_lost = std::min(spell_words(dictionary, strand, hole.begin * 2 / 3, out), strand.size);
  std::size_t end = strand.size + strand.overrun;
  for (std::size_t index = strand.codewords; index > ceil_div(hole.end * 2, 3); --index) {
    const std::size_t codeword = codeword_at(strand.bytes, index - 1);
    if (dictionary.length(codeword) > end - strand.first_lost)
      malformed("a Tunstall strand has too many symbols");
    end -= dictionary.length(codeword);
    std::copy_n(dictionary.word(codeword), dictionary.length(codeword), out + end);
  }
  strand.end_of_lost = std::min(end, strand.size);
  std::fill(out + strand.first_lost, out + strand.end_of_lost, 0);
}

/// Gives each escape its value. Those before the lost symbols count from the front, and the rest from the
/// back.
void restore_escapes_around(const Strand& strand, std::uint8_t escape, std::span<const std::uint8_t> values,
                            std::span<const std::uint8_t> lost_values, std::uint8_t* out,
                            std::uint8_t* lost) {
  std::size_t front = 0;
  std::size_t back = values.size();
  const auto restore = [&](std::size_t place, bool from_front) {
    if (out[place] != escape) return;
    if (front == back) malformed("a Tunstall strand has too many escapes");
    const std::size_t index = from_front ? front++ : --back;
    out[place] = values[index];
    lost[place] |= lost_values[index];
  };
  for (std::size_t place = 0; place < strand.first_lost; ++place) restore(place, true);
  for (std::size_t place = strand.size; place > strand.end_of_lost; --place) restore(place - 1, false);
  std::fill(lost + strand.first_lost, lost + strand.end_of_lost, 1);
}

void read_strands(BlockReader& reader, const TunstallDictionary& dictionary, std::span<Strand> strands,
                  std::span<std::uint8_t> out) {
  for (std::size_t index = 0; index < strands.size(); ++index) {
    Strand& strand = strands[index];
    strand.start = strand_start(index, strands.size(), out.size());
    strand.size = strand_start(index + 1, strands.size(), out.size()) - strand.start;
    const std::size_t field = reader.head.get_varint(strand.size << 4 | 15);
    strand.codewords = field >> 4;
    strand.overrun = field & 15;
    strand.first_lost = strand.end_of_lost = strand.size;
    const std::size_t bytes = ceil_div(strand.codewords * kCodewordBits, 8);
    const std::optional<Hole> hole = reader.holes_in_next(bytes);
    strand.bytes = reader.body.take(bytes).data();
    if (hole) {
      spell_around(dictionary, strand, *hole, &out[strand.start]);
    } else if (spell_words(dictionary, strand, strand.codewords, &out[strand.start]) !=
               strand.size + strand.overrun) {
      malformed("a Tunstall strand has too few symbols");
    }
  }
}

}  // namespace

void decode_tunstall(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost) {
  const auto& kernels = simd::kernels<simd::SymbolKernels>();
  const std::size_t size = symbols.size();
  const std::size_t number = reader.head.get_byte();
  if (number >= kTunstallFamily) malformed("a Tunstall dictionary's number is out of range");
  const std::size_t field = reader.head.get_varint();
  const unsigned raw_bits = field & 7;
  if (field >> 3 == 0 || field >> 3 > ceil_div(size, 256))
    malformed("a Tunstall block's strand count is out of range");

  Scratch::Scope scope(reader.scratch);
  const std::span<Strand> strands = scope.take<Strand>(field >> 3);
  const std::uint8_t* raw = reader.take_fields(size, raw_bits, lost);
  const std::span<std::uint8_t> parsed = lost.empty() ? scope.take(size) : symbols;
  read_strands(reader, tunstall_dictionary(number), strands, parsed);

  std::size_t escapes = 0;
  for (Strand& strand : strands) escapes += strand.escapes = reader.head.get_varint(strand.size);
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
    for (std::size_t first = 0; const Strand& strand : strands) {
      restore_escapes_around(strand, escape, values.subspan(first, strand.escapes),
                             lost_values.subspan(first, strand.escapes), &symbols[strand.start],
                             &lost[strand.start]);
      first += strand.escapes;
    }
  }

  if (raw_bits != 0) {
    std::uint8_t* low = lost.empty() ? parsed.data() : scope.take(size).data();
    kernels.unpack(raw, size, raw_bits, nullptr, low);
    kernels.append_bits(symbols.data(), size, raw_bits, low);
  }
}

}  // namespace hutugo
