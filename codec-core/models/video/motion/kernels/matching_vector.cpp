#include <algorithm>
#include <bit>

#include "models/video/motion/kernels/matching.hpp"
#include "simd/differences.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

void note_changes(ConstRows a, ConstRows b, size_t bytes, size_t rows, uint32_t* columns) {
  constexpr Tag<uint32_t> d_words;
  const size_t whole = bytes - bytes % kChangeGrain;
  const size_t covered = whole < kLanes<uint8_t> ? 0 : whole;
  for (size_t y = 0; y < rows; y += kChangeGrain) {
    // A last row is compared again in place of those that are missing.
    const uint8_t* from[2][kChangeGrain];
    for (size_t i = 0; i < kChangeGrain; ++i) {
      from[0][i] = a[std::min(y + i, rows - 1)];
      from[1][i] = b[std::min(y + i, rows - 1)];
    }
    const auto bit = hn::Set(d_words, 1U << y / kChangeGrain);
    for (size_t done = 0; done < covered; done += kLanes<uint8_t>) {
      // The last vector overlaps the one before it.
      const size_t x = std::min(done, covered - kLanes<uint8_t>);
      Bytes differences = hn::Zero(d8);
      HUTUGO_UNROLLED
      for (size_t i = 0; i < kChangeGrain; ++i)
        differences =
            hn::Or(differences, hn::Xor(hn::LoadU(d8, from[0][i] + x), hn::LoadU(d8, from[1][i] + x)));
      const auto same = hn::Eq(hn::BitCast(d_words, differences), hn::Zero(d_words));
      uint32_t* words = columns + x / kChangeGrain;
      hn::StoreU(hn::Or(hn::LoadU(d_words, words), hn::IfThenZeroElse(same, bit)), d_words, words);
    }
  }
  note_changes_from(covered, a, b, bytes, rows, columns);
}

size_t find(const uint8_t* bytes, size_t places, const Pattern& pattern) {
  constexpr size_t kWidth = kLanes<uint8_t>;
  size_t place = 0;
  if (places < kWidth) {
    while (place < places && !pattern.is_at(bytes + place)) ++place;
    return place;
  }
  for (; place < places; place += kWidth) {
    const size_t start = std::min(place, places - kWidth);
    const auto differences = [&](size_t i) HUTUGO_INLINED {
      return hn::Xor(hn::LoadU(d8, bytes + start + i * pattern.spacing), hn::Set(d8, pattern.bytes[i]));
    };
    const Bytes all = hn::Or(hn::Or(differences(0), differences(1)), hn::Or(differences(2), differences(3)));
    if (const uint64_t found = bits_of<uint8_t>(hn::Eq(all, hn::Zero(d8))))
      return start + std::countr_zero(found);
  }
  return places;
}

template <size_t kWidth>
uint32_t byte_difference(ConstRows a, ConstRows b, size_t rows) {
  constexpr hn::FixedTag<uint8_t, kWidth> d;
  constexpr hn::FixedTag<uint64_t, kWidth / 8> d_sums;
  auto sums = hn::Zero(d_sums);
  const auto add_row = [&](size_t y) HUTUGO_INLINED {
    sums = hn::Add(sums, sums_of_differences<kWidth>(hn::LoadU(d, a[y]), hn::LoadU(d, b[y])));
  };
  constexpr size_t kAtOnce = 8;
  size_t y = 0;
  for (; y + kAtOnce <= rows; y += kAtOnce) {
    HUTUGO_UNROLLED
    for (size_t i = 0; i < kAtOnce; ++i) add_row(y + i);
  }
  for (; y < rows; ++y) add_row(y);
  return static_cast<uint32_t>(hn::GetLane(hn::SumOfLanes(d_sums, sums)));
}

template <size_t kWidth>
uint32_t word_difference(ConstRows a, ConstRows b, size_t rows) {
  using WordTag = hn::CappedTag<uint16_t, kWidth>;
  constexpr WordTag d;
  constexpr hn::Repartition<uint8_t, WordTag> d_bytes;
  constexpr hn::Repartition<uint32_t, WordTag> d_sums;
  auto sums = hn::Zero(d_sums);
  for (size_t y = 0; y < rows; ++y) {
    for (size_t x = 0; x < 2 * kWidth; x += hn::Lanes(d_bytes)) {
      const auto pairs =
          hn::BitCast(d_sums, absolute_differences(hn::BitCast(d, hn::LoadU(d_bytes, a[y] + x)),
                                                   hn::BitCast(d, hn::LoadU(d_bytes, b[y] + x))));
      sums = hn::Add(sums, hn::Add(hn::ShiftRight<16>(pairs), hn::And(pairs, hn::Set(d_sums, 0xFFFF))));
    }
  }
  return hn::GetLane(hn::SumOfLanes(d_sums, sums));
}

/// Blends the columns from `x` on, up to kMost at a time while that many are left. Returns the first that is
/// left.
template <class T, size_t kMost>
HWY_INLINE size_t blend_columns(size_t x, ConstRows from, Blend shape, uint8_t* to, ptrdiff_t stride) {
  using Wide = hwy::MakeWide<T>;
  using WideTag = hn::CappedTag<Wide, kMost>;
  constexpr WideTag d;
  constexpr hn::Rebind<T, WideTag> d_samples;
  constexpr hn::Repartition<uint8_t, hn::Rebind<T, WideTag>> d_bytes;
  const auto weight = [&](unsigned quarters)
                          HUTUGO_INLINED { return hn::Set(d, static_cast<Wide>(quarters)); };
  const auto at = [&](const uint8_t* bytes) HUTUGO_INLINED {
    return hn::PromoteTo(d, hn::BitCast(d_samples, hn::LoadU(d_bytes, bytes)));
  };
  const size_t right = shape.x_quarters != 0 ? sizeof(T) : 0;
  const size_t below = shape.y_quarters != 0 ? 1 : 0;
  for (; x + hn::Lanes(d) <= shape.width; x += hn::Lanes(d)) {
    const auto across = [&](size_t y) HUTUGO_INLINED {
      const uint8_t* left = from[y] + x * sizeof(T);
      return hn::Add(hn::Mul(at(left), weight(4 - shape.x_quarters)),
                     hn::Mul(at(left + right), weight(shape.x_quarters)));
    };
    // If the rows are whole, each is loaded as the lower of two, and the upper has no weight.
    const auto of_lower = weight(below != 0 ? shape.y_quarters : 4);
    const auto of_upper = hn::Sub(weight(4), of_lower);
    auto upper = across(0);
    for (size_t y = 0; y < shape.rows; ++y) {
      const auto lower = across(y + below);
      const auto sum = hn::Add(hn::Add(hn::Mul(upper, of_upper), hn::Mul(lower, of_lower)), weight(8));
      const auto samples =
          hn::DemoteTo(d_samples, hn::BitCast(hn::RebindToSigned<WideTag>(), hn::ShiftRight<4>(sum)));
      hn::StoreU(hn::BitCast(d_bytes, samples), d_bytes,
                 to + static_cast<ptrdiff_t>(y) * stride + x * sizeof(T));
      upper = lower;
    }
  }
  return x;
}

template <class T>
void blend(ConstRows from, Blend shape, uint8_t* to, ptrdiff_t stride) {
  const size_t done = blend_columns<T, 16>(0, from, shape, to, stride);
  blend_from<T>(blend_columns<T, 8>(done, from, shape, to, stride), from, shape, to, stride);
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::MatchingKernels& table) {
  using namespace video::HWY_NAMESPACE;
  table = {note_changes,
           find,
           {{{byte_difference<8>, byte_difference<16>}, {word_difference<8>, word_difference<16>}}},
           {blend<uint8_t>, blend<uint16_t>}};
}
