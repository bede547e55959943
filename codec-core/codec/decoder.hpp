#pragma once

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/workers.hpp"
#include "codec/gap_filler.hpp"
#include "codec/gap_policy.hpp"
#include "codec/kept_frame.hpp"
#include "codec/options.hpp"
#include "codec/own_memory.hpp"
#include "codec/sequence.hpp"
#include "models/video/value_map/mapped_frame.hpp"
#include "packet/packet.hpp"

namespace hutugo {

/// What stands behind HutugoDecoder.
class Decoder {
 public:
  Decoder();

  void set(std::string_view option, std::string_view value);
  Workers& workers() { return workers_; }

  /// Each of these is the C call of the same name.
  HutugoInfo open(std::span<const std::uint8_t> bytes);
  std::optional<HutugoInfo> open_missing();
  HutugoGap send(std::span<const std::uint8_t> bytes, const HutugoInfo* timing);
  std::optional<HutugoInfo> next();
  /// Returns why the packet is not exact, if it is not.
  std::optional<Error> check();
  /// Passes over the open packet, and decodes it only if the next may be predicted from it. Damage to it then
  /// gets the cheapest guess.
  void skip();
  /// Returns why the output is not exact, if it is not. With on-damage=fail it throws that instead.
  std::optional<Error> decode(const HutugoData& data, Reference reference);
  void finish() const;
  void reset();
  /// As `reset`, but a byte stream may go on from anywhere even if this decoder has had none of it.
  void resume_anywhere();

  [[nodiscard]] const HutugoStats& stats() const { return stats_; }
  [[nodiscard]] BlockCounts block_counts() const;

 private:
  struct alignas(128) Worker {
    BlockReader reader;
    ByteWriter padded_body;
    /// Why a slice of this packet could not be decoded although its checksum is right.
    std::optional<Error> refusal;
  };

  /// A packet that came through `send`, and the output that is still to come from it.
  struct Delivery {
    Timing timing;
    /// Why the packet does not follow the one before, if something was lost.
    std::optional<Error> loss;
    /// Set if the loss is to be concealed.
    std::optional<GapFiller> filler;
    /// Why the packet could not be read at all, if it could not.
    std::optional<Error> unreadable;
    bool packet_is_due = true;
  };

  [[nodiscard]] bool conceals(HutugoKind kind) const;
  /// Opens `packet_`. If it is unreadable but can be concealed, returns why. Throws for any other fault.
  std::optional<Error> receive(std::span<const std::uint8_t> bytes);
  void check_limits(const HutugoInfo& info) const;
  /// These make the packet, or a concealment frame, the output that is open.
  void open_received();
  void open_guess(const Header* next, const Error& cause);
  void require_open() const;
  /// Fills in `delivery` for the gap before `packet_`.
  void plan_for_gap(const StreamGap& gap, Delivery& delivery);
  [[nodiscard]] GapFiller filler_for(const StreamGap& gap, const Timing& timing) const;
  /// Lets the last concealment frame of a gap in sound aim for the start of the packet after it.
  void look_ahead();
  /// Whether the frame that the open one is predicted from, if any, is at hand and exact.
  [[nodiscard]] bool has_right_reference(const Picture* previous) const;
  /// Why the open packet does not follow the one before, unless concealment frames have filled the gap.
  [[nodiscard]] std::optional<Error> fault_in_sequence() const;
  /// Records the open packet as the last of its stream.
  void advance(bool exact);
  /// Sets `ranks_` if the open frame is mapped. Returns false if its maps are malformed.
  bool open_maps(const Content& content);
  std::optional<Error> decode_open(const HutugoData& data, Reference reference);
  /// Fills `damaged_`. The slices of a mapped frame go to `ranks_`, and not yet to `content`.
  void decode_slices(const Content& content, const Picture* previous);
  /// Returns the number of samples that may be wrong.
  std::uint64_t conceal_slices(const Content& content, const Picture* previous);
  bool decode_slice(const Content& content, const Picture* previous, std::size_t slice, Worker& worker);
  /// The result lasts until the next packet is decoded.
  Readers readers();
  [[nodiscard]] std::optional<Error> fault(bool reference_is_right) const;
  void count(bool exact, std::uint64_t samples_concealed);

  Options options_;
  Packet packet_;
  bool is_open_ = false;
  /// Whether the frame being decoded is wanted only for the next to be predicted from.
  bool is_skipping_ = false;
  /// Why the open output is a concealment frame, if it is one.
  std::optional<Error> guess_cause_;
  /// The open packet's, or the concealment frame's.
  Header header_;
  Slicing slicing_{};
  FrameUnmapper unmapper_;
  /// This is the open frame's rank frame, if it is mapped.
  std::optional<Content> ranks_;

  std::optional<Delivery> delivery_;
  GapPolicy gaps_;
  std::string gap_message_;

  Sequence sequence_;
  KeptFrame previous_;
  bool previous_is_exact_ = false;
  SoundSeams seams_;
  HutugoStats stats_{};
  /// What `check` decodes into. One of them may hold the frame before.
  std::array<OwnMemory, 2> own_memory_;
  std::size_t free_memory_ = 0;

  std::vector<Worker> per_worker_;
  std::vector<BlockReader*> readers_;
  std::vector<std::uint8_t> slice_is_exact_;
  std::vector<DamagedSlice> damaged_;
  Workers workers_;
};

}  // namespace hutugo
