#include "models/video/conceal/patch.hpp"

#include <cstdlib>

namespace hutugo {
namespace {

/// The picture is taken to move at most this many samples from one frame to the next. The search's time grows
/// with the square of this.
constexpr int kLongestMotion = 32;
/// The search first tries offsets this far apart. A wider spacing is quicker, but can miss fine texture.
constexpr int kCoarseStep = 3;
/// The offsets that are tried first are the likeliest, so a later one must be better by one part in this
/// many.
constexpr int kMotionMargin = 32;
/// Of so many offsets, one fits fairly well by chance. So motion is believed only if it leaves no more than
/// this share of the best other reference's squared error.
constexpr double kBeyondChance = 0.2;
/// A reference is judged at no more than this many samples, which bounds the search's time.
constexpr std::size_t kMostProbes = 256;

/// Returns the green samples that lie where a place's red or blue ones do, if there are any.
std::optional<Place> green_beside(const Picture& picture, const Place& place) {
  if (place.kind().role != Role::red_or_blue) return std::nullopt;
  // Green is the first component of a packed layer, and the first layer of a planar format.
  Place green = {place.tile, 0};
  if (place.component == 0) green.tile.layer = picture.format->layers.data();
  if (green.kind().role != Role::green || green.kind().bits != place.kind().bits) return std::nullopt;
  return green;
}

/// Returns the *probes*, by which a reference is judged: an even selection of the known samples that border
/// on unknown ones. Whenever the list fills, every second probe is dropped and the spacing doubles.
std::span<const Offset> choose_probes(const Patch& patch, Scratch::Scope& scope) {
  const int width = patch.known.width();
  const int height = patch.known.height();
  const auto is_unknown = [&](int x, int y) {
    return x >= 0 && y >= 0 && x < width && y < height && !patch.known(x, y);
  };
  const std::span<Offset> probes = scope.take<Offset>(kMostProbes);
  std::size_t count = 0;
  std::size_t spacing = 1;
  std::size_t seen = 0;
  patch.known.for_each(Patch::kRing, [&](int x, int y) {
    constexpr int kReach = Patch::kRing;
    if (!patch.known(x, y)) return;
    if (!is_unknown(x - kReach, y) && !is_unknown(x + kReach, y) && !is_unknown(x, y - kReach) &&
        !is_unknown(x, y + kReach))
      return;
    if (seen++ % spacing != 0) return;
    probes[count++] = {x, y};
    if (count < kMostProbes) return;
    count /= 2;
    spacing *= 2;
    for (std::size_t index = 0; index < count; ++index) probes[index] = probes[2 * index];
  });
  return probes.first(count);
}

/// Finds the motion with the least sum of absolute differences at the probes, first on a coarse grid and then
/// round the best offset.
Offset find_motion(const Field<int>& samples, std::span<const Offset> probes, const Field<int>& before,
                   Offset likely) {
  Offset best;
  int least = INT32_MAX;
  const auto consider = [&](Offset motion) {
    if (least == 0 || std::max(std::abs(motion.x), std::abs(motion.y)) > kLongestMotion) return;
    int sum = 0;
    for (const Offset probe : probes) {
      sum += std::abs(samples(probe.x, probe.y) - before(probe.x + motion.x, probe.y + motion.y));
      if (sum >= least) return;
    }
    best = motion;
    least = sum - sum / kMotionMargin;
  };
  const auto search = [&](Offset centre, int reach, int step) {
    for (int y = -reach; y <= reach; y += step) {
      for (int x = -reach; x <= reach; x += step) consider({centre.x + x, centre.y + y});
    }
  };
  consider({});
  consider(likely);
  search({}, kLongestMotion / kCoarseStep * kCoarseStep, kCoarseStep);
  for (int round = 0; round < 2; ++round) search(best, 2, 1);
  return best;
}

struct Moments {
  double mean_square;
  double variance;
};

/// Returns the moments of the samples less the reference, at the probes.
Moments misfit(const Field<int>& samples, std::span<const Offset> probes, const Field<int>& reference,
               Offset motion) {
  double sum = 0;
  double squares = 0;
  for (const Offset probe : probes) {
    const double difference = samples(probe.x, probe.y) - reference(probe.x + motion.x, probe.y + motion.y);
    sum += difference;
    squares += difference * difference;
  }
  const auto count = static_cast<double>(std::max<std::size_t>(probes.size(), 1));
  return {squares / count, squares / count - sum * sum / (count * count)};
}

}  // namespace

Patch::Patch(Scene& scene, const Place& place, Scratch::Scope& scope)
    : samples(read_samples(scene.picture, place, kRing, scene.scratch, scope)),
      known(scope, samples),
      reference(scope, samples),
      scene_(scene),
      place_(place),
      largest_(static_cast<float>(largest_value(*scene.picture.format, place.kind()))) {
  known.for_each(kRing, [&](int x, int y) {
    const bool in_ring = x < 0 || y < 0 || x >= known.width() || y >= known.height();
    if (in_ring) known(x, y) = scene.pending.is_usable(place, x, y);
  });
}

void Patch::choose_reference() {
  Scratch::Scope scope(scene_.scratch);
  const std::span<const Offset> probes = choose_probes(*this, scope);
  const int flat = blank_value(*scene_.picture.format, place_.kind());
  reference.for_each(kRing, [&](int x, int y) { reference(x, y) = flat; });
  double least = misfit(samples, probes, reference, {}).variance;
  const auto adopt = [&](const Field<int>& source, Offset motion) {
    reference.for_each(kRing, [&](int x, int y) { reference(x, y) = source(x + motion.x, y + motion.y); });
  };

  const std::optional<Place> green = green_beside(scene_.picture, place_);
  if (green && scene_.pending.is_usable(*green, 0, 0)) {
    const Field<int> source = read_samples(scene_.picture, *green, kRing, scene_.scratch, scope);
    source.for_each(kRing, [&](int x, int y) {
      if (scene_.pending.is_usable(*green, x, y)) return;
      source(x, y) = source(std::clamp(x, 0, source.width() - 1), std::clamp(y, 0, source.height() - 1));
    });
    const double variance = misfit(samples, probes, source, {}).variance;
    if (variance <= least) {
      least = variance;
      adopt(source, {});
    }
  }

  if (scene_.previous == nullptr) return;
  const Field<int> before =
      read_samples(*scene_.previous, place_, kRing + kLongestMotion, scene_.scratch, scope);
  Offset& likely = scene_.motion[place_.tile.layer - scene_.picture.format->layers.data()];
  const Offset motion = find_motion(samples, probes, before, likely);
  // The mean error counts here too, because a frame that differs in brightness may well be another picture.
  if (misfit(samples, probes, before, motion).mean_square <= kBeyondChance * least) {
    likely = motion;
    adopt(before, motion);
  } else if (misfit(samples, probes, before, {}).mean_square <= least) {
    adopt(before, {});
  }
}

void Patch::fill() const {
  Scratch::Scope scope(scene_.scratch);
  const Field<float> rest(scope, samples);
  rest.for_each(1, [&](int x, int y) { rest(x, y) = known(x, y) ? samples(x, y) - reference(x, y) : 0; });
  (place_.kind().role == Role::other ? fill_by_copying : fill_smoothly)(rest, known, scene_.scratch);
  rest.for_each(0, [&](int x, int y) {
    if (!known(x, y)) samples(x, y) = limited(reference(x, y) + rest(x, y));
  });
}

void Patch::commit() const {
  write_samples(samples, scene_.picture, place_, scene_.scratch);
  scene_.pending.set(place_, false);
}

}  // namespace hutugo
