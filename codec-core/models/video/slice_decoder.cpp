#include <optional>

#include "models/video/strip.hpp"
#include "models/video/video_model.hpp"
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

class SliceDecoder {
 public:
  SliceDecoder(SliceModel model, std::size_t wave_bytes, BlockReader& reader)
      : model_(model), reader_(reader), scope_(reader.scratch), green_(scope_.take(wave_bytes).data()) {}

  void decode_run(const Picture& picture, const Picture* previous, const Tile& run) {
    Scratch::Scope scope(reader_.scratch);
    const RunRows rows(picture, run, scope);
    std::optional<RunRows> before;
    for (std::size_t c = 0; const Component& component : run.layer->components) {
      const StripMode mode = StripMode::read(reader_.head, component.sample_bytes);
      if (mode.less_previous && !before) {
        if (previous == nullptr)
          throw Error(HUTUGO_ERROR_DAMAGED, "a slice needs the previous frame, which is missing");
        before.emplace(*previous, run, scope).split();
      }
      const std::optional<Rows> earlier = before ? std::optional((*before)[c]) : std::nullopt;
      const auto decode = component.sample_bytes == 1 ? &SliceDecoder::decode_strip<std::uint8_t>
                                                      : &SliceDecoder::decode_strip<std::uint16_t>;
      (this->*decode)(component, mode, shape_of(run, component, model_), rows[c++], earlier);
    }
    rows.join();
  }

 private:
  template <class T>
  void decode_strip(const Component& component, const StripMode& mode, StripShape shape, Rows rows,
                    std::optional<Rows> previous) {
    const auto& kernels = simd::kernels<simd::WavefrontKernels<T>>();
    const bool is_green = component.role == Role::green;
    if (is_green) green_bytes_ = 0;
    if (mode.constant) {
      fill_constant<T>(rows, shape, mode, previous);
      return;
    }

    Scratch::Scope scope(reader_.scratch);
    const std::size_t size = shape.wave_size();
    T* spare = scope.take<T>(size).data();
    reader_.get(std::span(spare, shape.samples()));
    T* wave = is_green ? reinterpret_cast<T*>(green_) : scope.take<T>(size).data();
    kernels.reconstruct(spare, shape.band(0), mode.predictor, mode.shift, wave);

    if (mode.less_green) {
      if (green_bytes_ != sizeof(T) || green_shape_ != shape) malformed("a strip has no green strip to add");
      kernels.add(wave, reinterpret_cast<const T*>(green_), size, wave);
    }
    if (is_green) {
      green_bytes_ = sizeof(T);
      green_shape_ = shape;
    }
    if (mode.less_previous) {
      gather_strip(*previous, shape, spare);
      kernels.add(wave, spare, size, spare);
      wave = spare;
    }
    scatter_strip(wave, shape, rows);
  }

  SliceModel model_;
  BlockReader& reader_;
  Scratch::Scope scope_;
  std::uint8_t* green_;
  std::size_t green_bytes_ = 0;
  StripShape green_shape_;
};

}  // namespace

void decode_video_slice(BlockReader& reader, const Picture& picture, const Picture* previous, SliceGrid grid,
                        std::size_t slice) {
  const auto model = reader.head.get<SliceModel>();
  if (model > SliceModel::plain)
    throw Error(HUTUGO_ERROR_UNSUPPORTED, "video model " + std::to_string(static_cast<int>(model)) +
                                              " is unknown; a newer Hutugo may read it");
  SliceDecoder decoder(model, largest_wave(picture, grid, slice, model), reader);
  for_each_run(picture, grid, slice, run_rows(grid, model),
               [&](const Tile& run) { decoder.decode_run(picture, previous, run); });
  reader.close();
}

}  // namespace hutugo
