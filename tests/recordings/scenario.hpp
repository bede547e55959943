#pragma once

// A random history of a recording, and what a reader must then give. It knows nothing of how Hutugo judges a
// gap: it only remembers what was done.
//
// Time is counted in slots of a tenth of a second. A slot has one frame, and one packet of sound.

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "support/shell.hpp"

namespace hutugo::test {

enum Stream : std::size_t { kVideo, kAudio };
inline constexpr Stream kStreams[] = {kVideo, kAudio};

/// The bytes that one slot of each stream decodes to: 32x24 grey, and 800 samples of 16 bits.
inline constexpr std::size_t kSlotBytes[] = {32 * 24, 800 * 2};

/// Writes the clips that scenarios are cut from, in the container with this extension.
void write_clips(const Shell& shell, const std::string& extension);

class Scenario {
 public:
  enum class Fault {
    none,
    /// A filter drops packets on their way to the muxer, which leaves a gap in the timestamps.
    dropped,
    truncated,
    /// These three happen to the bytes of whole packets, and only in a .htg file.
    removed,
    zeroed,
    repeated,
  };

  /// A slot of the output.
  struct Slot {
    Bytes raw;
    /// Its packet is gone, so a concealment frame must keep its place.
    bool lost = false;
    /// It is predicted from a lost frame, or is sound that may be bent to meet a concealment frame.
    bool inexact = false;
  };

  Scenario(std::string extension, std::uint32_t seed);

  /// Cuts, joins and harms the clips with the real programs. Returns the name of the result.
  std::string carry_out(const Shell& shell);

  [[nodiscard]] Fault fault() const { return fault_; }
  /// After a truncation, a reader gives only the start of these.
  [[nodiscard]] const std::vector<Slot>& slots(Stream stream) const { return slots_[stream]; }
  /// The packets of a stream that lie wholly before the truncation, or else all of them.
  [[nodiscard]] std::size_t surviving_slots(Stream stream) const { return surviving_[stream]; }
  /// The joins at which part of a clip is skipped or goes back. Each must be listed as an edit.
  [[nodiscard]] std::size_t cuts() const;
  [[nodiscard]] std::size_t joins() const { return pieces_.size() - 1; }

  friend std::ostream& operator<<(std::ostream& out, const Scenario& scenario);

 private:
  struct Piece {
    std::size_t clip;
    std::size_t begin;
    std::size_t end;
  };

  [[nodiscard]] std::string editing_script() const;
  void mark_loss();
  void harm_bytes(const Shell& shell, const std::string& name);

  std::string extension_;
  std::uint32_t seed_;
  std::vector<Piece> pieces_;
  /// Each piece is a file of its own, and they are joined by `cat` in place of FFmpeg's concat demuxer.
  bool joins_with_cat_ = false;
  Fault fault_ = Fault::none;
  /// The fault hits `count_` slots of one stream from `first_`, counted in the edited recording.
  Stream victim_ = kVideo;
  std::size_t first_ = 0;
  std::size_t count_ = 1;
  /// Whether a truncation is within that first packet, or just before it.
  bool cuts_within_packet_ = false;
  std::vector<Slot> slots_[2];
  std::size_t surviving_[2] = {};
};

}  // namespace hutugo::test
