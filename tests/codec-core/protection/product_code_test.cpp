// Errors at unknown places: the columns' decoder, its turns with the cells' checksums, and the vote.

#include <algorithm>
#include <bit>

#include "codec-core/codec/recording.hpp"
#include "codec-core/simd/twins.hpp"
#include "protection/unsealer.hpp"

namespace hutugo::test {
namespace {

/// A group of any shape, with random data and its parity.
struct CodedGroup {
  Code code;
  std::size_t length;
  Bytes bytes;
  Members members{};

  explicit CodedGroup(Random& random) : length(1 + random() % 252) {
    code.parity = 2 + random() % (std::size_t{2} << random() % 7);
    code.data = 1 + random() % (kMaxGroup - code.parity);
    bytes = noise(code.cells() * length, random());
    for (std::size_t cell = 0; cell < code.cells(); ++cell) members[cell] = &bytes[cell * length];
    ParityWriter writer;
    writer.prepare(code);
    writer.write(members, length);
  }

  /// `count` members that are not among `others`.
  MemberSet choose(std::size_t count, const MemberSet& others, Random& random) const {
    MemberSet chosen;
    while (chosen.count() < count) chosen = chosen.set(random() % code.cells()) & ~others;
    return chosen;
  }
};

TEST(Columns, AnyErrorsAndErasuresThatTheParityCoversAreCorrected) {
  Random random(1);
  ColumnDecoder decoder;
  for (int trial = 0; trial < 150; ++trial) {
    CodedGroup group(random);
    const MemberSet erased = group.choose(random() % (group.code.parity - 1), {}, random);
    for (std::size_t cell = 0; cell < group.code.cells(); ++cell) {
      if (erased[cell]) std::generate_n(group.members[cell], group.length, std::ref(random));
    }
    const Bytes expected = group.bytes;

    const std::size_t syndromes = group.code.parity - erased.count();
    for (std::size_t column = 0; column < group.length; ++column) {
      const MemberSet wrong = group.choose(random() % (syndromes / 2 + 1), erased, random);
      // With no syndrome to spare, only flips of single bits are believed.
      const bool any_value = 2 * wrong.count() < syndromes;
      for (std::size_t cell = 0; cell < group.code.cells(); ++cell) {
        if (wrong[cell]) group.members[cell][column] ^= any_value ? 1 + random() % 255 : 1U << random() % 8;
      }
    }
    decoder.start(group.code, erased);
    decoder.correct(group.members, group.length, ~MemberSet());
    ASSERT_TRUE(group.bytes == expected) << trial;
    ASSERT_TRUE(decoder.correct(group.members, group.length, ~MemberSet()).none());
    ASSERT_TRUE(decoder.left_no_error());
  }
}

TEST(Columns, EveryLevelCorrectsAndGivesUpOnTheSameColumns) {
  expect_same_at_every_level([] {
    Random random(4);
    ColumnDecoder decoder;
    std::vector<Bytes> results;
    for (int trial = 0; trial < 100; ++trial) {
      CodedGroup group(random);
      const MemberSet erased = group.choose(random() % (group.code.parity - 1), {}, random);
      const std::size_t most = (group.code.parity - erased.count()) / 2 + 2;
      for (std::size_t column = 0; column < group.length; ++column) {
        for (std::size_t errors = random() % (most + 1); errors != 0; --errors)
          group.members[random() % group.code.cells()][column] ^=
              trial % 2 != 0 ? random() : 1U << random() % 8;
      }
      decoder.start(group.code, erased);
      decoder.correct(group.members, group.length, ~group.choose(random() % 2, {}, random));
      results.push_back(group.bytes);
    }
    return results;
  });
}

TEST(Columns, BytesThatChangeBetweenTurnsAreCorrectedInTheNext) {
  Random random(7);
  ColumnDecoder decoder;
  for (int trial = 0; trial < 50; ++trial) {
    CodedGroup group(random);
    const Bytes expected = group.bytes;
    decoder.start(group.code, {});
    // A column that is as it was in the turn before is skipped, so each turn flips a different bit.
    for (unsigned bit = 0; bit < 4; ++bit) {
      for (std::size_t column = random() % 3; column < group.length; column += 1 + random() % 3)
        group.members[random() % group.code.cells()][column] ^= 1U << bit;
      decoder.correct(group.members, group.length, ~MemberSet());
      ASSERT_TRUE(decoder.left_no_error());
    }
    ASSERT_TRUE(group.bytes == expected) << trial;
  }
}

TEST(Columns, TheMostErrorsOfTheStrongestCodeAreCorrectedAtEveryLevel) {
  at_every_level([] {
    constexpr std::size_t kLength = 65;
    Random random(5);
    Bytes bytes(kMaxGroup * kLength);
    Members members;
    for (std::size_t member = 0; member < kMaxGroup; ++member) members[member] = &bytes[member * kLength];
    for (std::size_t column = 0; column < kLength; ++column) {
      for (std::size_t error = 0; error < kMostErrors; ++error)
        members[(column + 7 * error) % kMaxGroup][column] = 1U << random() % 8;
    }
    ColumnDecoder decoder;
    decoder.start({1, 1, kMaxGroup - 1}, {});
    decoder.correct(members, kLength, ~MemberSet());
    EXPECT_TRUE(decoder.left_no_error());
    EXPECT_TRUE(bytes == Bytes(bytes.size()));
  });
}

TEST(Columns, AnyErasuresThatTheParityCoversAreRebuilt) {
  Random random(6);
  Rebuilder rebuilder;
  for (int trial = 0; trial < 150; ++trial) {
    CodedGroup group(random);
    const Bytes expected = group.bytes;
    const MemberSet erased =
        group.choose(trial % 2 != 0 ? group.code.parity : random() % group.code.parity, {}, random);
    for (std::size_t cell = 0; cell < group.code.cells(); ++cell) {
      if (erased[cell]) std::generate_n(group.members[cell], group.length, std::ref(random));
    }
    rebuilder.rebuild(group.code, group.members, erased, group.length);
    ASSERT_TRUE(std::equal(group.bytes.data(), group.members[group.code.data], expected.data())) << trial;
  }
}

TEST(Columns, OnlySuspectsAreChangedHoweverManyErrorsThereAre) {
  Random random(2);
  ColumnDecoder decoder;
  for (int trial = 0; trial < 100; ++trial) {
    CodedGroup group(random);
    std::ranges::generate(group.bytes, std::ref(random));
    const Bytes before = group.bytes;
    const MemberSet suspects = group.choose(group.code.cells() / 2, {}, random);
    decoder.start(group.code, {});
    const MemberSet changed = decoder.correct(group.members, group.length, suspects);
    ASSERT_TRUE((changed & ~suspects).none());
    for (std::size_t cell = 0; cell < group.code.cells(); ++cell) {
      const bool same =
          std::equal(group.members[cell], group.members[cell] + group.length, &before[cell * group.length]);
      ASSERT_EQ(same, !changed[cell]) << trial;
    }
  }
}

const Clip& text() {
  static const Clip clip = byte_clip(english(300000), 150000);
  return clip;
}

std::uint64_t differing_bits(const Bytes& a, const Bytes& b) {
  std::uint64_t count = 0;
  for (std::size_t i = 0; i < a.size(); ++i) count += std::popcount<unsigned>(a[i] ^ b[i]);
  return count;
}

TEST(ProductCode, DifferingBitsAreCountedAtEveryLevel) {
  at_every_level([] {
    for (std::size_t size = 0; size <= kMaxCell; ++size) {
      const Bytes a = noise(size, 1);
      const Bytes b = noise(size, 2);
      ASSERT_EQ(simd::kernels<CorrectingKernels>().count_differing_bits(a, b.data()), differing_bits(a, b));
    }
  });
}

TEST(ProductCode, EachParityIsExactAtItsBitErrorRateAndCountsTheBits) {
  const Clip clip = video_clip("gray", 1280, 720, 1);
  for (const auto& [parity, rate] : {std::pair{"3", 1e-3}, {"6", 2e-3}, {"30", 8e-3}}) {
    const Bytes file = join(encode_clip(clip, {{"coder", "tunstall"}, {"parity", parity}}));
    for (std::size_t seed = 0; seed < count_from_environment("HUTUGO_SEEDS", 4); ++seed) {
      Random random(seed);
      Bytes damaged = file;
      flip_bits(damaged, rate, random);
      const Playback playback = play(damaged);
      ASSERT_TRUE(is_exact(playback, clip)) << parity << ' ' << seed;
      // The bits of the few cells that were rebuilt are not counted.
      EXPECT_LE(playback.stats.bits_repaired, differing_bits(file, damaged));
      EXPECT_GE(playback.stats.bits_repaired, differing_bits(file, damaged) * 8 / 10);
    }
  }
}

TEST(ProductCode, FlippedBitsAndLostDatagramsAreRepairedTogether) {
  const Bytes file = join(encode_clip(text(), {{"parity", "20"}}));
  for (std::size_t seed = 0; seed < count_from_environment("HUTUGO_SEEDS", 10); ++seed) {
    Random random(seed);
    Bytes damaged = file;
    flip_bits(damaged, 1e-3, random);
    lose_datagrams(damaged, 0.02, random);
    ASSERT_TRUE(is_exact(play(damaged), text())) << seed;
  }
}

TEST(ProductCode, ACellThatPassesItsChecksumWronglyIsPutRightByTheColumns) {
  Packets packets = encode_clip(text(), {{"parity", "6"}});
  const Layout layout = find_shard(packets[0])->layout;
  Bytes& packet = packets[0];
  Random random(3);
  flip_bits(packet, 1e-3, random);
  const auto cell = std::span(packet).subspan(layout.cell_at(7), layout.cell_size);
  cell[9] ^= 0x10;
  seal_checksum(cell, cell_salt(7));
  cell[100] ^= 1;
  EXPECT_TRUE(is_exact(play_packets(packets), text()));
}

TEST(ProductCode, EveryChecksumOfAGroupMayBeWrong) {
  Packets packets = encode_clip(text(), {{"parity", "6"}});
  const Layout layout = find_shard(packets[0])->layout;
  for (std::size_t cell = 0; cell < layout.cells.cells(); ++cell) packets[0][layout.cell_at(cell) + 253] ^= 7;
  EXPECT_TRUE(is_exact(play_packets(packets), text()));
}

TEST(Vote, TheLayoutIsFoundWhicheverBitOfTheFirstSyncHeaderIsWrongAndNoShardIsRight) {
  Bytes packet = encode_clip(text(), {{"parity", "30"}})[0];
  const Layout layout = find_shard(packet)->layout;
  for (std::size_t shard = 0; shard < layout.shards.cells(); ++shard)
    packet[layout.shard_at(shard) + kRepairSyncHeader + shard] ^= 0x1F;
  for (std::size_t bit = 0; bit < 8 * kRepairSyncHeader; ++bit) {
    Bytes damaged = packet;
    damaged[bit / 8] ^= 1U << bit % 8;
    const auto found = shard_at(damaged, 0);
    ASSERT_TRUE(found && found->layout == layout && found->start == 0) << bit;
  }
}

TEST(Vote, AWrongLayoutThatTwoMendedBitsWouldConfirmIsOutvoted) {
  Bytes packet = encode_clip(text(), {{"parity", "30"}})[0];
  const Layout layout = find_shard(packet)->layout;
  packet[kParityShardsAt] ^= 0x30;
  seal_checksum(std::span(packet).first(layout.shard_size));
  packet[100] ^= 3;
  EXPECT_TRUE(find_shard(packet)->layout == layout);
}

TEST(Vote, TwoShardsThatShareAnErrorDoNotOutvoteTheRest) {
  const Bytes packet = encode_clip(text(), {{"parity", "100"}})[0];
  const Layout layout = find_shard(packet)->layout;
  Bytes damaged = packet;
  damaged[kParityShardsAt] ^= 0x80;
  const Layout wrong = read_sync_header(damaged, 0).value().layout;
  write_sync_header(wrong, 1, &damaged[wrong.shard_at(1)]);
  damaged[100] ^= 0x0F;
  EXPECT_TRUE(find_shard(damaged)->layout == layout);
}

TEST(Vote, ASyncHeaderThatNoOtherBearsOutIsRefused) {
  Bytes packet = encode_clip(text(), {{"parity", "30"}})[0];
  const Layout layout = find_shard(packet)->layout;
  packet[kRepairSyncHeader] ^= 0x1F;
  for (std::size_t shard = 1; shard < layout.shards.cells(); ++shard)
    std::fill_n(&packet[layout.shard_at(shard)], layout.shard_size, 0);
  EXPECT_FALSE(find_shard(packet));
}

}  // namespace
}  // namespace hutugo::test
