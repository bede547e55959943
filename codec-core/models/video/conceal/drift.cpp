// The drifts are found by weighted least squares, from two kinds of evidence:
//
// - A *sighting*: where the stripe touches a known sample, the step between the two is probably drift.
// - A *slope*: where the picture is flat along a row, it is probably flat across it too. So a step there from
//   one row to the next is evidence of a step in the drift. The same holds for columns.
//
// The columns' drifts and the rows' are fitted in turn, each to what the other leaves (backfitting).

#include "models/video/conceal/drift.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "simd/level.hpp"

namespace hutugo::video {
namespace {

// A sighting beside a known sample, where the picture is flat, has a weight of 1.

/// Beside a hole, the smooth guess is the only evidence. It has this weight, over the hole's steps.
constexpr float kBesideHole = 7;
/// A stripe with no known neighbour would have nothing to fix its level. So a sparse grid of its samples is
/// also compared with the smooth guess, with this weight and these spacings.
constexpr float kInside = 0.01F;
constexpr Offset kInsideSpacing = {16, 4};

struct Priors {
  /// This weighs a slope. More would remove more streaks, but would also flatten real edges along rows and
  /// columns.
  float smoothness;
  /// This weighs the belief that neighbouring rows, or columns, have the same drift. It counts once for each
  /// column of the stripe.
  float stiffness;
  /// This weighs the belief that there is no drift. It also keeps the equations solvable.
  float ridge;
};
/// The gradient predictor never forgets an error. The others mix the errors of neighbouring rows as they go.
constexpr Priors kGradientPriors = {1, 1e-4F, 1e-5F};
constexpr Priors kOtherPriors = {2, 0.1F, 0.03F};
/// This weighs what follows from the predictor itself, and so must outweigh everything else.
constexpr float kCertain = 1000;

/// Each round fits the rows and then the columns. More rounds come nearer to the best fit, and take longer.
constexpr int kRounds = 4;
/// A sighting that disagrees with the fit probably lies across an edge in the picture. So from this round on,
/// such sightings lose weight (iteratively reweighted least squares).
constexpr int kFirstRobustRound = 2;
/// A sighting keeps half its weight if it misses by this share of the samples' range.
constexpr float kOutlierShare = 1.0F / 64;

/// The drift that an edge seems to have, and the picture's slope beside it.
struct Seen {
  float drift;
  float slope;
};

/// The edge's neighbour must be known. `rest` is the edge's own.
Seen sight_drift(const Patch& patch, const Edge& edge, int rest) {
  // An extrapolation continues this share of the slope. All of it would follow ramps exactly, but would add
  // more noise.
  constexpr float kSlopeKept = 0.75F;
  const Offset near = {edge.x + edge.to_neighbour.x, edge.y + edge.to_neighbour.y};
  const Offset far = {near.x + edge.to_neighbour.x, near.y + edge.to_neighbour.y};
  const int beside = patch.rest(near.x, near.y);
  const auto slope = static_cast<float>(patch.is_known(far.x, far.y) ? beside - patch.rest(far.x, far.y) : 0);
  return {static_cast<float>(rest - beside) - kSlopeKept * slope, slope};
}

enum Axis { kRows, kColumns };

/// The drift that some samples seem to have.
struct Sighting {
  /// These are their places in the two profiles, in the order of Axis.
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

  [[nodiscard]] float operator[](int at) const { return points_[at].value; }

  /// Says that the value at `at` should be `rise` more than the one before. This holds for every fit.
  void add_slope(int at, float rise, float weight) {
    points_[at].slope_weight += weight;
    points_[at].weighted_slope += weight * rise;
  }
  /// Says what the value at `at` should be. This holds only for the next fit.
  void add_target(int at, float value, float weight) {
    points_[at].target_weight += weight;
    points_[at].weighted_target += weight * value;
  }

  /// Each value is tied only to its two neighbours, so the normal equations are tridiagonal, and the Thomas
  /// algorithm solves them. Its forward sweep turns all that is known of the earlier points into a target for
  /// the next one. Its backward sweep then finds each value from the one after.
  void fit(float ridge) {
    float carried_weight = 0;
    float carried_target = 0;
    for (std::size_t at = 0; at + 1 < points_.size(); ++at) {
      Point& point = points_[at];
      const Point& next = points_[at + 1];
      const float weight = carried_weight + (point.target_weight + ridge);
      const float target = carried_target + point.weighted_target;
      const float inverse = 1 / (weight + next.slope_weight);
      point.following = next.slope_weight * inverse;
      point.value = (target - next.weighted_slope) * inverse;
      carried_weight = weight * point.following;
      carried_target = target * point.following + next.weighted_slope * (weight * inverse);
      point.target_weight = point.weighted_target = 0;
    }
    float after = 0;
    for (std::size_t at = points_.size() - 1; at-- > 0;)
      after = points_[at].value += points_[at].following * after;
  }

 private:
  struct Point {
    float value;
    /// The value takes this share of the next one.
    float following;
    float slope_weight;
    float weighted_slope;
    float target_weight;
    float weighted_target;
  };
  std::span<Point> points_;
};

class DriftFit {
 public:
  DriftFit(const Patch& patch, AdriftStripe adrift, Field<std::int32_t> rest, bool is_gradient,
           Scratch::Scope& scope)
      : patch_(patch),
        stripe_(adrift.stripe),
        beside_hole_(kBesideHole / static_cast<float>(std::max(adrift.hole_steps, 8))),
        rest_(rest),
        area_(patch.bounds(stripe_)),
        // The first row is predicted from the left alone, so the columns that reach it all have one drift.
        last_column_(area_.y == 0 ? patch.begin(stripe_, 0) - area_.x : area_.width - 1),
        priors_(is_gradient ? kGradientPriors : kOtherPriors),
        roughness_(roughness_for(patch)),
        drifts_{Profile(area_.height, scope), Profile(last_column_ + 1, scope)} {
    add_slopes(scope);
    fit_in_turn(gather_sightings(scope));
  }

  void write(std::span<std::int32_t> columns, std::span<std::int32_t> rows) const {
    // Only residuals that no encoder would choose reach this limit, which keeps later sums from overflowing.
    constexpr float kLimit = 1 << 20;
    const auto rounded = [&](float drift) {
      return static_cast<std::int32_t>(std::clamp(drift, -kLimit, kLimit) + (drift < 0 ? -0.5F : 0.5F));
    };
    for (int y = 0; y < area_.height; ++y) rows[area_.y + y] = rounded(drifts_[kRows][y]);
    for (int x = 0; x < last_column_; ++x) columns[area_.x + x] = rounded(drifts_[kColumns][x]);
    std::fill_n(&columns[area_.x + last_column_], area_.width - last_column_,
                rounded(drifts_[kColumns][last_column_]));
  }

 private:
  /// Returns the slope.
  float add_slope(Axis axis, int at, Steps steps) {
    drifts_[axis].add_slope(at, 0, priors_.stiffness * static_cast<float>(area_.width));
    if (steps.weight <= 0) return 0;
    drifts_[axis].add_slope(at, steps.sum / steps.weight, priors_.smoothness * steps.weight);
    return steps.sum / steps.weight;
  }

  void add_slopes(Scratch::Scope& scope) {
    // These are for the step from each column to the next, with room for a vector more.
    const std::span<float> sums = scope.take<float>(last_column_ + 8);
    const std::span<float> weights = scope.take<float>(last_column_ + 8);
    std::fill(sums.begin(), sums.end(), 0);
    std::fill(weights.begin(), weights.end(), 0);
    for (int y = area_.y + 1; y < area_.y + area_.height; ++y) {
      const int begin = patch_.begin(stripe_, y - 1);
      const int squares = patch_.end(stripe_, y) - begin - 1;
      const std::int32_t* above = &rest_(begin, y - 1);
      const std::int32_t* row = &rest_(begin, y);
      const float down =
          add_slope(kRows, y - area_.y, kernels_.sum_steps_down(above, row, squares, roughness_));
      // The first column is predicted from above alone.
      if (begin == 0) drifts_[kRows].add_slope(y - area_.y, 0, kCertain);
      const int column = std::min(begin - area_.x, last_column_);
      kernels_.add_steps_along(above, row, std::min(squares, last_column_ - column), roughness_, down,
                               &sums[column], &weights[column]);
    }
    for (int x = 0; x < last_column_; ++x) add_slope(kColumns, x + 1, {sums[x], weights[x]});
  }

  std::span<const Sighting> gather_sightings(Scratch::Scope& scope) const {
    // Sightings that follow each other at the same two places in the profiles are merged, up to this weight.
    constexpr float kMostMerged = 16;
    // Each row and each column has two ends, and a row may have a sighting inside too. Until all have been
    // gathered, a sighting's drift is multiplied by its weight.
    const std::span<Sighting> room = scope.take<Sighting>(2 * area_.width + 3 * area_.height);
    std::size_t count = 0;
    patch_.for_each_edge(stripe_, [&](const Edge& edge) {
      const int rest = rest_(edge.x, edge.y);
      const std::array at = {edge.y - area_.y, std::min(edge.x - area_.x, last_column_)};
      if (!edge.is_known) {
        room[count++] = {at, static_cast<float>(rest - patch_.rest(edge.x, edge.y)) * beside_hole_,
                         beside_hole_};
        return;
      }
      if (count == 0 || room[count - 1].at != at || room[count - 1].weight >= kMostMerged)
        room[count++] = {at, 0, 0};
      const Seen seen = sight_drift(patch_, edge, rest);
      const float root = 1 + roughness_ * std::abs(seen.slope);
      const float weight = 1 / (root * root);
      room[count - 1].drift += weight * seen.drift;
      room[count - 1].weight += weight;
    });
    for (int y = area_.y; y < area_.y + area_.height; y += kInsideSpacing.y) {
      Sighting inside = {{y - area_.y, last_column_}, 0, 0};
      for (int x = std::max(patch_.begin(stripe_, y), area_.x + last_column_); x < patch_.end(stripe_, y);
           x += kInsideSpacing.x) {
        inside.drift += kInside * static_cast<float>(rest_(x, y) - patch_.rest(x, y));
        inside.weight += kInside;
      }
      if (inside.weight > 0) room[count++] = inside;
    }
    for (Sighting& sighting : room.first(count)) sighting.drift /= sighting.weight;
    return room.first(count);
  }

  void fit_in_turn(std::span<const Sighting> sightings) {
    const float outlier = static_cast<float>(patch_.largest) * kOutlierShare;
    for (int round = 0; round < kRounds; ++round) {
      for (const Axis axis : {kRows, kColumns}) {
        Profile& own = drifts_[axis];
        const Axis other = axis == kColumns ? kRows : kColumns;
        for (const Sighting& sighting : sightings) {
          const float wanted = sighting.drift - drifts_[other][sighting.at[other]];
          float weight = sighting.weight;
          if (round >= kFirstRobustRound)
            weight *= outlier / (outlier + std::abs(wanted - own[sighting.at[axis]]));
          own.add_target(sighting.at[axis], wanted, weight);
        }
        own.fit(priors_.ridge);
      }
    }
  }

  const FieldKernels& kernels_ = simd::kernels<FieldKernels>();
  const Patch& patch_;
  Stripe stripe_;
  float beside_hole_;
  Field<std::int32_t> rest_;
  Area area_;
  /// The profiles count from the area's corner. This column stands for all that follow it too.
  int last_column_;
  Priors priors_;
  float roughness_;
  std::array<Profile, 2> drifts_;
};

}  // namespace

void take_off_drift(const Patch& patch, AdriftStripe adrift, Field<std::int32_t> rest, bool is_gradient,
                    int sixteenths, Scratch& scratch) {
  const Area area = patch.bounds(adrift.stripe);
  if (area.height == 0) return;
  Scratch::Scope scope(scratch);
  const std::span<std::int32_t> columns = scope.take<std::int32_t>(patch.width());
  const std::span<std::int32_t> rows = scope.take<std::int32_t>(patch.height());
  DriftFit(patch, adrift, rest, is_gradient, scope).write(columns, rows);
  const auto& kernels = simd::kernels<FieldKernels>();
  for (int y = area.y; y < area.y + area.height; ++y) {
    const int x = patch.begin(adrift.stripe, y);
    const int count = patch.end(adrift.stripe, y) - x;
    if (count <= 0) continue;
    kernels.undrift({&patch.reference(x, y), &rest(x, y), &columns[x], rows[y], patch.largest, sixteenths},
                    count, &patch.samples(x, y));
  }
}

void smooth_drift(const Patch& patch, Stripe stripe, Scratch& scratch) {
  const Area area = patch.bounds(stripe);
  if (area.height == 0) return;
  Scratch::Scope scope(scratch);
  Membrane correction(area, Membrane::kLargeCell, scope);
  patch.for_each_edge(stripe, [&](const Edge& edge) {
    if (edge.is_known)
      correction.pin(edge.x, edge.y, -sight_drift(patch, edge, patch.rest(edge.x, edge.y)).drift);
  });
  correction.solve();
  for (int y = area.y; y < area.y + area.height; ++y)
    correction.paint(patch.samples, y, patch.begin(stripe, y), patch.end(stripe, y), patch.largest,
                     patch.samples);
}

}  // namespace hutugo::video
