#include "models/video/conceal/salvage.hpp"

#include <algorithm>
#include <cstring>

#include "models/video/motion/motion.hpp"
#include "models/video/motion/reference.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

StripShape shape_of(const Place& place) {
  return hutugo::shape_of(place.tile, place.kind(), SliceModel::plain);
}

template <class T>
T* wave_of(const Picture& picture, const Place& place, Scratch::Scope& scope) {
  const SectionRows rows(picture, place.tile, scope);
  rows.split();
  T* wave = scope.take<T>(shape_of(place).wave_size()).data();
  gather_strip(rows[place.component], shape_of(place), wave);
  return wave;
}

bool can_be_less(const Place& place, const Place& green) {
  return place.kind().role != Role::green && green.kind().sample_bytes == place.kind().sample_bytes &&
         shape_of(green) == shape_of(place);
}

/// A guess in green can take red or blue out of its range. This clamps the samples of two bytes that come
/// after the `known` ones of each row, if they have spare bits to show which way they went.
void keep_in_range(Rows rows, StripShape shape, std::span<const int> known, int largest) {
  if (largest > INT16_MAX) return;
  for (std::size_t y = 0; y < shape.rows; ++y) {
    std::uint8_t* row = rows[y];
    for (std::size_t x = known[y]; x < shape.width; ++x)
      store(row + 2 * x,
            std::clamp<std::int16_t>(load<std::int16_t>(row + 2 * x), 0, static_cast<std::int16_t>(largest)));
  }
}

}  // namespace

Salvage::Salvage(Scene& scene, SliceGrid grid, const DamagedSlice& slice, BlockReader& reader,
                 Scratch::Scope& kept) {
  reader.open(*slice.remains);
  const auto model = reader.head.get<SliceModel>();
  if (model != SliceModel::plain && model != kPlainWithMotion)
    malformed("this model does not decode around holes");
  std::optional<motion::OpeningReader> openings;
  if (model == kPlainWithMotion) openings.emplace(scene.picture, grid, slice.index, SliceModel::plain, kept);
  std::optional<std::size_t> green;
  for_each_section(
      scene.picture, grid, slice.index, section_rows(grid, SliceModel::plain), [&](const Tile& section) {
        for (std::size_t component = 0; component < section.layer->components.size(); ++component) {
          const Place place = {section, component};
          const motion::Opening opening =
              openings ? openings->read(reader, shape_of(place)) : motion::Opening();
          read_strip(scene, place, opening.motion, green, reader, kept);
        }
      });
  reader.close();

  for (Strip& strip : strips_) {
    if (!strip.lost.empty() || (strip.mode.less_green && strips_[strip.green].is_pending)) continue;
    decode(scene, strip, reader.scratch);
    strip.is_pending = false;
    scene.pending.set(strip.place, false);
  }
}

Salvage::Before Salvage::moved(const Picture& previous, const Place& place, const motion::VectorField& field,
                               Scratch& scratch, Scratch::Scope& kept) {
  const StripShape shape = shape_of(place);
  const std::size_t sample_bytes = place.kind().sample_bytes;
  const Rows rows = motion::take_rows(shape, sample_bytes, kept);
  Scratch::Scope scope(scratch);
  motion::PreviousSection(previous, place.tile, field.reach(), scope)[place.component].move(field, rows);
  const PixelFormat* grey = find_pixel_format(sample_bytes == 1 ? "gray" : "gray16le");
  return {{grey,
           static_cast<std::uint32_t>(shape.width),
           static_cast<std::uint32_t>(shape.rows),
           {rows.first},
           {rows.stride}},
          {{grey->layers.data(), 0, shape.rows, 0, shape.width * sample_bytes}, 0}};
}

void Salvage::read_strip(const Scene& scene, const Place& place, const motion::Motion& motion,
                         std::optional<std::size_t>& green, BlockReader& reader, Scratch::Scope& kept) {
  const Component& kind = place.kind();
  Strip strip = {place, StripMode::read(reader.head, kind.sample_bytes)};
  if (strip.mode.less_previous) {
    if (scene.previous == nullptr) malformed("a slice needs a frame that is missing");
    strip.before = motion.field ? moved(*scene.previous, place, *motion.field, reader.scratch, kept)
                                : Before{*scene.previous, place};
  }
  if (strip.mode.less_green) {
    if (!green || !can_be_less(place, strips_[*green].place)) malformed("a strip has no green strip to add");
    strip.green = *green;
  }
  if (!strip.mode.constant) {
    const std::size_t count = shape_of(place).samples();
    strip.symbols = kept.take(count * kind.sample_bytes).data();
    const std::span<std::uint8_t> lost = kept.take(count);
    if (kind.sample_bytes == 1) {
      reader.get(std::span(strip.symbols, count), lost);
    } else {
      reader.get(std::span(reinterpret_cast<std::uint16_t*>(strip.symbols), count), lost);
    }
    if (std::memchr(lost.data(), 1, count) != nullptr) strip.lost = lost;
  }
  if (kind.role == Role::green) green = strip.mode.constant ? std::nullopt : std::optional(strips_.size());
  strips_.push_back(strip);
}

template <class T>
void Salvage::decode_as(const Scene& scene, const Strip& strip, Scratch& scratch) const {
  const auto& kernels = simd::kernels<PredictorKernels<T>>();
  Scratch::Scope scope(scratch);
  const StripShape shape = shape_of(strip.place);
  const StripMode& mode = strip.mode;
  const std::size_t size = shape.wave_size();
  T* wave = scope.take<T>(size).data();
  if (mode.constant) {
    std::fill_n(wave, size, mode.less_previous ? kMiddle<T> : static_cast<T>(mode.value));
  } else {
    kernels.reconstruct(reinterpret_cast<const T*>(strip.symbols), shape.band(0), mode.predictor, mode.shift,
                        wave);
  }
  if (mode.less_green) {
    const Strip& green = strips_[strip.green];
    kernels.add(wave, wave_of<T>(scene.picture, green.place, scope), size, wave);
    if (green.mode.less_previous)
      kernels.subtract(wave, wave_of<T>(green.before.picture, green.before.place, scope), size, wave);
  }
  if (mode.less_previous)
    kernels.add(wave, wave_of<T>(strip.before.picture, strip.before.place, scope), size, wave);

  const SectionRows rows(scene.picture, strip.place.tile, scope);
  if (strip.place.tile.layer->components.size() > 1) rows.split();
  scatter_strip(wave, shape, rows[strip.place.component]);
  if (sizeof(T) == 2 && mode.less_green && strips_[strip.green].guessed != 0) {
    keep_in_range(rows[strip.place.component], shape, strips_[strip.green].known,
                  largest_value(*scene.picture.format, strip.place.kind()));
  }
  rows.join();
}

void Salvage::decode(const Scene& scene, const Strip& strip, Scratch& scratch) const {
  if (strip.place.kind().sample_bytes == 1) {
    decode_as<std::uint8_t>(scene, strip, scratch);
  } else {
    decode_as<std::uint16_t>(scene, strip, scratch);
  }
}

StripRemains Salvage::remains_of(const Scene& scene, const Strip& strip, Scratch& scratch,
                                 Scratch::Scope& scope) const {
  const auto& kernels = simd::kernels<FieldKernels>();
  const Place& place = strip.place;
  const std::size_t count = strip.lost.size();
  auto* symbols = reinterpret_cast<std::uint16_t*>(strip.symbols);
  if (place.kind().sample_bytes == 1) {
    symbols = scope.take<std::uint16_t>(count).data();
    kernels.widen(strip.symbols, 0, {symbols, 0, static_cast<int>(count), 1});
  }

  const Samples zeros = flat_samples(place, 0, 0, scope);
  const auto read_if = [&](bool wanted, const Picture* picture, const Place& source) {
    if (!wanted) return zeros;
    const Samples samples = Samples::take(scope, place.width(), place.height());
    read_samples(*picture, source, 0, 0, samples, scratch);
    return samples;
  };
  Samples subtracted = read_if(strip.mode.less_previous, &strip.before.picture, strip.before.place);
  if (strip.mode.less_green) {
    // This makes previous - (previous green - green).
    const Strip& green = strips_[strip.green];
    const Samples sum = read_if(true, &scene.picture, green.place);
    kernels.subtract(read_if(green.mode.less_previous, &green.before.picture, green.before.place), sum, 0,
                     sum);
    kernels.subtract(subtracted, sum, 0, sum);
    subtracted = sum;
  }
  const bool has_subtracted = strip.mode.less_previous || strip.mode.less_green;
  return {strip.mode.predictor,
          strip.mode.shift,
          {symbols, count},
          strip.lost,
          has_subtracted ? std::optional(subtracted) : std::nullopt};
}

std::uint64_t Salvage::mend(Scene& scene, MotionHints& hints, Scratch& scratch) {
  std::uint64_t guessed = 0;
  for (Strip& strip : strips_) {
    if (!strip.is_pending) continue;
    decode(scene, strip, scratch);
    if (!strip.lost.empty()) {
      Scratch::Scope scope(scratch);
      Patch patch(scene, strip.place, scratch, scope);
      read_samples(scene.picture, strip.place, 0, 0, patch.samples, scratch);
      strip.guessed = mark_known(strip.lost, patch);
      std::copy(patch.known.begin(), patch.known.end(), strip.known.begin());
      choose_reference(scene, patch, hints, scratch, scope);
      mend_strip(remains_of(scene, strip, scratch, scope), patch, scratch);
      write_samples(patch.samples, scene.picture, strip.place, scratch);
    }
    scene.pending.set(strip.place, false);
    // The guesses in green are in this strip too.
    if (strip.mode.less_green)
      strip.guessed = std::min<std::uint64_t>(strip.guessed + strips_[strip.green].guessed,
                                              shape_of(strip.place).samples());
    guessed += strip.guessed;
  }
  return guessed;
}

}  // namespace hutugo::video
