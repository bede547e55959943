#pragma once

// Drives an RTP receiver in two ways. For fuzz_reassembly, the input is a list of datagrams, each of which
// starts with a byte:
//   0 reset | 1 finish | 2 to 63: a whole payload header follows | others: three bytes stand for one
// and ends with a byte that gives the fragment's length. Any bytes are a list, so it needs no seeds.

#include <hutugo/rtp.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/choices.hpp"
#include "transport/fragment.hpp"

namespace hutugo::test {

/// A byte that says which packet and offset it is for, and is not zero.
inline std::uint8_t telltale_byte(std::uint32_t number, std::size_t offset) {
  return 1 + (7 * number + offset) % 255;
}

/// Throws std::logic_error if a promise is broken. Returns how many packets came out.
inline std::uint64_t fuzz_reassembly(std::span<const std::uint8_t> input) {
  Choices next{input};
  RtpReceiver receiver;
  std::uint64_t bytes_in = 0;
  std::uint64_t bytes_out = 0;
  std::uint64_t holes = 0;
  const auto pull_all = [&] {
    while (const auto packet = receiver.pull()) {
      bytes_out += packet->size;
      require(bytes_out <= 32 * bytes_in, "memory follows the bytes that arrive");
      // Each datagram's timestamp is its packet's number.
      for (std::size_t i = 0; i < packet->size; ++i) {
        require(packet->data[i] == 0 || packet->data[i] == telltale_byte(packet->timestamp, i),
                "each byte is right, or a hole");
      }
      holes += std::ranges::count(packet->bytes(), 0);
    }
  };

  for (std::uint32_t number = 0, sequence = 0; !next.rest.empty(); pull_all()) {
    const std::uint32_t choice = next();
    if (choice == 0) receiver.reset();
    if (choice == 1) receiver.finish();
    if (choice < 2) continue;
    std::array<std::uint8_t, rtp::FragmentHeader::kSize> header{};
    if (choice < 64) {
      std::generate(header.begin(), header.end(), std::ref(next));
    } else {
      const std::uint32_t step = next();
      if (step < 64) number = (number + step % 8 - 2) % rtp::kPacketNumbers;
      const std::uint32_t size = 256 + next() / 255 + number % 3 * 64;
      header = rtp::FragmentHeader{HUTUGO_VIDEO, choice % 2 == 0, number, size, next() % 8 * 32}.bytes();
    }
    std::vector<std::uint8_t> payload(header.size() + next());
    std::copy(header.begin(), header.end(), payload.begin());
    RtpIncoming datagram(payload);
    datagram.sequence = sequence++;
    if (const auto fragment = rtp::read_fragment(payload)) {
      datagram.timestamp = fragment->header.number;
      for (std::size_t i = 0; i < fragment->data.size(); ++i)
        payload[header.size() + i] = telltale_byte(datagram.timestamp, fragment->header.offset + i);
    }
    bytes_in += payload.size() - header.size();
    receiver.push(datagram);
  }
  receiver.finish();
  pull_all();
  require(holes == receiver.stats().bytes_missing, "every hole is counted");
  return receiver.stats().packets;
}

/// The input chooses a sender's options and packets, and what the link does to each datagram. Throws
/// std::logic_error if a promise is broken. Returns how many datagrams were rebuilt.
inline std::uint64_t fuzz_parity(std::span<const std::uint8_t> input) {
  Choices next{input};
  RtpSender sender(
      {{"parity", std::to_string(1 + next() % 100)}, {"parity-window", std::to_string(1 + next())}});
  const std::size_t max_payload = 73 + next();
  const bool link_alters_bytes = next() % 2 == 0;
  RtpReceiver receiver;
  std::uint64_t bytes_in = 0;
  std::uint64_t bytes_out = 0;
  std::int64_t last_timestamp = -1;
  const auto pull_all = [&] {
    while (const auto packet = receiver.pull()) {
      bytes_out += packet->size;
      require(bytes_out <= 32 * bytes_in, "memory follows the bytes that arrive");
      if (link_alters_bytes) continue;
      require(std::exchange(last_timestamp, packet->timestamp) < packet->timestamp, "packets come in order");
      for (std::size_t i = 0; i < packet->size; ++i) {
        require(packet->data[i] == 0 || packet->data[i] == telltale_byte(packet->timestamp, i),
                "each byte is right for the packet's timestamp, or a hole");
      }
    }
  };

  std::uint32_t sequence = 65500;
  for (std::uint32_t timestamp = 0; !next.rest.empty(); timestamp += 1 + 16 * next()) {
    std::vector<std::uint8_t> bytes(1 + 4 * next());
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = telltale_byte(timestamp, i);
    RtpPacket packet(bytes);
    packet.kind = HUTUGO_AUDIO;
    packet.flags = HUTUGO_PACKET_KEY;
    packet.timestamp = timestamp;
    sender.push(packet, max_payload);
    while (const auto sent = sender.pull()) {
      std::vector<std::uint8_t> payload(sent->header, sent->header + sent->header_size);
      payload.insert(payload.end(), sent->data, sent->data + sent->data_size);
      require(payload.size() <= max_payload, "no datagram is larger than was allowed");
      RtpIncoming datagram(payload);
      datagram.sequence = sequence++ % 65536;
      datagram.timestamp = sent->timestamp;
      datagram.time = std::int64_t{sent->timestamp} * 11'111;

      const std::uint32_t fate = next();
      if (fate >= 224) continue;
      if (link_alters_bytes && fate >= 192) payload[fate % 32 % payload.size()] = next();
      if (link_alters_bytes && fate == 191) datagram.size = next() % payload.size();
      if (link_alters_bytes && fate == 190) sequence += 2 * next() - 256;
      if (fate == 189) receiver.expire(datagram.time + 1'000'000 * std::int64_t{next()});
      for (int copies = fate == 188 ? 2 : 1; copies != 0; --copies) {
        bytes_in += datagram.size;
        receiver.push(datagram);
        pull_all();
      }
    }
  }
  receiver.finish();
  pull_all();
  require(!receiver.deadline(), "nothing waits after the end");
  return receiver.stats().datagrams_rebuilt;
}

}  // namespace hutugo::test
