#include "models/video/motion/search.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "coders/cost.hpp"
#include "models/video/motion/kernels/matching.hpp"
#include "simd/level.hpp"

namespace hutugo::motion {
namespace {

using std::size_t;
using std::uint32_t;

constexpr unsigned kUsualSideBits = 4;
constexpr size_t kUsualSide = size_t{1} << kUsualSideBits;
/// If no more than this share of a strip has changed, Effort::best has time for squares of half the side.
constexpr Share kLittleChanged{4, 16};

/// A vector costs bits, and a step in the field spoils the filters' neighbours. So a square keeps the vector
/// before it unless another saves this share of the difference, plus kLeastSaving.
constexpr Share kShareSaved{4, 64};
constexpr size_t kLeastSaving = 8;
/// A sensor's fixed pattern of noise cancels only if nothing moves, so any other vector seems this much
/// worse.
constexpr Share kHandicapOfMoving{3, 64};
/// Blending blurs noise, and so shrinks the differences by about kSavedByBlurring even if nothing has moved.
/// Filters would have gained that anyway, so it does not count towards a field's saving.
constexpr Share kHandicapOfBlending{4, 64};
constexpr Share kSavedByBlurring{16, 64};
/// A whole field must save this share of the differences, plus kFieldSaving.
constexpr Share kLeastGain{6, 64};
constexpr size_t kFieldSaving = 50;
/// A simple predictor removes much of what a vector would, so without filters the saving must be larger.
constexpr Share kLeastGainWithoutFilters{1, 5};

/// A descent starts with steps of this length, and so goes about twice as far.
constexpr int kLongestStep = 16;
constexpr std::array<Vector, 4> kSteps = {{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
constexpr size_t kMostRefinements = 8;
/// A match is *close* if its samples differ by less than this on average. More search would gain little
/// there.
constexpr Share kCloseDifference{1, 1};
/// This many probes each make a descent, to find candidates.
constexpr size_t kDescents = 3;
/// Effort::fast goes on only if the candidates leave no more than this share of the probes' differences.
constexpr Share kLeftByCandidates{12, 16};

/// Finds the best of some vectors for one square.
class Match {
 public:
  /// A square that is cut short at the right is compared with some of its left neighbour. With `skip_bits` of
  /// 1, only every second row is compared.
  Match(const SearchedStrip& strip, video::MatchingKernels::Difference kernel, size_t side, size_t x,
        size_t y, unsigned skip_bits = 0)
      : strip_(strip),
        difference_(kernel),
        area_{std::min(x, strip.shape.width - side), y, side, std::min(side, strip.shape.rows - y)},
        skip_bits_(skip_bits),
        rows_(((area_.rows - 1) >> skip_bits) + 1),
        own_{strip.rows[y] + area_.x * strip.before.sample_bytes, strip.rows.stride << skip_bits} {}

  /// Returns the sum of the absolute differences from where `vector` leads.
  [[nodiscard]] uint32_t difference(Vector vector) const {
    if (const std::uint8_t* there = vector.is_whole() ? strip_.before.find(area_, vector) : nullptr)
      return difference_(own_, {there, strip_.before.rows.stride << skip_bits_}, rows_) << skip_bits_;
    return difference_from_copy(vector);
  }

  [[nodiscard]] uint32_t difference_from_copy(Vector vector) const {
    constexpr size_t kStride = kUsualSide * sizeof(std::uint16_t);
    std::uint8_t copy[kUsualSide * kStride];
    strip_.before.copy(area_, vector, {copy, kStride});
    return difference_(own_, {copy, static_cast<std::ptrdiff_t>(kStride << skip_bits_)}, rows_) << skip_bits_;
  }

  /// Returns how far the samples are from those above them, which is about what no reference would cost.
  [[nodiscard]] uint32_t roughness() const {
    return difference_(own_, {own_[area_.rows > 1 ? 1 : 0], own_.stride}, area_.rows - 1);
  }

  /// `unmoved` is the difference of the zero vector. `favourite` costs no bits.
  void start(Vector favourite, uint32_t unmoved) {
    favourite_ = best_ = favourite;
    found_ = favourite == Vector() ? unmoved : difference(favourite);
    cost_ = found_ + handicap(favourite, found_);
    if (favourite != Vector()) offer({}, unmoved);
  }

  void consider(Vector vector) {
    if (cost_ <= kLeastSaving || vector == best_ || vector == favourite_ || vector == Vector() ||
        strip_.reach.including(vector) != strip_.reach)
      return;
    offer(vector, difference(vector));
  }

  /// Tries the eight vectors around the best, with ever shorter steps.
  void descend() {
    for (int step = kLongestStep; step > 1; step /= 2) {
      const Vector centre = best_;
      for (int y = -step; y <= step; y += step) {
        for (int x = -step; x <= step; x += step) consider(beside(centre, x, y));
      }
    }
  }

  /// Moves the best vector by one sample at a time, while that helps.
  void refine() {
    if (!best_.is_whole()) consider(nearest_whole(best_));
    if (!best_.is_whole()) return;
    Vector came_from = best_;
    for (size_t round = 0; round < kMostRefinements; ++round) {
      const Vector centre = best_;
      for (const Vector step : kSteps) {
        if (const Vector next = beside(centre, step.x, step.y); next != came_from) consider(next);
      }
      if (best_ == centre) return;
      came_from = centre;
    }
  }

  /// Moves a vector that leads between samples by a quarter, along one axis. From a whole vector, it tries
  /// the place at which the differences would be least if they formed a V along each axis.
  void refine_quarters(bool across) {
    const Vector centre = best_;
    if (!centre.is_whole()) {
      for (const int step : {1, -1}) {
        consider(Vector::from_quarters(4 * centre.x + centre.x_quarters + (across ? step : 0),
                                       4 * centre.y + centre.y_quarters + (across ? 0 : step)));
      }
      return;
    }
    if (strip_.reach.including(beside(centre, 1, 1)).including(beside(centre, -1, -1)) != strip_.reach)
      return;
    const std::int64_t middle = found_;
    const auto quarters = [&](int x, int y) {
      const std::int64_t before = difference(beside(centre, -x, -y));
      const std::int64_t after = difference(beside(centre, x, y));
      const std::int64_t slope = std::max(before, after) - middle;
      if (slope <= 0) return 0;
      const auto size =
          static_cast<int>(std::min<std::int64_t>((4 * std::abs(before - after) + slope) / (2 * slope), 3));
      return before > after ? size : -size;
    };
    const int x = 4 * centre.x + quarters(1, 0);
    consider(Vector::from_quarters(x, 4 * centre.y + quarters(0, 1)));
  }

  [[nodiscard]] bool is_close() const { return found_ < kCloseDifference.of(area_.width * area_.rows); }
  [[nodiscard]] Vector best() const { return best_; }
  /// Returns the best vector's difference.
  [[nodiscard]] uint32_t found() const { return found_; }

 private:
  static Vector beside(Vector centre, int x, int y) {
    return {static_cast<std::int16_t>(centre.x + x), static_cast<std::int16_t>(centre.y + y)};
  }

  static Vector nearest_whole(Vector vector) {
    return beside(vector, vector.x_quarters / 2, vector.y_quarters / 2);
  }

  static std::uint64_t handicap(Vector vector, uint32_t found) {
    if (!vector.is_whole()) return kHandicapOfBlending.of(found);
    return vector == Vector() ? 0 : kHandicapOfMoving.of(found);
  }

  void offer(Vector vector, uint32_t found) {
    const std::uint64_t cost = found + kShareSaved.of(found) + kLeastSaving + handicap(vector, found);
    if (cost >= cost_) return;
    best_ = vector;
    found_ = found;
    cost_ = cost;
  }

  const SearchedStrip& strip_;
  video::MatchingKernels::Difference difference_;
  Area area_;
  unsigned skip_bits_;
  size_t rows_;
  video::ConstRows own_;
  Vector favourite_{};
  Vector best_{};
  uint32_t found_ = 0;
  std::uint64_t cost_ = 0;
};

video::MatchingKernels::Difference difference_kernel(const SearchedStrip& strip, size_t side) {
  return simd::kernels<video::MatchingKernels>()
      .difference[strip.before.sample_bytes - 1][side == kUsualSide ? 1 : 0];
}

/// Adds the vectors that descents from the first probes find. Returns whether the candidates leave the probes
/// much smaller differences than the encoder could have without motion.
bool add_candidates(const SearchedStrip& strip, Candidates& candidates) {
  const auto kernel = difference_kernel(strip, kUsualSide);
  std::uint64_t without = 0;
  std::uint64_t with = 0;
  size_t descents = 0;
  for (const Area& probe : strip.probes) {
    if (descents == kDescents && candidates.vectors().empty()) return false;
    Match match(strip, kernel, kUsualSide, probe.x, probe.y);
    const uint32_t unmoved = match.difference({});
    const uint32_t rival = std::min(unmoved, match.roughness());
    match.start({}, unmoved);
    for (const Vector vector : candidates.vectors()) match.consider(vector);
    if (descents < kDescents && match.found() > rival / 2) {
      ++descents;
      match.descend();
      match.refine();
      if (match.found() < kLeftByCandidates.of(unmoved)) candidates.add(match.best());
    }
    without += rival;
    with += std::min(rival, match.found());
  }
  return with < kLeftByCandidates.of(without);
}

}  // namespace

void Candidates::add(Vector vector) {
  const bool known = std::find(vectors().begin(), vectors().end(), vector) != vectors().end();
  if (vector != Vector() && !known && size_ < vectors_.size()) vectors_[size_++] = vector;
}

std::span<const Area> choose_probes(StripShape shape, const Changes& changes, std::span<Area> probes) {
  const Squares squares{shape.width, shape.rows, kUsualSideBits};
  size_t count = 0;
  for (uint32_t turn = 0; turn < squares.count() && count < probes.size(); ++turn) {
    const Area area = squares.scattered(turn);
    if (changes.any_in(area)) probes[count++] = area;
  }
  return probes.first(count);
}

std::optional<VectorField> search(const SearchedStrip& strip, Candidates candidates, Effort effort,
                                  Scratch::Scope& scope) {
  const StripShape shape = strip.shape;
  if (shape.width < kUsualSide) return std::nullopt;
  const bool thorough = effort == Effort::best;
  const bool some_are_exact = !candidates.vectors().empty();
  if (!add_candidates(strip, candidates) && !some_are_exact && !thorough) return std::nullopt;

  const Squares halves{shape.width, shape.rows, kUsualSideBits - 1};
  const bool is_fine = thorough && strip.changes.count() <= kLittleChanged.of(halves.count());
  const Squares squares = is_fine ? halves : Squares{shape.width, shape.rows, kUsualSideBits};
  const std::span<Vector> vectors = scope.take<Vector>(squares.count());
  const size_t side = squares.side();
  const size_t across = squares.across();
  const auto kernel = difference_kernel(strip, side);
  const auto choose = [&](Match& match, size_t i, bool is_even) {
    if (i >= across) match.consider(vectors[i - across]);
    for (const Vector vector : candidates.vectors()) {
      if (i < across || vector != vectors[i - across]) match.consider(vector);
    }
    // Where matches are close, refining every second square is enough, since the others can copy its vector.
    if (!thorough || (!is_fine && match.is_close() && !is_even)) return;
    match.refine();
    if (!some_are_exact && !match.is_close()) match.refine_quarters(is_even);
  };

  VectorList list;
  Vector last{};
  std::uint64_t without = 0;
  std::uint64_t with = 0;
  std::fill(vectors.begin(), vectors.end(), Vector());
  for (size_t y = 0, i = 0; y < shape.rows; y += side) {
    if (last == Vector() && !strip.changes.any_in({0, y, shape.width, std::min(side, shape.rows - y)})) {
      i += across;
      continue;
    }
    for (size_t x = 0; x < shape.width; x += side, vectors[i++] = last) {
      const bool changed = strip.changes.any_in(squares.at(x, y));
      if (!changed && last == Vector()) continue;
      // Half the rows tell a good vector from a bad one, but not an exact match from a near one.
      Match match(strip, kernel, side, x, y, changed && !is_fine && !some_are_exact ? 1 : 0);
      if (!changed) {
        // The square must stay as it is, or it would have to be coded.
        if (match.difference(last) != 0 && list.add({}) != VectorList::kMost) last = {};
        continue;
      }
      const uint32_t unmoved = match.difference({});
      match.start(last, unmoved);
      choose(match, i, ((x ^ y) & side) == 0);
      if (match.best() != last && list.add(match.best()) != VectorList::kMost) last = match.best();
      without += unmoved;
      with += match.found() + (match.best().is_whole() ? 0 : kSavedByBlurring.of(match.found()));
    }
  }
  const Share least_gain = thorough || some_are_exact ? kLeastGain : kLeastGainWithoutFilters;
  if (with + least_gain.of(without) + kFieldSaving >= without) return std::nullopt;
  return VectorField{squares, vectors};
}

}  // namespace hutugo::motion
