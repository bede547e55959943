#include "recording/packet_file.hpp"

#include <algorithm>
#include <string>

#include "base/error.hpp"
#include "recording/finder.hpp"

namespace hutugo {

std::span<const std::uint8_t> PacketFile::read(std::uint64_t at, std::size_t size) {
  if (at >= size_) return {};
  constexpr std::uint64_t kNear = std::uint64_t{32} << 10;
  if (at < window_at_ && window_at_ - at < kNear) {
    // A search that has stepped back a little will step back more.
    const std::uint64_t from = at - std::min(at, 2 * kNear);
    fill_window(from, at - from + size + kNear);
  } else if (at < window_at_ || std::min(at + size, size_) > window_at_ + window_.size()) {
    fill_window(at, size);
  }
  const auto bytes = window_.bytes().subspan(std::min<std::size_t>(at - window_at_, window_.size()));
  return bytes.first(std::min(size, bytes.size()));
}

void PacketFile::fill_window(std::uint64_t at, std::size_t size) {
  size = std::min<std::uint64_t>(size, size_ - at);
  const bool overlaps = at >= window_at_ && at < window_at_ + window_.size();
  const std::size_t kept = overlaps ? window_at_ + window_.size() - at : 0;
  if (overlaps) std::memmove(window_.data(), window_.data() + (at - window_at_), kept);
  window_.truncate(kept);
  window_at_ = at;
  // In steps, so that memory follows what the file really has.
  constexpr std::size_t kStep = std::size_t{16} << 20;
  while (window_.size() < size) {
    const std::size_t wanted = std::min(kStep, size - window_.size());
    const std::int64_t got = read_(file_, at + window_.size(), window_.reserve(wanted), wanted);
    if (got < 0)
      throw Error(HUTUGO_ERROR_IO, "reading failed at byte " + std::to_string(at + window_.size()));
    if (got == 0) break;
    window_.advance(std::min<std::size_t>(got, wanted));
  }
}

std::optional<FiledPacket> PacketFile::describe(std::span<const std::uint8_t> header, std::size_t packet_size,
                                                std::uint64_t at, std::uint64_t end, std::size_t lacking) {
  try {
    read_header(header, header_);
  } catch (const Error&) {
    return {};
  }
  recent_size_ = end - at;
  return FiledPacket::make(header_, packet_size, at, end, lacking);
}

std::optional<FiledPacket> PacketFile::peek(std::uint64_t at) {
  const auto bytes = read(at, kMaxShard);
  const auto shard = shard_at(bytes, 0);
  if (!shard || shard->start != 0 || !shard->layout.supported()) return {};
  const auto header = front_header({shard->layout, bytes});
  if (header.empty()) return {};
  return describe(header, shard->layout.size, at, at + shard->layout.size, 0);
}

std::optional<FiledPacket> PacketFile::first(std::uint64_t from, std::uint64_t limit) {
  if (from >= limit) return {};
  // A packet's size is trusted only if something starts where it ends.
  if (auto packet = peek(from); packet && (packet->end == size_ || peek(packet->end))) return packet;

  constexpr std::size_t kLeastRead = std::size_t{16} << 10;
  for (std::size_t wanted = kLeastRead; from < limit;) {
    const auto bytes = read(from, wanted);
    const Finding found = find_packet(bytes, bytes.size() < wanted);
    if (found.status == HUTUGO_END) break;
    const std::uint64_t at = from + found.region.offset;
    if (found.status == HUTUGO_NEED_MORE) {
      from = at;
      wanted = found.region.size + kLeastRead;
      continue;
    }
    from = at + found.region.size;
    wanted = kLeastRead;
    // Only at the start of the file is a packet's front really gone.
    if (at >= limit || (found.lacking != 0 && at != 0)) continue;
    try {
      unsealer_.open(bytes.subspan(found.region.offset, found.region.size));
    } catch (const Error&) {
      continue;
    }
    const std::size_t size = unsealer_.packet().layout.size;
    if (auto packet = describe(unsealer_.vital().header, size, at, from, found.lacking)) return packet;
  }
  return {};
}

std::optional<FiledPacket> PacketFile::last(std::uint64_t limit) {
  std::optional<FiledPacket> latest;
  for (std::uint64_t back = 2 * recent_size_; !latest; back *= 4) {
    const std::uint64_t from = limit - std::min(limit, back);
    for (auto packet = first(from, limit); packet; packet = first(packet->end, limit)) latest = packet;
    if (from == 0) break;
  }
  return latest;
}

}  // namespace hutugo
