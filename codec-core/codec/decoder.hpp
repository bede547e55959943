#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/workers.hpp"
#include "codec/kept_frame.hpp"
#include "codec/options.hpp"
#include "codec/sequence.hpp"
#include "packet/packet.hpp"

namespace hutugo {

/// What stands behind HutugoDecoder.
class Decoder {
 public:
  Decoder();

  void set(std::string_view option, std::string_view value);
  Workers& workers() { return workers_; }

  HutugoInfo open(std::span<const std::uint8_t> bytes);
  std::optional<HutugoInfo> open_missing();
  /// Returns why the output is not exact, if it is not. With on-damage=fail it throws that instead.
  std::optional<Error> decode(const HutugoData& data, Reference reference);
  void finish() const;
  void reset();

  [[nodiscard]] const HutugoStats& stats() const { return stats_; }
  [[nodiscard]] BlockCounts block_counts() const;

 private:
  struct alignas(128) Lane {
    BlockReader reader;
    ByteWriter padded_body;
    /// Why a slice of this packet could not be decoded although its checksum is right.
    std::optional<Error> refusal;
  };

  [[nodiscard]] bool conceals(HutugoKind kind) const;
  void open_stand_in(const Header* next, const Error& cause);
  /// Lets the last stand-in of a gap in sound aim for the start of the packet that is open.
  void look_ahead();
  /// Fills `damaged_`.
  void decode_slices(const Content& content, const Picture* previous);
  bool decode_slice(const Content& content, const Picture* previous, std::size_t slice, Lane& lane);
  [[nodiscard]] std::optional<Error> fault(bool reference_is_right) const;
  void count(bool exact, std::uint64_t samples_concealed);

  Options options_;
  Packet packet_;
  bool is_open_ = false;
  /// Why the open packet is a stand-in, if it is one.
  std::optional<Error> stands_in_;
  /// The open packet's, or the stand-in's.
  Header header_;
  Slicing slicing_{};

  Sequence sequence_;
  KeptFrame previous_;
  bool previous_is_exact_ = false;
  SoundSeams seams_;
  HutugoStats stats_{};

  std::vector<Lane> lanes_;
  std::vector<std::uint8_t> slice_is_exact_;
  std::vector<DamagedSlice> damaged_;
  Workers workers_;
};

}  // namespace hutugo
