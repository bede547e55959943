#pragma once

#include <hutugo/hutugo.h>

#include <cstdint>
#include <span>

#include "packet/packet.hpp"
#include "recording/survey.hpp"

namespace hutugo {

/// What stands behind HutugoReader, for a caller who splits a file into packets. See also FileReader.
class Reader {
 public:
  HutugoInfo describe(std::span<const std::uint8_t> bytes);
  TimeSpan measure(PacketFile& file);
  std::uint64_t seek(PacketFile& file, std::int64_t time);

 private:
  Packet packet_;
  FiledPacket described_;
  Timeline timeline_{false};
  Survey survey_{false};
};

}  // namespace hutugo
