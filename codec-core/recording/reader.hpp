#pragma once

#include <hutugo/hutugo.h>

#include <cstdint>
#include <span>
#include <vector>

#include "packet/packet.hpp"
#include "recording/packet_file.hpp"
#include "recording/timeline.hpp"

namespace hutugo {

struct TimeSpan {
  std::int64_t start = 0;
  std::int64_t end = 0;
};

/// What stands behind HutugoReader.
class Reader {
 public:
  HutugoInfo describe(std::span<const std::uint8_t> bytes);
  TimeSpan measure(PacketFile& file);
  std::uint64_t seek(PacketFile& file, std::int64_t time);

 private:
  /// Packets that lie as they were written. A recording is one run, unless bytes were cut out or put in.
  struct Run {
    FiledPacket first;
    FiledPacket last;
    /// As it is once `first` has been added.
    Timeline timeline;
    bool opens_recording = false;
  };

  /// Finds the file's runs, unless they are known for a file of its size.
  void survey(PacketFile& file);

  Packet packet_;
  Header header_;
  Timeline timeline_;

  std::uint64_t surveyed_size_ = 0;
  std::vector<Run> runs_;
  TimeSpan span_;
};

}  // namespace hutugo
