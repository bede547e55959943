// Links that drop or add bytes, so that the rest of a packet slips from its place.

#include <algorithm>

#include "codec-core/codec/recording.hpp"
#include "protection/checksum.hpp"
#include "protection/shard_search.hpp"

namespace hutugo::test {
namespace {

const Clip& text() {
  static const Clip clip = byte_clip(english(180000), 60000);
  return clip;
}

const Packets& packets() {
  static const Packets coded = encode_clip(text(), {{"parity", "20"}});
  return coded;
}

/// The packets that a reader finds if it is given only as many bytes as it asks for.
Packets found_in_pipe(std::span<const std::uint8_t> file) {
  Packets found;
  for (std::size_t size = 0;;) {
    HutugoRegion region{};
    const bool at_end = size >= file.size();
    const auto status =
        checked(hutugo_packet_find(file.data(), std::min(size, file.size()), at_end, &region));
    if (status == HUTUGO_END) return found;
    file = file.subspan(region.offset);
    size = region.size;
    if (status == HUTUGO_NEED_MORE) continue;
    found.emplace_back(file.begin(), file.begin() + size);
    file = file.subspan(std::exchange(size, 0));
  }
}

/// Calls damage(file, position) for positions all through the file, and more closely where packets meet.
template <class Damage>
void expect_exact_wherever(Damage damage) {
  const Bytes file = join(packets());
  std::vector<std::size_t> positions;
  for (std::size_t at = 1; at < file.size(); at += 2477) positions.push_back(at);
  for (std::size_t at = packets()[0].size() - 1500; at < packets()[0].size() + 400; at += 97)
    positions.push_back(at);
  for (const std::size_t at : positions) {
    Bytes damaged = file;
    damage(damaged, at);
    const Playback playback = play(damaged);
    ASSERT_TRUE(is_exact(playback, text())) << at;
    ASSERT_TRUE(playback.stats.packets_repaired != 0 || playback.skipped != 0) << at;
    ASSERT_TRUE(is_exact(play_packets(found_in_pipe(damaged)), text())) << at;
  }
}

void drop(Bytes& file, std::size_t at, std::size_t size) {
  file.erase(file.begin() + at, file.begin() + std::min(at + size, file.size()));
}

void add(Bytes& file, std::size_t at, const Bytes& bytes) {
  file.insert(file.begin() + at, bytes.begin(), bytes.end());
}

TEST(RollingChecksum, IsTheChecksumOfEachWindow) {
  const Bytes bytes = noise(600);
  for (const std::size_t size : {1, 2, 77, 252}) {
    RollingChecksum rolling(size);
    for (std::size_t at = 0; at + size <= bytes.size(); at += at % 100 == 99 ? 5 : 1)
      ASSERT_EQ(rolling.move_to(&bytes[at]), crc32c({&bytes[at], size})) << size << ' ' << at;
  }
}

TEST(Slips, BytesMayBeDroppedAnywhereInAFile) {
  for (const std::size_t size : {std::size_t{1}, std::size_t{256}, kDatagram})
    expect_exact_wherever([&](Bytes& file, std::size_t at) { drop(file, at, size); });
}

TEST(Slips, BytesMayBeAddedAnywhereInAFile) {
  for (const std::size_t size : {std::size_t{1}, kDatagram})
    expect_exact_wherever([&](Bytes& file, std::size_t at) { add(file, at, noise(size, at)); });
}

TEST(Slips, ADatagramMayBeRepeatedInsideAPacket) {
  const Bytes& packet = packets()[1];
  for (std::size_t at = 300; at + kDatagram + 300 < packet.size(); at += 1100) {
    Bytes damaged = packet;
    add(damaged, at, Bytes(&packet[at], &packet[at + kDatagram]));
    ASSERT_TRUE(is_exact(play(join({packets()[0], damaged, packets()[2]})), text())) << at;
  }
}

TEST(Slips, PacketsOfOneLayoutAreToldApartWhenTheShardsBetweenThemAreDropped) {
  const Clip clip = byte_clip(noise(80000), 20000);
  const Packets alike = encode_clip(clip, {{"parity", "20"}});
  ASSERT_EQ(alike[1].size(), alike[2].size());
  Bytes file = join(alike);
  drop(file, alike[0].size() + alike[1].size() - 600, kDatagram);
  EXPECT_TRUE(is_exact(play(file), clip));
}

TEST(Slips, APacketMaySlipAndSlipBackToItsRightSize) {
  Packets damaged = packets();
  drop(damaged[1], 1000, 1);
  add(damaged[1], damaged[1].size() - 1000, {7});
  EXPECT_TRUE(is_exact(play(join(damaged)), text()));
}

TEST(Slips, APacketWithNoIntactShardMaySlipAndSlipBack) {
  Packets damaged = encode_clip(text(), {{"parity", "100"}});
  Bytes& packet = damaged[1];
  const Layout layout = find_shard(packet)->layout;
  for (std::size_t shard = 0; shard < layout.shards.cells(); ++shard)
    packet[layout.shard_at(shard) + kRepairSyncHeader] ^= 1;
  drop(packet, 1000, 1);
  add(packet, packet.size() - 1000, {7});
  EXPECT_TRUE(is_exact(play_packets(damaged), text()));
}

TEST(Slips, DroppedDatagramsAndFlippedBitsAreRepairedTogether) {
  const Bytes file = join(packets());
  for (std::size_t seed = 0; seed < count_from_environment("HUTUGO_SEEDS", 20); ++seed) {
    Random random(seed);
    Bytes damaged = file;
    flip_bits(damaged, 1e-4, random);
    for (std::size_t at = file.size() / kDatagram; at-- != 0;) {
      if (random() % 100 == 0) drop(damaged, at * kDatagram, kDatagram);
    }
    ASSERT_TRUE(is_exact(play(damaged), text())) << seed;
  }
}

TEST(Slips, APacketThatHasSlippedCanBeRestamped) {
  const Clip clip = video_clip("gray", 320, 240, 1);
  const Bytes whole = encode_clip(clip, {{"parity", "20"}})[0];
  for (std::size_t at = 300; at + kDatagram < whole.size(); at += 700) {
    Bytes packet = whole;
    drop(packet, at, kDatagram);
    Info info = clip[0].info;
    info.flags = HUTUGO_PACKET_HAS_PTS;
    info.time_base = {1, 25};
    info.pts = 57;
    restamp(packet, info, 0);
    const Playback playback = play(packet);
    ASSERT_TRUE(is_exact(playback, clip)) << at;
    ASSERT_EQ(playback.outputs[0].info.pts, 57) << at;
  }
}

TEST(Slips, TwoPacketsGivenAsOneAreStillRefused) {
  EXPECT_TRUE(
      failed_with(play_packets({join({packets()[0], packets()[0]})}), HUTUGO_ERROR_DAMAGED, "as one"));
}

}  // namespace
}  // namespace hutugo::test
