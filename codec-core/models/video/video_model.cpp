// A slice opens with the number of its model. This file chooses that number, and follows it.

#include "models/video/video_model.hpp"

#include <string>

#include "models/video/motion/motion.hpp"
#include "models/video/slice_decoder.hpp"
#include "models/video/slice_encoder.hpp"

namespace hutugo {

void encode_video_slice(const Picture& picture, const Picture* previous, SliceGrid grid, std::size_t slice,
                        BlockWriter& writer) {
  // A lost symbol would put every later one in the wrong class.
  const bool has_contexts = writer.settings.effort == Effort::best && !writer.decodes_around_holes();
  const SliceModel model = has_contexts ? SliceModel::contexts : SliceModel::plain;
  const std::size_t start = writer.head.size();
  writer.head.put(model);
  if (previous != nullptr && writer.settings.format_version >= 2) {
    if (encode_strips_with_motion(model, picture, *previous, grid, slice, writer))
      store(writer.head.data() + start, has_contexts ? kContextsWithMotion : kPlainWithMotion);
    return;
  }
  SliceEncoder encoder(model, largest_wave(picture, grid, slice, model), writer);
  for_each_section(picture, grid, slice, section_rows(grid, model),
                   [&](const Tile& section) { encoder.encode_section(picture, previous, section); });
}

void decode_video_slice(BlockReader& reader, const Picture& picture, const Picture* previous, SliceGrid grid,
                        std::size_t slice) {
  const auto model = reader.head.get<SliceModel>();
  if (model == kPlainWithMotion || model == kContextsWithMotion) {
    if (previous == nullptr)
      throw Error(HUTUGO_ERROR_DAMAGED, "a slice needs the previous frame, which is missing");
    decode_strips_with_motion(model == kPlainWithMotion ? SliceModel::plain : SliceModel::contexts, reader,
                              picture, *previous, grid, slice);
    reader.close();
    return;
  }
  if (model > SliceModel::contexts)
    throw Error(HUTUGO_ERROR_UNSUPPORTED, "video model " + std::to_string(static_cast<int>(model)) +
                                              " is unknown; a newer Hutugo may read it");
  SliceDecoder decoder(model, largest_wave(picture, grid, slice, model), reader);
  for_each_section(picture, grid, slice, section_rows(grid, model),
                   [&](const Tile& section) { decoder.decode_section(picture, previous, section); });
  reader.close();
}

}  // namespace hutugo
