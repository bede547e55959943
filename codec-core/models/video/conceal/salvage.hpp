#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "coders/block.hpp"
#include "models/video/conceal/reference.hpp"
#include "models/video/conceal/strip.hpp"
#include "models/video/motion/opening.hpp"
#include "models/video/strip.hpp"

namespace hutugo::video {

/// What is left of one slice that has holes.
class Salvage {
 public:
  /// Reads the slice's symbols into memory from `kept`, which must be the innermost scope of the reader's
  /// scratch. Then decodes the strips that no hole touches. Throws, and leaves the frame as it was, if the
  /// slice cannot be read around its holes.
  Salvage(Scene& scene, SliceGrid grid, const DamagedSlice& slice, BlockReader& reader, Scratch::Scope& kept);

  /// Decodes the other strips, and guesses what they lack. Returns the number of samples that may be wrong.
  std::uint64_t mend(Scene& scene, MotionHints& hints, Scratch& scratch);

 private:
  /// Says where a strip's reference is: in the previous frame, or in a grey picture that motion has filled.
  struct Before {
    Picture picture;
    Place place;
  };

  struct Strip {
    Place place;
    StripMode mode;
    /// This is set only if the mode has `less_previous`.
    Before before = {};
    /// These have the size of the strip's samples.
    std::uint8_t* symbols = nullptr;
    /// This is empty if no symbol is lost.
    std::span<std::uint8_t> lost = {};
    /// The strip that was taken off this one, if the mode has `less_green`.
    std::size_t green = 0;
    bool is_pending = true;
    std::uint64_t guessed = 0;
    /// If any sample was guessed, this many at the start of each row were not.
    std::array<int, kBandRows> known = {};
  };

  static Before moved(const Picture& previous, const Place& place, const motion::VectorField& field,
                      Scratch& scratch, Scratch::Scope& kept);
  void read_strip(const Scene& scene, const Place& place, const motion::Motion& motion,
                  std::optional<std::size_t>& green, BlockReader& reader, Scratch::Scope& kept);
  /// Decodes a strip into the frame as if every lost residual were 0.
  void decode(const Scene& scene, const Strip& strip, Scratch& scratch) const;
  template <class T>
  void decode_as(const Scene& scene, const Strip& strip, Scratch& scratch) const;
  [[nodiscard]] StripRemains remains_of(const Scene& scene, const Strip& strip, Scratch& scratch,
                                        Scratch::Scope& scope) const;

  std::vector<Strip> strips_;
};

}  // namespace hutugo::video
