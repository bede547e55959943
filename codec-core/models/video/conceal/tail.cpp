#include "models/video/conceal/tail.hpp"

#include <array>
#include <cmath>

namespace hutugo {
namespace {

// Weights in a least-squares fit.
constexpr float kBesideKnown = 1;
constexpr float kBesideGuess = 0.01F;
constexpr float kSmoothness = 0.05F;
constexpr float kCertain = 1000;

/// Each round fits f to what g leaves, and then g to what f leaves.
constexpr int kRounds = 16;

/// The drift that one sample seems to have.
struct Sighting {
  /// x and y
  std::array<int, 2> at;
  float drift;
  float weight;
};

/// One of f and g.
class Profile {
 public:
  Profile(int size, Scratch::Scope& scope) : points_(scope.take<Point>(size + 1)) {
    std::fill(points_.begin(), points_.end(), Point{});
  }

  [[nodiscard]] double operator[](int at) const { return points_[at].value; }

  /// Says that the value at `at` should be `rise` more than the one before.
  void add_slope(int at, double rise, double weight) {
    points_[at].link += weight;
    points_[at].rise += weight * rise;
  }
  /// Says what the value at `at` should be, until the next fit.
  void add_level(int at, double value, double weight) {
    points_[at].anchor += weight;
    points_[at].level += weight * value;
  }

  /// The normal equations are tridiagonal. Each point is folded into the next, and then they are unfolded.
  void fit() {
    constexpr double kSlack = 1e-9;  // for a point that nothing speaks of
    const auto stiffness = [&](std::size_t at) { return points_[at].anchor + points_[at + 1].link + kSlack; };
    const auto pull = [&](std::size_t at) { return points_[at].level - points_[at + 1].rise; };
    for (std::size_t at = 0; at + 1 < points_.size(); ++at) {
      Point& next = points_[at + 1];
      const double share = next.link / stiffness(at);
      next.anchor += next.link * (1 - share);
      next.level += next.rise + share * pull(at);
    }
    for (std::size_t at = points_.size() - 1; at-- > 0;) {
      points_[at].value = (pull(at) + points_[at + 1].link * points_[at + 1].value) / stiffness(at);
    }
    for (Point& point : points_) point.anchor = point.level = 0;
  }

 private:
  /// `rise` and `level` are multiplied by their weights, `link` and `anchor`.
  struct Point {
    double value, link, rise, anchor, level;
  };
  std::span<Point> points_;
};

}  // namespace

void remove_gradient_drift(const Patch& patch, int first_step, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const int width = patch.samples.width();
  const int height = patch.samples.height();
  const auto for_each_in_tail = [&](auto visit) {
    for (int y = 0; y < height; ++y) {
      for (int x = std::max(first_step - y, 0); x < width; ++x) {
        if (!patch.known(x, y)) visit(x, y);
      }
    }
  };

  std::array profiles = {Profile(width, scope), Profile(height, scope)};
  // The tail is a staircase, so each row and column has two ends; and each row may have a guess beside it.
  const std::span<Sighting> room = scope.take<Sighting>(2 * width + 3 * height);
  std::size_t count = 0;
  for_each_in_tail([&](int x, int y) {
    const int rest = patch.rest(x, y);
    const bool follows_left = x > 0 && !patch.known(x - 1, y);
    const bool follows_above = y > 0 && !patch.known(x, y - 1);
    if (x + y > first_step) {
      if (follows_left) profiles[0].add_slope(x, rest - patch.rest(x - 1, y), kSmoothness);
      if (follows_above) profiles[1].add_slope(y, rest - patch.rest(x, y - 1), kSmoothness);
      // The first row is predicted from the left alone, so its drift is level; and so is the first column's.
      if (y == 0) profiles[0].add_slope(x, 0, kCertain);
      if (x == 0) profiles[1].add_slope(y, 0, kCertain);
    } else if (follows_left) {
      room[count++] = {{x, y}, static_cast<float>(rest - patch.rest(x - 1, y)), kBesideGuess};
    }
    for (const Offset to : kSides) {
      if (!patch.known(x + to.x, y + to.y)) continue;
      room[count++] = {{x, y}, rest - patch.rest_seen_from(x, y, to), kBesideKnown};
    }
  });

  // A sighting that disagrees with the others has an edge of the picture in it, and so loses weight.
  const double outlier = patch.largest() / 64.0;
  for (int round = 0; round < 2 * kRounds; ++round) {
    const int axis = round % 2;
    for (const Sighting& sighting : room.first(count)) {
      const double wanted = sighting.drift - profiles[1 - axis][sighting.at[1 - axis]];
      const double miss = round < kRounds ? 0 : std::abs(wanted - profiles[axis][sighting.at[axis]]);
      profiles[axis].add_level(sighting.at[axis], wanted, sighting.weight * outlier / (outlier + miss));
    }
    profiles[axis].fit();
  }
  for_each_in_tail([&](int x, int y) { patch.samples(x, y) -= std::lrint(profiles[0][x] + profiles[1][y]); });
}

}  // namespace hutugo
