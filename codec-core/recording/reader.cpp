#include "recording/reader.hpp"

#include "packet/timing.hpp"

namespace hutugo {

HutugoInfo Reader::describe(std::span<const std::uint8_t> bytes) {
  packet_.open(bytes);
  described_ = FiledPacket::make(packet_.header(), packet_.unsealer().packet().layout.size, 0, 0, 0);
  const std::int64_t shift = timeline_.add(described_);
  HutugoInfo info = described_.header.describe(packet_.notes());
  if (described_.stamp.timed) info.pts = add_times(info.pts, rescale(shift, kNanosecond, info.time_base));
  return info;
}

TimeSpan Reader::measure(PacketFile& file) {
  survey_.update(file);
  return survey_.span();
}

std::uint64_t Reader::seek(PacketFile& file, std::int64_t time) {
  survey_.update(file);
  const std::uint64_t offset = survey_.find_time(file, time);
  timeline_ = survey_.timeline_at(offset);
  return offset;
}

}  // namespace hutugo
