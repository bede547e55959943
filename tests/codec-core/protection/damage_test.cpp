// Damaged files, through the C API. HUTUGO_SEEDS and HUTUGO_TRIALS in the environment ask for longer runs.

#include <hutugo/recording.h>

#include <algorithm>

#include "codec-core/codec/recording.hpp"
#include "packet/packet.hpp"

namespace hutugo::test {
namespace {

using Channel = std::function<void(Bytes&, Random&)>;

const Settings kTunstall{{"coder", "tunstall"}};

Channel bit_errors(double rate) {
  return [rate](Bytes& file, Random& random) { flip_bits(file, rate, random); };
}

Channel lost_datagrams(double rate) {
  return [rate](Bytes& file, Random& random) { lose_datagrams(file, rate, random); };
}

/// The clip is exact, and counted as repaired, for at least 99 seeds in 100.
void expect_survival(const Clip& clip, const Settings& settings, const Channel& channel, std::size_t seeds) {
  const Bytes file = join(encode_clip(clip, settings));
  seeds = count_from_environment("HUTUGO_SEEDS", seeds);
  std::size_t failures = 0;
  for (std::size_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    Bytes damaged = file;
    channel(damaged, random);
    const Playback playback = play(damaged);
    ASSERT_TRUE(is_honest(playback, clip));
    failures += is_exact(playback, clip) && playback.stats.packets_repaired != 0 ? 0 : 1;
  }
  EXPECT_LE(failures, seeds / 100);
}

const Clip& full_hd() {
  static const Clip clip = video_clip("yuv420p", 1920, 1080, 1);
  return clip;
}

TEST(Repair, VideoIsExactWithOneBitInTenThousandFlipped) {
  expect_survival(full_hd(), kTunstall, bit_errors(1e-4), 3);
}

TEST(Repair, VideoIsExactWithOneBlockInAHundredLost) {
  expect_survival(full_hd(), kTunstall, lost_datagrams(0.01), 3);
}

TEST(Repair, VideoIsExactWithOneBlockInTenLostAndThirtyPercentParity) {
  expect_survival(full_hd(), {{"coder", "tunstall"}, {"parity", "30"}}, lost_datagrams(0.1), 2);
}

TEST(Repair, AudioAndBytesAreExactWithOneBitInTenThousandFlipped) {
  expect_survival(audio_clip(2, 8192, 4), kTunstall, bit_errors(1e-4), 20);
  expect_survival(audio_clip(1, 480, 50), kTunstall, bit_errors(1e-4), 20);
  expect_survival(byte_clip(english(200000), 65536), kTunstall, bit_errors(1e-4), 20);
  expect_survival(byte_clip(english(10000), 100), kTunstall, bit_errors(1e-4), 20);
}

TEST(Repair, TheDefaultParityMakesSmallPacketsAsSafeAsLargeOnes) {
  expect_survival(audio_clip(2, 8192, 60), kTunstall, lost_datagrams(0.01), 20);
  expect_survival(audio_clip(2, 8192, 4), kTunstall, bit_errors(1e-3), 20);
  expect_survival(audio_clip(2, 1600, 20), kTunstall, bit_errors(1e-3), 20);
  expect_survival(video_clip("gray", 200, 200, 60), kTunstall, lost_datagrams(0.01), 20);
}

TEST(Repair, RewritingAPacketKeepsTheParityOfItsHeader) {
  const auto parity_shards = [](const Bytes& packet) {
    return find_shard(packet).value().layout.shards.parity;
  };
  for (const std::uint32_t side : {16, 60, 120, 240, 480}) {
    const Clip clip = video_clip("gray", side, side, 1);
    const Bytes packet = encode_clip(clip, kTunstall).at(0);
    EXPECT_GE(parity_shards(amended(packet, clip[0].info)), parity_shards(packet)) << side;
  }
}

TEST(Repair, OnlyTheDefaultParityLengthensPacketsOfSound) {
  const auto samples = [](const Settings& settings, std::uint32_t rate, std::uint32_t channels) {
    return hutugo_file_packet_samples(Encoder(HUTUGO_AUDIO, settings).get(), rate, channels);
  };
  EXPECT_EQ(samples(kTunstall, 44100, 2), 32768U);
  EXPECT_EQ(samples(kTunstall, 8000, 1), 4096U);
  EXPECT_EQ(samples(kTunstall, 48000, 16), 8192U);
  EXPECT_EQ(samples({}, 44100, 2), 8192U);
  EXPECT_EQ(samples({{"coder", "tunstall"}, {"parity", "6"}}, 44100, 2), 8192U);
}

TEST(Repair, CostsAtMostATenthMoreThanCheck) {
  const std::size_t checked =
      encode_clip(full_hd(), {{"coder", "tunstall"}, {"protection", "check"}})[0].size();
  EXPECT_LE(encode_clip(full_hd(), kTunstall)[0].size(), checked * 110 / 100);
}

TEST(Repair, TwoBitsInACellAreMendedWhereParityFallsShort) {
  const Clip clip = byte_clip(english(30000), 30000);
  Bytes packet = encode_clip(clip, {{"parity", "0"}})[0];
  const Layout layout = find_shard(packet)->layout;
  for (std::size_t cell = 0; cell < layout.cells.cells(); ++cell) packet[layout.cell_at(cell) + cell] ^= 0x21;
  const Playback playback = play(packet);
  EXPECT_TRUE(is_exact(playback, clip));
  EXPECT_EQ(playback.stats.bits_repaired, 2 * layout.cells.cells());
}

TEST(Repair, AWrongTwoBitRepairIsCaughtAndTriedAgain) {
  const Clip clip = byte_clip(english(30000), 30000);
  const Bytes packet = encode_clip(clip, {{"parity", "6"}})[0];
  const Layout layout = find_shard(packet)->layout;
  const std::size_t hit = layout.cells.parity + 3;
  for (std::size_t impostor = 0; impostor < hit; ++impostor) {
    Bytes damaged = packet;
    // Other bytes with a right checksum, and then two flipped bits: a wreck that looks mendable.
    const auto cell = std::span(damaged).subspan(layout.cell_at(impostor), layout.cell_size);
    cell[9] ^= 0xFF;
    seal_checksum(cell, cell_salt(impostor));
    for (std::size_t i = 0; i < hit; ++i) damaged[layout.cell_at(i)] ^= 3;
    EXPECT_TRUE(is_exact(play(damaged), clip)) << impostor;
  }
}

TEST(Repair, AnyOneOrTwoNeighbouringBitsOfAFileMayFlip) {
  const Clip clip = audio_clip(1, 100, 2);
  const Bytes file = join(encode_clip(clip, kTunstall));
  for (std::size_t at = 0; at < file.size(); ++at) {
    for (const unsigned bits : {1U << at % 8, 3U << at % 7}) {
      Bytes damaged = file;
      damaged[at] ^= bits;
      const Playback playback = play(damaged);
      ASSERT_TRUE(is_exact(playback, clip)) << at;
      ASSERT_EQ(playback.stats.packets_repaired, 1U) << at;
    }
  }
}

TEST(Repair, ADatagramMayBeLostAnywhereInAFile) {
  const Clip clip = byte_clip(english(60000), 30000);
  const Bytes file = join(encode_clip(clip, {{"parity", "12"}}));
  for (std::size_t end = 200; end < file.size() + kDatagram; end += 301) {
    Bytes damaged = file;
    std::fill(damaged.begin() + end - std::min(end, kDatagram), damaged.begin() + std::min(end, file.size()),
              0);
    ASSERT_TRUE(is_exact(play(damaged), clip)) << end;
  }
}

TEST(Repair, AFileMayLackItsFirstOrLastBytes) {
  const Clip clip = byte_clip(english(60000), 30000);
  const Bytes file = join(encode_clip(clip, {{"parity", "20"}}));
  EXPECT_TRUE(is_exact(play(std::span(file).subspan(kDatagram, file.size() - 2 * kDatagram)), clip));
}

TEST(Repair, TheHeaderAndIndexOutliveHeavyLossWithNoParity) {
  const Bytes packet = encode_clip(full_hd(), {{"coder", "tunstall"}, {"parity", "0"}})[0];
  Packet intact;
  intact.open(packet);
  for (std::size_t seed = 0; seed < count_from_environment("HUTUGO_SEEDS", 20); ++seed) {
    Random random(seed);
    Bytes damaged = packet;
    lose_datagrams(damaged, 0.1, random);
    std::fill_n(damaged.begin(), kDatagram, 0);
    Packet opened;
    opened.open(damaged);
    ASSERT_EQ(opened.fingerprint(), intact.fingerprint()) << seed;
  }
}

TEST(Threads, RepairAndConcealmentAreTheSameWithAnyNumber) {
  Bytes file = join(encode_clip(video_clip("yuv420p", 800, 600, 2), kTunstall));
  Random random(1);
  lose_datagrams(file, 0.05, random);
  flip_bits(file, 1e-4, random);
  const Playback alone = play(file, {{"threads", "1"}});
  const Playback shared = play(file, {{"threads", "4"}});
  ASSERT_EQ(shared.outputs.size(), 2U);
  EXPECT_GT(shared.stats.cells_rebuilt, 0U);
  EXPECT_EQ(shared.stats.samples_concealed, alone.stats.samples_concealed);
  for (std::size_t i = 0; i < 2; ++i) EXPECT_TRUE(shared.outputs[i].bytes == alone.outputs.at(i).bytes);
}

TEST(Check, ConcealsOnlyTheDamagedSliceOrStopsIfAsked) {
  const Clip clip = video_clip("gray", 100, 640, 1);
  Bytes packet = encode_clip(clip)[0];
  packet[packet.size() / 2] ^= 1;
  const Playback playback = play(packet);
  ASSERT_EQ(playback.verdicts(), "c");
  EXPECT_EQ(playback.stats.packets_concealed, 1U);
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < 64000; ++i) wrong += playback.outputs[0].bytes[i] != clip[0].bytes[i] ? 1 : 0;
  EXPECT_LE(wrong, playback.stats.samples_concealed);
  EXPECT_LE(playback.stats.samples_concealed, 64000U / 2);
  EXPECT_TRUE(failed_with(play(packet, {{"on-damage", "fail"}}), HUTUGO_ERROR_DAMAGED, "1 of its"));
}

TEST(Check, ALargeFrameIsExactWithItsFirstHeaderDamaged) {
  const Clip clip = video_clip("gray", 320, 240, 2);
  Bytes file = join(encode_clip(clip));
  std::fill_n(file.begin(), 40, 0);
  const Playback playback = play(file);
  EXPECT_TRUE(is_exact(playback, clip));
  EXPECT_EQ(playback.stats.packets_repaired, 1U);
}

/// One of the things that links, disks and people do to a file, at any strength.
void mistreat(Bytes& file, Random& random) {
  if (file.empty()) return;
  const std::size_t at = random() % file.size();
  const std::size_t size = std::min<std::size_t>(1 + random() % (1U << random() % 13), file.size() - at);
  const auto first = file.begin() + at;
  const Bytes part(first, first + size);
  switch (random() % 8) {
    case 0:
    case 1:
      flip_bits(file, 0.3 / (1U << random() % 14), random);
      break;
    case 2:
      lose_datagrams(file, 1.0 / (1 + random() % 20), random);
      break;
    case 3:
      std::generate_n(first, size, std::ref(random));
      break;
    case 4:
      std::fill_n(first, size, random() % 2 == 0 ? 0 : 0xFF);
      break;
    case 5:
      file.erase(first, random() % 4 == 0 ? file.end() : first + size);
      break;
    case 6:
      file.insert(file.begin() + random() % file.size(), part.begin(), part.end());
      break;
    default:
      std::copy(part.begin(), part.end(), file.begin() + random() % (file.size() - size + 1));
  }
}

TEST(AnyDamage, NoWrongSampleIsReportedAsGood) {
  struct Case {
    Clip clip;
    Bytes file;
  };
  std::vector<Case> cases;
  for (const Clip& clip :
       {video_clip("yuv420p", 45, 38, 4, 0), video_clip("gray16le", 20, 70, 3), audio_clip(2, 400, 4),
        byte_clip(english(5000), 1500), byte_clip(noise(2000), 500)}) {
    for (const Settings& settings :
         std::vector<Settings>{{},
                               kTunstall,
                               {{"coder", "tunstall"}, {"parity", "0"}, {"gop", "2"}},
                               {{"coder", "huffman"}, {"parity", "30"}},
                               {{"coder", "golomb"}, {"effort", "best"}, {"gop", "3"}}}) {
      cases.push_back({clip, join(encode_clip(clip, settings))});
    }
  }

  const std::size_t trials = count_from_environment("HUTUGO_TRIALS", 1500);
  std::uint64_t repaired = 0;
  std::uint64_t concealed = 0;
  for (std::size_t seed = 0; seed < trials; ++seed) {
    const Case& one = cases[seed % cases.size()];
    Random random(seed);
    Bytes file = one.file;
    for (std::size_t times = 1 + random() % 3; times != 0; --times) mistreat(file, random);
    const Playback playback =
        play(file, {{"threads", "1"}, {"on-damage", random() % 4 != 0 ? "conceal" : "fail"}});
    ASSERT_TRUE(is_honest(playback, one.clip)) << seed;
    // A byte stream knows its start and its end, so any loss at all must be reported.
    const bool silent = playback.errors.empty() && playback.stats.packets_concealed == 0 &&
                        !playback.outputs.empty() && playback.verdicts().find('c') == std::string::npos;
    if (silent && one.clip[0].info.kind == HUTUGO_BYTES) {
      ASSERT_EQ(playback.outputs.size() % one.clip.size(), 0U) << seed;
    }
    repaired += playback.stats.packets_repaired;
    concealed += playback.stats.packets_concealed;
  }
  EXPECT_GT(repaired, trials / 10);
  EXPECT_GT(concealed, trials / 10);
}

}  // namespace
}  // namespace hutugo::test
