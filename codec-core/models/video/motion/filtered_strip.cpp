#include "models/video/motion/filtered_strip.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "models/video/classes.hpp"
#include "models/video/kernels/skewed_transpose.hpp"
#include "simd/level.hpp"

namespace hutugo::motion {
namespace {

using std::size_t;
using video::kBandRows;

// A filtered strip's first byte has the number of filters less 1 in its low bits, and then these two fields.
constexpr unsigned kSourcesAt = 4;
constexpr unsigned kStepBitsAt = 6;

template <class T>
void gather_bands(const FilterWaves<T>& waves, Rows rows, T* wave) {
  for (size_t b = 0; b < waves.shape.bands(); ++b) {
    simd::kernels<video::TransposeKernels<T>>().gather(rows[b * kBandRows], rows.stride, waves.shape.band(b),
                                                       wave + waves.start(b));
  }
}

/// Calls `visit` with each band of a wave, without its margins.
template <class T, class Visit>
void for_each_band(const FilterWaves<T>& waves, T* wave, Visit visit) {
  for (size_t b = 0; b < waves.shape.bands(); ++b)
    visit(std::span(wave + waves.start(b), waves.shape.band(b).wave_size()));
}

template <class T>
void drop_low_bits(const FilterWaves<T>& waves, T* wave) {
  if (waves.shift == 0) return;
  for_each_band(waves, wave, [shift = waves.shift](std::span<T> band) {
    for (T& sample : band) sample >>= shift;
  });
}

/// Returns how many low bits are 0 in every sample. It stops at the first step that uses the lowest bit.
template <class T>
unsigned unused_bits(const FilterWaves<T>& waves) {
  if constexpr (sizeof(T) == 1) return 0;
  T used = video::kMiddle<T>;
  for_each_band(waves, waves.own, [&](std::span<T> band) {
    for (size_t start = 0; start < band.size() && used % 2 == 0; start += kBandRows) {
      for (size_t y = 0; y < kBandRows; ++y) used |= band[start + y];
    }
  });
  return std::countr_zero(used);
}

/// Puts the reference's first and last sample of each row where `wave` has the neighbours beyond that row.
template <class T>
void extend_rows(const FilterWaves<T>& waves, T* wave) {
  for (size_t b = 0; b < waves.shape.bands(); ++b) {
    const video::Band band = waves.shape.band(b);
    for (size_t y = 0; y < band.rows; ++y) {
      const size_t first = waves.start(b) + band.place(0, y);
      const size_t last = waves.start(b) + band.place(band.width - 1, y);
      wave[first - 2 * kBandRows] = wave[first - kBandRows] = waves.reference[first];
      wave[last + kBandRows] = waves.reference[last];
    }
  }
}

template <class T>
void gather_reference(const FilterWaves<T>& waves, Rows reference) {
  gather_bands(waves, reference, waves.reference);
  drop_low_bits(waves, waves.reference);
  extend_rows(waves, waves.reference);
}

video::FilterChoices choices_in(const FilterSet& set, StripShape shape, size_t band) {
  return {set.filters.data(), set.regions.data() + band * set.regions_in(shape.band(0)), set.step_bits};
}

}  // namespace

FilteredStrips::FilteredStrips(size_t wave_bytes, SliceGrid grid, Scratch::Scope& scope) {
  const size_t margin_bytes = 2 * video::kWaveMargin * grid.bands * sizeof(std::uint16_t);
  for (std::uint8_t*& wave : residuals_) wave = scope.take(wave_bytes + margin_bytes).data();
  for (std::uint8_t*& symbols : symbols_) symbols = scope.take(wave_bytes).data();
}

template <class T>
FilterWaves<T> FilteredStrips::take_waves(StripShape shape, Scratch::Scope& scope) const {
  FilterWaves<T> waves{};
  waves.shape = shape;
  waves.own = scope.take<T>(waves.size()).data();
  waves.reference = scope.take<T>(waves.size()).data();
  waves.sources = {reinterpret_cast<const T*>(residuals_[0]), reinterpret_cast<const T*>(residuals_[1])};
  waves.source_count = shape == shape_ && sizeof(T) == sample_bytes_ ? available_ : 0;
  return waves;
}

void FilteredStrips::advance(StripShape shape, size_t sample_bytes) {
  const bool alike = shape == shape_ && sample_bytes == sample_bytes_;
  available_ = alike && available_ != 0 ? 2 : 1;
  shape_ = shape;
  sample_bytes_ = sample_bytes;
  std::rotate(residuals_.begin(), residuals_.end() - 1, residuals_.end());
  std::swap(symbols_[0], symbols_[1]);
}

template <class T>
FilterWaves<T> FilteredStrips::gather(StripShape shape, Rows rows, Rows reference,
                                      Scratch::Scope& scope) const {
  FilterWaves<T> waves = take_waves<T>(shape, scope);
  gather_bands(waves, rows, waves.own);
  waves.shift = unused_bits(waves);
  drop_low_bits(waves, waves.own);
  gather_reference(waves, reference);
  extend_rows(waves, waves.own);
  return waves;
}

template <class T>
void FilteredStrips::write(const FilterWaves<T>& waves, const FilterSet& set, BlockWriter& writer) {
  writer.head.put_byte((set.count - 1) | waves.source_count << kSourcesAt |
                       (set.step_bits - FilterSet::kLeastStepBits) << kStepBitsAt);
  if (sizeof(T) == 2) writer.head.put_varint(waves.shift);
  for (const video::Filter& filter : std::span(set.filters).first(set.count)) {
    for (size_t i = 0; i < video::term::kSource + waves.source_count; ++i) writer.head.put(filter[i]);
  }
  if (set.count > 1) writer.put(set.regions);

  const StripShape shape = waves.shape;
  T* residuals = reinterpret_cast<T*>(residuals_.back());
  T* symbols = reinterpret_cast<T*>(symbols_.back());
  for (size_t b = 0; b < shape.bands(); ++b) {
    simd::kernels<video::FilterKernels<T>>().predict(waves.own + waves.start(b), waves.inputs(b),
                                                     choices_in(set, shape, b), residuals + waves.start(b),
                                                     symbols + shape.symbol_start(b));
  }
  put_in_classes<T>(symbols, waves.source_count == 0 ? nullptr : reinterpret_cast<T*>(symbols_[0]), shape,
                    writer);
  advance(shape, sizeof(T));
}

template <class T>
void FilteredStrips::read(BlockReader& reader, StripShape shape, Rows reference, Rows rows) {
  Scratch::Scope scope(reader.scratch);
  FilterWaves<T> waves = take_waves<T>(shape, scope);
  const unsigned byte = reader.head.get_byte();
  FilterSet set;
  set.count = byte % FilterSet::kMostFilters + 1;
  set.step_bits = FilterSet::kLeastStepBits + (byte >> kStepBitsAt);
  const size_t source_count = byte >> kSourcesAt & 3;
  if (source_count > waves.source_count)
    malformed("a filtered strip has too few earlier strips to be its sources");
  waves.source_count = source_count;
  if (sizeof(T) == 2) waves.shift = reader.head.get_varint(15);
  for (video::Filter& filter : std::span(set.filters).first(set.count)) {
    for (size_t i = 0; i < video::term::kSource + source_count; ++i)
      filter[i] = reader.head.get<std::int8_t>();
  }
  set.regions = scope.take(set.regions_in(shape));
  if (set.count > 1) {
    reader.get(set.regions);
    if (*std::max_element(set.regions.begin(), set.regions.end()) >= set.count)
      malformed("a region names a filter that its strip lacks");
  } else {
    std::fill(set.regions.begin(), set.regions.end(), 0);
  }

  T* residuals = reinterpret_cast<T*>(residuals_.back());
  T* symbols = reinterpret_cast<T*>(symbols_.back());
  get_from_classes<T>(reader, source_count == 0 ? nullptr : reinterpret_cast<T*>(symbols_[0]), shape,
                      symbols);
  gather_reference(waves, reference);
  for (size_t b = 0; b < shape.bands(); ++b) {
    T* wave = waves.own + waves.start(b);
    simd::kernels<video::FilterKernels<T>>().reconstruct(
        symbols + shape.symbol_start(b), waves.inputs(b), choices_in(set, shape, b),
        residuals + waves.start(b), wave, rows.upcoming(b * kBandRows, shape.width * sizeof(T)));
    if (const unsigned shift = waves.shift) {
      for (T& sample : std::span(wave, shape.band(b).steps() * kBandRows)) sample <<= shift;
    }
    simd::kernels<video::TransposeKernels<T>>().scatter(wave, shape.band(b), rows[b * kBandRows],
                                                        rows.stride);
  }
  advance(shape, sizeof(T));
}

template FilterWaves<std::uint8_t> FilteredStrips::gather(StripShape, Rows, Rows, Scratch::Scope&) const;
template FilterWaves<std::uint16_t> FilteredStrips::gather(StripShape, Rows, Rows, Scratch::Scope&) const;
template void FilteredStrips::write(const FilterWaves<std::uint8_t>&, const FilterSet&, BlockWriter&);
template void FilteredStrips::write(const FilterWaves<std::uint16_t>&, const FilterSet&, BlockWriter&);
template void FilteredStrips::read<std::uint8_t>(BlockReader&, StripShape, Rows, Rows);
template void FilteredStrips::read<std::uint16_t>(BlockReader&, StripShape, Rows, Rows);

}  // namespace hutugo::motion
