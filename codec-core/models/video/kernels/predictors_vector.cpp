#include <type_traits>
#include <utility>

#include "models/video/kernels/predictors.hpp"
#include "models/video/kernels/steps.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

// ---- Differences ----

template <class T>
HWY_INLINE Vec<T> difference(const T* wave, const T* reference) {
  constexpr Tag<T> d;
  return hn::Add(hn::Sub(hn::LoadU(d, wave), hn::LoadU(d, reference)), hn::Set(d, kMiddle<T>));
}

template <class T>
void subtract(const T* wave, const T* reference, size_t size, T* out) {
  for (size_t i = 0; i < size; i += kLanes<T>)
    hn::Store(difference(wave + i, reference + i), Tag<T>(), out + i);
}

template <class T>
void add(const T* wave, const T* reference, size_t size, T* out) {
  constexpr Tag<T> d;
  for (size_t i = 0; i < size; i += kLanes<T>) {
    hn::Store(hn::Sub(hn::Add(hn::Load(d, wave + i), hn::Load(d, reference + i)), hn::Set(d, kMiddle<T>)), d,
              out + i);
  }
}

// ---- Prediction ----

/// Returns each residual's cost, which is at most 255. Each byte of its magnitude is looked up in both
/// tables, and the larger result is the right one.
template <class T>
HWY_INLINE Vec<T> residual_costs(Vec<T> residuals) {
  constexpr Tag<T> d;
  const auto bytes = hn::BitCast(d8, hn::Min(residuals, hn::Sub(hn::Zero(d), residuals)));
  const auto small = hn::TableLookupBytesOr0(hn::LoadDup128(d8, kSmallResidualCost.data()), bytes);
  const auto large =
      hn::TableLookupBytes(hn::LoadDup128(d8, kLargeResidualCost.data()), hn::ShiftRight<4>(bytes));
  const auto costs = hn::BitCast(d, hn::Max(small, large));
  if constexpr (sizeof(T) == 2) {
    return hn::IfThenElse(hn::Gt(costs, hn::Set(d, 255)),
                          hn::Add(hn::ShiftRight<8>(costs), hn::Set(d, kHighByteCost)), costs);
  }
  return costs;
}

template <class T>
void weigh(const T* wave, const T* reference, Band band, unsigned shift, size_t every,
           PredictorCosts& costs) {
  constexpr Tag<T> d;
  constexpr Tag<uint64_t> d64;
  const auto at = [&](ptrdiff_t place) HWY_ATTR {
    return without_low_bits<T>(
        reference == nullptr ? hn::LoadU(d, wave + place) : difference(wave + place, reference + place),
        shift);
  };
  Vec<uint64_t> sums[kPredictors];
  for (auto& sum : sums) sum = hn::Zero(d64);
  for (size_t step = band.skew + 1; step < band.steps(); step += every) {
    const size_t first = std::max<size_t>(band.first_lane(step), 1);
    for (size_t part = 0; part < kParts<T>; ++part) {
      const auto counted = rows_between<T>(first, std::max(first, band.end_lane(step - 1)), part);
      constexpr auto kStep = static_cast<ptrdiff_t>(kBandRows);
      const auto place = static_cast<ptrdiff_t>(step * kBandRows + part * kLanes<T>);
      const ptrdiff_t above = place - static_cast<ptrdiff_t>(band.skew) * kStep - 1;
      const auto samples = at(place);
      const auto west = at(place - kStep);
      const auto north = at(above);
      const auto north_west = at(above - kStep);
#pragma GCC unroll 6
      for (size_t p = 0; p < kPredictors; ++p) {
        const auto guess = predict_lanes<T>(static_cast<Predictor>(p), west, north, north_west,
                                            hn::Set(d, kMiddle<T> >> shift));
        const auto each = hn::IfThenElseZero(counted, residual_costs<T>(hn::Sub(samples, guess)));
        sums[p] = hn::Add(sums[p], hn::SumsOf8(hn::BitCast(d8, each)));
      }
    }
  }
  for (size_t p = 0; p < kPredictors; ++p) costs[p] += hn::GetLane(hn::SumOfLanes(d64, sums[p]));
}

/// Keeps the neighbours that the next step is predicted from. For the sample in lane y, they are:
///
///   west        lane y, one step ago
///   north       lane y - 1, kSkew steps ago
///   north-west  the last step's north
template <class T, Predictor kPredictor, size_t kSkew>
class Neighbours {
 public:
  HWY_INLINE explicit Neighbours(unsigned shift) : middle_(hn::Set(d, kMiddle<T> >> shift)) {
    for (size_t part = 0; part < kParts<T>; ++part) {
      west_[part] = middle_;
      north_[part] = north_east_[part] = hn::Zero(d);
    }
  }

  /// Sets `lanes` to the predictions, or with kAdding, adds the predictions to them.
  template <bool kAdding, bool kEdge>
  HWY_INLINE void predict(Step<kEdge> step, Vec<T> (&lanes)[kParts<T>]) {
    const size_t starting = starting_row(step.index, kSkew);
#pragma GCC unroll 8
    for (size_t part = 0; part < kParts<T>; ++part) {
      auto north = from_above<T>(west_, part);
      if constexpr (kSkew == 2) std::swap(north, north_east_[part]);
      const auto start = kAdding ? lanes[part] : hn::Zero(d);
      auto sum = kAdding ? add_prediction(start, west_[part], north, north_[part])
                         : predict_lanes<T>(kPredictor, west_[part], north, north_[part], middle_);
      if (kPredictor != Predictor::none) {
        // The first row must be predicted from the west. The lane above it holds zeros, so the gradient and
        // the median give that anyway, and only the averages need correcting.
        if (part == 0 && kPredictor >= Predictor::average)
          sum = hn::IfThenElse(hn::FirstN(d, 1), hn::Add(start, west_[0]), sum);
        if (kEdge)
          sum = hn::IfThenElse(rows_between<T>(starting, starting + 1, part), hn::Add(start, north), sum);
      }
      north_[part] = north;
      lanes[part] = sum;
    }
  }

  HWY_INLINE void advance(size_t part, Vec<T> samples) { west_[part] = samples; }

 private:
  static constexpr Tag<T> d{};

  /// A decoder's steps wait for each other, and the north arrives last because it crosses lanes. So as little
  /// as possible is left until then.
  [[nodiscard]] HWY_INLINE Vec<T> add_prediction(Vec<T> residuals, Vec<T> west, Vec<T> north,
                                                 Vec<T> north_west) const {
    if (kPredictor == Predictor::gradient)
      return hn::Add(computed_first<T>(hn::Add(computed_first<T>(hn::Sub(residuals, north_west)), west)),
                     north);
    if (kPredictor == Predictor::median) {
      const auto sum = computed_first<T>(hn::Add(computed_first<T>(hn::Add(residuals, west)), north));
      return hn::Sub(sum, median_of_three<T>(west, north, north_west));
    }
    return hn::Add(residuals, predict_lanes<T>(kPredictor, west, north, north_west, middle_));
  }

  Vec<T> middle_;
  Vec<T> west_[kParts<T>];
  Vec<T> north_[kParts<T>];
  Vec<T> north_east_[kParts<T>];
};

template <class T, Predictor kPredictor, size_t kSkew>
void predict_with(const T* wave, Band band, unsigned shift, T* symbols, UpcomingRows upcoming) {
  band.skew = kSkew;
  Neighbours<T, kPredictor, kSkew> neighbours(shift);
  StepWriter<T> writer(band, symbols);
  RowFetcher fetcher(upcoming);
  for_each_step(band, [&](auto step) HUTUGO_INLINED {
    // This loop is quicker than memory, so it fetches half of the rows and leaves the rest to the transpose.
    fetcher.fetch<kBandRows * sizeof(T) / 2>();
    Vec<T> lanes[kParts<T>];
    neighbours.template predict<false>(step, lanes);
#pragma GCC unroll 8
    for (size_t part = 0; part < kParts<T>; ++part) {
      const auto samples =
          without_low_bits<T>(hn::Load(Tag<T>(), wave + step.index * kBandRows + part * kLanes<T>), shift);
      lanes[part] = zigzag_lanes<T>(hn::Sub(samples, lanes[part]));
      neighbours.advance(part, samples);
    }
    writer.put(step, lanes);
  });
  writer.finish();
}

template <class T, Predictor kPredictor, size_t kSkew>
void reconstruct_with(const T* symbols, Band band, unsigned shift, T* wave, UpcomingRows upcoming) {
  constexpr Tag<T> d;
  band.skew = kSkew;
  Neighbours<T, kPredictor, kSkew> neighbours(shift);
  RowFetcher fetcher(upcoming);
  for_each_step(band, [&](auto step) HUTUGO_INLINED {
    fetcher.fetch<kBandRows * sizeof(T)>();
    Vec<T> samples[kParts<T>];
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kParts<T>; ++part)
      samples[part] = unzigzag_lanes<T>(hn::LoadU(d, symbols + step.origin + part * kLanes<T>));
    neighbours.template predict<true>(step, samples);
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kParts<T>; ++part) {
      hn::Store(with_low_bits<T>(samples[part], shift), d, wave + step.index * kBandRows + part * kLanes<T>);
      neighbours.advance(part, samples[part]);
    }
  });
}

/// Each pair of predictor and skew has its own compiled loop. `kEach` counts through the predictors with a
/// skew of 1, and then with a skew of 2.
template <class T, size_t... kEach>
constexpr PredictorKernels<T> kernels_of(std::index_sequence<kEach...> /*versions*/) {
  const auto predict_band = [](const T* wave, Band band, Predictor predictor, unsigned shift, T* symbols,
                               UpcomingRows upcoming) {
    constexpr std::array kVersions = {
        predict_with<T, Predictor{kEach % kPredictors}, 1 + kEach / kPredictors>...};
    kVersions[(band.skew - 1) * kPredictors + static_cast<size_t>(predictor)](wave, band, shift, symbols,
                                                                              upcoming);
  };
  const auto reconstruct = [](const T* symbols, Band band, Predictor predictor, unsigned shift, T* wave,
                              UpcomingRows upcoming) {
    constexpr std::array kVersions = {
        reconstruct_with<T, Predictor{kEach % kPredictors}, 1 + kEach / kPredictors>...};
    kVersions[(band.skew - 1) * kPredictors + static_cast<size_t>(predictor)](symbols, band, shift, wave,
                                                                              upcoming);
  };
  return {subtract<T>, add<T>, weigh<T>, predict_band, reconstruct};
}

template <class T>
constexpr PredictorKernels<T> kKernels = kernels_of<T>(std::make_index_sequence<2 * kPredictors>());

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::PredictorKernels<uint8_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = kKernels<uint8_t>;
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::PredictorKernels<uint16_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = kKernels<uint16_t>;
}
