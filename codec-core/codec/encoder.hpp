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
#include "coders/block.hpp"
#include "models/video/value_map/mapped_frame.hpp"
#include "packet/header.hpp"
#include "packet/index.hpp"
#include "protection/sealer.hpp"

namespace hutugo {

/// What stands behind HutugoEncoder.
class Encoder {
 public:
  explicit Encoder(HutugoKind kind);

  void set(std::string_view option, std::string_view value);
  /// As hutugo_encoder_warning.
  [[nodiscard]] const char* warning() const;
  /// As hutugo_file_packet_samples.
  [[nodiscard]] std::uint32_t file_packet_samples(std::uint32_t sample_rate, std::uint32_t channels) const;
  Workers& workers() { return workers_; }

  /// Codes the slices, and returns the packet's size.
  std::size_t encode(const HutugoInfo& info, const HutugoData& data, Reference reference);
  /// Gathers them into the packet, and returns its flags.
  std::uint32_t write(std::span<std::uint8_t> packet);
  void reset();

 private:
  /// On cache lines of its own, since its sizes change with every block.
  struct alignas(128) PerWorker {
    BlockWriter writer;
  };
  /// Where in its worker's writer a slice is. Those buffers may move until the last slice is coded.
  struct CodedSlice {
    std::size_t worker;
    std::size_t head_start;
    std::size_t head_size;
    std::size_t body_start;
  };
  /// Where the next packet stands in the recording.
  struct Progress {
    std::uint64_t offset = 0;
    std::uint64_t position = 0;
    std::int64_t frames_since_key = 0;
    std::optional<std::uint32_t> fingerprint;
  };

  /// The percentage of parity in a large packet, or nothing with `check`.
  [[nodiscard]] std::optional<std::size_t> parity() const;
  /// Whether there is parity, and the encoder chooses how much for each packet.
  [[nodiscard]] bool suits_parity() const;
  [[nodiscard]] unsigned format_version() const;
  [[nodiscard]] CodingSettings coding_settings() const;
  void describe(const HutugoInfo& info, bool key);
  void code_slices(const Content& given, const Picture* previous);
  [[nodiscard]] Layout plan() const;

  HutugoKind kind_;
  Options options_;
  Progress progress_;
  KeptFrame previous_;
  FrameMapper mapper_;

  Header header_;
  Index index_;
  ByteWriter header_bytes_;
  ByteWriter index_bytes_;
  std::vector<PerWorker> per_worker_;
  std::vector<CodedSlice> coded_;
  std::vector<Piece> bodies_;
  /// Set while there is a packet to write.
  std::optional<Layout> layout_;
  Sealer sealer_;
  Workers workers_;
};

}  // namespace hutugo
