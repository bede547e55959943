// Each lane decodes one column, and all lanes take the same steps. A polynomial is an array of vectors, with
// the lowest power first.

#include <algorithm>
#include <array>
#include <bit>
#include <span>

#include "protection/galois.hpp"
#include "protection/kernels/correcting.hpp"
#include "simd/look_up.hpp"

namespace hutugo {
namespace {

constexpr std::size_t kOrder = galois::Logarithms::kOrder;

constexpr auto kInverses = [] {
  std::array<std::uint8_t, 256> inverses{};
  for (unsigned value = 1; value < 256; ++value)
    inverses[value] = galois::over(1, static_cast<std::uint8_t>(value));
  return inverses;
}();

/// Row e has the products of the e-th power of 2 with each low half of a byte, and then with each high half.
struct HalfProducts {
  alignas(32) std::uint8_t of[kOrder][32]{};

  constexpr HalfProducts() {
    for (std::size_t exponent = 0; exponent < kOrder; ++exponent) {
      const std::uint8_t factor = galois::kLogarithms.power[exponent];
      for (std::uint8_t half = 0; half < 16; ++half) {
        of[exponent][half] = galois::times(factor, half);
        of[exponent][16 + half] = galois::times(factor, static_cast<std::uint8_t>(half << 4U));
      }
    }
  }
};
constexpr HalfProducts kHalfProducts;

/// Row m has the logarithm of each power of the inverse of member m's locator.
struct RootExponents {
  std::uint8_t of[kMaxGroup][kMostErrors + 1]{};

  constexpr RootExponents() {
    for (std::size_t member = 0; member < kMaxGroup; ++member) {
      const std::size_t logarithm = kOrder - galois::kLogarithms.of[locator(member)];
      for (std::size_t i = 0; i <= kMostErrors; ++i)
        of[member][i] = static_cast<std::uint8_t>(logarithm * i % kOrder);
    }
  }
};
constexpr RootExponents kRootExponents;

}  // namespace
}  // namespace hutugo

HWY_BEFORE_NAMESPACE();
namespace hutugo::correcting::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr size_t kStep = kLanes<uint8_t>;

/// Keeps `lanes` where `selector` has its top bit set, and gives 0 elsewhere.
HWY_INLINE Bytes if_top_bit(Bytes selector, Bytes lanes) {
  constexpr Tag<int8_t> d;
  const auto negative = hn::Lt(hn::BitCast(d, selector), hn::Zero(d));
  return hn::IfThenElseZero(hn::RebindMask(d8, negative), lanes);
}

HWY_INLINE Bytes times_two(Bytes lanes) {
  return hn::Xor(hn::Add(lanes, lanes), if_top_bit(lanes, hn::Set(d8, 0x1D)));
}

/// Multiplies by a factor that differs from lane to lane, by adding up its multiples by 128, 64, ... 1.
class Factor {
 public:
  HWY_INLINE explicit Factor(Bytes factor) {
    multiples_[7] = factor;
    HUTUGO_UNROLLED
    for (size_t bit = 7; bit > 0; --bit) multiples_[bit - 1] = times_two(multiples_[bit]);
  }

  [[nodiscard]] HWY_INLINE Bytes times(Bytes lanes) const {
    Bytes product = hn::Zero(d8);
    HUTUGO_UNROLLED
    for (const Bytes& multiple : multiples_) {
      product = hn::Xor(product, if_top_bit(lanes, multiple));
      lanes = hn::Add(lanes, lanes);
    }
    return product;
  }

 private:
  Bytes multiples_[8];
};

/// The syndromes of one vector of columns.
struct Syndromes {
  std::span<const SyndromeRow> rows;
  size_t first_column;

  /// The coefficient at `step` of their product with a polynomial. Each bit of the syndromes has a sum of its
  /// own, so that the doubling is done once for all terms.
  [[nodiscard]] HWY_INLINE Bytes convolve(const Bytes* polynomial, size_t degree, size_t step) const {
    Bytes sums[8];
    HUTUGO_UNROLLED
    for (Bytes& sum : sums) sum = hn::Zero(d8);
    for (size_t i = 0; i <= std::min(degree, step); ++i) {
      Bytes bits = hn::LoadU(d8, &rows[step - i][first_column]);
      HUTUGO_UNROLLED
      for (Bytes& sum : sums) {
        sum = hn::Xor(sum, if_top_bit(bits, polynomial[i]));
        bits = hn::Add(bits, bits);
      }
    }
    Bytes total = hn::Zero(d8);
    HUTUGO_UNROLLED
    for (const Bytes& sum : sums) total = hn::Xor(times_two(total), sum);
    return total;
  }
};

struct Recurrence {
  Bytes coefficients[kMostErrors + 1];
  /// A lane whose degree is over half the number of syndromes cannot be corrected, and holds anything.
  Bytes degrees;
  /// No coefficient past this one is in use.
  size_t top;
};

/// Berlekamp-Massey, for the lanes that are `wanted`.
HWY_NOINLINE void find_recurrence(const Syndromes& syndromes, uint64_t wanted, Recurrence& recurrence) {
  const size_t count = syndromes.rows.size();
  const Bytes zero = hn::Zero(d8);
  const ByteTable<256> inverses(kInverses.data());
  Bytes* const now = recurrence.coefficients;
  now[0] = hn::Set(d8, 1);
  Bytes degrees = zero;
  size_t top = 0;
  // `earlier` is the recurrence as it was before its degree last grew, times x for each step since. Moving
  // its start down through `room` does that multiplication for all lanes.
  Bytes room[kMaxGroup + kMostErrors + 1];
  for (size_t i = 0; i <= count + count / 2; ++i) room[i] = zero;
  room[count + 1] = now[0];
  Bytes earlier_miss = now[0];

  for (size_t step = 0; step < count; ++step) {
    const Bytes miss = syndromes.convolve(now, top, step);
    const auto hits = hn::Eq(miss, zero);
    if ((wanted & ~bits_of<uint8_t>(hits)) == 0) continue;
    const auto is_short = hn::Eq(hn::Min(degrees, hn::Set(d8, step / 2)), degrees);
    const auto grows = hn::AndNot(hits, is_short);
    degrees = hn::IfThenElse(grows, hn::Sub(hn::Set(d8, step + 1), degrees), degrees);
    wanted &= ~at_least(degrees, hn::Set(d8, count / 2 + 1));
    while ((wanted & at_least(degrees, hn::Set(d8, top + 1))) != 0) now[++top] = zero;

    const Factor scale(Factor(miss).times(inverses.look_up(earlier_miss)));
    Bytes* const earlier = room + count - step;
    for (size_t i = 0; i <= top; ++i) {
      const Bytes before = now[i];
      now[i] = hn::Xor(before, scale.times(earlier[i]));
      earlier[i] = hn::IfThenElse(grows, before, earlier[i]);
    }
    earlier_miss = hn::IfThenElse(grows, miss, earlier_miss);
  }
  recurrence.degrees = degrees;
  recurrence.top = top;
}

/// A coefficient, split into the halves of its bytes so that two shuffles multiply it by a constant.
struct Halves {
  Bytes low;
  Bytes high;
};

HWY_INLINE void split(Bytes lanes, Halves& halves) {
  halves.low = hn::And(lanes, hn::Set(d8, 15));
  halves.high = hn::ShiftRight<4>(lanes);
}

/// The sums of a polynomial's even terms and of its odd terms, at the inverse of a member's locator.
HWY_INLINE void evaluate(const Halves* polynomial, size_t terms, size_t member, Bytes& even, Bytes& odd) {
  const auto term = [&](size_t i) HUTUGO_INLINED {
    const uint8_t* products = kHalfProducts.of[kRootExponents.of[member][i]];
    return hn::Xor(hn::TableLookupBytes(hn::LoadDup128(d8, products), polynomial[i].low),
                   hn::TableLookupBytes(hn::LoadDup128(d8, products + 16), polynomial[i].high));
  };
  even = odd = hn::Zero(d8);
  for (size_t i = 0; i + 1 < terms; i += 2) {
    even = hn::Xor(even, term(i));
    odd = hn::Xor(odd, term(i + 1));
  }
  if (terms % 2 != 0) even = hn::Xor(even, term(terms - 1));
}

/// The Chien search, and Forney's formula. The recurrence is zero at the inverse of each wrong member's
/// locator. The weighted error is the evaluator's value there, over the sum of the recurrence's odd terms.
HWY_NOINLINE void find_roots(const Syndromes& syndromes, const Recurrence& recurrence, uint64_t wanted,
                             std::span<const uint8_t> suspects, std::span<ColumnErrors> errors) {
  const size_t top = recurrence.top;
  Halves polynomial[kMostErrors + 1];
  Halves evaluator[kMostErrors];
  for (size_t i = 0; i <= top; ++i) split(recurrence.coefficients[i], polynomial[i]);
  for (size_t i = 0; i < top; ++i) split(syndromes.convolve(recurrence.coefficients, top, i), evaluator[i]);

  for (const uint8_t member : suspects) {
    Bytes even;
    Bytes odd;
    evaluate(polynomial, top + 1, member, even, odd);
    // Where the odd terms sum to zero the root is a repeated one, which no error gives.
    uint64_t roots = wanted & bits_of<uint8_t>(hn::AndNot(hn::Eq(odd, hn::Zero(d8)), hn::Eq(even, odd)));
    if (roots == 0) continue;
    HWY_ALIGN uint8_t slopes[kStep];
    HWY_ALIGN uint8_t values[kStep];
    hn::Store(odd, d8, slopes);
    evaluate(evaluator, top, member, even, odd);
    hn::Store(hn::Xor(even, odd), d8, values);
    for (; roots != 0; roots &= roots - 1) {
      const size_t lane = std::countr_zero(roots);
      ColumnErrors& found = errors[lane];
      const size_t error = found.count++;
      found.members[error] = member;
      found.values[error] = galois::over(values[lane], slopes[lane]);
    }
  }
}

void find_errors(std::span<const SyndromeRow> rows, std::span<const uint8_t> suspects,
                 std::span<ColumnErrors> all_errors) {
  for (size_t first = 0; first < all_errors.size(); first += kStep) {
    const auto errors = all_errors.subspan(first, std::min(kStep, all_errors.size() - first));
    for (ColumnErrors& found : errors) found.count = 0;
    const Syndromes syndromes{rows, first};
    uint64_t wanted = ~uint64_t{0} >> (64 - errors.size());
    Recurrence recurrence;
    find_recurrence(syndromes, wanted, recurrence);
    wanted &= ~at_least(recurrence.degrees, hn::Set(d8, rows.size() / 2 + 1));
    if (wanted == 0) continue;
    find_roots(syndromes, recurrence, wanted, suspects, errors);
    HWY_ALIGN uint8_t degrees[kStep];
    hn::Store(recurrence.degrees, d8, degrees);
    for (size_t lane = 0; lane < errors.size(); ++lane) {
      if (errors[lane].count != degrees[lane]) errors[lane].count = 0;
    }
  }
}

size_t count_differing_bits(std::span<const uint8_t> bytes, const uint8_t* others) {
  size_t count = 0;
  size_t at = 0;
  for (; at + 8 <= bytes.size(); at += 8)
    count += ones_in(load<uint64_t>(&bytes[at]) ^ load<uint64_t>(others + at));
  for (; at < bytes.size(); ++at) count += ones_in(bytes[at] ^ others[at]);
  return count;
}

}  // namespace
}  // namespace hutugo::correcting::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(CorrectingKernels& table) {
  namespace own = correcting::HWY_NAMESPACE;
  table = {own::find_errors, own::count_differing_bits};
}
