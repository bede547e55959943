#pragma once

#include <hutugo/recording.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "codec/encoder.hpp"
#include "recording/packet_writer.hpp"

namespace hutugo {

/// What stands behind HutugoFileWriter. It codes frames and puts packets in order, for a PacketWriter.
class FileWriter {
 public:
  [[nodiscard]] bool has_output() const { return output_.write != nullptr; }

  /// Each of these is the C call of the same name.
  void use_output(const Output& output) { output_ = output; }
  std::uint32_t add_stream(const HutugoInfo& format);
  void add_tag(std::uint32_t index, std::string_view name, std::string_view value);
  void set(std::uint32_t index, std::string_view option, std::string_view value);
  void write_frame(const HutugoInfo& info, const HutugoData& data, Reference reference);
  void write_packet(std::span<std::uint8_t> packet, const HutugoInfo& timing);
  void end_stream(std::uint32_t index);
  void close();

 private:
  struct Waiting {
    std::vector<std::uint8_t> packet;
    HutugoInfo timing;
    /// In nanoseconds.
    std::int64_t time;
  };
  struct Stream {
    explicit Stream(HutugoKind kind) : encoder(kind) {}

    Encoder encoder;
    std::deque<Waiting> queue;
    /// Set when it has ended or has shown that it has no times, so that others cannot wait for it.
    bool holds_nobody = false;
    bool has_ended = false;
    /// Its encoder has begun a byte stream that still lacks its last packet.
    bool owes_end = false;
  };

  Stream& stream(std::uint32_t index);
  void require_unstarted(const char* what) const;
  /// Throws unless the writer has an output and is not closed.
  PacketWriter& started();
  /// Writes the packets whose turn has come.
  void drain();

  Output output_;
  Summary summary_;
  std::size_t tag_bytes_ = 0;
  std::deque<Stream> streams_;
  std::optional<PacketWriter> packets_;
  bool is_closed_ = false;
  std::size_t waiting_bytes_ = 0;
  ByteWriter coded_;
};

}  // namespace hutugo
