// The drifts are found by weighted least squares, from two kinds of evidence:
//
//   sightings  Where the tail touches a known sample, the step between the two is probably drift.
//   slopes     Inside the tail the picture is probably smooth, so a step between neighbours is weak evidence
//   of
//              a step in the drift.
//
// The columns' drifts and the rows' are fitted in turn, each to what the other leaves (backfitting).

#include "models/video/conceal/tail.hpp"

#include <array>
#include <cmath>

namespace hutugo {
namespace {

/// These weigh a sighting beside a known sample, and one beside a sample that is only a guess.
constexpr float kBesideKnown = 1;
constexpr float kBesideGuess = 0.01F;
/// This weighs a slope. More would remove more streaks, but would also flatten real edges along rows and
/// columns.
constexpr float kSmoothness = 0.05F;
/// This weighs what follows from the predictor itself, and so must outweigh everything else.
constexpr float kCertain = 1000;

/// Each round fits the columns and then the rows. More rounds come nearer to the best fit, and take longer.
constexpr int kRounds = 16;
/// A sighting that disagrees with the fit probably lies across an edge in the picture. So from this round on,
/// such sightings lose weight (iteratively reweighted least squares).
constexpr int kFirstRobustRound = kRounds / 2;
/// A sighting keeps half its weight if it misses by this share of the samples' range.
constexpr double kOutlierShare = 1.0 / 64;

enum Axis { kColumns, kRows };

/// The drift that one sample seems to have.
struct Sighting {
  /// These are its column and its row, in the order of Axis.
  std::array<int, 2> at;
  float drift;
  float weight;
};

/// The drift of each column, or of each row.
class Profile {
 public:
  /// An extra point after the last, with no evidence, spares `fit` a special case.
  Profile(int size, Scratch::Scope& scope) : points_(scope.take<Point>(size + 1)) {
    std::fill(points_.begin(), points_.end(), Point{});
  }

  [[nodiscard]] double operator[](int at) const { return points_[at].value; }

  /// Says that the value at `at` should be `rise` more than the one before. This holds for every fit.
  void add_slope(int at, double rise, double weight) {
    points_[at].slope_weight += weight;
    points_[at].weighted_slope += weight * rise;
  }
  /// Says what the value at `at` should be. This holds only for the next fit.
  void add_target(int at, double value, double weight) {
    points_[at].target_weight += weight;
    points_[at].weighted_target += weight * value;
  }

  /// Each value is tied only to its two neighbours, so the normal equations are tridiagonal, and the Thomas
  /// algorithm solves them. Its forward sweep turns all that is known of the earlier points into a target for
  /// the next one. Its backward sweep then finds each value from the one after.
  void fit() {
    // This keeps the equations solvable at a point for which there is no evidence.
    constexpr double kRidge = 1e-9;
    const auto diagonal = [&](std::size_t at) {
      return points_[at].target_weight + points_[at + 1].slope_weight + kRidge;
    };
    const auto right_side = [&](std::size_t at) {
      return points_[at].weighted_target - points_[at + 1].weighted_slope;
    };
    for (std::size_t at = 0; at + 1 < points_.size(); ++at) {
      Point& next = points_[at + 1];
      const double factor = next.slope_weight / diagonal(at);
      next.target_weight += next.slope_weight * (1 - factor);
      next.weighted_target += next.weighted_slope + factor * right_side(at);
    }
    for (std::size_t at = points_.size() - 1; at-- > 0;) {
      points_[at].value =
          (right_side(at) + points_[at + 1].slope_weight * points_[at + 1].value) / diagonal(at);
    }
    for (Point& point : points_) point.target_weight = point.weighted_target = 0;
  }

 private:
  struct Point {
    double value;
    double slope_weight;
    double weighted_slope;
    double target_weight;
    double weighted_target;
  };
  std::span<Point> points_;
};

using Profiles = std::array<Profile, 2>;

template <class Visit>
void for_each_in_tail(const Patch& patch, int first_step, Visit visit) {
  for (int y = 0; y < patch.samples.height(); ++y) {
    for (int x = std::max(first_step - y, 0); x < patch.samples.width(); ++x) {
      if (!patch.known(x, y)) visit(x, y);
    }
  }
}

/// Adds the slopes to the profiles, and returns the sightings.
std::span<const Sighting> gather_evidence(const Patch& patch, int first_step, Profiles& drifts,
                                          Scratch::Scope& scope) {
  // The tail is a staircase, so each row and column has two ends. Each row may also have a guess beside it.
  const std::span<Sighting> room =
      scope.take<Sighting>(2 * patch.samples.width() + 3 * patch.samples.height());
  std::size_t count = 0;
  for_each_in_tail(patch, first_step, [&](int x, int y) {
    const int rest = patch.rest(x, y);
    const bool follows_left = x > 0 && !patch.known(x - 1, y);
    const bool follows_above = y > 0 && !patch.known(x, y - 1);
    if (x + y > first_step) {
      if (follows_left) drifts[kColumns].add_slope(x, rest - patch.rest(x - 1, y), kSmoothness);
      if (follows_above) drifts[kRows].add_slope(y, rest - patch.rest(x, y - 1), kSmoothness);
      // The first row is predicted from the left alone, so its drift is constant. So is the first column's.
      if (y == 0) drifts[kColumns].add_slope(x, 0, kCertain);
      if (x == 0) drifts[kRows].add_slope(y, 0, kCertain);
    } else if (follows_left) {
      room[count++] = {{x, y}, static_cast<float>(rest - patch.rest(x - 1, y)), kBesideGuess};
    }
    for (const Offset to : kSides) {
      if (!patch.known(x + to.x, y + to.y)) continue;
      room[count++] = {{x, y}, rest - patch.rest_seen_from(x, y, to), kBesideKnown};
    }
  });
  return room.first(count);
}

/// `outlier` is the miss at which a sighting keeps half its weight.
void fit_in_turn(std::span<const Sighting> sightings, double outlier, Profiles& drifts) {
  for (int round = 0; round < kRounds; ++round) {
    for (const Axis axis : {kColumns, kRows}) {
      const Axis other = axis == kColumns ? kRows : kColumns;
      for (const Sighting& sighting : sightings) {
        const double wanted = sighting.drift - drifts[other][sighting.at[other]];
        const double miss =
            round < kFirstRobustRound ? 0 : std::abs(wanted - drifts[axis][sighting.at[axis]]);
        drifts[axis].add_target(sighting.at[axis], wanted, sighting.weight * outlier / (outlier + miss));
      }
      drifts[axis].fit();
    }
  }
}

}  // namespace

void remove_gradient_drift(const Patch& patch, int first_step, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  Profiles drifts = {Profile(patch.samples.width(), scope), Profile(patch.samples.height(), scope)};
  const std::span<const Sighting> sightings = gather_evidence(patch, first_step, drifts, scope);
  fit_in_turn(sightings, patch.largest() * kOutlierShare, drifts);
  for_each_in_tail(patch, first_step, [&](int x, int y) {
    patch.samples(x, y) -= std::lrint(drifts[kColumns][x] + drifts[kRows][y]);
  });
}

}  // namespace hutugo
