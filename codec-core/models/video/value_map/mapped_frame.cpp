#include "models/video/value_map/mapped_frame.hpp"

#include <cstring>

namespace hutugo {
namespace {

using value_map::RankFrames;

/// Every slice has this model, so that a decoder which lacks it refuses the frame whichever slices survive.
constexpr std::uint8_t kMappedModel = 4;
constexpr unsigned kFirstVersionWithMaps = 2;

/// This gives up at the first row that differs. It starts in the middle, where a picture is likeliest to.
bool are_same(const Picture& picture, const Picture& previous) {
  for (std::size_t plane = 0; plane < picture.format->plane_count; ++plane) {
    const PlaneSize size = picture.format->plane_size(plane, picture.width, picture.height);
    for (std::size_t i = 0; i < size.rows; ++i) {
      const auto y = static_cast<std::ptrdiff_t>((i + size.rows / 2) % size.rows);
      if (std::memcmp(picture.planes[plane] + y * picture.strides[plane],
                      previous.planes[plane] + y * previous.strides[plane], size.row_bytes) != 0)
        return false;
    }
  }
  return true;
}

}  // namespace

bool FrameMapper::map(const Picture& picture, const Picture* previous, const CodingSettings& settings,
                      Workers& workers) {
  if (settings.format_version < kFirstVersionWithMaps) return false;
  if (picture.format->layers[0].components[0].sample_bytes == 1) return false;
  // A frame that repeats the one before costs less than its maps would.
  if (previous != nullptr && are_same(picture, *previous)) return false;
  if (!chooser_.look_at(picture)) return false;
  const auto fill = [&] {
    frames_.start(picture, maps_);
    ranks_ = &frames_.fill(RankFrames::current, picture, workers);
  };
  const bool has_guess = chooser_.guess_stretches(picture, settings, previous == nullptr, maps_);
  if (has_guess) fill();
  if (!has_guess || !frames_.stretches_fit()) {
    if (!chooser_.choose(picture, settings, workers, maps_)) return false;
    fill();
  }
  components_ = value_map::WholeComponents(picture);
  previous_ranks_ = previous != nullptr ? &frames_.fill(RankFrames::previous, *previous, workers) : nullptr;
  return true;
}

void FrameMapper::write_opening(std::size_t slice, ByteWriter& head) const {
  head.put(kMappedModel);
  if (slice == 0) maps_.write(components_, head);
}

bool FrameUnmapper::is_mapped(std::span<const std::uint8_t> first_head) {
  return !first_head.empty() && first_head[0] == kMappedModel;
}

const Picture& FrameUnmapper::open(std::span<const std::uint8_t> first_head, const Picture& picture,
                                   SliceGrid grid) {
  ByteReader head(first_head);
  head.take(sizeof kMappedModel);
  maps_.read(value_map::WholeComponents(picture), head);
  first_opening_size_ = head.position();
  previous_ranks_ = nullptr;
  frames_.start(picture, maps_);
  const Picture& ranks = frames_.make_room(RankFrames::current);
  // The rank frame has as many slices as the frame, but its tiles may be wider.
  slice_count(ranks, grid);
  return ranks;
}

const Picture* FrameUnmapper::ranks_of(const Picture* previous, Workers& workers) {
  if (previous == nullptr) return nullptr;
  if (previous_ranks_ == nullptr) previous_ranks_ = &frames_.fill(RankFrames::previous, *previous, workers);
  return previous_ranks_;
}

std::span<const std::uint8_t> FrameUnmapper::inner_head(std::size_t slice,
                                                        std::span<const std::uint8_t> head) const {
  if (!is_mapped(head)) malformed("a frame has a value map, but one of its slices does not say so");
  return head.subspan(slice == 0 ? first_opening_size_ : sizeof kMappedModel);
}

void FrameUnmapper::keep_inner_remains(std::span<DamagedSlice> damaged) const {
  for (DamagedSlice& slice : damaged) {
    if (slice.remains && is_mapped(slice.remains->head)) {
      slice.remains->head = inner_head(slice.index, slice.remains->head);
    } else {
      slice.remains.reset();
    }
  }
}

}  // namespace hutugo
