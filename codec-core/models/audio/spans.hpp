#pragma once

// This converts between the caller's samples and a plan's segments of 32-bit integers, one span at a time. A
// float or a 64-bit integer becomes a 32-bit integer on a scale that its span shares. The bits that this
// loses are its *leftovers*, and are stored as they are.

#include "base/bits.hpp"
#include "models/audio/kernels/floats.hpp"
#include "models/audio/kernels/samples.hpp"
#include "models/audio/slice_plan.hpp"

namespace hutugo::audio {

class SpanConverter {
 public:
  SpanConverter(const Sound& sound, const SlicePlan& plan, Scratch::Scope& scope);

  /// Fills the span's segments, with zeros to the end of their last row, and sets the plan's fields for
  /// floats.
  void load(std::size_t span, BitWriter& leftovers) const;

  /// Without `leftovers`, floats are only as exact as their integers.
  void store(std::size_t span, BitReader* leftovers) const;

 private:
  /// Calls `kernel` on the span's words. There is one plane for each channel, or two for 64-bit samples.
  template <class Kernel>
  void move_words(std::size_t span, std::int32_t* planes, Kernel kernel) const;
  [[nodiscard]] FloatWords floats_of(std::size_t channel, std::size_t count) const;
  /// Makes the span's integers from its floats, and returns the `inexact` flags of all its channels together.
  [[nodiscard]] unsigned make_integers(std::size_t span) const;
  /// Returns whether it makes every channel exact.
  [[nodiscard]] bool try_odd_scale(std::size_t span, OddScale scale) const;
  void choose_float_scale(std::size_t span) const;
  void shorten_integers(std::size_t span, BitWriter& leftovers) const;
  void lengthen_integers(std::size_t span, BitReader* leftovers) const;

  const Sound& sound_;
  const SlicePlan& plan_;
  const SampleKernels& kernels_;
  const FloatKernels& float_kernels_;
  std::size_t words_in_sample_;
  /// This is null unless the samples are scaled.
  std::int32_t* float_words_ = nullptr;
};

/// Calls visit(bytes) for each stretch of a slice's memory, in the order in which a stored slice has them.
template <class Visit>
void for_each_stretch(const Sound& sound, const SliceArea& area, Visit visit) {
  const std::size_t bytes = sound.sample_bytes;
  if (sound.planar) {
    for (std::size_t channel = 0; channel < area.channels; ++channel) {
      visit(std::span(sound.at(area.first_channel + channel, area.begin), area.samples * bytes));
    }
  } else if (area.channels == sound.channels) {
    visit(std::span(sound.at(0, area.begin), area.samples * area.channels * bytes));
  } else {
    for (std::size_t time = 0; time < area.samples; ++time) {
      visit(std::span(sound.at(area.first_channel, area.begin + time), area.channels * bytes));
    }
  }
}

}  // namespace hutugo::audio
