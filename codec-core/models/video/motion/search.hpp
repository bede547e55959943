#pragma once

// The encoder looks for motion in two ways. What a computer has scrolled or dragged matches exactly, but
// gives no hint from nearby vectors, so a few places are looked for everywhere. What a camera sees never
// matches exactly, but matches better the nearer a vector is, so the search can go downhill.

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "base/scratch.hpp"
#include "coders/block.hpp"
#include "models/video/motion/changes.hpp"
#include "models/video/motion/reference.hpp"
#include "models/video/motion/vector_field.hpp"
#include "models/video/slice_layout.hpp"

namespace hutugo::motion {

/// A few vectors that are worth trying on every square.
class Candidates {
 public:
  /// Ignores a vector that is zero or known, or for which there is no room.
  void add(Vector vector);
  [[nodiscard]] std::span<const Vector> vectors() const { return {vectors_.data(), size_}; }

 private:
  std::array<Vector, 6> vectors_{};
  std::size_t size_ = 0;
};

/// Returns up to `probes.size()` squares of 16 × 16 samples that have changed, spread over the strip.
std::span<const Area> choose_probes(StripShape shape, const Changes& changes, std::span<Area> probes);

/// Finds vectors by which some of the probes match exactly. It compares the layer's bytes as they are, so a
/// packed layer need not be split.
Candidates find_exact_vectors(const Picture& picture, const Picture& previous, const Tile& section,
                              const Component& component, std::span<const Area> probes, std::size_t tries);

/// One strip, and what its search starts from.
struct SearchedStrip {
  StripShape shape;
  Rows rows;
  Surroundings before;
  /// No vector may lead further than this, which is what `before` covers.
  Reach reach;
  /// These compare the strip with the previous frame, unmoved.
  const Changes& changes;
  std::span<const Area> probes;
};

/// Returns a field, which lies in `scope`, if one is clearly better than the previous frame unmoved. With
/// Effort::fast, squares only choose among a few vectors.
std::optional<VectorField> search(const SearchedStrip& strip, Candidates candidates, Effort effort,
                                  Scratch::Scope& scope);

}  // namespace hutugo::motion
