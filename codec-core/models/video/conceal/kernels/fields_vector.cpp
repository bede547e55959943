#include "models/video/conceal/kernels/fields.hpp"
#include "simd/arithmetic.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

/// A field's rows have room for multiples of 16 values, so no vector has more lanes than that.
constexpr hn::CappedTag<uint16_t, 16> d16;
constexpr hn::Rebind<uint8_t, decltype(d16)> d16_as_bytes;
constexpr int kLanes16 = hn::MaxLanes(d16);
constexpr Tag<int32_t> d32;
constexpr hn::Rebind<uint16_t, Tag<int32_t>> d32_as_samples;
constexpr int kLanes32 = kLanes<int32_t>;

HWY_INLINE Vec<int32_t> load_samples(const uint16_t* from) {
  return hn::PromoteTo(d32, hn::LoadU(d32_as_samples, from));
}

/// Stores `count` samples, which `compute(index)` gives a vector at a time. Negative ones become 0.
template <class Compute>
HWY_INLINE void store_samples(int count, uint16_t* out, Compute compute) {
  int i = 0;
  for (; i + kLanes32 <= count; i += kLanes32)
    hn::StoreU(hn::DemoteTo(d32_as_samples, compute(i)), d32_as_samples, out + i);
  if (i >= count) return;
  const auto last = hn::IfThenElse(hn::FirstN(d32, count - i), compute(i), load_samples(out + i));
  hn::StoreU(hn::DemoteTo(d32_as_samples, last), d32_as_samples, out + i);
}

/// Calls `whole` for vectors that cover each row, of which the last may overlap the one before. Calls
/// `single` for each sample of rows that are too short for that.
template <class Whole, class Single>
HWY_INLINE void cover_exactly(int width, int height, Whole whole, Single single) {
  for (int y = 0; y < height; ++y) {
    if (width < kLanes16) {
      for (int x = 0; x < width; ++x) single(x, y);
      continue;
    }
    for (int x = 0; x + kLanes16 < width; x += kLanes16) whole(x, y);
    whole(width - kLanes16, y);
  }
}

void widen(const uint8_t* rows, ptrdiff_t stride, Samples to) {
  cover_exactly(
      to.width, to.height,
      [=](int x, int y) HUTUGO_INLINED {
        hn::StoreU(hn::PromoteTo(d16, hn::LoadU(d16_as_bytes, rows + y * stride + x)), d16, to.row(y) + x);
      },
      [=](int x, int y) HUTUGO_INLINED { to(x, y) = rows[y * stride + x]; });
}

void narrow(Samples from, uint8_t* rows, ptrdiff_t stride) {
  cover_exactly(
      from.width, from.height,
      [=](int x, int y) HUTUGO_INLINED {
        const auto low = hn::And(hn::LoadU(d16, from.row(y) + x), hn::Set(d16, 0xFF));
        hn::StoreU(hn::DemoteTo(d16_as_bytes, hn::BitCast(hn::RebindToSigned<decltype(d16)>(), low)),
                   d16_as_bytes, rows + y * stride + x);
      },
      [=](int x, int y) HUTUGO_INLINED { rows[y * stride + x] = static_cast<uint8_t>(from(x, y)); });
}

void subtract(Samples from, Samples taken, uint16_t offset, Samples out) {
  for (int y = 0; y < out.height; ++y) {
    const uint16_t* left = from.row(y);
    const uint16_t* right = taken.row(y);
    uint16_t* to = out.row(y);
    for (int x = 0, width = out.width; x < width; x += kLanes16) {
      const auto difference = hn::Sub(hn::LoadU(d16, left + x), hn::LoadU(d16, right + x));
      hn::StoreU(hn::Add(difference, hn::Set(d16, offset)), d16, to + x);
    }
  }
}

uint32_t mismatch(const Probe* probes, size_t count, Samples reference) {
  constexpr hn::Repartition<uint32_t, decltype(d16)> pairs;
  auto total = hn::Zero(pairs);
  for (int column = 0; column < kProbeWidth; column += kLanes16) {
    auto sums = hn::Zero(d16);
    for (const Probe* probe = probes; probe < probes + count; ++probe) {
      const auto known = hn::LoadU(d16, probe->samples.data() + column);
      const auto other = hn::LoadU(d16, reference.row(probe->y) + probe->x + column);
      sums = hn::SaturatedAdd(sums, hn::Sub(hn::Max(known, other), hn::Min(known, other)));
    }
    const auto both = hn::BitCast(pairs, sums);
    total = hn::Add(total, hn::Add(hn::ShiftRight<16>(both), hn::And(both, hn::Set(pairs, 0xFFFF))));
  }
  return hn::GetLane(hn::SumOfLanes(pairs, total));
}

bool restore_symbols(const uint16_t* received, const uint8_t* lost, size_t count, uint16_t alias,
                     uint16_t* symbols) {
  auto changes = hn::Zero(d16);
  const auto restore = [&](size_t i, auto inside) HUTUGO_INLINED {
    const auto guessed = hn::LoadU(d16, symbols + i);
    const auto real = hn::LoadU(d16, received + i);
    const auto arrived = hn::Eq(hn::PromoteTo(d16, hn::LoadU(d16_as_bytes, lost + i)), hn::Zero(d16));
    const auto wanted =
        hn::AndNot(hn::Eq(hn::Add(guessed, real), hn::Set(d16, alias)), hn::And(arrived, inside));
    const auto result = hn::IfThenElse(wanted, real, guessed);
    changes = hn::Or(changes, hn::Xor(result, guessed));
    hn::StoreU(result, d16, symbols + i);
  };
  size_t i = 0;
  for (; i + kLanes16 <= count; i += kLanes16) restore(i, hn::FirstN(d16, kLanes16));
  if (i < count) restore(i, hn::FirstN(d16, count - i));
  return !hn::AllTrue(d16, hn::Eq(changes, hn::Zero(d16)));
}

void coarsen(uint16_t* symbols, size_t count, unsigned bits) {
  for (size_t i = 0; i < count; i += kLanes16) {
    const auto all = hn::LoadU(d16, symbols + i);
    const auto negative = hn::And(all, hn::Set(d16, 1));
    const auto rounded = hn::Add(hn::Add(hn::ShiftRight<1>(all), negative), hn::Set(d16, (1U << bits) / 2));
    const auto magnitude = hn::ShiftRightSame(rounded, static_cast<int>(bits));
    hn::StoreU(hn::SaturatedSub(hn::Add(magnitude, magnitude), negative), d16, symbols + i);
  }
}

void find_rest(Samples guess, Samples reference, Samples decoded, unsigned shift, Samples coded_guess,
               int32_t offset, Field<int32_t> rest) {
  for (int y = 0; y < rest.height; ++y) {
    const uint16_t* guesses = guess.row(y);
    const uint16_t* references = reference.row(y);
    const uint16_t* after = decoded.row(y);
    const uint16_t* before = coded_guess.row(y);
    int32_t* out = rest.row(y);
    for (int x = 0, width = rest.width; x < width; x += kLanes32) {
      const auto change = hn::Add(hn::ShiftLeftSame(load_samples(after + x), static_cast<int>(shift)),
                                  hn::Sub(hn::Set(d32, offset), load_samples(before + x)));
      hn::StoreU(hn::Add(hn::Sub(load_samples(guesses + x), load_samples(references + x)), change), d32,
                 out + x);
    }
  }
}

/// The order of a sum of floats changes its rounding, so no level sums more than eight at a time.
constexpr hn::CappedTag<float, 8> floats;
constexpr int kFloats = hn::MaxLanes(floats);
using Floats = hn::Vec<hn::CappedTag<float, 8>>;

HWY_INLINE Floats steps(const int32_t* from, const int32_t* to) {
  constexpr hn::RebindToSigned<decltype(floats)> whole;
  return hn::ConvertTo(floats, hn::Sub(hn::LoadU(whole, to), hn::LoadU(whole, from)));
}

/// The lanes after the first `count` get no weight.
HWY_INLINE Floats weights_of(Floats one_step, Floats other_step, float roughness, int count) {
  const auto one = hn::Set(floats, 1);
  const auto root =
      hn::Add(one, hn::Mul(hn::Set(floats, roughness), hn::Add(hn::Abs(one_step), hn::Abs(other_step))));
  const auto all = hn::Div(one, hn::Mul(root, root));
  return count >= kFloats ? all : hn::IfThenElseZero(hn::FirstN(floats, count), all);
}

Steps sum_steps_down(const int32_t* above, const int32_t* row, int count, float roughness) {
  std::array<float, 8> all_sums;
  std::array<float, 8> all_weights;
  for (int first = 0; first < 8; first += kFloats) {
    auto sums = hn::Zero(floats);
    auto weights = sums;
    for (int i = first; i < count; i += 8) {
      const auto weight =
          weights_of(steps(above + i, above + i + 1), steps(row + i, row + i + 1), roughness, count - i);
      sums = hn::Add(sums, hn::Mul(weight, steps(above + i, row + i)));
      weights = hn::Add(weights, weight);
    }
    hn::StoreU(sums, floats, all_sums.data() + first);
    hn::StoreU(weights, floats, all_weights.data() + first);
  }
  return {sum_of_eight(all_sums), sum_of_eight(all_weights)};
}

void add_steps_along(const int32_t* above, const int32_t* row, int count, float roughness, float down,
                     float* sums, float* weights) {
  for (int i = 0; i < count; i += kFloats) {
    const auto weight =
        weights_of(hn::Sub(steps(above + i, row + i), hn::Set(floats, down)),
                   hn::Sub(steps(above + i + 1, row + i + 1), hn::Set(floats, down)), roughness, count - i);
    hn::StoreU(hn::Add(hn::LoadU(floats, sums + i), hn::Mul(weight, steps(row + i, row + i + 1))), floats,
               sums + i);
    hn::StoreU(hn::Add(hn::LoadU(floats, weights + i), weight), floats, weights + i);
  }
}

void undrift(const Undrift& given, int count, uint16_t* samples) {
  const Undrift row = given;
  store_samples(count, samples, [&](int i) HUTUGO_INLINED {
    const auto drift = hn::Add(hn::LoadU(d32, row.column_drifts + i), hn::Set(d32, row.row_drift));
    const auto free = hn::Sub(hn::Add(load_samples(row.reference + i), hn::LoadU(d32, row.rest + i)), drift);
    const auto value = hn::Min(hn::Max(free, hn::Zero(d32)), hn::Set(d32, row.largest));
    const auto old = load_samples(samples + i);
    const auto change = hn::Mul(hn::Sub(value, old), hn::Set(d32, row.sixteenths));
    return hn::Add(old, hn::ShiftRight<4>(hn::Add(change, hn::Set(d32, 8))));
  });
}

void paint(const uint16_t* base, const float* upper, const float* lower, float share, int32_t largest,
           int count, uint16_t* out) {
  constexpr Tag<float> d;
  store_samples(count, out, [=](int i) HUTUGO_INLINED {
    const auto above = hn::LoadU(d, upper + i);
    const auto added = hn::Add(above, hn::Mul(hn::Set(d, share), hn::Sub(hn::LoadU(d, lower + i), above)));
    return hn::Min(hn::Add(load_samples(base + i), nearest_integers(added)), hn::Set(d32, largest));
  });
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::FieldKernels& table) {
  using namespace video::HWY_NAMESPACE;
  table = {widen,          narrow,          subtract, mismatch, restore_symbols, coarsen, find_rest,
           sum_steps_down, add_steps_along, undrift,  paint};
}
