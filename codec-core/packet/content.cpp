#include "packet/content.hpp"

#include <cstdlib>
#include <string>

#include "base/error.hpp"
#include "models/bytes/bytes_model.hpp"

namespace hutugo {
namespace {

SliceGrid grid_of(Slicing slicing) { return {slicing[0], slicing[1]}; }

void require_planes(const HutugoData& data, std::size_t count) {
  for (std::size_t plane = 0; plane < count; ++plane) {
    if (data.planes != nullptr && data.planes[plane] != nullptr) continue;
    throw Error(HUTUGO_ERROR_ARGUMENT, "the data has no pointer for plane " + std::to_string(plane) + " of " +
                                           std::to_string(count));
  }
}

void locate_picture(const HutugoData& data, Picture& picture) {
  require_planes(data, picture.format->plane_count);
  if (data.strides == nullptr) throw Error(HUTUGO_ERROR_ARGUMENT, "the frame has no strides");
  for (std::size_t plane = 0; plane < picture.format->plane_count; ++plane) {
    const PlaneSize size = picture.format->plane_size(plane, picture.width, picture.height);
    const std::ptrdiff_t stride = data.strides[plane];
    if (size.rows > 1 && static_cast<std::size_t>(std::abs(stride)) < size.row_bytes) {
      throw Error(HUTUGO_ERROR_ARGUMENT, "plane " + std::to_string(plane) + " has a stride of " +
                                             std::to_string(stride) + ", but its rows have " +
                                             std::to_string(size.row_bytes) + " bytes");
    }
    picture.planes[plane] = data.planes[plane];
    picture.strides[plane] = stride;
  }
}

std::uint64_t count_samples(const Picture& picture) {
  std::uint64_t count = 0;
  for (const Layer& layer : picture.format->layers) {
    const PlaneSize size = picture.format->plane_size(layer.plane, picture.width, picture.height);
    const std::size_t rows = (size.rows + layer.row_step - 1 - layer.first_row) / layer.row_step;
    for (const Component& component : layer.components) {
      count += rows * ceil_div(size.row_bytes, layer.group_bytes) * component.samples_per_group;
    }
  }
  return count;
}

}  // namespace

Content::Content(const HutugoInfo& info) : kind_(info.kind), sound_(sound_of(info)), size_(info.size) {
  if (kind_ == HUTUGO_VIDEO) picture_ = {find_pixel_format(info.pixel_format), info.width, info.height};
}

void Content::locate(const HutugoData& data) {
  if (kind_ == HUTUGO_VIDEO) {
    locate_picture(data, picture_);
  } else if (kind_ == HUTUGO_AUDIO) {
    require_planes(data, sound_.planar ? sound_.channels : 1);
    sound_.planes = data.planes;
  } else if (size_ != 0) {
    require_planes(data, 1);
    bytes_ = data.planes[0];
  }
}

Slicing Content::choose_slicing(const CodingSettings& settings, bool small) const {
  if (kind_ == HUTUGO_AUDIO) return {choose_slice_length(sound_, settings, small), 0};
  if (kind_ == HUTUGO_BYTES) return {static_cast<std::uint32_t>(choose_slice_size(settings, small)), 0};
  const SliceGrid grid = choose_grid(picture_, settings, small);
  return {grid.columns, grid.bands};
}

std::size_t Content::slice_count(Slicing slicing) const {
  if (kind_ == HUTUGO_AUDIO) return hutugo::slice_count(sound_, slicing[0]);
  if (kind_ == HUTUGO_BYTES) return hutugo::slice_count(size_, slicing[0]);
  return hutugo::slice_count(picture_, grid_of(slicing));
}

std::uint64_t Content::sample_count() const {
  if (kind_ == HUTUGO_AUDIO) return std::uint64_t{sound_.samples} * sound_.channels;
  return kind_ == HUTUGO_BYTES ? size_ : count_samples(picture_);
}

std::span<std::uint8_t> Content::byte_slice(Slicing slicing, std::size_t slice) const {
  const std::size_t start = slice * slicing[0];
  return {bytes_ + start, std::min<std::size_t>(slicing[0], size_ - start)};
}

void Content::encode(Slicing slicing, std::size_t slice, const Picture* previous, BlockWriter& writer) const {
  if (kind_ == HUTUGO_VIDEO) encode_video_slice(picture_, previous, grid_of(slicing), slice, writer);
  if (kind_ == HUTUGO_AUDIO) encode_audio_slice(sound_, slicing[0], slice, writer);
  if (kind_ == HUTUGO_BYTES)
    encode_byte_slice(byte_slice(slicing, slice), bytes_after(slicing, slice), writer);
}

void Content::decode(Slicing slicing, std::size_t slice, bool in_order, const Picture* previous,
                     BlockReader& reader) const {
  if (kind_ == HUTUGO_VIDEO) decode_video_slice(reader, picture_, previous, grid_of(slicing), slice);
  if (kind_ == HUTUGO_AUDIO) decode_audio_slice(reader, sound_, slicing[0], slice);
  if (kind_ == HUTUGO_BYTES) {
    decode_byte_slice(reader, byte_slice(slicing, slice), in_order ? bytes_after(slicing, slice) : 0);
  }
  reader.close();
}

std::uint64_t Content::conceal(Slicing slicing, std::span<const DamagedSlice> damaged,
                               const Picture* previous, SoundSeams& seams, const Readers& readers) const {
  if (kind_ == HUTUGO_VIDEO) return conceal_video(picture_, previous, grid_of(slicing), damaged, readers);
  BlockReader& reader = *readers.each.front();
  if (kind_ == HUTUGO_AUDIO) return conceal_audio(sound_, seams, slicing[0], damaged, reader);
  std::uint64_t count = 0;
  for (const DamagedSlice& slice : damaged) {
    count += conceal_byte_slice(slice.remains ? &*slice.remains : nullptr, reader,
                                byte_slice(slicing, slice.index));
  }
  return count;
}

}  // namespace hutugo
