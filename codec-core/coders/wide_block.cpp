// Blocks of two-byte symbols. Each symbol is cut in three:
//
//   | outlier: nearly always 0 | coded: 8 bits | raw: noise, as many bits as the head says |
//
// Outliers are listed by place. Where zeros are mixed with noise, no one cut suits both, and a bitmap takes
// the zeros out first.

#include <numeric>

#include "coders/block.hpp"
#include "coders/cost.hpp"
#include "coders/kernels/planes.hpp"
#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using Wide = std::uint16_t;

/// Flags in the byte that opens the block. Its low five bits are the number of raw bits.
constexpr unsigned kHasOutliers = 0x20;
constexpr unsigned kWithoutZeros = 0x40;

/// A list of outliers up to this size goes in the head, where a hole cannot take the whole block with it.
constexpr std::size_t kShortList = 24;

/// The cut is chosen from a sample of one symbol in this many, but within these bounds. A larger sample is
/// slower, and more often finds the best cut.
constexpr std::size_t kSampleOneIn = 32;
constexpr std::size_t kLeastSampled = 64;
constexpr std::size_t kMostSampled = 512;

/// An outlier is two varints, which are usually one byte each.
constexpr Cost kCostOfAnOutlier = 2 * kByte;
/// With a fixed code, a raw bit is quicker than a coded one, so a higher cut may cost this much more for each
/// symbol. Huffman's flat subtrees take low bits just as quickly.
constexpr Cost kPriceOfSpeed = kBit / 64;

/// Taking the zeros out is scalar work. It is weighed only if they have at least this share of the symbols,
constexpr Share kLeastZeros{1, 8};
/// and is chosen only if it saves this share of the size.
constexpr Share kLeastGainFromZeros{1, 16};

struct Cut {
  unsigned raw_bits;
  Cost cost;
};

/// Counts how many of a sample of symbols have each bit width.
using Widths = std::array<std::uint32_t, 17>;

Widths sample_widths(std::span<const Wide> symbols) {
  Widths widths{};
  // An odd step does not keep landing in the same lane of a band.
  const std::size_t step =
      symbols.size() / std::clamp(symbols.size() / kSampleOneIn, kLeastSampled, kMostSampled) | 1;
  for (std::size_t i = step / 2; i < symbols.size(); i += step) ++widths[std::bit_width(symbols[i])];
  return widths;
}

/// Returns the highest of the cuts that cost about the least. It takes all symbols of one width to be equally
/// likely.
Cut best_cut(Widths widths, const CodingSettings& settings) {
  const std::uint32_t total = std::accumulate(widths.begin(), widths.end(), 0U);
  const Cost for_speed = traits_of(settings.coder).fits_any_histogram ? 0 : total * kPriceOfSpeed;
  std::size_t end = widths.size();
  while (end > 1 && widths[end - 1] == 0) --end;
  Cut best{0, UINT64_MAX / 2};
  for (unsigned raw_bits = 0; raw_bits < end; ++raw_bits) {
    if (raw_bits > 0) widths[raw_bits] += widths[raw_bits - 1];
    Cost cost = entropy_cost({&widths[raw_bits], end - raw_bits}) + widths[raw_bits] * raw_bits * kBit;
    for (std::size_t width = raw_bits + 1; width < end; ++width) {
      cost += widths[width] * ((width - 1) * kBit + (width > raw_bits + 8 ? kCostOfAnOutlier : 0));
    }
    // A small sample is uneven by chance, which makes each lower cut seem about one bit better than it is.
    if (cost < best.cost + for_speed + kBit * raw_bits) best = {raw_bits, std::min(cost, best.cost)};
  }
  return best;
}

bool zeros_are_best_apart(Widths widths, Cut cut, const CodingSettings& settings) {
  const std::uint32_t total = std::accumulate(widths.begin(), widths.end(), 0U);
  const std::array<std::uint32_t, 2> sides = {widths[0], total - widths[0]};
  if (cut.cost < total * kBit || sides[0] < kLeastZeros.of(total)) return false;
  widths[0] = 0;
  return entropy_cost(sides) + best_cut(widths, settings).cost < cut.cost - kLeastGainFromZeros.of(cut.cost);
}

using Planes = coding::Planes<std::uint8_t>;

Planes planes_for(std::size_t size, unsigned raw_bits, Scratch::Scope& scope) {
  return {scope.take(size).data(), scope.take(raw_bits > 0 ? size : 0).data(),
          scope.take(raw_bits > 8 ? size : 0).data()};
}

void put_cut(std::span<const Wide> symbols, unsigned raw_bits, BlockWriter& writer) {
  // Not every bit may be raw. The top byte of such noise is stored, which comes to the same.
  if (raw_bits == 8 * sizeof(Wide)) raw_bits -= 8;
  const std::size_t size = symbols.size();
  Scratch::Scope scope(writer.scratch);
  const Planes planes = planes_for(size, raw_bits, scope);
  std::uint32_t* places = scope.take<std::uint32_t>(size).data();
  const std::size_t outliers =
      simd::kernels<coding::PlaneKernels>().cut(symbols.data(), size, raw_bits, planes, places);
  writer.head.put_byte(raw_bits | (outliers != 0 ? kHasOutliers : 0));
  writer.put(std::span<const std::uint8_t>(planes.coded, size));

  for (unsigned shift = 0; shift < raw_bits; shift += 8) {
    const unsigned bits = std::min(8U, raw_bits - shift);
    simd::kernels<coding::SymbolKernels>().pack(shift == 0 ? planes.low : planes.high, size, bits, 0,
                                                writer.body.extend(ceil_div(size * bits, 8)));
  }

  if (outliers == 0) return;
  const std::size_t start = writer.body.size();
  for (std::size_t i = 0, next = 0; i < outliers; next = places[i++] + 1) {
    writer.body.put_varint(places[i] - next);
    writer.body.put_varint(symbols[places[i]] >> raw_bits >> 8);
  }
  const std::span<const std::uint8_t> list = writer.body.bytes().subspan(start);
  writer.head.put_varint(list.size());
  if (list.size() <= kShortList) {
    writer.head.put_bytes(list);
    writer.body.truncate(start);
  }
}

void put_wide(std::span<const Wide> symbols, BlockWriter& writer) {
  if (symbols.empty()) return;
  const Widths widths = sample_widths(symbols);
  const Cut cut = best_cut(widths, writer.settings);
  if (writer.decodes_around_holes() || !zeros_are_best_apart(widths, cut, writer.settings)) {
    put_cut(symbols, cut.raw_bits, writer);
    return;
  }
  Scratch::Scope scope(writer.scratch);
  std::uint8_t* flags = scope.take(symbols.size()).data();
  const std::span<std::uint8_t> bitmap = scope.take(ceil_div(symbols.size(), 8));
  Wide* rest = scope.take<Wide>(symbols.size()).data();
  std::size_t size = 0;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    rest[size] = symbols[i];
    size += flags[i] = symbols[i] != 0 ? 1 : 0;
  }
  simd::kernels<coding::SymbolKernels>().pack(flags, symbols.size(), 1, 0, bitmap.data());
  writer.head.put_byte(kWithoutZeros);
  writer.put(std::span<const std::uint8_t>(bitmap));
  if (size != 0)
    put_cut({rest, size}, best_cut(sample_widths({rest, size}), writer.settings).raw_bits, writer);
}

void get_outliers(BlockReader& reader, unsigned raw_bits, std::span<Wide> symbols,
                  std::span<std::uint8_t> lost) {
  const std::size_t size = reader.head.get_varint(reader.body.remaining() + kShortList);
  const bool has_hole = size > kShortList && reader.holes_in_next(size);
  ByteReader list((size <= kShortList ? reader.head : reader.body).take(size));
  if (has_hole) {
    if (lost.empty()) malformed("a block has a hole");
    std::fill(lost.begin(), lost.end(), 1);
    return;
  }
  const std::uint64_t largest = std::uint64_t{std::numeric_limits<Wide>::max()} >> raw_bits >> 8;
  for (std::size_t place = 0; list.remaining() != 0; ++place) {
    place += list.get_varint(symbols.size());
    if (place >= symbols.size()) malformed("an outlier lies past the end of its block");
    symbols[place] |= static_cast<Wide>(list.get_varint(largest) << raw_bits << 8);
  }
}

void get_cut(BlockReader& reader, unsigned opening, std::span<Wide> symbols, std::span<std::uint8_t> lost) {
  const unsigned raw_bits = opening & ~kHasOutliers;
  if (raw_bits >= 8 * sizeof(Wide)) malformed("a block has more raw bits than its symbols do");
  const std::size_t size = symbols.size();
  Scratch::Scope scope(reader.scratch);
  const Planes room = planes_for(size, raw_bits, scope);
  reader.get({room.coded, size}, lost);
  const auto raw_plane = [&](unsigned bits, std::uint8_t* plane) -> const std::uint8_t* {
    const std::uint8_t* fields = reader.take_fields(size, bits, lost);
    if (bits == 0 || bits == 8) return fields;
    simd::kernels<coding::SymbolKernels>().unpack(fields, size, bits, nullptr, plane);
    return plane;
  };
  const unsigned low_bits = std::min(raw_bits, 8U);
  const std::uint8_t* low = raw_plane(low_bits, room.low);
  const std::uint8_t* high = raw_plane(raw_bits - low_bits, room.high);
  simd::kernels<coding::PlaneKernels>().join({room.coded, low, high}, size, raw_bits, symbols.data());
  if ((opening & kHasOutliers) != 0) get_outliers(reader, raw_bits, symbols, lost);
  for (std::size_t i = 0; i < lost.size(); ++i) symbols[i] = lost[i] != 0 ? 0 : symbols[i];
}

void get_wide(BlockReader& reader, std::span<Wide> symbols, std::span<std::uint8_t> lost) {
  if (symbols.empty()) return;
  const unsigned opening = reader.head.get_byte();
  if (opening != kWithoutZeros) {
    get_cut(reader, opening, symbols, lost);
    return;
  }
  if (!reader.holes.empty()) malformed("a block has a hole");
  std::fill(lost.begin(), lost.end(), 0);
  Scratch::Scope scope(reader.scratch);
  const std::span<std::uint8_t> bitmap = scope.take(ceil_div(symbols.size(), 8));
  reader.get(bitmap);
  const std::span<Wide> rest =
      scope.take<Wide>(simd::kernels<coding::SymbolKernels>().count_ones(bitmap.data(), symbols.size()));
  if (!rest.empty()) get_cut(reader, reader.head.get_byte(), rest, {});
  const Wide* next = rest.data();
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const unsigned bit = bitmap[i / 8] >> i % 8 & 1;
    symbols[i] = *next * bit;
    next += bit;
  }
}

}  // namespace

void BlockWriter::put(std::span<const std::uint16_t> symbols) { put_wide(symbols, *this); }

void BlockReader::get(std::span<std::uint16_t> symbols, std::span<std::uint8_t> lost) {
  get_wide(*this, symbols, lost);
}

}  // namespace hutugo
