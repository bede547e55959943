#pragma once

// The gap policy: whether a jump in a stream's positions is an edit, a loss or a repeat. Decoders, the file
// reader and the file writer all ask this one class, so they agree. docs/format.md states the rule.

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "packet/header.hpp"

namespace hutugo {

/// When a packet is due, by its container's word.
struct Timing {
  std::optional<std::int64_t> pts;
  /// 0 if it is unknown.
  std::int64_t duration = 0;
  /// If it is unknown, times can only be compared with one another.
  HutugoRational base{};

  static Timing of(const HutugoInfo& info);
};

struct StreamGap {
  HutugoGapType type = HUTUGO_GAP_NONE;
  std::uint64_t expected = 0;
  std::uint64_t found = 0;
  std::uint64_t packets = 0;

  /// The frames, samples or bytes that were lost.
  [[nodiscard]] std::uint64_t lost() const {
    return type == HUTUGO_GAP_LOSS && found > expected ? found - expected : 0;
  }
  /// A sentence for the user.
  [[nodiscard]] std::string describe(HutugoKind kind) const;
};

/// Follows one stream's positions and times.
class GapPolicy {
 public:
  /// A packet's fingerprint is unknown if its index was lost or has not been read.
  using Fingerprint = std::optional<std::uint32_t>;

  [[nodiscard]] StreamGap judge(const Header& next, const Timing& timing, Fingerprint fingerprint) const;
  /// Takes a packet that was not a repeat, with the gap that it was judged to have.
  void advance(const Header& header, const Timing& timing, Fingerprint fingerprint, const StreamGap& gap);
  /// After a seek, any packet may come next.
  void forget() { last_.reset(), recent_count_ = 0, last_loss_ = {}; }
  /// A byte stream's start was passed over on purpose, so it is not missing.
  void assume_begun() { has_begun_ = true; }

  /// How many frames or samples the timestamps leave room for between the last packet and `next`.
  [[nodiscard]] std::optional<double> room_before(const Header& next, const Timing& timing) const;
  /// The last packet's timestamp, in `base`.
  [[nodiscard]] std::optional<std::int64_t> last_pts(HutugoRational base) const;

 private:
  struct Place {
    HutugoKind kind;
    std::uint64_t position;
    std::uint64_t length;
    bool ends_stream;
    Timing timing;
    /// The seconds that one frame or sample lasts, as the header has it.
    HutugoRational period;
    Fingerprint fingerprint;

    [[nodiscard]] std::uint64_t end() const { return position + length; }
  };

  /// The ticks of `timing` that one frame or sample lasts.
  [[nodiscard]] std::optional<double> ticks_per_unit(const Place& last, const Header& next,
                                                     const Timing& timing) const;
  [[nodiscard]] HutugoGapType judge_media(const Place& last, const Header& next, const Timing& timing,
                                          Fingerprint fingerprint) const;
  [[nodiscard]] StreamGap judge_bytes(const Header& next, Fingerprint fingerprint) const;

  std::optional<Place> last_;
  bool has_begun_ = false;
  /// The ticks between the latest frames that followed one another, newest first; 0 if unknown.
  std::array<std::int64_t, 2> steps_{};
  /// The fingerprints of a byte stream's latest packets, as a ring, and its latest loss.
  std::array<Fingerprint, 64> recent_{};
  std::size_t recent_count_ = 0;
  StreamGap last_loss_;
};

}  // namespace hutugo
