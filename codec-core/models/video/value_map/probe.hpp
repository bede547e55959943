#pragma once

#include <cstdint>
#include <optional>

#include "base/scratch.hpp"
#include "models/video/value_map/whole_components.hpp"

namespace hutugo::value_map {

struct Probe {
  /// The values seem to have unused ones between them.
  bool looks_sparse = false;
  /// This stretch gives every sample that was looked at.
  std::optional<Stretch> stretch;
  /// Most of those samples are the same as the one before.
  bool has_little_detail = false;
  bool is_constant = false;
  /// This value is common, and far below or above all the others.
  std::optional<std::uint32_t> outlier;
};

/// Whether the format's samples are floats.
bool has_floats(const PixelFormat& format);

/// Looks at about one sample in 500 of a component that has over 8 bits. Every frame pays for this, and for
/// most it shows that nothing more need be tried.
Probe probe(const Picture& picture, const WholeComponent& component, Scratch& scratch);

/// Looks at a few samples of a later component, for a stretch with the same shift as the first one's.
std::optional<Stretch> probe_for_stretch(const Picture& picture, const WholeComponent& component,
                                         Stretch first, Scratch& scratch);

}  // namespace hutugo::value_map
