// Concealment goes from what is surest to what is least sure, so that each guess has the best neighbours:
//   1. the strips of damaged slices that no hole touches
//   2. the strips with holes
//   3. the slices that are lost whole

#include <algorithm>
#include <cstring>

#include "models/video/conceal/strip.hpp"
#include "models/video/strip.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {
namespace {

/// A lost slice is filled in patches of at most this many groups and rows, which may each move differently.
constexpr std::size_t kPatchSide = 256;

/// Reads what is left of one slice.
class Salvage {
 public:
  enum class Pass { whole_strips, the_rest };

  Salvage(Scene& scene, BlockReader& reader, Pass pass) : scene_(scene), reader_(reader), pass_(pass) {}

  /// Returns the number of samples that it has guessed. Throws if the slice cannot be read around its holes.
  std::uint64_t read(const DamagedSlice& slice, SliceGrid grid) {
    reader_.open(*slice.remains);
    if (reader_.head.get<SliceModel>() != SliceModel::plain)
      malformed("this model does not decode around holes");
    for_each_section(
        scene_.picture, grid, slice.index, section_rows(grid, SliceModel::plain), [&](const Tile& section) {
          for (std::size_t component = 0; component < section.layer->components.size(); ++component) {
            salvage_strip({section, component});
          }
        });
    reader_.close();
    return guessed_;
  }

 private:
  struct Green {
    Place place;
    bool less_previous;
    std::uint64_t guessed;
  };

  void salvage_strip(const Place& place) {
    const Component& kind = place.kind();
    const StripMode mode = StripMode::read(reader_.head, kind.sample_bytes);
    Scratch::Scope scope(scene_.scratch);
    const Field<int> zeros(scope, place.width(), place.height(), 0);
    const StripRemains remains = {mode.constant ? video::Predictor::none : mode.predictor,
                                  mode.shift,
                                  zeros,
                                  {scope, zeros, false},
                                  {scope, zeros, 0}};
    bool is_whole = true;
    if (!mode.constant) {
      is_whole = kind.sample_bytes == 1 ? read_residuals<std::uint8_t>(place, remains)
                                        : read_residuals<std::uint16_t>(place, remains);
    }
    if (mode.less_previous && scene_.previous == nullptr) malformed("a slice needs a frame that is missing");
    if (mode.less_green && !has_green_for(place)) malformed("a strip has no green strip to add");

    std::uint64_t guessed = 0;
    const bool can_start =
        pass_ == Pass::the_rest || (is_whole && (!mode.less_green || is_settled(green_->place)));
    if (can_start && !is_settled(place)) {
      find_subtracted(place, mode, remains.subtracted);
      Patch patch(scene_, place, scope);
      guessed = decode_known(remains, kind, patch);
      if (guessed != 0) mend_strip(remains, kind, patch, scene_.scratch);
      patch.commit();
      // The guesses in green are in this strip too.
      if (mode.less_green)
        guessed = std::min<std::uint64_t>(guessed + green_->guessed, place.width() * place.height());
    }
    guessed_ += guessed;
    if (kind.role == Role::green)
      green_ = mode.constant ? std::nullopt : std::optional(Green{place, mode.less_previous, guessed});
  }

  [[nodiscard]] bool is_settled(const Place& place) const { return scene_.pending.is_usable(place, 0, 0); }

  [[nodiscard]] bool has_green_for(const Place& place) const {
    return green_ && place.kind().role != Role::green &&
           green_->place.kind().sample_bytes == place.kind().sample_bytes &&
           green_->place.width() == place.width() && green_->place.height() == place.height();
  }

  /// Reads a strip's residuals, and returns whether none is lost.
  template <class T>
  bool read_residuals(const Place& place, const StripRemains& remains) {
    Scratch::Scope scope(scene_.scratch);
    const StripShape shape = shape_of(place.tile, place.kind(), SliceModel::plain);
    const std::span<T> symbols = scope.take<T>(shape.samples());
    const std::span<std::uint8_t> lost = scope.take(shape.samples());
    reader_.get(symbols, lost);
    const bool is_whole = std::find(lost.begin(), lost.end(), 1) == lost.end();
    if (is_settled(place)) return is_whole;
    const video::Band band = shape.band(0);
    for (std::size_t step = 0, index = 0; step < band.steps(); ++step) {
      for (std::size_t y = band.first_lane(step); y < band.end_lane(step); ++y, ++index) {
        remains.residuals(step - y, y) = static_cast<std::make_signed_t<T>>(video::unzigzag(symbols[index]));
        remains.lost(step - y, y) = lost[index] != 0;
      }
    }
    return is_whole;
  }

  void find_subtracted(const Place& place, const StripMode& mode, const Field<int>& subtracted) {
    const int middle = 1 << (8 * place.kind().sample_bytes - 1);
    const auto add = [&](const Picture& picture, const Place& source, int sign) {
      Scratch::Scope scope(scene_.scratch);
      const Field<int> samples = read_samples(picture, source, 0, scene_.scratch, scope);
      subtracted.for_each(0, [&](int x, int y) { subtracted(x, y) += sign * (samples(x, y) - middle); });
    };
    if (mode.less_previous) {
      add(*scene_.previous, place, 1);
    } else if (mode.constant) {
      subtracted.for_each(0, [&](int x, int y) { subtracted(x, y) = mode.value - middle; });
    }
    if (!mode.less_green) return;
    add(scene_.picture, green_->place, 1);
    if (green_->less_previous) add(*scene_.previous, green_->place, -1);
  }

  Scene& scene_;
  BlockReader& reader_;
  Pass pass_;
  std::optional<Green> green_;
  std::uint64_t guessed_ = 0;
};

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

/// Returns the number of samples.
std::uint64_t fill_patch(Scene& scene, const Place& place) {
  Scratch::Scope scope(scene.scratch);
  Patch patch(scene, place, scope);
  patch.choose_reference();
  patch.fill();
  patch.commit();
  return std::uint64_t{1} * place.width() * place.height();
}

/// A frame of which nothing is left is the previous one again, or blank. Returns the number of samples.
std::uint64_t replace_frame(const Picture& picture, const Picture* previous, Scratch& scratch) {
  std::uint64_t samples = 0;
  for (const Layer& layer : picture.format->layers) {
    const PlaneSize size = picture.format->layer_size(layer, picture.width, picture.height);
    if (size.rows == 0) continue;
    const Tile top = {&layer, 0, 1, 0, size.row_bytes};
    for (std::size_t component = 0; component < layer.components.size(); ++component) {
      const Place place = {top, component};
      samples += size.rows * place.width();
      Scratch::Scope scope(scratch);
      const Field<int> blank(scope, place.width(), 1, 0, blank_value(*picture.format, place.kind()));
      if (previous == nullptr) write_samples(blank, picture, place, scratch);
    }
    for (std::size_t y = 0; y < size.rows; ++y) {
      std::memmove(top.row(picture, y), previous != nullptr ? top.row(*previous, y) : top.row(picture, 0),
                   size.row_bytes);
    }
  }
  return samples;
}

}  // namespace

std::uint64_t conceal_video(const Picture& picture, const Picture* previous, SliceGrid grid,
                            std::span<const DamagedSlice> damaged, BlockReader& reader) {
  const auto has_remains = [](const DamagedSlice& slice) { return slice.remains.has_value(); };
  if (damaged.size() == slice_count(picture, grid) &&
      std::none_of(damaged.begin(), damaged.end(), has_remains)) {
    return replace_frame(picture, previous, reader.scratch);
  }

  Scratch::Scope scope(reader.scratch);
  Scene scene = {picture, previous, reader.scratch, PendingMap(picture, scope), {}};
  const auto mark_pending = [&](const DamagedSlice& slice) {
    for_each_patch(picture, grid, slice.index, [&](const Place& place) { scene.pending.set(place, true); });
  };
  std::for_each(damaged.begin(), damaged.end(), mark_pending);

  const std::span<bool> readable = scope.take<bool>(damaged.size());
  for (std::size_t index = 0; index < damaged.size(); ++index) {
    const DamagedSlice& slice = damaged[index];
    readable[index] = false;
    // A slice that is damaged but has no holes may be wrong anywhere.
    if (!slice.remains || slice.remains->holes.empty()) continue;
    const BlockCounts counts = reader.counts;
    try {
      Salvage(scene, reader, Salvage::Pass::whole_strips).read(slice, grid);
      readable[index] = true;
    } catch (const Error&) {
      mark_pending(slice);
    }
    reader.counts = counts;
  }

  std::uint64_t guessed = 0;
  for (std::size_t index = 0; index < damaged.size(); ++index) {
    if (!readable[index]) continue;
    // With no checksum to confirm it, no such slice is certain.
    guessed += std::max<std::uint64_t>(
        Salvage(scene, reader, Salvage::Pass::the_rest).read(damaged[index], grid), 1);
  }
  for (std::size_t index = 0; index < damaged.size(); ++index) {
    if (readable[index]) continue;
    for_each_patch(picture, grid, damaged[index].index,
                   [&](const Place& place) { guessed += fill_patch(scene, place); });
  }
  return guessed;
}

}  // namespace hutugo
