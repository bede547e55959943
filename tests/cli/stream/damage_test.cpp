#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <string>

#include "codec-core/models/pixels/frame.hpp"
#include "support/shell.hpp"

namespace hutugo::test {
namespace {

/// A folder with `photo`, three packets' worth of bytes; `a.htg`, which has parity; and `check.htg`.
class Resilience : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_TRUE(
        shell.succeeds("head -c 2500000 $MEDIA/photo.pgm >photo\n"
                       "hutugo compress --coder tunstall photo -o a.htg\n"
                       "hutugo compress photo -o check.htg"));
  }

  /// Python's value for `expression`, where `r` is what `hutugo verify --json` says of `file`.
  [[nodiscard]] std::string verified(const std::string& file, const std::string& expression) const {
    return shell.output(
        "{ hutugo verify --json " + file + " || true; } | python3 -c " +
        shell_word("import json, sys; r = json.load(sys.stdin); print(" + expression + ", end='')"));
  }

  /// Whether the report has just one place, with `status`, and it holds the byte at `offset`.
  [[nodiscard]] std::string one_place_holds(const std::string& file, std::size_t offset) const {
    return verified(file,
                    "[(d['status'], 0 <= " + std::to_string(offset) +
                        " - p['offset'] < p['size'] < 300000) for d in r['damage'] for p in d['places']]");
  }

  void flip(const std::string& from, std::size_t offset, const std::string& to) const {
    Bytes bytes = shell.read(from);
    bytes.at(offset) ^= 0x10;
    shell.write(to, bytes);
  }

  /// Four frames of video. Returns their packets.
  std::vector<Bytes> write_video(const std::string& options, const std::string& name) const {
    FrameEncoder encoder(options);
    std::vector<Bytes> packets;
    Bytes file;
    for (std::size_t index = 0; index < 4; ++index) {
      Frame frame(*find_pixel_format("nv12"), 640, 360);
      frame.paint({600 + index, 500});
      packets.push_back(encoder.encode(frame));
      file.insert(file.end(), packets.back().begin(), packets.back().end());
    }
    shell.write(name, file);
    return packets;
  }

  Shell shell;
};

using Verify = Resilience;
using Repair = Resilience;

TEST(Damage, FlipsBitsAtTheRateAskedAndSaysHowMany) {
  const Shell shell;
  shell.write("zeros.bin", Bytes(3'000'000));
  const Outcome outcome = shell.run("hutugo damage --bit-errors 1e-3 zeros.bin");
  ASSERT_EQ(outcome.status, 0) << outcome;
  const Bytes damaged = shell.read("zeros.damaged.bin");
  ASSERT_EQ(damaged.size(), 3'000'000U);
  int flips = 0;
  for (const std::uint8_t byte : damaged) flips += std::popcount(byte);
  EXPECT_NEAR(flips, 24'000, 600);
  EXPECT_NE(outcome.err.find("flipped " + std::to_string(flips) + " of 24000000 bits"), std::string::npos)
      << outcome;
  EXPECT_EQ(shell.read("zeros.bin"), Bytes(3'000'000));
}

TEST(Damage, ZeroesWholeBlocks) {
  const Shell shell;
  shell.write("ones", Bytes(3'000'001, 1));
  for (const auto& [option, size] :
       {std::pair<std::string, std::size_t>{"", 1316}, {"--burst-size 188", 188}}) {
    const Outcome outcome = shell.run("hutugo damage -f --bursts 0.25 ones " + option);
    const Bytes damaged = shell.read("ones.damaged");
    ASSERT_EQ(damaged.size(), 3'000'001U);
    std::size_t zeroed = 0;
    for (std::size_t at = 0; at < damaged.size(); ++at) {
      ASSERT_EQ(damaged[at], damaged[at - at % size]) << at;
      zeroed += at % size == 0 && damaged[at] == 0 ? 1 : 0;
    }
    EXPECT_NEAR(zeroed * size / 3e6, 0.25, 0.04);
    EXPECT_NE(outcome.err.find("zeroed " + std::to_string(zeroed) + " of"), std::string::npos) << outcome;
  }
}

TEST(Damage, DependsOnTheSeedAndNotOnHowTheInputArrives) {
  EXPECT_TRUE(Shell().succeeds(R"(
    spoil() { hutugo damage -q --bit-errors 1e-5 --bursts 0.3 "$@"; }
    spoil --seed 7 $MEDIA/photo.pgm -o seven
    dd if=$MEDIA/photo.pgm bs=999 status=none | spoil --seed 7 | cmp - seven
    spoil --seed 8 $MEDIA/photo.pgm -o eight
    if cmp -s seven eight; then false; fi)"));
}

TEST(Damage, TakesRatesOfZeroAndOneAndAnEmptyFile) {
  const Shell shell;
  EXPECT_EQ(shell.output("printf abc | hutugo damage --bit-errors 0 --bursts 0"), "abc");
  EXPECT_EQ(shell.output("printf '\\x9e' | hutugo damage --bit-errors 1"), "a");
  EXPECT_EQ(shell.output("printf abc | hutugo damage --bursts 1"), std::string(3, '\0'));
  EXPECT_EQ(shell.output("printf '' | hutugo damage --bursts 1"), "");
}

TEST(Damage, RefusesWrongUsageAndNeverHarmsItsInput) {
  const Shell shell;
  shell.write("a", Bytes(9, 1));
  EXPECT_TRUE(shell.fails("hutugo damage a", 2, "--bit-errors"));
  EXPECT_TRUE(shell.fails("hutugo damage --bursts 10 a", 2, "from 0 to 1"));
  EXPECT_TRUE(shell.fails("hutugo damage --bit-errors nan a", 2, "from 0 to 1"));
  EXPECT_TRUE(shell.fails("hutugo damage --bursts 1 --burst-size 0 a", 2, "--burst-size"));
  EXPECT_TRUE(shell.fails("hutugo damage --bursts 1 a -f -o a", 1, "is the input too"));
  EXPECT_EQ(shell.output("ls"), "a\n");
  EXPECT_EQ(shell.read("a"), Bytes(9, 1));
}

TEST(ResiliencePage, ItsCommandsRun) { EXPECT_TRUE(Shell().follows_page("docs/resilience.md")); }

TEST_F(Verify, PassesIntactFilesAndFilesThatWereJoined) {
  write_video("gop=3", "video.htg");
  EXPECT_EQ(shell.output("hutugo verify a.htg video.htg"),
            "a.htg: intact (3 packets)\nvideo.htg: intact (4 packets)\n");
  EXPECT_TRUE(shell.succeeds("cat a.htg video.htg check.htg video.htg | hutugo verify"));
  EXPECT_EQ(verified("a.htg", "r['status'], r['packets'], r['damage']"),
            "intact {'intact': 3, 'repairable': 0, 'lost': 0} []");
}

TEST_F(Verify, PlacesAFlippedBitAndFailsOnlyIfItCannotBeRepaired) {
  flip("a.htg", 1'200'000, "mendable.htg");
  EXPECT_TRUE(shell.succeeds("hutugo verify mendable.htg | grep 'mendable.htg: repairable'"));
  EXPECT_EQ(one_place_holds("mendable.htg", 1'200'000), "[('repairable', True)]");
  EXPECT_EQ(verified("mendable.htg", "r['bits_repaired'], r['damage'][0]['position']"), "1 1048576");

  flip("check.htg", 1'200'000, "spoilt.htg");
  const Outcome outcome = shell.run("hutugo verify spoilt.htg a.htg");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.out.starts_with("lost: data 1048576-2097151, in bytes")) << outcome;
  EXPECT_TRUE(outcome.out.ends_with("a.htg: intact (3 packets)\n")) << outcome;
  EXPECT_EQ(one_place_holds("spoilt.htg", 1'200'000), "[('lost', True)]");
}

TEST_F(Verify, NoticesCutsGapsAndStrayBytes) {
  for (const char* input : {"head -c 1500000 a.htg", "tail -c +500000 a.htg", "cat a.htg photo"}) {
    const Outcome outcome = shell.run(input + std::string(" | hutugo verify"));
    EXPECT_EQ(outcome.status, 1) << input;
    EXPECT_TRUE(outcome.out.starts_with("lost: ")) << outcome;
  }
  std::vector<Bytes> packets = write_video("", "video.htg");
  packets[0].insert(packets[0].end(), packets[2].begin(), packets[2].end());
  shell.write("gap.htg", packets[0]);
  EXPECT_EQ(verified("gap.htg", "r['status'], r['gaps'], r['packets']['intact'], r['damage'][0]['offset']"),
            "lost 1 2 " + std::to_string(packets[0].size() - packets[2].size()));
}

TEST_F(Verify, CountsFramesPredictedFromALostOneAsLost) {
  flip("video.htg", write_video("gop=3", "video.htg")[0].size() / 2, "spoilt.htg");
  EXPECT_EQ(verified("spoilt.htg", "[(d['kind'], d['position'], d['place_count']) for d in r['damage']]"),
            "[('video', 0, 1), ('video', 1, 0), ('video', 2, 0)]");
}

TEST_F(Verify, RefusesWhatItCannotJudge) {
  write_video("", "video.htg");
  EXPECT_TRUE(shell.fails("hutugo verify photo", 1, "not Hutugo data"));
  EXPECT_TRUE(shell.fails("hutugo verify /dev/null", 1, "not Hutugo data"));
  EXPECT_TRUE(shell.fails("hutugo verify absent.htg", 1, "absent.htg"));
  EXPECT_TRUE(shell.fails("hutugo verify --max-pixels 100 video.htg", 1, "max-pixels"));
  EXPECT_TRUE(shell.fails("hutugo verify --threads many a.htg", 2, "threads"));
}

TEST_F(Repair, GivesBackTheFileAsItWasWritten) {
  write_video("coder=tunstall parity=20 gop=2", "video.htg");
  EXPECT_TRUE(shell.succeeds(R"(
    for seed in 1 2 3; do for name in a video; do for how in '--bit-errors 1e-4' '--bursts 0.01'; do
      hutugo damage -f $how --seed $seed $name.htg -o hit.htg
      hutugo repair -f hit.htg 2>&1 | grep 'repaired exactly'
      cmp hit.repaired.htg $name.htg
    done; done; done)"));
}

TEST_F(Repair, RestoresEitherEndOfAFile) {
  EXPECT_TRUE(shell.succeeds(R"(
    { head -c 1316 /dev/zero; tail -c +1317 a.htg; } | hutugo repair | cmp - a.htg
    tail -c +1317 a.htg | hutugo repair | cmp - a.htg
    head -c -1316 a.htg | hutugo repair | cmp - a.htg
    hutugo repair -c check.htg | cmp - check.htg)"));
}

TEST_F(Repair, HealsWhatItCanAndKeepsTheRestAsDamage) {
  Bytes bytes = shell.read("a.htg");
  std::fill_n(&bytes[1'100'000], 200'000, 0);
  shell.write("hole.htg", bytes);
  bytes[1000] ^= 1;
  bytes[1'400'000] ^= 1;
  shell.write("worse.htg", bytes);
  EXPECT_TRUE(shell.fails("hutugo repair worse.htg", 1, "beyond repair"));
  EXPECT_EQ(verified("worse.repaired.htg", "r['packets'], r['bits_repaired']"),
            "{'intact': 2, 'repairable': 0, 'lost': 1} 0");
  EXPECT_TRUE(shell.succeeds(R"(
    for name in hole worse.repaired; do hutugo decompress --on-damage conceal $name.htg || test $? = 1; done
    cmp hole worse.repaired)"));
}

TEST_F(Repair, DropsNothingThatItCannotRead) {
  flip("check.htg", 1'200'000, "spoilt.htg");
  ASSERT_TRUE(shell.succeeds("{ cat spoilt.htg; echo stray; head -c 5000 a.htg; } >mixed.htg"));
  EXPECT_TRUE(shell.fails("hutugo repair mixed.htg", 1, "in no packet"));
  EXPECT_EQ(shell.read("mixed.repaired.htg"), shell.read("mixed.htg"));
}

TEST_F(Repair, HasTheHabitsOfCompress) {
  shell.write("a.repaired.htg", Bytes(1));
  EXPECT_TRUE(shell.fails("hutugo repair a.htg", 1, "a.repaired.htg"));
  EXPECT_EQ(shell.read("a.repaired.htg"), Bytes(1));
  EXPECT_TRUE(shell.fails("hutugo repair -f a.htg -o a.htg", 1, "is the input too"));
  EXPECT_TRUE(shell.fails("hutugo repair photo", 1, "not Hutugo data"));
  EXPECT_EQ(shell.output("LC_ALL=C ls"), "a.htg\na.repaired.htg\ncheck.htg\nphoto\n");
}

}  // namespace
}  // namespace hutugo::test
