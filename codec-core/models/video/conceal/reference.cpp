#include "models/video/conceal/reference.hpp"

#include <algorithm>
#include <cstdlib>

#include "simd/level.hpp"

namespace hutugo::video {
namespace {

/// The picture is taken to move at most this many samples from one frame to the next. The wide search's time
/// grows with the square of this.
constexpr int kLongestMotion = 32;
/// The wide search tries offsets this far apart. A wider spacing is quicker, but can miss fine texture.
constexpr int kCoarseStep = 3;
/// A slice gets one wide search for this many samples that it conceals, which bounds the time for a sample.
constexpr int kSamplesForEachSearch = 16384;
/// The offsets that are tried first are the likeliest, so a later one must be better by one part in this
/// many.
constexpr unsigned kMotionMargin = 32;
/// Of so many offsets, one fits fairly well by chance. So motion is believed only if it leaves no more than
/// this share of the best other reference's squared error.
constexpr double kBeyondChance = 0.3;
/// Motion that leaves no more than this share is not worth a wide search for better.
constexpr double kGoodEnough = 0.01;
/// A reference is judged by no more than this many probes, and in the wide search by half as many.
constexpr std::size_t kMostProbes = 16;

/// An even selection of the known samples that border on unknown ones.
class Probes {
 public:
  explicit Probes(const Patch& patch) {
    std::size_t offered = 0;
    for_each_site(patch, [&](int /*x*/, int /*y*/) { ++offered; });
    const std::size_t spacing = ceil_div(offered, kMostProbes);
    count_ = offered == 0 ? 0 : ceil_div(offered, spacing);
    std::size_t taken = 0;
    std::size_t wait = 0;
    for_each_site(patch, [&](int x, int y) {
      if (wait-- != 0) return;
      wait = spacing - 1;
      // Every second probe goes in the first half, so that half is an even selection too.
      Probe& probe = probes_[taken % 2 * ceil_div(count_, 2) + taken / 2];
      ++taken;
      probe.x = x;
      probe.y = y;
      std::copy_n(&patch.samples(x, y), kProbeWidth, probe.samples.begin());
    });
  }

  [[nodiscard]] std::span<const Probe> all() const { return {probes_.data(), count_}; }
  [[nodiscard]] std::span<const Probe> half() const { return all().first(std::min(count_, kMostProbes / 2)); }

 private:
  template <class Visit>
  static void for_each_site(const Patch& patch, Visit visit) {
    // At the sides, one row in this many has a site.
    constexpr int kRowSpacing = 8;
    const auto along_row = [&](int y, int begin, int end) {
      for (int x = begin; x + kProbeWidth <= end; x += kProbeWidth) visit(x, y);
    };
    if (patch.ring.top) along_row(-1, patch.known.front(), patch.width());
    for (int y = 0; y < patch.height(); ++y) {
      const int known = patch.known[y];
      if (y > 0) along_row(y - 1, known, patch.known[y - 1]);
      if (y % kRowSpacing != 0 || known == patch.width()) continue;
      if (known >= kProbeWidth || patch.ring.left) visit(known - kProbeWidth, y);
      if (patch.ring.right) visit(patch.width(), y);
    }
    if (patch.ring.bottom) along_row(patch.height(), patch.known.back(), patch.width());
  }

  std::array<Probe, kMostProbes> probes_;
  std::size_t count_;
};

struct Moments {
  double mean_square;
  double variance;
};

/// Returns the moments of the probes' samples less the reference.
Moments misfit(std::span<const Probe> probes, Samples reference) {
  std::int64_t sum = 0;
  std::int64_t squares = 0;
  for (const Probe& probe : probes) {
    const std::uint16_t* other = &reference(probe.x, probe.y);
    for (int x = 0; x < kProbeWidth; ++x) {
      const std::int64_t difference = probe.samples[x] - other[x];
      sum += difference;
      squares += difference * difference;
    }
  }
  const auto count = static_cast<double>(std::max<std::size_t>(probes.size() * kProbeWidth, 1));
  const double mean = static_cast<double>(sum) / count;
  const double mean_square = static_cast<double>(squares) / count;
  return {mean_square, std::max(mean_square - mean * mean, 0.0)};
}

Samples moved(Samples samples, Offset motion) {
  return samples.part(motion.x, motion.y, samples.width, samples.height);
}

/// Looks for the motion with the least sum of absolute differences at some probes.
class MotionSearch {
 public:
  MotionSearch(std::span<const Probe> probes, Samples before) : probes_(probes), before_(before) {
    consider({});
  }

  [[nodiscard]] Offset best() const { return best_; }

  void consider(Offset motion) {
    if (least_ == 0 || std::max(std::abs(motion.x), std::abs(motion.y)) > kLongestMotion) return;
    const std::uint32_t sum = kernels_.mismatch(probes_.data(), probes_.size(), moved(before_, motion));
    if (sum >= least_) return;
    best_ = motion;
    least_ = sum - sum / kMotionMargin;
  }

  void consider_round(Offset centre, int reach, int step) {
    for (int y = -reach; y <= reach; y += step) {
      for (int x = -reach; x <= reach; x += step) consider({centre.x + x, centre.y + y});
    }
  }

 private:
  const FieldKernels& kernels_ = simd::kernels<FieldKernels>();
  std::span<const Probe> probes_;
  Samples before_;
  Offset best_;
  std::uint32_t least_ = UINT32_MAX;
};

/// Returns the samples of a place and its ring, and `reach` more on every side.
Samples read_with_margin(const Picture& picture, const Place& place, int reach, Scratch& scratch,
                         Scratch::Scope& scope) {
  const int across = Ring::kColumns + reach;
  const int down = Ring::kRows + reach;
  const Samples samples = Samples::take(scope, place.width(), place.height(), across, down);
  read_samples(picture, place, -across, -down,
               samples.part(-across, -down, samples.width + 2 * across, samples.height + 2 * down), scratch);
  return samples;
}

/// Returns the green samples that lie where a patch's red or blue ones do, if they can be had.
std::optional<Samples> green_beside(const Scene& scene, const Patch& patch, Scratch& scratch,
                                    Scratch::Scope& scope) {
  const Place& place = patch.place;
  if (place.kind().role != Role::red_or_blue) return std::nullopt;
  // Green is the first component of a packed layer, and the first layer of a planar format.
  Place green = {place.tile, 0};
  if (place.component == 0) green.tile.layer = scene.picture.format->layers.data();
  if (green.kind().role != Role::green || green.kind().bits != place.kind().bits ||
      green.width() != place.width() || !scene.pending.is_usable(green, 0, 0))
    return std::nullopt;

  const Samples samples = Samples::take(scope, place.width(), place.height(), Ring::kColumns, Ring::kRows);
  read_samples(scene.picture, green, 0, 0, samples, scratch);
  // Where green has no ring, its edge repeats.
  for (int y = -Ring::kRows; y < samples.height + Ring::kRows; ++y) {
    const std::uint16_t* row = samples.row(std::clamp(y, 0, samples.height - 1));
    if (row != samples.row(y)) std::copy_n(row, samples.width, samples.row(y));
    std::fill_n(samples.row(y) - Ring::kColumns, Ring::kColumns, row[0]);
    std::fill_n(samples.row(y) + samples.width, Ring::kColumns, row[samples.width - 1]);
  }
  Ring(scene, green).read(scene.picture, green, samples, scratch);
  return samples;
}

/// Returns how many samples of the frame's first component go to one of a place's, across and down.
Offset subsampling(const Picture& picture, const Place& place) {
  const auto size_of = [&](const Layer& layer, const Component& kind) {
    const PlaneSize size = picture.format->layer_size(layer, picture.width, picture.height);
    return Offset{static_cast<int>(ceil_div(size.row_bytes, layer.group_bytes) * kind.samples_per_group),
                  static_cast<int>(size.rows)};
  };
  const Layer& first = picture.format->layers.front();
  const Offset full = size_of(first, first.components.front());
  const Offset own = size_of(*place.tile.layer, place.kind());
  return {std::max((full.x + own.x / 2) / own.x, 1), std::max((full.y + own.y / 2) / own.y, 1)};
}

/// Makes the previous frame the reference, unless it fits worse than `least`, which is a squared error.
void try_previous(const Scene& scene, Patch& patch, const Probes& probes, double least, MotionHints& hints,
                  Scratch& scratch, Scratch::Scope& scope) {
  const auto adopt = [&](Samples reference) {
    patch.reference = reference;
    patch.follows_previous = true;
  };
  const Samples before = read_with_margin(*scene.previous, patch.place, kLongestMotion, scratch, scope);
  const Offset scale = subsampling(scene.picture, patch.place);
  std::array<std::optional<Offset>, 5> likely = {hints.own};
  std::copy(hints.neighbours.begin(), hints.neighbours.end(), likely.begin() + 1);

  MotionSearch search(probes.all(), before);
  for (const std::optional<Offset>& hint : likely) {
    if (!hint) continue;
    const Offset motion = {std::clamp(hint->x / scale.x, -kLongestMotion, kLongestMotion),
                           std::clamp(hint->y / scale.y, -kLongestMotion, kLongestMotion)};
    // With nothing to judge by, the first hint is as good as any.
    if (probes.all().empty()) return adopt(moved(before, motion));
    search.consider(motion);
  }
  search.consider_round(search.best(), 1, 1);
  // The mean error counts here too, because a frame that differs in brightness may well be another picture.
  const auto error_with = [&](Offset motion) {
    return misfit(probes.all(), moved(before, motion)).mean_square;
  };
  double error = error_with(search.best());
  if (error > kGoodEnough * least && hints.until_next_search <= 0) {
    hints.until_next_search = kSamplesForEachSearch;
    MotionSearch wide(probes.half(), before);
    wide.consider_round({}, kLongestMotion / kCoarseStep * kCoarseStep, kCoarseStep);
    search.consider_round(wide.best(), 2, 1);
    search.consider_round(search.best(), 1, 1);
    error = error_with(search.best());
  }

  const Offset motion = search.best();
  if (error <= kBeyondChance * least) {
    if (!probes.all().empty() && (scale == Offset{1, 1} || !hints.own))
      hints.own = Offset{motion.x * scale.x, motion.y * scale.y};
    adopt(moved(before, motion));
  } else if (error_with({}) <= least) {
    adopt(before);
  }
}

}  // namespace

void choose_reference(const Scene& scene, Patch& patch, MotionHints& hints, Scratch& scratch,
                      Scratch::Scope& scope) {
  const Probes probes(patch);
  const int blank = blank_value(*scene.picture.format, patch.place.kind());
  patch.reference = flat_samples(patch.place, Ring::kColumns, blank, scope);
  double least = misfit(probes.all(), patch.reference).variance;
  if (const std::optional<Samples> green = green_beside(scene, patch, scratch, scope)) {
    const double variance = misfit(probes.all(), *green).variance;
    if (variance <= least) {
      least = variance;
      patch.reference = *green;
    }
  }
  if (scene.previous != nullptr) try_previous(scene, patch, probes, least, hints, scratch, scope);
  hints.until_next_search -= patch.width() * patch.height();
}

}  // namespace hutugo::video
