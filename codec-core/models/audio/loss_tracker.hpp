#pragma once

// Works out which samples of a predicted slice its holes have spoiled. Each sample is predicted from those
// before it, so a segment is right only up to its first loss. That loss also spreads to the channels that are
// predicted from the segment, or mixed with it. The next span starts afresh.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/hole.hpp"
#include "models/audio/slice_plan.hpp"

namespace hutugo::audio {

/// A *dropout* is consecutive samples of one channel that could not be decoded.
struct Dropout {
  std::size_t channel;
  std::size_t begin;
  std::size_t end;
};

/// Returns whether any of the holes, which are in order, touches the bytes from `begin` up to `end`.
bool meets_hole(std::span<const Hole> holes, std::size_t begin, std::size_t end);

/// Returns whether any of `count` symbols from `first` is lost, given the flags from BlockReader::get.
bool lacks_any(std::span<const std::uint8_t> lost, std::size_t first, std::size_t count);

class LossTracker {
 public:
  /// Finds each segment's first row that lacks a quotient or a low bit. `low_bytes` is where the low bits lie
  /// in the body.
  LossTracker(const SlicePlan& plan, std::span<const std::uint8_t> dense_lost,
              std::span<const std::uint8_t> sparse_lost, Hole low_bytes, std::span<const Hole> holes,
              Scratch::Scope& scope);

  /// Appends a span's dropouts, and returns whether its leftovers can be read. Call it for each span in
  /// order.
  bool report(std::size_t span, bool leftovers_have_hole, std::vector<Dropout>& dropouts);

  /// Returns how many samples outside the dropouts lack their leftovers, and so are only approximate.
  [[nodiscard]] std::uint64_t approximate() const { return approximate_; }

 private:
  const SlicePlan& plan_;
  /// Each segment is right for this many samples.
  std::span<std::size_t> known_;
  /// The number of a float's leftovers depends on its integer, so none can be placed after the first loss.
  bool leftovers_usable_ = true;
  std::uint64_t approximate_ = 0;
};

}  // namespace hutugo::audio
