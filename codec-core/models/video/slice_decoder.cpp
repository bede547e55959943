#include "models/video/slice_decoder.hpp"

#include <optional>

#include "models/video/classes.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

template <class T>
void fill_constant(Rows rows, StripShape shape, const StripMode& mode, std::optional<Rows> previous) {
  if (!mode.less_previous) {
    for (std::size_t x = 0; x < shape.width; ++x) store(rows[0] + x * sizeof(T), static_cast<T>(mode.value));
  }
  for (std::size_t y = 0; y < shape.rows; ++y) {
    std::memmove(rows[y], mode.less_previous ? (*previous)[y] : rows[0], shape.width * sizeof(T));
  }
}

/// Turns symbols into a wave, which is bound for `rows`.
template <class T>
void reconstruct_strip(const T* symbols, const T* source, StripShape shape, const StripMode& mode, T* wave,
                       Rows rows) {
  // With no context source its weight is 0, so any readable array will do.
  if (source == nullptr) source = symbols;
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    const std::size_t start = shape.symbol_start(b);
    T* band = wave + shape.wave_start(b);
    const video::UpcomingRows upcoming = rows.upcoming(b * video::kBandRows, shape.width * sizeof(T));
    if (mode.fit) {
      simd::kernels<video::FittedKernels<T>>().reconstruct(symbols + start, shape.band(b), *mode.fit,
                                                           source + start, mode.shift, band, upcoming);
    } else {
      simd::kernels<video::PredictorKernels<T>>().reconstruct_fetching(
          symbols + start, shape.band(b), mode.predictor, mode.shift, band, upcoming);
    }
  }
}

}  // namespace

void SliceDecoder::decode_section(const Picture& picture, const Picture* previous, const Tile& section) {
  Scratch::Scope scope(reader_.scratch);
  const SectionRows rows(picture, section, scope);
  std::optional<SectionRows> before;
  for (std::size_t c = 0; const Component& component : section.layer->components) {
    const StripMode mode = StripMode::read(reader_.head, component.sample_bytes, model_);
    if (mode.less_previous && !before) {
      if (previous == nullptr)
        throw Error(HUTUGO_ERROR_DAMAGED, "a slice needs the previous frame, which is missing");
      before.emplace(*previous, section, scope).split();
    }
    const std::optional<Rows> earlier = before ? std::optional((*before)[c]) : std::nullopt;
    const auto decode = component.sample_bytes == 1 ? &SliceDecoder::decode_strip<std::uint8_t>
                                                    : &SliceDecoder::decode_strip<std::uint16_t>;
    (this->*decode)(component, mode, shape_of(section, component, model_), rows[c++], earlier);
  }
  rows.join();
}

template <class T>
void SliceDecoder::decode_strip(const Component& component, const StripMode& mode, StripShape shape,
                                Rows rows, std::optional<Rows> previous) {
  const auto& kernels = simd::kernels<video::PredictorKernels<T>>();
  const bool is_green = component.role == Role::green;
  if (is_green) earlier_.forget_green();
  if (mode.constant) {
    fill_constant<T>(rows, shape, mode, previous);
    return;
  }

  const T* source = mode.has_context_source ? earlier_.context_source<T>(shape) : nullptr;
  const T* green = mode.less_green ? earlier_.green_wave<T>(shape) : nullptr;
  if (mode.has_context_source && source == nullptr)
    malformed("a strip has no earlier strip to be its context source");
  if (mode.less_green && green == nullptr) malformed("a strip has no green strip to add");
  T* symbols = earlier_.next_symbols<T>(shape);
  if (model_ == SliceModel::contexts) {
    get_from_classes(reader_, source, shape, symbols);
  } else {
    reader_.get(std::span(symbols, shape.samples()));
  }

  Scratch::Scope scope(reader_.scratch);
  const std::size_t size = shape.wave_size();
  T* wave = is_green ? earlier_.next_green_wave<T>(shape) : scope.take<T>(size).data();
  reconstruct_strip(symbols, source, shape, mode, wave, rows);
  if (green != nullptr) kernels.add(wave, green, size, wave);
  if (mode.less_previous) {
    T* sum = scope.take<T>(size).data();
    gather_strip(*previous, shape, sum);
    kernels.add(wave, sum, size, sum);
    wave = sum;
  }
  scatter_strip(wave, shape, rows);
}

template void SliceDecoder::decode_strip<std::uint8_t>(const Component&, const StripMode&, StripShape, Rows,
                                                       std::optional<Rows>);
template void SliceDecoder::decode_strip<std::uint16_t>(const Component&, const StripMode&, StripShape, Rows,
                                                        std::optional<Rows>);

}  // namespace hutugo
