#pragma once

// A *patch* is one component's samples in a rectangle, with a *ring* of their neighbours. Its missing samples
// are estimated as a *reference*, which reference.hpp chooses, plus a *rest* that is smooth.

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "models/video/conceal/field.hpp"
#include "models/video/conceal/kernels/fields.hpp"
#include "models/video/conceal/membrane.hpp"
#include "models/video/conceal/place.hpp"

namespace hutugo::video {

struct Offset {
  int x = 0;
  int y = 0;

  friend bool operator==(const Offset&, const Offset&) = default;
};

/// What every job that conceals a part of one frame works with.
struct Scene {
  const Picture& picture;
  const Picture* previous;
  PendingMap pending;
};

/// The samples of a patch that are not known, and have `first_step` <= x + y < `end_step`. Symbols are coded
/// along those diagonals, so this is the shape that a hole takes out.
struct Stripe {
  int first_step;
  int end_step;
};

/// A sample of a stripe that has a neighbour outside the stripe.
struct Edge {
  int x;
  int y;
  Offset to_neighbour;
  /// Otherwise the neighbour is in another stripe, and is a guess.
  bool is_known;
};

/// The sides on which a place has neighbours that are in the frame, and not pending.
struct Ring {
  /// The ring is wide enough for a probe, and tall enough to show a slope. It has no corners.
  static constexpr int kColumns = kProbeWidth;
  static constexpr int kRows = 2;

  Ring(const Scene& scene, const Place& place);
  /// Reads those neighbours into the margin of `to`.
  void read(const Picture& picture, const Place& place, Samples to, Scratch& scratch) const;

  bool top;
  bool bottom;
  bool left;
  bool right;
};

struct Patch {
  /// Reads the ring. Nothing inside it is known yet.
  Patch(const Scene& scene, const Place& where, Scratch& scratch, Scratch::Scope& scope);

  [[nodiscard]] int width() const { return samples.width; }
  [[nodiscard]] int height() const { return samples.height; }
  [[nodiscard]] int rest(int x, int y) const { return samples(x, y) - reference(x, y); }
  /// (x, y) may be in the ring, but not in a corner.
  [[nodiscard]] bool is_known(int x, int y) const {
    if (y < 0 || y >= height()) return y < 0 ? ring.top : ring.bottom;
    if (x < 0 || x >= width()) return x < 0 ? ring.left : ring.right;
    return x < known[y];
  }

  /// Returns the stripe of all the samples that are not known.
  [[nodiscard]] Stripe everything() const { return {0, width() + height()}; }
  /// A stripe has the samples of row `y` from `begin` up to `end`, or none if `end` is not the greater.
  [[nodiscard]] int begin(Stripe stripe, int y) const { return std::max(stripe.first_step - y, known[y]); }
  [[nodiscard]] int end(Stripe stripe, int y) const { return std::min(stripe.end_step - y, width()); }
  /// Returns the smallest area that holds a stripe. Its height is 0 if the stripe is empty.
  [[nodiscard]] Area bounds(Stripe stripe) const;

  template <class Visit>
  void for_each_edge(Stripe stripe, Visit visit) const {
    for (int y = 0; y < height(); ++y) {
      const int first = begin(stripe, y);
      const int last = end(stripe, y) - 1;
      if (first > last) continue;
      if (first > 0 || ring.left) visit(Edge{first, y, {-1, 0}, first == known[y]});
      if (last + 1 < width() || ring.right) visit(Edge{last, y, {1, 0}, last + 1 == width()});
      // Along a diagonal, the neighbour above is the one that the row above has to its left.
      const int below_known = y == 0 ? (ring.top ? last + 1 : 0) : std::min(known[y - 1] - 1, last + 1);
      for (int x = first; x < below_known; ++x) visit(Edge{x, y, {0, -1}, true});
      for (int x = first; y + 1 == height() && ring.bottom && x <= last; ++x) visit(Edge{x, y, {0, 1}, true});
    }
  }

  /// Guesses a stripe from the reference and from the samples round it. `cell` is as for a Membrane.
  void fill(Stripe stripe, int cell, Scratch& scratch) const;
  /// Puts the samples into the frame, where they are no longer pending.
  void commit(Scene& scene, Scratch& scratch) const;

  Place place;
  int largest;
  Ring ring;
  Samples samples;
  /// This many samples at the start of each row are exact. No row has more than the one above.
  std::span<int> known;
  /// It has a margin as large as the ring.
  Samples reference;
  /// Whether the reference is the previous frame.
  bool follows_previous = false;
};

}  // namespace hutugo::video
