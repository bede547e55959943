#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "coders/block.hpp"
#include "models/video/strip.hpp"

namespace hutugo {

/// Writes the strips of one slice, in the plain model or with contexts.
class SliceEncoder {
 public:
  /// `wave_bytes` is the slice's largest_wave.
  SliceEncoder(SliceModel model, std::size_t wave_bytes, BlockWriter& writer)
      : model_(model), writer_(writer), scope_(writer.scratch), earlier_(model, wave_bytes, scope_) {}

  /// `previous` is null in a key frame.
  void encode_section(const Picture& picture, const Picture* previous, const Tile& section);

  /// Writes one strip's mode and symbols. It takes off `previous` where that pays.
  template <class T>
  void encode_strip(const Component& component, StripShape shape, Rows rows, std::optional<Rows> previous);

 private:
  struct Choice {
    video::Predictor predictor;
    std::uint32_t cost;
  };

  /// Returns the best simple predictor for the wave, less `reference` unless that is null. It looks at one
  /// step in `every`.
  template <class T>
  Choice weigh(const T* wave, const T* reference, StripShape shape, unsigned shift, std::size_t every) const;

  /// Takes the previous frame and the green strip off the wave where that pays, and picks a simple predictor.
  template <class T>
  void take_differences(T* wave, StripShape shape, std::optional<Rows> previous, const T* green,
                        StripMode& mode);

  SliceModel model_;
  BlockWriter& writer_;
  Scratch::Scope scope_;
  EarlierStrips earlier_;
};

}  // namespace hutugo
