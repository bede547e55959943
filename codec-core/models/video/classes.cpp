#include "models/video/classes.hpp"

#include "coders/cost.hpp"
#include "models/video/kernels/contexts.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using video::Classes;

/// One more class must save this much, to pay for its table and for the time that it takes.
constexpr Cost kCostOfAClass = 100 * kByte;

/// Classes are made of ranges of this many contexts. Narrower ones would fit slightly better, and take longer
/// to merge.
constexpr std::size_t kNarrowest = 4;

/// The classes are chosen from one symbol in this many. A small strip is sampled more densely, and a large
/// one less, to keep the sample within these bounds. A larger sample is slower, and places the floors better.
constexpr std::size_t kUsualSpacing = 14;
constexpr std::size_t kLeastSampled = 2000;
constexpr std::size_t kMostSampled = 8000;

/// Activity has its finest steps for symbols of about this many bits. A small sample is enough to find a
/// strip's typical width.
constexpr std::size_t kBestWidth = 2;
constexpr std::size_t kSampledForScale = 256;

/// Returns the shift that brings a typical symbol to kBestWidth.
template <class T>
unsigned scale_for(std::span<const T> symbols) {
  if constexpr (sizeof(T) == 1) return 0;
  std::size_t widths = 0;
  std::size_t count = 0;
  for (std::size_t i = 0; i < symbols.size(); i += symbols.size() / kSampledForScale | 1, ++count)
    widths += std::bit_width(symbols[i]);
  return std::max<std::size_t>(widths / count, kBestWidth) - kBestWidth;
}

/// To keep the estimates quick, symbols are counted in eight bins, by the logarithm of their magnitude.
constexpr std::array<std::uint8_t, 256> kSizes = [] {
  std::array<std::uint8_t, 256> sizes{};
  for (unsigned symbol = 0; symbol < sizes.size(); ++symbol) {
    const unsigned magnitude = (symbol + 1) / 2;
    sizes[symbol] = std::min({magnitude, std::bit_width(magnitude) + 1U, 7U});
  }
  return sizes;
}();

/// Describes some neighbouring contexts, and how large their symbols are in a sample of the strip.
struct Range {
  std::uint8_t floor;
  std::array<std::uint32_t, 8> sizes;
  Cost cost;
  /// Joining it to the next range would add this much to the cost.
  std::int64_t loss;

  [[nodiscard]] Range joined(const Range& next) const {
    Range both = *this;
    for (std::size_t i = 0; i < sizes.size(); ++i) both.sizes[i] += next.sizes[i];
    both.cost = entropy_cost(both.sizes);
    return both;
  }
};

/// Clusters the contexts greedily. It starts with narrow ranges, and keeps joining the two neighbours that
/// are most alike, until there are few enough and each saves kCostOfAClass.
template <class T>
void choose_floors(std::span<const T> symbols, const std::uint8_t* contexts, Classes& classes) {
  std::array<Range, 256 / kNarrowest> ranges{};
  const std::size_t every =
      std::max(symbols.size() / kMostSampled, std::min(symbols.size() / kLeastSampled, kUsualSpacing)) | 1;
  const unsigned scale = classes.scale;
  for (std::size_t i = 0; i < symbols.size(); i += every) {
    ++ranges[contexts[i] / kNarrowest].sizes[kSizes[std::min(symbols[i] >> scale, 255)]];
  }
  std::size_t count = 0;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    if (ranges[i].sizes == Range().sizes) continue;
    ranges[count] = {static_cast<std::uint8_t>(count == 0 ? 0 : i * kNarrowest), ranges[i].sizes,
                     entropy_cost(ranges[i].sizes), 0};
    ++count;
  }
  const auto price = [&](std::size_t i) {
    if (i + 1 < count)
      ranges[i].loss = static_cast<std::int64_t>(ranges[i].joined(ranges[i + 1]).cost - ranges[i].cost -
                                                 ranges[i + 1].cost);
  };
  for (std::size_t i = 0; i < count; ++i) price(i);
  while (count > 1) {
    Range* cheapest = std::min_element(&ranges[0], &ranges[count - 1],
                                       [](const Range& a, const Range& b) { return a.loss < b.loss; });
    if (count <= video::kMostClasses && cheapest->loss > static_cast<std::int64_t>(kCostOfAClass / every))
      break;
    *cheapest = cheapest->joined(cheapest[1]);
    std::copy(cheapest + 2, ranges.data() + count--, cheapest + 1);
    const std::size_t place = cheapest - ranges.data();
    price(place);
    if (place > 0) price(place - 1);
  }
  classes.count = count;
  for (std::size_t i = 0; i < count; ++i) classes.floors[i] = ranges[i].floor;
}

}  // namespace

template <class T>
void put_in_classes(const T* symbols, const T* source, StripShape shape, BlockWriter& writer) {
  const auto& kernels = simd::kernels<video::ContextKernels<T>>();
  const std::span<const T> all(symbols, shape.samples());
  Scratch::Scope scope(writer.scratch);
  std::uint8_t* contexts = scope.take(all.size()).data();
  Classes classes;
  classes.scale = scale_for(all);
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    const std::size_t start = shape.symbol_start(b);
    kernels.measure(symbols + start, source == nullptr ? nullptr : source + start, shape.band(b),
                    classes.scale, contexts + start);
  }
  choose_floors(all, contexts, classes);

  writer.head.put_byte(classes.scale << 4 | (classes.count - 1));
  writer.head.put_bytes(std::span(classes.floors).subspan(1, classes.count - 1));
  if (classes.count == 1) {
    writer.put(all);
    return;
  }
  T* members = scope.take<T>(all.size()).data();
  for (std::size_t c = 0; c < classes.count; ++c) {
    const bool last = c + 1 == classes.count;
    const std::size_t size = kernels.select(symbols, contexts, all.size(), classes.floors[c],
                                            last ? 255 : classes.floors[c + 1] - 1, members);
    if (!last) writer.head.put_varint(size);
    writer.put(std::span<const T>(members, size));
  }
}

template <class T>
void get_from_classes(BlockReader& reader, const T* source, StripShape shape, T* symbols) {
  const unsigned opening = reader.head.get_byte();
  Classes classes{(opening & 15) + std::size_t{1}, {}, opening >> 4};
  if (classes.count > video::kMostClasses || (sizeof(T) == 1 && classes.scale != 0))
    malformed("a strip's classes are out of range");
  if (classes.count == 1) {
    reader.get(std::span(symbols, shape.samples()));
    return;
  }
  for (std::size_t c = 1; c < classes.count; ++c) {
    classes.floors[c] = reader.head.get_byte();
    if (classes.floors[c] <= classes.floors[c - 1]) malformed("a strip's classes are out of order");
  }

  // Malformed data can take every symbol from one class before that is noticed, so there is spare room.
  Scratch::Scope scope(reader.scratch);
  T* members = scope.take<T>(2 * shape.samples()).data();
  std::array<const T*, video::kMostClasses> next{};
  std::array<const T*, video::kMostClasses> ends{};
  for (std::size_t c = 0, left = shape.samples(); c < classes.count; ++c) {
    const std::size_t size = c + 1 == classes.count ? left : reader.head.get_varint(left);
    reader.get(std::span(members, size));
    next[c] = members;
    ends[c] = members += size;
    left -= size;
  }
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    const std::size_t start = shape.symbol_start(b);
    simd::kernels<video::ContextKernels<T>>().interleave(
        next.data(), classes, source == nullptr ? nullptr : source + start, shape.band(b), symbols + start);
  }
  if (next != ends) malformed("a strip's classes have the wrong sizes");
}

template void put_in_classes(const std::uint8_t*, const std::uint8_t*, StripShape, BlockWriter&);
template void put_in_classes(const std::uint16_t*, const std::uint16_t*, StripShape, BlockWriter&);
template void get_from_classes(BlockReader&, const std::uint8_t*, StripShape, std::uint8_t*);
template void get_from_classes(BlockReader&, const std::uint16_t*, StripShape, std::uint16_t*);

}  // namespace hutugo
