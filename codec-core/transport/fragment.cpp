#include "transport/fragment.hpp"

#include "transport/network_order.hpp"

namespace hutugo::rtp {

std::array<std::uint8_t, FragmentHeader::kSize> FragmentHeader::bytes() const {
  std::array<std::uint8_t, kSize> stored{static_cast<std::uint8_t>(kind << 1U | std::uint32_t{key})};
  store_big_endian(&stored[1], 3, number);
  store_big_endian(&stored[4], 4, packet_size);
  store_big_endian(&stored[8], 4, offset);
  return stored;
}

std::optional<Fragment> read_fragment(std::span<const std::uint8_t> payload) {
  if (payload.size() <= FragmentHeader::kSize) return {};
  // The type's bits are read as a part of the kind, so any type but 0 is an unknown kind.
  const FragmentHeader header{std::uint32_t{payload[0]} >> 1U, (payload[0] & 1U) != 0,
                              load_big_endian(&payload[1], 3), load_big_endian(&payload[4], 4),
                              load_big_endian(&payload[8], 4)};
  const auto data = payload.subspan(FragmentHeader::kSize);
  if (!is_kind(header.kind) || header.offset + std::uint64_t{data.size()} > header.packet_size) return {};
  return Fragment{header, data};
}

}  // namespace hutugo::rtp
