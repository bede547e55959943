#pragma once

// Drives the RTP depayloader's reassembly. The input is a list of datagrams, each of which starts with a
// byte:
//   0 restart | 1 finish | 2 to 63: a whole payload header follows | others: three bytes stand for one
// and ends with a byte that gives the piece's length. Any bytes are a list, so it needs no seeds.

#include <algorithm>
#include <stdexcept>

#include "../../plugins/gstreamer/rtp/reassembly.hpp"

namespace hutugo::test {

/// Each byte says which packet and place it is for, and none is zero.
struct MarkedPiece {
  gst::PieceHeader header;
  std::size_t length;

  [[nodiscard]] std::uint8_t byte_at(std::size_t place) const {
    return 1 + (7 * header.number + place) % 255;
  }
  [[nodiscard]] std::size_t size() const { return length; }
  void copy_to(std::uint8_t* bytes) const {
    for (std::size_t i = 0; i < length; ++i) bytes[i] = byte_at(header.offset + i);
  }
};

/// Throws std::logic_error if a promise is broken. Returns how many packets came out.
inline std::uint64_t fuzz_reassembly(std::span<const std::uint8_t> input) {
  using Reassembly = gst::Reassembly<MarkedPiece>;
  const auto require = [](bool holds, const char* promise) {
    if (!holds) throw std::logic_error(promise);
  };
  const auto next = [&]() -> std::uint32_t {
    return input.empty() ? 0 : std::exchange(input, input.subspan(1))[0];
  };
  std::uint64_t bytes_in = 0;
  std::uint64_t bytes_out = 0;
  std::uint64_t holes = 0;
  const auto deliver = [&](const Reassembly::Packet& packet) {
    bytes_out += packet.header().packet_size;
    require(bytes_out <= 32 * bytes_in, "memory follows the bytes that arrive");
    std::vector<std::uint8_t> bytes(packet.header().packet_size, 0xFF);
    packet.write_to(bytes.data());
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      require(bytes[i] == 0 || bytes[i] == packet.first_piece().byte_at(i), "each byte is right, or a hole");
    }
    holes += std::count(bytes.begin(), bytes.end(), 0);
  };

  Reassembly reassembly;
  for (std::uint32_t number = 0; !input.empty();) {
    const std::uint32_t choice = next();
    if (choice == 0) reassembly.restart();
    if (choice == 1) reassembly.finish(deliver);
    if (choice < 2) continue;
    std::array<std::uint8_t, gst::PieceHeader::kSize> stored{};
    if (choice < 64) {
      std::generate(stored.begin(), stored.end(), next);
    } else {
      const std::uint32_t step = next();
      if (step < 64) number = (number + step % 8 - 2) % gst::PieceHeader::kNumbers;
      gst::PieceHeader{1, choice % 2 == 0, number, 256 + next() / 255 + number % 3 * 64, next() % 8 * 32}
          .store(stored);
    }
    const std::optional<gst::PieceHeader> header = gst::PieceHeader::read(stored);
    const std::size_t length = next();
    bytes_in += length;
    reassembly.add(header, {header.value_or(gst::PieceHeader()), length}, deliver);
  }
  reassembly.finish(deliver);
  require(holes == reassembly.counts().bytes_missing, "every hole is counted");
  return reassembly.counts().packets;
}

}  // namespace hutugo::test
