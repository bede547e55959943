#include "models/video/conceal/patch.hpp"

#include <cstdlib>

#include "models/video/strip.hpp"

namespace hutugo {
namespace {

/// The farthest that the picture is taken to move from one frame to the next, in samples.
constexpr int kLongestMotion = 32;
constexpr std::size_t kMostProbes = 256;

PlaneSize size_of(const Picture& picture, const Layer& layer) {
  return picture.format->layer_size(layer, picture.width, picture.height);
}

int largest_value(const PixelFormat& format, const Component& kind) {
  return (1 << std::min<unsigned>(kind.bits, format.depth)) - 1;
}

/// The tile, with as much of a margin of `groups` and `rows` as the frame has.
Tile widened(const Picture& picture, Tile tile, std::size_t groups, std::size_t rows) {
  const PlaneSize size = size_of(picture, *tile.layer);
  const std::size_t bytes = groups * tile.layer->group_bytes;
  const std::size_t end_row = std::min(tile.first_row + tile.rows + rows, size.rows);
  const std::size_t end_byte = std::min(tile.first_byte + tile.bytes + bytes, size.row_bytes);
  tile.first_row -= std::min(tile.first_row, rows);
  tile.first_byte -= std::min(tile.first_byte, bytes);
  tile.rows = end_row - tile.first_row;
  tile.bytes = end_byte - tile.first_byte;
  return tile;
}

/// The green samples that lie where a place's red or blue ones do.
std::optional<Place> green_beside(const Picture& picture, const Place& place) {
  if (place.kind().role != Role::red_or_blue) return std::nullopt;
  // Green is the first component of a packed layer, and the first layer of a planar format.
  Place green = {place.tile, 0};
  if (place.component == 0) green.tile.layer = picture.format->layers.data();
  if (green.kind().role != Role::green || green.kind().bits != place.kind().bits) return std::nullopt;
  return green;
}

/// An even selection of the known samples that border on unknown ones. A guide is judged by these.
std::span<const Offset> choose_probes(const Patch& patch, Scratch::Scope& scope) {
  const int width = patch.known.width();
  const int height = patch.known.height();
  const auto is_gap = [&](int x, int y) {
    return x >= 0 && y >= 0 && x < width && y < height && !patch.known(x, y);
  };
  const std::span<Offset> probes = scope.take<Offset>(kMostProbes);
  std::size_t count = 0;
  std::size_t spacing = 1;
  std::size_t seen = 0;
  patch.known.for_each(Patch::kRing, [&](int x, int y) {
    constexpr int kReach = Patch::kRing;
    if (!patch.known(x, y)) return;
    if (!is_gap(x - kReach, y) && !is_gap(x + kReach, y) && !is_gap(x, y - kReach) && !is_gap(x, y + kReach))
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

/// Tries every third offset each way, and then those round the best.
Offset find_motion(const Field<int>& samples, std::span<const Offset> probes, const Field<int>& before,
                   Offset likely) {
  Offset best;
  int least = INT32_MAX;
  // Among offsets that fit about as well, the earlier ones are likelier, so a later one must win by a margin.
  const auto consider = [&](Offset motion) {
    if (least == 0 || std::max(std::abs(motion.x), std::abs(motion.y)) > kLongestMotion) return;
    int sum = 0;
    for (const Offset probe : probes) {
      sum += std::abs(samples(probe.x, probe.y) - before(probe.x + motion.x, probe.y + motion.y));
      if (sum >= least) return;
    }
    best = motion;
    least = sum - sum / 32;
  };
  const auto search = [&](Offset centre, int reach, int step) {
    for (int y = -reach; y <= reach; y += step) {
      for (int x = -reach; x <= reach; x += step) consider({centre.x + x, centre.y + y});
    }
  };
  consider({});
  consider(likely);
  search({}, kLongestMotion / 3 * 3, 3);
  for (int round = 0; round < 2; ++round) search(best, 2, 1);
  return best;
}

struct Moments {
  double mean_square;
  double variance;
};

/// Of the samples less the guide, at the probes.
Moments misfit(const Field<int>& samples, std::span<const Offset> probes, const Field<int>& guide,
               Offset motion) {
  double sum = 0;
  double squares = 0;
  for (const Offset probe : probes) {
    const double difference = samples(probe.x, probe.y) - guide(probe.x + motion.x, probe.y + motion.y);
    sum += difference;
    squares += difference * difference;
  }
  const auto count = static_cast<double>(std::max<std::size_t>(probes.size(), 1));
  return {squares / count, squares / count - sum * sum / (count * count)};
}

}  // namespace

int blank_value(const PixelFormat& format, const Component& kind) {
  const int largest = largest_value(format, kind);
  return kind.role == Role::other ? 0 : kind.role == Role::alpha ? largest : (largest + 1) / 2;
}

Field<int> read_samples(const Picture& picture, const Place& place, int margin, Scratch& scratch,
                        Scratch::Scope& scope) {
  const Field<int> samples(scope, place.width(), place.height(), margin);
  const Component& kind = place.kind();
  const Place wide = {widened(picture, place.tile, ceil_div(margin, kind.samples_per_group), margin),
                      place.component};
  const int left =
      (place.tile.first_byte - wide.tile.first_byte) / place.tile.layer->group_bytes * kind.samples_per_group;
  const int top = place.tile.first_row - wide.tile.first_row;
  const int last = wide.width() - 1;
  Scratch::Scope inner(scratch);
  const RunRows rows(picture, wide.tile, inner);
  rows.split();
  for (int y = -margin; y < samples.height() + margin; ++y) {
    const std::uint8_t* row = rows[place.component][std::clamp(y + top, 0, wide.height() - 1)];
    for (int x = -margin; x < samples.width() + margin; ++x) {
      const int at = std::clamp(x + left, 0, last);
      samples(x, y) = kind.sample_bytes == 1 ? row[at] : load<std::uint16_t>(row + 2 * at);
    }
  }
  return samples;
}

void write_samples(const Field<int>& samples, const Picture& picture, const Place& place, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const RunRows rows(picture, place.tile, scope);
  rows.split();
  const Rows target = rows[place.component];
  if (place.kind().sample_bytes == 1) {
    samples.for_each(0, [&](int x, int y) { target[y][x] = static_cast<std::uint8_t>(samples(x, y)); });
  } else {
    samples.for_each(
        0, [&](int x, int y) { store(target[y] + 2 * x, static_cast<std::uint16_t>(samples(x, y))); });
  }
  rows.join();
}

PendingMap::PendingMap(const Picture& picture, Scratch::Scope& scope)
    : first_layer_(picture.format->layers.data()) {
  for (const Layer& layer : picture.format->layers) {
    const PlaneSize size = size_of(picture, layer);
    const std::size_t groups = ceil_div(size.row_bytes, layer.group_bytes);
    const std::span<std::uint8_t> cells = scope.take(ceil_div(groups, kCell) * ceil_div(size.rows, kCell));
    std::fill(cells.begin(), cells.end(), 0);
    layers_[&layer - first_layer_] = {groups, size.rows, cells};
  }
}

void PendingMap::set(const Place& place, bool pending) {
  const Tile& tile = place.tile;
  const std::size_t first_group = tile.first_byte / tile.layer->group_bytes;
  const unsigned bit = 1U << place.component;
  for (std::size_t row = 0; row < tile.rows; row += kCell) {
    for (std::size_t group = 0; group < tile.groups(); group += kCell) {
      std::uint8_t& cell = layers_[tile.layer - first_layer_].at(first_group + group, tile.first_row + row);
      cell = pending ? cell | bit : cell & ~bit;
    }
  }
}

bool PendingMap::is_usable(const Place& place, int x, int y) const {
  const LayerCells& layer = layers_[place.tile.layer - first_layer_];
  const std::size_t per_group = place.kind().samples_per_group;
  // Coordinates before the frame wrap round, to beyond it.
  const std::size_t group =
      (place.tile.first_byte / place.tile.layer->group_bytes * per_group + x) / per_group;
  const std::size_t row = place.tile.first_row + y;
  return group < layer.groups && row < layer.rows && (layer.at(group, row) >> place.component & 1) == 0;
}

Patch::Patch(Scene& scene, const Place& place, Scratch::Scope& scope)
    : samples(read_samples(scene.picture, place, kRing, scene.scratch, scope)),
      known(scope, samples),
      guide(scope, samples),
      scene_(scene),
      place_(place),
      largest_(static_cast<float>(largest_value(*scene.picture.format, place.kind()))) {
  known.for_each(kRing, [&](int x, int y) {
    const bool in_ring = x < 0 || y < 0 || x >= known.width() || y >= known.height();
    if (in_ring) known(x, y) = scene.pending.is_usable(place, x, y);
  });
}

void Patch::choose_guide() {
  Scratch::Scope scope(scene_.scratch);
  const std::span<const Offset> probes = choose_probes(*this, scope);
  const int flat = blank_value(*scene_.picture.format, place_.kind());
  guide.for_each(kRing, [&](int x, int y) { guide(x, y) = flat; });
  double least = misfit(samples, probes, guide, {}).variance;
  const auto adopt = [&](const Field<int>& source, Offset motion) {
    guide.for_each(kRing, [&](int x, int y) { guide(x, y) = source(x + motion.x, y + motion.y); });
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
  // The mean counts here, for a frame that differs in it may well be another picture. And of so many offsets,
  // one fits fairly well by chance, so motion must fit far better.
  constexpr double kBeyondChance = 0.2;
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
  rest.for_each(1, [&](int x, int y) { rest(x, y) = known(x, y) ? samples(x, y) - guide(x, y) : 0; });
  (place_.kind().role == Role::other ? fill_by_copying : fill_smoothly)(rest, known, scene_.scratch);
  rest.for_each(0, [&](int x, int y) {
    if (!known(x, y)) samples(x, y) = limited(guide(x, y) + rest(x, y));
  });
}

void Patch::commit() const {
  write_samples(samples, scene_.picture, place_, scene_.scratch);
  scene_.pending.set(place_, false);
}

}  // namespace hutugo
