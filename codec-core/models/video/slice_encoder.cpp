#include <optional>

#include "models/video/strip.hpp"
#include "models/video/video_model.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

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

/// The low bits that are 0 in every lane of a wave.
template <class T>
unsigned unused_bits(const T* wave, std::size_t size) {
  if constexpr (sizeof(T) == 1) return 0;
  T used = simd::kMiddle<T>;
  constexpr std::size_t kChunk = 8 * simd::kBandRows;
  for (std::size_t start = 0; start < size && used % 2 == 0; start += kChunk) {
    for (std::size_t i = 0; i < kChunk; ++i) used |= wave[start + i];
  }
  return std::countr_zero(used);
}

struct Choice {
  simd::Predictor predictor;
  std::uint32_t cost;
};

class SliceEncoder {
 public:
  SliceEncoder(SliceModel model, std::size_t wave_bytes, BlockWriter& writer)
      : model_(model), writer_(writer), scope_(writer.scratch), green_(scope_.take(wave_bytes).data()) {}

  void encode_run(const Picture& picture, const Picture* previous, const Tile& run) {
    Scratch::Scope scope(writer_.scratch);
    const RunRows rows(picture, run, scope);
    rows.split();
    std::optional<RunRows> before;
    if (previous != nullptr) before.emplace(*previous, run, scope).split();
    for (std::size_t c = 0; const Component& component : run.layer->components) {
      const std::optional<Rows> earlier = before ? std::optional((*before)[c]) : std::nullopt;
      const auto encode = component.sample_bytes == 1 ? &SliceEncoder::encode_strip<std::uint8_t>
                                                      : &SliceEncoder::encode_strip<std::uint16_t>;
      (this->*encode)(component, shape_of(run, component, model_), rows[c++], earlier);
    }
  }

 private:
  /// The best simple predictor for the wave, less `reference` unless that is null.
  template <class T>
  Choice weigh(const T* wave, const T* reference, StripShape shape, unsigned shift) const {
    // Enough steps to tell predictors apart; an odd spacing avoids the grid of an earlier, lossy codec.
    const std::size_t every = shape.width / (model_ == SliceModel::plain ? 24 : 96) | 1;
    simd::PredictorCosts costs{};
    for (std::size_t b = 0; b < shape.bands(); ++b) {
      const std::size_t start = shape.wave_start(b);
      simd::kernels<simd::WavefrontKernels<T>>().weigh(wave + start,
                                                       reference == nullptr ? nullptr : reference + start,
                                                       shape.band(b), shift, every, costs);
    }
    Choice best{simd::Predictor::median, costs[static_cast<std::size_t>(simd::Predictor::median)]};
    for (std::size_t p = 0; p < costs.size(); ++p) {
      if (costs[p] < best.cost) best = {static_cast<simd::Predictor>(p), costs[p]};
    }
    return best;
  }

  template <class T>
  void encode_strip(const Component& component, StripShape shape, Rows rows, std::optional<Rows> previous) {
    const auto& kernels = simd::kernels<simd::WavefrontKernels<T>>();
    const bool is_green = component.role == Role::green;
    if (is_green) green_bytes_ = 0;
    StripMode mode;
    mode.less_previous = previous && is_unchanged<T>(rows, *previous, shape);
    mode.constant = mode.less_previous || is_constant<T>(rows, shape);
    if (mode.constant) {
      mode.value = load<T>(rows[0]);
      mode.write(writer_.head);
      return;
    }

    Scratch::Scope scope(writer_.scratch);
    const std::size_t size = shape.wave_size();
    T* wave = is_green ? reinterpret_cast<T*>(green_) : scope.take<T>(size).data();
    T* spare = scope.take<T>(size).data();
    gather_strip(rows, shape, wave);
    mode.shift = unused_bits(wave, size);
    Choice choice = weigh<T>(wave, nullptr, shape, mode.shift);
    const auto try_less = [&](const T* reference) {
      const unsigned shift = mode.shift == 0 ? 0 : std::min(mode.shift, unused_bits(reference, size));
      const Choice other = weigh(wave, reference, shape, shift);
      if (other.cost >= choice.cost - choice.cost / 32) return false;
      kernels.subtract(wave, reference, size, wave);
      choice = other;
      mode.shift = shift;
      return true;
    };
    if (previous) {
      gather_strip(*previous, shape, spare);
      mode.less_previous = try_less(spare);
    }
    if (component.role == Role::red_or_blue && green_bytes_ == sizeof(T) && green_shape_ == shape) {
      mode.less_green = try_less(reinterpret_cast<const T*>(green_));
    }
    if (is_green) {
      green_bytes_ = sizeof(T);
      green_shape_ = shape;
    }

    mode.predictor = choice.predictor;
    mode.write(writer_.head);
    kernels.predict(wave, shape.band(0), mode.predictor, mode.shift, spare);
    writer_.put(std::span<const T>(spare, shape.samples()));
  }

  SliceModel model_;
  BlockWriter& writer_;
  Scratch::Scope scope_;
  std::uint8_t* green_;
  std::size_t green_bytes_ = 0;
  StripShape green_shape_;
};

}  // namespace

void encode_video_slice(const Picture& picture, const Picture* previous, SliceGrid grid, std::size_t slice,
                        BlockWriter& writer) {
  const SliceModel model = SliceModel::plain;
  writer.head.put(model);
  SliceEncoder encoder(model, largest_wave(picture, grid, slice, model), writer);
  for_each_run(picture, grid, slice, run_rows(grid, model),
               [&](const Tile& run) { encoder.encode_run(picture, previous, run); });
}

}  // namespace hutugo
