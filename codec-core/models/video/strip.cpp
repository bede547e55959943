#include "models/video/strip.hpp"

#include "models/video/kernels/skewed_transpose.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

// A mode's first byte. The predictor has the low three bits.
constexpr unsigned kLessGreen = 0x08;
constexpr unsigned kLessPrevious = 0x10;
constexpr unsigned kConstant = 0x20;  // then the value, unless kLessPrevious
constexpr unsigned kShifted = 0x40;   // then the shift
constexpr unsigned kHasContextSource = 0x80;
/// This value in place of a predictor means a fit. The coarseness and the weights follow, the last weight
/// only with kHasContextSource.
constexpr unsigned kFitted = 6;
static_assert(video::kPredictors <= kFitted,
              "Released streams use 6 for a fit, so a new predictor must be 7");

}  // namespace

std::size_t largest_wave(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model) {
  std::size_t bytes = 0;
  for_each_section(picture, grid, slice, section_rows(grid, model), [&](const Tile& section) {
    for (const Component& component : section.layer->components) {
      bytes = std::max(bytes, shape_of(section, component, model).wave_size() * component.sample_bytes);
    }
  });
  return bytes;
}

void StripMode::write(ByteWriter& head) const {
  const unsigned previous = less_previous ? kLessPrevious : 0;
  if (constant) {
    head.put_byte(kConstant | previous);
    if (!less_previous) head.put_varint(value);
    return;
  }
  head.put_byte((fit ? kFitted : static_cast<unsigned>(predictor)) | previous |
                (less_green ? kLessGreen : 0) | (shift != 0 ? kShifted : 0) |
                (has_context_source ? kHasContextSource : 0));
  if (shift != 0) head.put_byte(shift);
  if (!fit) return;
  head.put_byte(fit->coarseness);
  for (std::size_t i = 0; i < video::kTaps.size() + (has_context_source ? 1 : 0); ++i)
    head.put(fit->weights[i]);
}

StripMode StripMode::read(ByteReader& head, std::size_t sample_bytes, SliceModel model) {
  const unsigned byte = head.get_byte();
  StripMode mode;
  mode.less_previous = (byte & kLessPrevious) != 0;
  if ((byte & ~kLessPrevious) == kConstant) {
    mode.constant = true;
    if (!mode.less_previous) mode.value = head.get_varint((1U << 8 * sample_bytes) - 1);
    return mode;
  }
  const bool has_contexts = model == SliceModel::contexts;
  const unsigned predictor = byte & ~(kLessGreen | kLessPrevious | (sample_bytes == 2 ? kShifted : 0) |
                                      (has_contexts ? kHasContextSource : 0));
  const bool fitted = has_contexts && predictor == kFitted;
  if (predictor >= video::kPredictors && !fitted) malformed("a strip's mode is unknown");
  mode.less_green = (byte & kLessGreen) != 0;
  mode.has_context_source = (byte & kHasContextSource) != 0;
  if ((byte & kShifted) != 0) mode.shift = head.get_varint(15);
  if (!fitted) {
    mode.predictor = static_cast<video::Predictor>(predictor);
    return mode;
  }
  video::Fit& fit = mode.fit.emplace();
  fit.coarseness = head.get_varint(sample_bytes == 2 ? video::Fit::kWeightBits : 0);
  for (std::size_t i = 0; i < video::kTaps.size() + (mode.has_context_source ? 1 : 0); ++i)
    fit.weights[i] = head.get<std::int8_t>();
  return mode;
}

SectionRows::SectionRows(const Picture& picture, const Tile& section, Scratch::Scope& scope)
    : section_(section), picture_{section.row(picture, 0), section.stride(picture)} {
  rows_[0] = picture_;
  if (section.layer->packing == nullptr) return;
  for (std::size_t c = 0; const Component& component : section.layer->components) {
    // An odd number of cache lines spreads a band's rows over the cache's sets.
    const std::size_t stride =
        (ceil_div(section.groups() * component.samples_per_group * component.sample_bytes, 64) | 1) * 64;
    rows_[c++] = {scope.take(stride * section.rows).data(), static_cast<std::ptrdiff_t>(stride)};
  }
}

template <class Move>
void SectionRows::for_each_packed_row(Move move) const {
  if (section_.layer->packing == nullptr) return;
  for (std::size_t y = 0; y < section_.rows; ++y) {
    std::array<void*, kMaxComponents> components{};
    for (std::size_t c = 0; c < section_.layer->components.size(); ++c) components[c] = rows_[c][y];
    move(picture_[y], components.data());
  }
}

void SectionRows::split() const {
  for_each_packed_row([&](std::uint8_t* row, void** components) {
    split_row(*section_.layer, row, section_.bytes, components);
  });
}

void SectionRows::join() const {
  for_each_packed_row([&](std::uint8_t* row, void** components) {
    join_row(*section_.layer, components, row, section_.bytes);
  });
}

template <class T>
void gather_strip(Rows rows, StripShape shape, T* wave) {
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    simd::kernels<video::TransposeKernels<T>>().gather(rows[b * video::kBandRows], rows.stride, shape.band(b),
                                                       wave + shape.wave_start(b));
  }
}

template <class T>
void scatter_strip(const T* wave, StripShape shape, Rows rows) {
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    simd::kernels<video::TransposeKernels<T>>().scatter(wave + shape.wave_start(b), shape.band(b),
                                                        rows[b * video::kBandRows], rows.stride);
  }
}

template void gather_strip(Rows, StripShape, std::uint8_t*);
template void gather_strip(Rows, StripShape, std::uint16_t*);
template void scatter_strip(const std::uint8_t*, StripShape, Rows);
template void scatter_strip(const std::uint16_t*, StripShape, Rows);

}  // namespace hutugo
