// Concealment goes from what is surest to what is least sure, so that each guess has the best neighbours:
//   1. the strips of damaged slices that no hole touches
//   2. the strips with holes
//   3. the slices that are lost whole, starting with those beside a slice that is not
//
// A slice reads the four slices beside it, and writes only itself. So the slices are coloured along
// diagonals, such that no two of a colour are neighbours, and each batch of jobs has one colour. The result
// is the same with any number of threads.

#include <algorithm>
#include <array>
#include <cstring>
#include <deque>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "models/video/conceal/salvage.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {
namespace video {
namespace {

/// A lost slice is filled in patches of at most this many groups and rows, which may each move differently.
constexpr std::size_t kPatchSide = 256;

/// A strip with holes needs a neighbour that has been mended, to fix its level. With more colours more strips
/// have one, but fewer can be mended at once.
constexpr std::size_t kColoursForHoles = 4;
constexpr std::size_t kColoursForLost = 2;

/// Calls `visit` with each patch of a slice. Green comes before the red and blue whose reference it may be.
template <class Visit>
void for_each_patch(const Picture& picture, SliceGrid grid, std::size_t slice, Visit visit) {
  for (const Layer& layer : picture.format->layers) {
    const Tile tile = tile_of(picture, grid, slice, layer);
    const std::size_t patch_bytes = kPatchSide * layer.group_bytes;
    for (std::size_t row = 0; row < tile.rows; row += kPatchSide) {
      for (std::size_t byte = 0; byte < tile.bytes; byte += patch_bytes) {
        const Tile part = {&layer, tile.first_row + row, std::min(kPatchSide, tile.rows - row),
                           tile.first_byte + byte, std::min(patch_bytes, tile.bytes - byte)};
        for (std::size_t component = 0; component < layer.components.size(); ++component)
          visit(Place{part, component});
      }
    }
  }
}

std::uint64_t samples_in(const Tile& tile) {
  std::uint64_t samples = 0;
  for (const Component& kind : tile.layer->components)
    samples += tile.rows * tile.groups() * kind.samples_per_group;
  return samples;
}

/// Makes a tile what it was in the previous frame, or blank. Returns the number of samples.
std::uint64_t replace_tile(const Picture& picture, const Picture* previous, const Tile& tile,
                           Scratch& scratch) {
  if (tile.rows == 0 || tile.bytes == 0) return 0;
  Tile top = tile;
  top.rows = 1;
  for (std::size_t component = 0; previous == nullptr && component < tile.layer->components.size();
       ++component) {
    const Place place = {top, component};
    Scratch::Scope scope(scratch);
    write_samples(flat_samples(place, 0, blank_value(*picture.format, place.kind()), scope), picture, place,
                  scratch);
  }
  for (std::size_t y = 0; y < tile.rows; ++y)
    std::memmove(tile.row(picture, y), previous != nullptr ? tile.row(*previous, y) : tile.row(picture, 0),
                 tile.bytes);
  return samples_in(tile);
}

class FrameConcealer {
 public:
  FrameConcealer(const Picture& picture, const Picture* previous, SliceGrid grid,
                 std::span<const DamagedSlice> damaged, const Readers& readers)
      : grid_(grid),
        damaged_(damaged),
        readers_(readers),
        kept_(open_scopes(readers)),
        scene_{picture, previous, PendingMap(picture, kept_.front())},
        slices_(slice_count(picture, grid)) {
    for (const DamagedSlice& slice : damaged) {
      slices_[slice.index].is_lost = true;
      for_each_patch(picture, grid, slice.index,
                     [&](const Place& place) { scene_.pending.set(place, true); });
    }
  }

  /// Returns the number of samples that may be wrong.
  std::uint64_t run() {
    read_remains();
    if (std::all_of(slices_.begin(), slices_.end(), [](const Slice& slice) { return slice.is_lost; }))
      return repeat_video(scene_.picture, scene_.previous, grid_, damaged_, readers_);
    mend_strips();
    fill_lost_slices();
    std::uint64_t guessed = 0;
    for (const Slice& slice : slices_) guessed += slice.guessed;
    return guessed;
  }

 private:
  struct Slice {
    /// Whether nothing of it could be read, and no batch has been planned for it yet.
    bool is_lost = false;
    std::optional<Salvage> salvage;
    std::optional<Offset> motion;
    std::uint64_t guessed = 0;
  };

  static std::deque<Scratch::Scope> open_scopes(const Readers& readers) {
    std::deque<Scratch::Scope> scopes;
    for (BlockReader* reader : readers.each) scopes.emplace_back(reader->scratch);
    return scopes;
  }

  template <class Visit>
  void for_each_neighbour(std::size_t slice, Visit visit) const {
    if (slice >= grid_.columns) visit(slice - grid_.columns);
    if (slice % grid_.columns != 0) visit(slice - 1);
    if ((slice + 1) % grid_.columns != 0) visit(slice + 1);
    if (slice + grid_.columns < slices_.size()) visit(slice + grid_.columns);
  }

  /// Whether some tiles have no width, so that two of one colour may touch.
  [[nodiscard]] bool has_empty_tiles() const {
    for (const Layer& layer : scene_.picture.format->layers) {
      for (std::size_t column = 0; column < grid_.columns; ++column) {
        if (tile_of(scene_.picture, grid_, column, layer).bytes == 0) return true;
      }
    }
    return false;
  }

  /// Calls conceal(slice, hints, scratch) for each of `slices`, which returns the number of its guesses.
  template <class Conceal>
  void conceal_each(std::span<const std::size_t> slices, std::size_t colours, Conceal conceal) {
    std::vector<std::size_t> batch;
    const auto job = [&](std::size_t index, std::size_t worker) {
      const std::size_t slice = batch[index];
      MotionHints hints;
      std::size_t count = 0;
      for_each_neighbour(slice,
                         [&](std::size_t other) { hints.neighbours[count++] = slices_[other].motion; });
      slices_[slice].guessed = conceal(slice, hints, readers_.each[worker]->scratch);
      slices_[slice].motion = hints.own;
    };
    for (std::size_t colour = 0; colour < colours; ++colour) {
      batch.clear();
      for (const std::size_t slice : slices) {
        if ((slice / grid_.columns + slice % grid_.columns) % colours == colour) batch.push_back(slice);
      }
      if (in_parallel_) {
        readers_.workers.run(batch.size(), job);
      } else {
        for (std::size_t index = 0; index < batch.size(); ++index) job(index, 0);
      }
    }
  }

  void read_remains() {
    readers_.workers.run(damaged_.size(), [&](std::size_t index, std::size_t worker) {
      const DamagedSlice& damaged = damaged_[index];
      // A slice that is damaged but has no holes may be wrong anywhere.
      if (!damaged.remains || damaged.remains->holes.empty()) return;
      BlockReader& reader = *readers_.each[worker];
      const BlockCounts counts = reader.counts;
      try {
        slices_[damaged.index].salvage.emplace(scene_, grid_, damaged, reader, kept_[worker]);
        slices_[damaged.index].is_lost = false;
      } catch (const Error&) {
        reader.counts = counts;
      }
    });
  }

  void mend_strips() {
    std::vector<std::size_t> salvaged;
    for (std::size_t slice = 0; slice < slices_.size(); ++slice) {
      if (slices_[slice].salvage) salvaged.push_back(slice);
    }
    conceal_each(salvaged, kColoursForHoles, [&](std::size_t slice, MotionHints& hints, Scratch& scratch) {
      // With no checksum to confirm it, no such slice is certain.
      return std::max<std::uint64_t>(slices_[slice].salvage->mend(scene_, hints, scratch), 1);
    });
  }

  std::uint64_t fill_slice(std::size_t slice, MotionHints& hints, Scratch& scratch) {
    std::uint64_t samples = 0;
    for_each_patch(scene_.picture, grid_, slice, [&](const Place& place) {
      Scratch::Scope scope(scratch);
      Patch patch(scene_, place, scratch, scope);
      choose_reference(scene_, patch, hints, scratch, scope);
      patch.fill(patch.everything(), Membrane::kLargeCell, scratch);
      patch.commit(scene_, scratch);
      samples += std::uint64_t{1} * place.width() * place.height();
    });
    return samples;
  }

  /// Searches breadth first, from the slices that are not lost.
  void fill_lost_slices() {
    std::vector<std::size_t> done;
    for (std::size_t slice = 0; slice < slices_.size(); ++slice) {
      if (!slices_[slice].is_lost) done.push_back(slice);
    }
    while (!done.empty()) {
      std::vector<std::size_t> next;
      for (const std::size_t slice : done) {
        for_each_neighbour(slice, [&](std::size_t other) {
          if (std::exchange(slices_[other].is_lost, false)) next.push_back(other);
        });
      }
      conceal_each(next, kColoursForLost, [&](std::size_t slice, MotionHints& hints, Scratch& scratch) {
        return fill_slice(slice, hints, scratch);
      });
      done = std::move(next);
    }
  }

  SliceGrid grid_;
  std::span<const DamagedSlice> damaged_;
  const Readers& readers_;
  /// Each worker's scope holds what must last from one batch to the next.
  std::deque<Scratch::Scope> kept_;
  Scene scene_;
  std::vector<Slice> slices_;
  bool in_parallel_ = !has_empty_tiles();
};

}  // namespace
}  // namespace video

std::uint64_t repeat_video(const Picture& picture, const Picture* previous, SliceGrid grid,
                           std::span<const DamagedSlice> damaged, const Readers& readers) {
  std::vector<std::uint64_t> samples(damaged.size());
  readers.workers.run(damaged.size(), [&](std::size_t index, std::size_t worker) {
    for (const Layer& layer : picture.format->layers) {
      samples[index] +=
          video::replace_tile(picture, previous, tile_of(picture, grid, damaged[index].index, layer),
                              readers.each[worker]->scratch);
    }
  });
  return std::accumulate(samples.begin(), samples.end(), std::uint64_t{0});
}

std::uint64_t conceal_video(const Picture& picture, const Picture* previous, SliceGrid grid,
                            std::span<const DamagedSlice> damaged, const Readers& readers) {
  return video::FrameConcealer(picture, previous, grid, damaged, readers).run();
}

}  // namespace hutugo
