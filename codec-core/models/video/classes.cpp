#include "models/video/classes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "coders/cost.hpp"
#include "models/video/kernels/contexts.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using video::Classes;

/// One more class must save this much, to pay for its table,
constexpr Cost kCostOfAClass = 35 * kByte;
/// and this share of the strip's cost as well, to pay for the time that it adds to every symbol.
constexpr Share kShareOfAClass{1, 400};

/// Classes are made of ranges of this many contexts. Narrower ones would fit slightly better, and take longer
/// to merge.
constexpr std::size_t kUsualNarrowest = 4;
/// A range with less than this share of the symbols is joined to the next without being weighed.
constexpr Share kRareRange{1, 32};

/// The classes are chosen from one symbol in this many. A small strip is sampled more densely, and a large
/// one less, to keep the sample within these bounds. A larger sample is slower, and places the floors better.
constexpr std::size_t kUsualSpacing = 28;
constexpr std::size_t kLeastSampled = 1500;
constexpr std::size_t kMostSampled = 4000;

/// A thorough encoder starts with a range for each context that has this many symbols, in a larger sample.
/// Its classes cost less, because it finds smaller forms for short blocks.
constexpr std::size_t kLeastInAThoroughRange = 64;
constexpr std::size_t kMostSampledThoroughly = 60000;
constexpr Cost kCostOfAThoroughClass = 24 * kByte;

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

using Sizes = std::array<std::uint32_t, 8>;

std::uint32_t total_of(const Sizes& sizes) { return std::accumulate(sizes.begin(), sizes.end(), 0U); }

Sizes sum_of(Sizes sizes, const Sizes& more) {
  for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] += more[i];
  return sizes;
}

/// Describes some neighbouring contexts, and how large their symbols are in a sample of the strip.
struct Range {
  Sizes sizes;
  Cost cost;
  std::uint8_t floor;
};

/// For each class, this counts the sampled symbols in the classes before it. One more entry counts them all.
using Populations = std::array<std::uint32_t, video::kMostClasses + 1>;

/// Clusters the contexts greedily. It starts with narrow ranges, and keeps joining the two neighbours that
/// are most alike, until there are few enough and each saves what a class costs.
template <bool kThorough, class T>
Populations choose_floors(std::span<const T> symbols, const std::uint8_t* contexts, Classes& classes) {
  constexpr std::size_t kNarrowest = kThorough ? 1 : kUsualNarrowest;
  std::array<Sizes, 256 / kNarrowest> sample{};
  const std::size_t every = (kThorough ? symbols.size() / kMostSampledThoroughly
                                       : std::max(symbols.size() / kMostSampled,
                                                  std::min(symbols.size() / kLeastSampled, kUsualSpacing))) |
                            1;
  const unsigned scale = sizeof(T) == 1 ? 0 : classes.scale;
  for (std::size_t i = 0; i < symbols.size(); i += every) {
    ++sample[contexts[i] / kNarrowest][kSizes[std::min(symbols[i] >> scale, 255)]];
  }

  std::array<Range, sample.size()> ranges;
  std::size_t count = 0;
  const std::size_t least = kThorough ? kLeastInAThoroughRange : kRareRange.of(symbols.size() / every) + 1;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    if (total_of(sample[i]) == 0) continue;
    if (count > 0 && total_of(ranges[count - 1].sizes) < least) {
      ranges[count - 1].sizes = sum_of(ranges[count - 1].sizes, sample[i]);
    } else {
      ranges[count] = {
          .sizes = sample[i], .cost = 0, .floor = static_cast<std::uint8_t>(count == 0 ? 0 : i * kNarrowest)};
      ++count;
    }
  }

  // Joining a range to the next would add its loss to the cost.
  std::array<std::int64_t, ranges.size()> losses{};
  const auto price = [&](std::size_t i) {
    if (i + 1 < count)
      losses[i] = static_cast<std::int64_t>(entropy_cost(sum_of(ranges[i].sizes, ranges[i + 1].sizes)) -
                                            ranges[i].cost - ranges[i + 1].cost);
  };
  for (std::size_t i = 0; i < count; ++i) ranges[i].cost = entropy_cost(ranges[i].sizes);
  for (std::size_t i = 0; i < count; ++i) price(i);
  Cost all = 0;
  for (std::size_t i = 0; i < count; ++i) all += ranges[i].cost;
  const auto cost_of_a_class = static_cast<std::int64_t>(
      (kThorough ? kCostOfAThoroughClass : kCostOfAClass) / every + kShareOfAClass.of(all));
  while (count > 1) {
    const std::size_t i = std::min_element(&losses[0], &losses[count - 1]) - losses.data();
    if (count <= video::kMostClasses && losses[i] > cost_of_a_class) break;
    ranges[i].sizes = sum_of(ranges[i].sizes, ranges[i + 1].sizes);
    ranges[i].cost += ranges[i + 1].cost + losses[i];
    std::copy(ranges.data() + i + 2, ranges.data() + count, ranges.data() + i + 1);
    std::copy(losses.data() + i + 2, losses.data() + count, losses.data() + i + 1);
    --count;
    price(i);
    if (i > 0) price(i - 1);
  }

  classes.count = count;
  Populations before{};
  for (std::size_t i = 0; i < count; ++i) {
    classes.floors[i] = ranges[i].floor;
    before[i + 1] = before[i] + total_of(ranges[i].sizes);
  }
  return before;
}

/// Sorts symbols into their classes by a tree of splits, and writes each class's block. With five classes:
///
///   0 1 2 3 4 --+-- 0 1 ----+-- 0
///               |           +-- 1
///               +-- 2 3 4 --+-- 2
///                           +-- 3 4 --+-- 3
///                                     +-- 4
template <class T>
class ClassWriter {
 public:
  ClassWriter(const Classes& classes, const Populations& before, BlockWriter& writer)
      : classes_(classes), before_(before), writer_(writer) {}

  /// Writes the classes from `first` up to `end`, to which all the `symbols` belong. It overwrites their
  /// `contexts`, and as many values at `room`, which may be the symbols themselves.
  void put(std::size_t first, std::size_t end, std::span<const T> symbols, std::uint8_t* contexts,
           T* room) const {
    if (end - first == 1) {
      if (end != classes_.count) writer_.head.put_varint(symbols.size());
      writer_.put(symbols);
      return;
    }
    const std::size_t middle = middle_of(first, end);
    Scratch::Scope scope(writer_.scratch);
    const video::SymbolsInContext<T> low{room, middle - first > 1 ? contexts : nullptr};
    const video::SymbolsInContext<T> high{scope.take<T>(symbols.size()).data(),
                                          end - middle > 1 ? scope.take(symbols.size()).data() : nullptr};
    const std::size_t highs = simd::kernels<video::ContextKernels<T>>().split(
        symbols.data(), contexts, symbols.size(), classes_.floors[middle], low, high);
    put(first, middle, {low.symbols, symbols.size() - highs}, low.contexts, low.symbols);
    put(middle, end, {high.symbols, highs}, high.contexts, high.symbols);
  }

 private:
  /// Returns the class at which a split leaves the sides most even, so that common classes take few splits.
  [[nodiscard]] std::size_t middle_of(std::size_t first, std::size_t end) const {
    std::size_t middle = first + 1;
    while (middle + 1 < end && before_[middle] + before_[middle + 1] < before_[first] + before_[end])
      ++middle;
    return middle;
  }

  const Classes& classes_;
  const Populations& before_;
  BlockWriter& writer_;
};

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
  const Populations before = writer.settings.thorough ? choose_floors<true>(all, contexts, classes)
                                                      : choose_floors<false>(all, contexts, classes);

  writer.head.put_byte(classes.scale << 4 | (classes.count - 1));
  writer.head.put_bytes(std::span(classes.floors).subspan(1, classes.count - 1));
  ClassWriter<T>(classes, before, writer)
      .put(0, classes.count, all, contexts, scope.take<T>(all.size()).data());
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
