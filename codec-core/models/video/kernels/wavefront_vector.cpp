#include <type_traits>
#include <utility>

#include "models/video/kernels/steps.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {
namespace {

constexpr Tag<uint8_t> d8;

// ---- Rows to waves, and back ----

/// The samples in a block, and so the rows that are transposed together.
template <class T>
constexpr size_t kSquare = 16 / sizeof(T);

/// Transposes each square of samples that the vectors `line(i)` have in the same block, by perfect shuffles,
/// and calls `take(i, vector)`. After the first round the two halves never meet, so they take turns in the
/// registers.
template <class T, class Line, class Take>
HWY_INLINE void transpose_squares(Line line, Take take) {
  constexpr Tag<T> d;
  constexpr size_t kHalf = kSquare<T> / 2;
  Vec<T> halves[2][kHalf];
#pragma GCC unroll 8
  for (size_t i = 0; i < kHalf; ++i) {
    const auto upper = hn::BitCast(d, line(i));
    const auto lower = hn::BitCast(d, line(i + kHalf));
    halves[0][i] = hn::InterleaveLower(d, upper, lower);
    halves[1][i] = hn::InterleaveUpper(d, upper, lower);
  }
#pragma GCC unroll 2
  for (size_t half = 0; half < 2; ++half) {
    auto& lines = halves[half];
#pragma GCC unroll 3
    for (size_t round = 1; round < kHalf; round *= 2) {
      Vec<T> next[kHalf];
#pragma GCC unroll 4
      for (size_t i = 0; i < kHalf / 2; ++i) {
        next[2 * i] = hn::InterleaveLower(d, lines[i], lines[i + kHalf / 2]);
        next[2 * i + 1] = hn::InterleaveUpper(d, lines[i], lines[i + kHalf / 2]);
      }
#pragma GCC unroll 8
      for (size_t i = 0; i < kHalf; ++i) lines[i] = next[i];
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < kHalf; ++i) take(half * kHalf + i, hn::BitCast(d8, lines[i]));
  }
}

#if !HUTUGO_AVX512
/// Lane i gets lane i + `by`, or 0 if there is none.
HWY_INLINE Vec<uint8_t> slide(Vec<uint8_t> lanes, ptrdiff_t by) {
  const auto index = hn::Add(hn::Iota(d8, 0), hn::Set(d8, static_cast<uint8_t>(by)));
#if HUTUGO_AVX2
  const auto pick = [&](Vec<uint8_t> block, uint8_t first) HWY_ATTR {
    return hn::TableLookupBytesOr0(block,
                                   hn::SaturatedAdd(hn::Sub(index, hn::Set(d8, first)), hn::Set(d8, 0x70)));
  };
  return hn::Or(pick(hn::ConcatLowerLower(d8, lanes, lanes), 0),
                pick(hn::ConcatUpperUpper(d8, lanes, lanes), 16));
#else
  return hn::TableLookupBytesOr0(lanes, index);
#endif
}
#endif

/// The rows of a square, as a vector's worth of steps sees them. Each lies further to the left than the last.
template <class T>
class Slant {
 public:
  HWY_INLINE Slant(Band band, ptrdiff_t stride, size_t step, size_t y)
      : skew_(static_cast<ptrdiff_t>(band.skew * sizeof(T))),
        x_(static_cast<ptrdiff_t>((step - band.skew * y) * sizeof(T))),
        width_(static_cast<ptrdiff_t>(band.width * sizeof(T))),
        rows_(band.rows - std::min(band.rows, y)),
        stride_(stride),
        offset_(static_cast<ptrdiff_t>(y) * stride + x_) {}

  /// Whether each vector lies wholly inside its row.
  [[nodiscard]] HWY_INLINE bool is_inside() const {
    return rows_ >= kSquare<T> && x_ >= skew_ * (kRows - 1) && x_ + kBytes <= width_;
  }
  [[nodiscard]] HWY_INLINE bool is_outside() const {
    return rows_ == 0 || x_ <= -kBytes || x_ - skew_ * (kRows - 1) >= width_;
  }

  /// Where the first row's vector starts, from the band's first sample, and how much further each next does.
  [[nodiscard]] HWY_INLINE ptrdiff_t offset() const { return offset_; }
  [[nodiscard]] HWY_INLINE ptrdiff_t pitch() const { return stride_ - skew_; }

  /// The CPU does not follow 64 rows at once, so each is fetched this far ahead. Past a row's end comes the
  /// start of the same row of the band below.
  [[nodiscard]] HWY_INLINE ptrdiff_t ahead() const {
    constexpr ptrdiff_t kAhead = 160;
    return x_ + kAhead < width_ ? kAhead : kAhead - width_ + static_cast<ptrdiff_t>(kBandRows) * stride_;
  }

#if HUTUGO_AVX512
  HWY_INLINE Vec<uint8_t> load(const uint8_t* from, size_t i) const {
    return {_mm512_maskz_loadu_epi8(mask_of(i), from)};
  }
  HWY_INLINE void store(Vec<uint8_t> all, uint8_t* to, size_t i) const {
    _mm512_mask_storeu_epi8(to, mask_of(i), all.raw);
  }
#else
  HWY_INLINE Vec<uint8_t> load(const uint8_t* from, size_t i) const {
    const auto [begin, end] = bytes_of(i);
    if (begin == end) return hn::Zero(d8);
    const ptrdiff_t way_in = begin + end - kBytes;
    if (width_ >= kBytes) return slide(hn::LoadU(d8, from + way_in), -way_in);
    alignas(64) uint8_t bytes[kBytes] = {};
    std::memcpy(bytes + begin, from + begin, end - begin);
    return hn::Load(d8, bytes);
  }

  /// A row's vectors must be stored from left to right.
  HWY_INLINE void store(Vec<uint8_t> all, uint8_t* to, size_t i) const {
    const auto [begin, end] = bytes_of(i);
    if (begin == end) return;
    const ptrdiff_t way_in = begin + end - kBytes;
    if (width_ >= kBytes) {
      all = slide(all, way_in);
      if (way_in < 0) all = hn::IfThenElse(hn::FirstN(d8, -way_in), hn::LoadU(d8, to + way_in), all);
      hn::StoreU(all, d8, to + way_in);
      return;
    }
    alignas(64) uint8_t bytes[kBytes];
    hn::Store(all, d8, bytes);
    std::memcpy(to + begin, bytes + begin, end - begin);
  }
#endif

 private:
  static constexpr auto kBytes = static_cast<ptrdiff_t>(kLanes<uint8_t>);
  static constexpr auto kRows = static_cast<ptrdiff_t>(kSquare<T>);

#if HUTUGO_AVX512
  /// The bytes of row i's vector that lie inside the row.
  [[nodiscard]] HWY_INLINE uint64_t mask_of(size_t i) const {
    constexpr ptrdiff_t kLean = 32;  // More than any row lies to the left of the first.
    static constexpr auto kFirstBytes = [] {
      std::array<uint64_t, kLean + kBytes + kLean> masks{};
      for (size_t n = 0; n < kBytes + kLean; ++n)
        masks[kLean + n] = n < kBytes ? (uint64_t{1} << n) - 1 : ~0ULL;
      return masks;
    }();
    const auto first_bytes = [&](ptrdiff_t count) {
      return kFirstBytes[kLean + std::clamp(count, -kLean, +kBytes) + skew_ * static_cast<ptrdiff_t>(i)];
    };
    return first_bytes(width_ - x_) & ~first_bytes(-x_) & -uint64_t{i < rows_};
  }
#else
  /// The bytes of row i's vector that lie inside the row: from, and up to.
  [[nodiscard]] HWY_INLINE std::pair<ptrdiff_t, ptrdiff_t> bytes_of(size_t i) const {
    const ptrdiff_t x = x_ - skew_ * static_cast<ptrdiff_t>(i);
    return {std::clamp<ptrdiff_t>(-x, 0, kBytes),
            std::clamp<ptrdiff_t>((i < rows_ ? width_ : 0) - x, 0, kBytes)};
  }
#endif

  ptrdiff_t skew_;
  ptrdiff_t x_;
  ptrdiff_t width_;
  size_t rows_;
  ptrdiff_t stride_;
  ptrdiff_t offset_;
};

/// Steps down a square's rows.
template <class Byte>
class RowCursor {
 public:
  template <class T>
  HWY_INLINE RowCursor(Byte* rows, const Slant<T>& slant, ptrdiff_t first = 0)
      : row_(rows + (slant.offset() + first * slant.pitch())), pitch_(slant.pitch()), ahead_(slant.ahead()) {}

  HWY_INLINE Byte* next() {
    // Unless the pointer is opaque, GCC keeps one for each row, on the stack.
    asm("" : "+r"(row_));
    return std::exchange(row_, row_ + pitch_);
  }

  HWY_INLINE Byte* next_fetching_ahead() {
    __builtin_prefetch(row_ + ahead_);
    return next();
  }

 private:
  Byte* row_;
  ptrdiff_t pitch_;
  ptrdiff_t ahead_;
};

/// Calls `put(i, vector)` with the transposed squares.
template <class T, class Put>
HWY_INLINE void load_squares(const uint8_t* rows, const Slant<T>& slant, Put put) {
  constexpr size_t kHalf = kSquare<T> / 2;
  RowCursor<const uint8_t> halves[2] = {{rows, slant}, {rows, slant, kHalf}};
  // Fetches go between the shuffles. In a burst with the loads, they are a fifth slower.
  RowCursor fetcher(rows, slant);
  const auto take = [&](size_t i, Vec<uint8_t> lanes) HWY_ATTR {
    fetcher.next_fetching_ahead();
    put(i, lanes);
  };
  if (slant.is_inside()) {
    transpose_squares<T>([&](size_t i) HWY_ATTR { return load_to_register(halves[i / kHalf].next()); }, take);
  } else if (slant.is_outside()) {
    for (size_t i = 0; i < kSquare<T>; ++i) take(i, hn::Zero(d8));
  } else if (HUTUGO_AVX512) {
    transpose_squares<T>([&](size_t i) HWY_ATTR { return slant.load(halves[i / kHalf].next(), i); }, take);
  } else {
    Vec<uint8_t> lines[kSquare<T>];
#pragma GCC unroll 1
    for (size_t i = 0; i < kSquare<T>; ++i) lines[i] = slant.load(halves[0].next(), i);
    transpose_squares<T>([&](size_t i) HWY_ATTR { return lines[i]; }, take);
  }
}

/// The wave is stored in whole vectors, and their blocks are then put in place. Stored block by block, they
/// would fill the CPU's queue, and hold up the fetching ahead.
template <class T>
void gather(const uint8_t* rows, ptrdiff_t stride, Band band, T* wave) {
  for (size_t step = 0; step * kBandRows < band.wave_size(); step += kLanes<T>) {
    for (size_t top = 0; top < kBandRows; top += kLanes<T>) {
      const auto line = [&](size_t i) {
        return reinterpret_cast<uint8_t*>(wave + (step + i) * kBandRows + top);
      };
#pragma GCC unroll 1
      for (size_t y = 0; y < kLanes<T>; y += kSquare<T>) {
        load_squares(rows, Slant<T>(band, stride, step, top + y),
                     [&](size_t i, Vec<uint8_t> lanes) HWY_ATTR { hn::Store(lanes, d8, line(y + i)); });
      }
      for (size_t i = 0; i < kSquare<T>; ++i) transpose_blocks(line(i), 16 * kBandRows);
    }
  }
}

template <class T>
void scatter(const T* wave, Band band, uint8_t* rows, ptrdiff_t stride) {
  for (size_t step = 0; step < band.steps(); step += kLanes<T>) {
    for (size_t y = 0; y < band.rows; y += kSquare<T>) {
      const auto get = [&](size_t i) HWY_ATTR {
        return load_blocks(reinterpret_cast<const uint8_t*>(wave + (step + i) * kBandRows + y),
                           16 * kBandRows);
      };
      const Slant<T> slant(band, stride, step, y);
      RowCursor cursor(rows, slant);
      if (slant.is_inside()) {
        transpose_squares<T>(get, [&](size_t, Vec<uint8_t> row)
                                      HWY_ATTR { hn::StoreU(row, d8, cursor.next_fetching_ahead()); });
      } else if (slant.is_outside()) {
        for (size_t i = 0; i < kSquare<T>; ++i) cursor.next_fetching_ahead();
      } else {
        Vec<uint8_t> lines[kSquare<T>];
        transpose_squares<T>(get, [&](size_t i, Vec<uint8_t> row) HWY_ATTR { lines[i] = row; });
        for (size_t i = 0; i < kSquare<T>; ++i) slant.store(lines[i], cursor.next_fetching_ahead(), i);
      }
    }
  }
}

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

template <class T>
HWY_INLINE Vec<T> predict_lanes(Predictor predictor, Vec<T> west, Vec<T> north, Vec<T> north_west,
                                Vec<T> middle) {
  switch (predictor) {
    case Predictor::none:
      return middle;
    case Predictor::left:
      return west;
    case Predictor::gradient:
      return hn::Add(hn::Sub(west, north_west), north);
    case Predictor::median:
      return median_lanes<T>(west, north, north_west);
    case Predictor::average:
      return hn::AverageRound(west, north);
    default:
      const auto median = median_lanes<T>(west, north, north_west);
      return hn::Not(hn::AverageRound(hn::Not(median), hn::Not(hn::AverageRound(west, north))));
  }
}

/// Each lane's cost, which is at most 255.
template <class T>
HWY_INLINE Vec<T> residual_costs(Vec<T> residuals) {
  constexpr Tag<T> d;
  const auto bytes = hn::BitCast(d8, hn::Min(residuals, hn::Sub(hn::Zero(d), residuals)));
  const auto small =
      hn::TableLookupBytes(hn::LoadDup128(d8, kSmallResidualCost.data()), hn::Min(bytes, hn::Set(d8, 15)));
  const auto large =
      hn::TableLookupBytes(hn::LoadDup128(d8, kLargeResidualCost.data()), hn::ShiftRight<4>(bytes));
  const auto costs = hn::BitCast(d, hn::Max(small, large));
  if constexpr (sizeof(T) == 2) {
    return hn::IfThenElse(hn::Gt(costs, hn::Set(d, 255)), hn::Add(hn::ShiftRight<8>(costs), hn::Set(d, 120)),
                          costs);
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

/// What earlier steps leave for the next one's prediction. In lane y:
///   west        lane y, one step ago
///   north       lane y - 1, kSkew steps ago
///   north-west  the last step's north
template <class T, Predictor kPredictor, size_t kSkew>
class Front {
 public:
  HWY_INLINE explicit Front(unsigned shift) : middle_(hn::Set(d, kMiddle<T> >> shift)) {
    for (size_t part = 0; part < kParts<T>; ++part) {
      west_[part] = middle_;
      north_[part] = north_east_[part] = hn::Zero(d);
    }
  }

  template <bool kEdge>
  HWY_INLINE void predict(Step<kEdge> step, Vec<T> (&guesses)[kParts<T>]) {
    const size_t starting = starting_row(step.index, kSkew);
#pragma GCC unroll 8
    for (size_t part = 0; part < kParts<T>; ++part) {
      auto north = from_above<T>(west_, part);
      if constexpr (kSkew == 2) std::swap(north, north_east_[part]);
      auto guess = predict_lanes<T>(kPredictor, west_[part], north, north_[part], middle_);
      if (kPredictor != Predictor::none) {
        // With zeros above the first row, the others come to its west by themselves.
        if (part == 0 && kPredictor >= Predictor::average)
          guess = hn::IfThenElse(hn::FirstN(d, 1), west_[0], guess);
        if (kEdge) guess = hn::IfThenElse(rows_between<T>(starting, starting + 1, part), north, guess);
      }
      north_[part] = north;
      guesses[part] = guess;
    }
  }

  HWY_INLINE void advance(size_t part, Vec<T> samples) { west_[part] = samples; }

 private:
  static constexpr Tag<T> d{};
  Vec<T> middle_;
  Vec<T> west_[kParts<T>];
  Vec<T> north_[kParts<T>];
  Vec<T> north_east_[kParts<T>];
};

template <class T, Predictor kPredictor, size_t kSkew>
void predict_with(const T* wave, Band band, unsigned shift, T* symbols) {
  band.skew = kSkew;
  Front<T, kPredictor, kSkew> front(shift);
  StepWriter<T> writer(band, symbols);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Vec<T> lanes[kParts<T>];
    front.predict(step, lanes);
#pragma GCC unroll 8
    for (size_t part = 0; part < kParts<T>; ++part) {
      const auto samples =
          without_low_bits<T>(hn::Load(Tag<T>(), wave + step.index * kBandRows + part * kLanes<T>), shift);
      lanes[part] = zigzag_lanes<T>(hn::Sub(samples, lanes[part]));
      front.advance(part, samples);
    }
    writer.put(step, lanes);
  });
  writer.finish();
}

template <class T, Predictor kPredictor, size_t kSkew>
void reconstruct_with(const T* symbols, Band band, unsigned shift, T* wave) {
  constexpr Tag<T> d;
  band.skew = kSkew;
  Front<T, kPredictor, kSkew> front(shift);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Vec<T> guesses[kParts<T>];
    front.predict(step, guesses);
#pragma GCC unroll 8
    for (size_t part = 0; part < kParts<T>; ++part) {
      const auto samples =
          hn::Add(unzigzag_lanes<T>(hn::LoadU(d, symbols + step.origin + part * kLanes<T>)), guesses[part]);
      hn::Store(with_low_bits<T>(samples, shift), d, wave + step.index * kBandRows + part * kLanes<T>);
      front.advance(part, samples);
    }
  });
}

/// `kEach` counts through the predictors with a skew of 1, and then of 2.
template <class T, size_t... kEach>
constexpr WavefrontKernels<T> kernels_of(std::index_sequence<kEach...> /*versions*/) {
  const auto predict_band = [](const T* wave, Band band, Predictor predictor, unsigned shift, T* symbols) {
    constexpr std::array kVersions = {
        predict_with<T, Predictor{kEach % kPredictors}, 1 + kEach / kPredictors>...};
    kVersions[(band.skew - 1) * kPredictors + static_cast<size_t>(predictor)](wave, band, shift, symbols);
  };
  const auto reconstruct = [](const T* symbols, Band band, Predictor predictor, unsigned shift, T* wave) {
    constexpr std::array kVersions = {
        reconstruct_with<T, Predictor{kEach % kPredictors}, 1 + kEach / kPredictors>...};
    kVersions[(band.skew - 1) * kPredictors + static_cast<size_t>(predictor)](symbols, band, shift, wave);
  };
  return {gather<T>, scatter<T>, subtract<T>, add<T>, weigh<T>, predict_band, reconstruct};
}

}  // namespace
}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace hutugo::simd {

template <>
void install<kLevel>(WavefrontKernels<uint8_t>& table) {
  table = HWY_NAMESPACE::kernels_of<uint8_t>(std::make_index_sequence<2 * kPredictors>());
}

template <>
void install<kLevel>(WavefrontKernels<uint16_t>& table) {
  table = HWY_NAMESPACE::kernels_of<uint16_t>(std::make_index_sequence<2 * kPredictors>());
}

}  // namespace hutugo::simd
