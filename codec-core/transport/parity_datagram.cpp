#include "transport/parity_datagram.hpp"

#include "transport/network_order.hpp"

namespace hutugo::rtp {
namespace {

/// Type 1 in the high four bits, where a fragment has 0.
constexpr std::uint8_t kFirstByte = 0x10;

}  // namespace

void ParityHeader::write(std::uint8_t* to) const {
  to[0] = kFirstByte;
  to[1] = static_cast<std::uint8_t>(code.data);
  to[2] = static_cast<std::uint8_t>(code.parity);
  to[3] = static_cast<std::uint8_t>(index);
  store_big_endian(to + 4, 2, window);
  to[6] = static_cast<std::uint8_t>(ages.size());
  store_big_endian(to + 7, 3, first_number);
  for (std::size_t i = 0; i < ages.size(); ++i) store_big_endian(to + size_for(i), kAgeSize, ages[i]);
}

std::optional<ParityHeader> read_parity_header(std::span<const std::uint8_t> payload) {
  if (payload.size() < ParityHeader::kFixedSize || payload[0] != kFirstByte) return {};
  ParityHeader header{{payload[1], 1, payload[2]},
                      payload[3],
                      load_big_endian(&payload[4], 2),
                      load_big_endian(&payload[7], 3),
                      {}};
  const std::size_t packets = payload[6];
  const std::size_t least_size = ParityHeader::size_for(packets) + (header.code.data == 0 ? 0 : kSizeField);
  if (header.code.cells() > kMaxGroup || header.index >= header.code.parity || header.window == 0 ||
      header.window > ParityHeader::kLongestWindow || payload.size() < least_size) {
    return {};
  }
  for (std::size_t i = 0; i < packets; ++i)
    header.ages.push_back(load_big_endian(&payload[ParityHeader::size_for(i)], ParityHeader::kAgeSize));
  return header;
}

}  // namespace hutugo::rtp
