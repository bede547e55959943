#pragma once

#include <hutugo/recording.hpp>

#include "glue/damage.hpp"
#include "glue/packet_pool.hpp"

namespace hutugo::gst {

/// The core's reader of .htg files, giving GStreamer's buffers. The file is read straight into pooled memory
/// and each packet is a share of that, so packets are not copied.
class PacketReader {
 public:
  struct Packet {
    Buffer buffer;
    /// Its pointers last until the next call.
    Info info;
  };

  /// `report` is called for damage between packets, before the packet that follows it is returned.
  explicit PacketReader(std::function<void(const Damage&)> report);
  PacketReader(const PacketReader&) = delete;
  PacketReader& operator=(const PacketReader&) = delete;
  ~PacketReader() = default;

  /// For giving it an input that can seek, and for seeking.
  FileReader& file() { return file_; }

  void push(GstBuffer* bytes);
  void push_end();

  /// Nothing at the end of the file, or when more bytes must be pushed.
  std::optional<Packet> next();

  /// Call this at the end of the file. It reports the last damage, or throws if the input was not Hutugo's.
  void finish();

  /// Whether any bytes have been pushed or read.
  [[nodiscard]] bool has_input() const { return bytes_seen_ != 0; }

  /// Goes to a time in nanoseconds, or with none to the file's very start.
  void seek(std::optional<std::int64_t> time);

 private:
  Buffer buffer_of(const FileItem& item);
  void report_skipped();

  std::function<void(const Damage&)> report_;
  PacketPool pool_;
  FileReader file_;
  /// Unreadable bytes that have not been reported. A long stretch of them gets one message.
  std::uint64_t skipped_ = 0;
  std::uint64_t bytes_seen_ = 0;
  bool is_hutugo_ = false;
};

}  // namespace hutugo::gst
