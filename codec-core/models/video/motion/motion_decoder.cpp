#include <optional>

#include "models/video/motion/filtered_strip.hpp"
#include "models/video/motion/motion.hpp"
#include "models/video/motion/opening.hpp"
#include "models/video/motion/reference.hpp"
#include "models/video/slice_decoder.hpp"

namespace hutugo {
namespace motion {
namespace {

class MotionDecoder {
 public:
  MotionDecoder(SliceModel model, BlockReader& reader, const Picture& picture, const Picture& previous,
                SliceGrid grid, std::size_t slice, std::size_t wave_bytes)
      : model_(model),
        reader_(reader),
        picture_(picture),
        previous_(previous),
        scope_(reader.scratch),
        openings_(picture, grid, slice, model, scope_),
        filtered_(model == SliceModel::contexts ? wave_bytes : 0, grid, scope_),
        strips_(model, wave_bytes, reader) {}

  void decode_section(const Tile& section) {
    Scratch::Scope scope(reader_.scratch);
    const SectionRows rows(picture_, section, scope);
    std::optional<Scratch::Scope> scope_of_before;
    std::optional<PreviousSection> before;
    for (std::size_t c = 0; const Component& component : section.layer->components) {
      const StripShape shape = shape_of(section, component, model_);
      const Opening opening = openings_.read(reader_, shape);
      const Reach reach = opening.motion.field ? opening.motion.field->reach() : Reach();
      if (!before || !before->covers(reach))
        before.emplace(previous_, section, reach, scope_of_before.emplace(reader_.scratch));
      decode_strip(component, shape, opening, (*before)[c], rows[c]);
      ++c;
    }
    rows.join();
  }

 private:
  void decode_strip(const Component& component, StripShape shape, const Opening& opening,
                    const Surroundings& before, Rows rows) {
    const auto& [field, map] = opening.motion;
    const std::size_t sample_bytes = component.sample_bytes;
    std::optional<StripMode> mode;
    if (!opening.filtered) mode = StripMode::read(reader_.head, sample_bytes, model_);

    // Where little or nothing will be overwritten, the reference is built in the strip's own rows.
    Scratch::Scope scope(reader_.scratch);
    Rows reference = before.rows;
    if (field) {
      reference = map || (mode && mode->constant) ? rows : take_rows(shape, sample_bytes, scope);
      before.move(*field, reference);
    } else if (map) {
      before.copy({0, 0, shape.width, shape.rows}, {}, rows);
    }
    if (!map) {
      decode_samples(component, shape, mode, reference, rows);
      return;
    }
    const StripShape packed_shape = map->packed_shape(shape.skew);
    const Rows packed_reference = take_rows(packed_shape, sample_bytes, scope);
    const Rows packed = take_rows(packed_shape, sample_bytes, scope);
    if (!mode || mode->less_previous) map->pack(reference, sample_bytes, packed_reference);
    decode_samples(component, packed_shape, mode, packed_reference, packed);
    map->unpack(packed, sample_bytes, rows);
  }

  /// A strip that has no mode is filtered.
  void decode_samples(const Component& component, StripShape shape, const std::optional<StripMode>& mode,
                      Rows reference, Rows rows) {
    const auto decode = [&]<class T>(T /*sample*/) {
      if (mode) {
        strips_.decode_strip<T>(component, *mode, shape, rows, reference);
      } else {
        filtered_.read<T>(reader_, shape, reference, rows);
      }
    };
    component.sample_bytes == 1 ? decode(std::uint8_t{}) : decode(std::uint16_t{});
  }

  SliceModel model_;
  BlockReader& reader_;
  const Picture& picture_;
  const Picture& previous_;
  Scratch::Scope scope_;
  OpeningReader openings_;
  FilteredStrips filtered_;
  SliceDecoder strips_;
};

}  // namespace
}  // namespace motion

void decode_strips_with_motion(SliceModel model, BlockReader& reader, const Picture& picture,
                               const Picture& previous, SliceGrid grid, std::size_t slice) {
  motion::MotionDecoder decoder(model, reader, picture, previous, grid, slice,
                                motion::largest_packed_wave(picture, grid, slice, model));
  for_each_section(picture, grid, slice, section_rows(grid, model),
                   [&](const Tile& section) { decoder.decode_section(section); });
}

}  // namespace hutugo
