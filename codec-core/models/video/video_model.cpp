// A slice opens with the number of its model. This file chooses that number, and follows it.

#include "models/video/video_model.hpp"

#include <string>

#include "models/video/slice_decoder.hpp"
#include "models/video/slice_encoder.hpp"

namespace hutugo {

void encode_video_slice(const Picture& picture, const Picture* previous, SliceGrid grid, std::size_t slice,
                        BlockWriter& writer) {
  // A lost symbol would put every later one in the wrong class.
  const bool has_contexts = writer.settings.effort == Effort::best && !writer.decodes_around_holes();
  const SliceModel model = has_contexts ? SliceModel::contexts : SliceModel::plain;
  writer.head.put(model);
  SliceEncoder encoder(model, largest_wave(picture, grid, slice, model), writer);
  for_each_section(picture, grid, slice, section_rows(grid, model),
                   [&](const Tile& section) { encoder.encode_section(picture, previous, section); });
}

void decode_video_slice(BlockReader& reader, const Picture& picture, const Picture* previous, SliceGrid grid,
                        std::size_t slice) {
  const auto model = reader.head.get<SliceModel>();
  if (model > SliceModel::contexts)
    throw Error(HUTUGO_ERROR_UNSUPPORTED, "video model " + std::to_string(static_cast<int>(model)) +
                                              " is unknown; a newer Hutugo may read it");
  SliceDecoder decoder(model, largest_wave(picture, grid, slice, model), reader);
  for_each_section(picture, grid, slice, section_rows(grid, model),
                   [&](const Tile& section) { decoder.decode_section(picture, previous, section); });
  reader.close();
}

}  // namespace hutugo
