#pragma once

// A *patch* is one component's samples in a rectangle, with a ring of their neighbours. Its missing samples
// are estimated as a *reference* plus something smooth. The reference is whichever of these fits the known
// samples best: the previous frame, perhaps moved; the green samples in the same place; or a flat grey, which
// leaves only the surroundings to go by.

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "models/video/conceal/field.hpp"
#include "models/video/conceal/place.hpp"

namespace hutugo {

struct Offset {
  int x = 0;
  int y = 0;
};

inline constexpr std::array<Offset, 4> kSides = {{{0, -1}, {-1, 0}, {1, 0}, {0, 1}}};

/// What concealing one frame works with.
struct Scene {
  const Picture& picture;
  const Picture* previous;
  Scratch& scratch;
  PendingMap pending;
  /// Each layer's last motion is kept, because its next search starts there.
  std::array<Offset, kMaxLayers> motion;
};

class Patch {
 public:
  /// The ring is this many samples wide, which is enough to see a slope.
  static constexpr int kRing = 2;

  /// Nothing inside the ring is known yet.
  Patch(Scene& scene, const Place& place, Scratch::Scope& scope);

  /// Chooses the reference. Call it once every sample that can be known is.
  void choose_reference();
  /// Guesses every sample that is not known.
  void fill() const;
  /// Puts the samples into the frame, where they are no longer pending.
  void commit() const;

  /// Returns the *rest*: a sample less its reference, which is what should be smooth.
  [[nodiscard]] int rest(int x, int y) const { return samples(x, y) - reference(x, y); }
  /// Extrapolates the rest at (x, y) from its known neighbour on one side, and from the sample beyond that.
  [[nodiscard]] float rest_seen_from(int x, int y, Offset side) const {
    const auto near = static_cast<float>(rest(x + side.x, y + side.y));
    const Offset far = {x + 2 * side.x, y + 2 * side.y};
    return known(far.x, far.y) ? near + kSlopeKept * (near - static_cast<float>(rest(far.x, far.y))) : near;
  }

  [[nodiscard]] float largest() const { return largest_; }
  /// Rounds a guess, and keeps it within the samples' range.
  [[nodiscard]] int limited(float guess) const {
    return static_cast<int>(std::clamp(guess + 0.5F, 0.0F, largest_));
  }

  Field<int> samples;
  Field<bool> known;
  Field<int> reference;

 private:
  /// An extrapolation continues this share of the slope. All of it would follow ramps exactly, but would add
  /// more noise.
  static constexpr float kSlopeKept = 0.75F;

  Scene& scene_;
  Place place_;
  float largest_;
};

}  // namespace hutugo
