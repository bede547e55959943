#include "models/video/slice_encoder.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <optional>

#include "coders/cost.hpp"
#include "models/video/classes.hpp"
#include "models/video/fitting.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

/// The simple predictors are compared at about this many steps of each band. More steps choose better, and
/// cost time that matters most in the plain model.
constexpr std::size_t kPlainWeighedSteps = 24;
constexpr std::size_t kContextsWeighedSteps = 40;
/// What has changed since the previous frame may be small, and easy to miss.
constexpr std::size_t kContextsWeighedStepsWithPrevious = 96;
/// Two-byte samples take four times as long to weigh, and their strips are narrower. So in a key frame their
/// steps are at least this far apart, as long as that leaves kLeastWeighedSteps.
constexpr std::size_t kDeepSpacing = 40;
constexpr std::size_t kLeastWeighedSteps = 8;
/// Taking off the previous frame or the green strip costs the decoder a pass, so it must save this share.
constexpr Share kLeastGainFromDifference{1, 32};

std::size_t weighing_interval(SliceModel model, std::size_t width, std::size_t sample_bytes,
                              bool has_previous) {
  const std::size_t with_contexts = has_previous ? kContextsWeighedStepsWithPrevious : kContextsWeighedSteps;
  std::size_t every = width / (model == SliceModel::plain ? kPlainWeighedSteps : with_contexts);
  if (sample_bytes == 2 && !has_previous)
    every = std::max(every, std::min(kDeepSpacing, width / kLeastWeighedSteps));
  // An odd interval avoids the grid of an earlier, lossy codec.
  return every | 1;
}

/// These two give up at the first difference, which in most pictures comes at once.
template <class T>
bool is_constant(Rows rows, StripShape shape) {
  const std::size_t bytes = shape.width * sizeof(T);
  if (std::memcmp(rows[0], rows[0] + sizeof(T), bytes - sizeof(T)) != 0) return false;
  for (std::size_t y = 1; y < shape.rows; ++y) {
    if (std::memcmp(rows[y], rows[0], bytes) != 0) return false;
  }
  return true;
}

template <class T>
bool is_unchanged(Rows rows, Rows previous, StripShape shape) {
  for (std::size_t y = 0; y < shape.rows; ++y) {
    if (std::memcmp(rows[y], previous[y], shape.width * sizeof(T)) != 0) return false;
  }
  return true;
}

/// Returns how many low bits are 0 in every lane of a wave. It stops at the first chunk that uses the lowest
/// bit.
template <class T>
unsigned unused_bits(const T* wave, std::size_t size) {
  if constexpr (sizeof(T) == 1) return 0;
  T used = video::kMiddle<T>;
  constexpr std::size_t kChunk = 8 * video::kBandRows;
  for (std::size_t start = 0; start < size && used % 2 == 0; start += kChunk) {
    for (std::size_t i = 0; i < kChunk; ++i) used |= wave[start + i];
  }
  return std::countr_zero(used);
}

/// Turns the wave of `rows` into symbols. The rows below are likely to be coded soon.
template <class T>
void predict_strip(const T* wave, const T* source, StripShape shape, const StripMode& mode, T* symbols,
                   Rows rows) {
  // With no context source its weight is 0, so any readable array will do.
  if (source == nullptr) source = wave;
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    const std::size_t start = shape.symbol_start(b);
    const T* band = wave + shape.wave_start(b);
    if (mode.fit) {
      simd::kernels<video::FittedKernels<T>>().predict(band, shape.band(b), *mode.fit, source + start,
                                                       mode.shift, symbols + start);
    } else {
      simd::kernels<video::PredictorKernels<T>>().predict_fetching(
          band, shape.band(b), mode.predictor, mode.shift, symbols + start,
          rows.upcoming(shape.rows + b * video::kBandRows, shape.width * sizeof(T)));
    }
  }
}

}  // namespace

void SliceEncoder::encode_section(const Picture& picture, const Picture* previous, const Tile& section) {
  Scratch::Scope scope(writer_.scratch);
  const SectionRows rows(picture, section, scope);
  rows.split();
  std::optional<SectionRows> before;
  if (previous != nullptr) before.emplace(*previous, section, scope).split();
  for (std::size_t c = 0; const Component& component : section.layer->components) {
    const std::optional<Rows> earlier = before ? std::optional((*before)[c]) : std::nullopt;
    const auto encode = component.sample_bytes == 1 ? &SliceEncoder::encode_strip<std::uint8_t>
                                                    : &SliceEncoder::encode_strip<std::uint16_t>;
    (this->*encode)(component, shape_of(section, component, model_), rows[c++], earlier);
  }
}

template <class T>
SliceEncoder::Choice SliceEncoder::weigh(const T* wave, const T* reference, StripShape shape, unsigned shift,
                                         std::size_t every) const {
  video::PredictorCosts costs{};
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    const std::size_t start = shape.wave_start(b);
    simd::kernels<video::PredictorKernels<T>>().weigh(
        wave + start, reference == nullptr ? nullptr : reference + start, shape.band(b), shift, every, costs);
  }
  Choice best{video::Predictor::median, costs[static_cast<std::size_t>(video::Predictor::median)]};
  for (std::size_t p = 0; p < costs.size(); ++p) {
    if (costs[p] < best.cost) best = {static_cast<video::Predictor>(p), costs[p]};
  }
  return best;
}

template <class T>
void SliceEncoder::take_differences(T* wave, StripShape shape, std::optional<Rows> previous, const T* green,
                                    StripMode& mode) {
  const std::size_t size = shape.wave_size();
  mode.shift = unused_bits(wave, size);
  const std::size_t every = weighing_interval(model_, shape.width, sizeof(T), previous.has_value());
  Choice choice = weigh<T>(wave, nullptr, shape, mode.shift, every);
  const auto try_less = [&](const T* reference) {
    const unsigned shift = mode.shift == 0 ? 0 : std::min(mode.shift, unused_bits(reference, size));
    const Choice other = weigh(wave, reference, shape, shift, every);
    if (other.cost >= choice.cost - kLeastGainFromDifference.of(choice.cost)) return false;
    simd::kernels<video::PredictorKernels<T>>().subtract(wave, reference, size, wave);
    choice = other;
    mode.shift = shift;
    return true;
  };
  if (previous) {
    Scratch::Scope scope(writer_.scratch);
    T* before = scope.take<T>(size).data();
    gather_strip(*previous, shape, before);
    mode.less_previous = try_less(before);
  }
  mode.less_green = green != nullptr && try_less(green);
  mode.predictor = choice.predictor;
}

template <class T>
void SliceEncoder::encode_strip(const Component& component, StripShape shape, Rows rows,
                                std::optional<Rows> previous) {
  const Role role = component.role;
  if (role == Role::green) earlier_.forget_green();
  StripMode mode;
  mode.less_previous = previous && is_unchanged<T>(rows, *previous, shape);
  mode.constant = mode.less_previous || is_constant<T>(rows, shape);
  if (mode.constant) {
    mode.value = load<T>(rows[0]);
    mode.write(writer_.head);
    return;
  }

  const bool has_contexts = model_ == SliceModel::contexts;
  const bool takes_a_source = has_contexts && (role == Role::chroma || role == Role::red_or_blue);
  const T* source = takes_a_source ? earlier_.context_source<T>(shape) : nullptr;
  mode.has_context_source = source != nullptr;
  T* symbols = earlier_.next_symbols<T>(shape);
  {
    // The coders get the wave's memory next, while it is in the cache.
    Scratch::Scope scope(writer_.scratch);
    T* wave =
        role == Role::green ? earlier_.next_green_wave<T>(shape) : scope.take<T>(shape.wave_size()).data();
    gather_strip(rows, shape, wave);
    take_differences(wave, shape, previous,
                     role == Role::red_or_blue ? earlier_.green_wave<T>(shape) : nullptr, mode);
    if (has_contexts)
      mode.fit = fit_predictor(wave, shape, mode.shift, source, mode.predictor, writer_.scratch);
    predict_strip(wave, source, shape, mode, symbols, rows);
  }
  mode.write(writer_.head);
  if (has_contexts) {
    put_in_classes(symbols, source, shape, writer_);
  } else {
    writer_.put(std::span<const T>(symbols, shape.samples()));
  }
}

template void SliceEncoder::encode_strip<std::uint8_t>(const Component&, StripShape, Rows,
                                                       std::optional<Rows>);
template void SliceEncoder::encode_strip<std::uint16_t>(const Component&, StripShape, Rows,
                                                        std::optional<Rows>);

}  // namespace hutugo
