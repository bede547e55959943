#include "models/video/motion/changes.hpp"

#include <algorithm>

#include "coders/cost.hpp"
#include "models/video/motion/kernels/matching.hpp"
#include "simd/level.hpp"

namespace hutugo::motion {
namespace {

using std::size_t;
using std::uint32_t;
using video::kBandRows;
using video::kChangeGrain;

/// Packing gives squares the wrong neighbours, so it pays only if no more than this share has changed.
constexpr Share kMostChanged{11, 16};
/// Squares with no detail cost little anyway, so they do not count towards that share, unless no more than
/// this share of all the squares has changed. A square has detail if the differences between its rows exceed
/// kRoughestWithoutDetail.
constexpr Share kAlwaysPacked{5, 16};
constexpr size_t kRoughestWithoutDetail = 24;
/// Small squares have more wrong neighbours and a larger map, so they must leave only this share as much.
constexpr Share kSmallSquaresPay{9, 16};
/// Unchanged squares are marked too, to keep every square's neighbours, if this share of them has changed.
constexpr Share kFillsItsRectangle{9, 16};

/// Counts the ones among 16 bits. Unlike std::popcount, it is not a call on a CPU that may lack the
/// instruction.
constexpr uint32_t ones_in(uint32_t bits) {
  bits -= bits >> 1 & 0x5555;
  bits = (bits & 0x3333) + (bits >> 2 & 0x3333);
  bits = (bits + (bits >> 4)) & 0x0F0F;
  return (bits + (bits >> 8)) & 0x1F;
}

/// Makes 8 bits of 16, each of which is set if either of a pair was.
constexpr uint32_t halved(uint32_t bits) {
  bits = (bits | bits >> 1) & 0x5555;
  bits = (bits | bits >> 1) & 0x3333;
  bits = (bits | bits >> 2) & 0x0F0F;
  return (bits | bits >> 4) & 0xFF;
}

ChangeMap empty_map(Squares squares, Scratch::Scope& scope) {
  const ChangeMap map{squares, scope.take(ceil_div(squares.count(), 8))};
  std::fill_n(map.bitmap.data(), map.bitmap.size() + sizeof(uint32_t), 0);
  return map;
}

/// Marks some squares of one band of a column.
void mark(ChangeMap& map, size_t column, size_t band, uint32_t bits) {
  if (bits == 0) return;
  const size_t first = column * map.squares.down() + band * (kBandRows >> map.squares.side_bits);
  std::uint8_t* bytes = &map.bitmap[first / 8];
  store(bytes, load<uint32_t>(bytes) | bits << first % 8);
  map.marked += ones_in(bits);
}

/// A band takes as many steps as its width plus twice its rows, so a few squares are packed twice as wide as
/// they are tall. More fill as few whole bands as they can.
size_t stack_for(const ChangeMap& map) {
  const size_t in_a_band = kBandRows >> map.squares.side_bits;
  size_t stack = ceil_div(map.marked, map.squares.across());
  while (stack % in_a_band != 0 && (stack > in_a_band || 2 * stack * stack < map.marked)) ++stack;
  return std::min(stack, map.squares.down());
}

}  // namespace

Changes::Changes(StripShape shape, Scratch::Scope& scope)
    : shape_(shape),
      columns_(round_up(ceil_div(shape.width, kChangeGrain), 2)),
      words_(scope.take<uint32_t>(columns_ * shape.bands())),
      spare_(scope.take<uint32_t>(2 * columns_)) {
  std::fill(words_.begin(), words_.end(), 0);
}

bool Changes::add(Rows rows, Rows reference, size_t sample_bytes) {
  uint32_t any = 0;
  for (size_t b = 0; b < shape_.bands(); ++b) {
    const std::span<uint32_t> found = spare_.first(columns_ * sample_bytes);
    std::fill(found.begin(), found.end(), 0);
    simd::kernels<video::MatchingKernels>().note_changes(
        {rows[b * kBandRows], rows.stride}, {reference[b * kBandRows], reference.stride},
        shape_.width * sample_bytes, shape_.band(b).rows, found.data());
    const std::span<uint32_t> words = words_.subspan(b * columns_, columns_);
    for (size_t i = 0; i < words.size() && sample_bytes == 2; ++i) found[i] = found[2 * i] | found[2 * i + 1];
    for (size_t i = 0; i < words.size(); ++i) {
      words[i] |= found[i];
      any |= found[i];
    }
  }
  return any != 0;
}

template <unsigned kSideBits>
uint32_t Changes::column(size_t band, size_t index) const {
  const uint32_t* words = &words_[band * columns_];
  return kSideBits == 2 ? words[index] : halved(words[2 * index] | words[2 * index + 1]);
}

template <unsigned kSideBits>
size_t Changes::count_squares() const {
  uint32_t count = 0;
  for (size_t i = 0; i < words_.size() >> (kSideBits - 2); ++i) count += ones_in(column<kSideBits>(0, i));
  return count;
}
template size_t Changes::count_squares<3>() const;

template <unsigned kSideBits>
ChangeMap Changes::tight_map(Scratch::Scope& scope) const {
  ChangeMap map = empty_map({shape_.width, shape_.rows, kSideBits}, scope);
  const size_t across = map.squares.across();
  for (size_t b = 0; b < shape_.bands(); ++b) {
    for (size_t i = 0; i < across; ++i) mark(map, i, b, column<kSideBits>(b, i));
  }
  map.stack = stack_for(map);
  return map;
}

/// Marks each square whose row and whose column both have a change. A window then stays whole.
ChangeMap Changes::aligned_map(Scratch::Scope& scope) const {
  ChangeMap map = empty_map({shape_.width, shape_.rows, 3}, scope);
  const size_t across = map.squares.across();
  const size_t bands = shape_.bands();
  const std::span<uint32_t> rows = scope.take<uint32_t>(bands);
  map.stack = 0;
  for (size_t b = 0; b < bands; ++b) {
    uint32_t any = 0;
    for (const uint32_t word : words_.subspan(b * columns_, columns_)) any |= word;
    rows[b] = halved(any);
    map.stack += ones_in(rows[b]);
  }
  for (size_t i = 0; i < across; ++i) {
    uint32_t any = 0;
    for (size_t b = 0; b < bands; ++b) any |= column<3>(b, i);
    for (size_t b = 0; b < bands && any != 0; ++b) mark(map, i, b, rows[b]);
  }
  return map;
}

/// Looks at some of the unchanged squares.
Share Changes::share_with_detail(Rows rows, size_t sample_bytes) const {
  constexpr size_t kSide = 8;
  constexpr size_t kLookedAt = 64;
  const auto difference = simd::kernels<video::MatchingKernels>().difference[sample_bytes - 1][0];
  Share detailed{0, 0};
  for (size_t turn = 0; turn < kLookedAt && shape_.width >= kSide && shape_.rows >= kSide; ++turn) {
    const Area area = Squares{shape_.width / kSide * kSide, shape_.rows / kSide * kSide, 3}.scattered(turn);
    if (any_in(area)) continue;
    const video::ConstRows square{rows[area.y] + area.x * sample_bytes, rows.stride};
    detailed.numerator +=
        difference(square, {square[1], square.stride}, kSide - 1) > kRoughestWithoutDetail ? 1 : 0;
    ++detailed.denominator;
  }
  return detailed.denominator == 0 ? Share{0, 1} : detailed;
}

std::optional<ChangeMap> Changes::choose_map(Rows rows, size_t sample_bytes, Scratch::Scope& scope) const {
  const size_t all = Squares{shape_.width, shape_.rows, 3}.count();
  const size_t changed = count();
  if (changed > kMostChanged.of(all)) return std::nullopt;
  const size_t most =
      changed <= kAlwaysPacked.of(all)
          ? kMostChanged.of(all)
          : kMostChanged.of(changed + share_with_detail(rows, sample_bytes).of(all - changed));
  if (changed > most) return std::nullopt;
  if (count_squares<2>() < kSmallSquaresPay.of(4 * changed)) return tight_map<2>(scope);
  const ChangeMap aligned = aligned_map(scope);
  if (aligned.marked <= most && changed >= kFillsItsRectangle.of(aligned.marked)) return aligned;
  return tight_map<3>(scope);
}

}  // namespace hutugo::motion
