#include <hutugo/hutugo.hpp>

#include <algorithm>

#include "support/shell.hpp"

namespace hutugo::test {
namespace {

/// A folder with `text`, and `long`, which takes several packets.
class Compress : public testing::Test, public Shell {
 protected:
  void SetUp() override { ASSERT_TRUE(succeeds("cp $MEDIA/english.txt text; cp $MEDIA/photo.pgm long")); }

  [[nodiscard]] testing::AssertionResult has_only(const std::string& names) const {
    const std::string found = output("ls -A | xargs");
    return testing::AssertionResult(found == names + "\n") << "the folder has " << found;
  }

  /// What a terminal shows of `command`.
  [[nodiscard]] Outcome on_terminal(const std::string& command) const {
    return run("script --quiet --return --command " + shell_word(command) + " /dev/null");
  }

  /// A script that starts `command` on the pipe `slow`, lets it write some packets, and sends it `signal`.
  /// The pipe holds 1 MB, so the command has read and written most of its input when `cat` returns.
  static std::string interrupted(const std::string& command, const std::string& signal) {
    return "set -m; mkfifo slow; " + command + " <slow & exec 3>slow; cat long long >&3; rm slow; kill -" +
           signal + " $!; wait $!";
  }
};

TEST_F(Compress, FiltersPipesByDefault) {
  EXPECT_TRUE(succeeds("cat long | hutugo compress | hutugo decompress | cmp - long"));
  EXPECT_TRUE(succeeds("hutugo compress - <text | hutugo compress -d | cmp - text"));
  EXPECT_TRUE(has_only("long text"));
}

TEST_F(Compress, EverySizeAroundAPacketComesBack) {
  EXPECT_TRUE(succeeds(R"(for size in 0 1 2 63 64 4096 1048575 1048576 1048577 2097152; do
    head -c $size long >part
    hutugo compress <part | hutugo decompress | cmp - part
  done)"));
}

TEST_F(Compress, EachCoderShrinksTextAndRestoresIt) {
  for (const std::string coder : {"huffman", "tunstall", "golomb", "auto", "fano"}) {
    EXPECT_TRUE(succeeds("hutugo compress -f --coder " + coder +
                         " text; hutugo decompress -c text.htg | cmp - text"));
    EXPECT_LT(read("text.htg").size(), read("text").size()) << coder;
  }
}

TEST_F(Compress, NoiseGrowsByUnderOnePercent) {
  write("noise", noise(3'000'000));
  EXPECT_TRUE(succeeds("hutugo compress noise; hutugo decompress -c noise.htg | cmp - noise"));
  EXPECT_LT(read("noise.htg").size(), 3'030'000U);
}

TEST_F(Compress, OutputIsTheSameForAnyThreadsVectorsOrReads) {
  EXPECT_TRUE(succeeds(R"(hutugo compress --threads 1 long
    hutugo compress --threads 5 -c long | cmp - long.htg
    HUTUGO_SIMD=scalar hutugo compress -c long | cmp - long.htg
    dd if=long bs=777 status=none | hutugo compress | cmp - long.htg
    dd if=long.htg bs=777 status=none | hutugo decompress --threads 3 | cmp - long)"));
}

TEST_F(Compress, KeepsTheInputAndPassesOnItsModeAndTime) {
  ASSERT_TRUE(succeeds("chmod 640 text; touch -d @1000000000 text; hutugo compress text"));
  EXPECT_TRUE(has_only("long text text.htg"));
  ASSERT_TRUE(succeeds("rm text; hutugo decompress text.htg; cmp text $MEDIA/english.txt"));
  EXPECT_EQ(output("stat -c '%a %Y' text text.htg"), "640 1000000000\n640 1000000000\n");
  EXPECT_EQ(output("umask 027; cat text | hutugo compress -o piped; stat -c %a piped"), "640\n");
}

TEST_F(Compress, TakesOddNamesAndOtherFolders) {
  EXPECT_TRUE(succeeds(R"(mkdir 'a b'; cp text ./-x; cp text 'a b/é.htg'
    hutugo compress -- -x 'a b/é.htg'
    hutugo decompress -o 'a b/out' -- -x.htg
    cmp 'a b/out' text
    hutugo decompress -c 'a b/é.htg.htg' | cmp - text)"));
}

TEST_F(Compress, OverwritesOnlyWhenForced) {
  ASSERT_TRUE(succeeds("echo old >text.htg"));
  EXPECT_TRUE(fails("hutugo compress text", 1, "text.htg already exists"));
  EXPECT_EQ(output("cat text.htg"), "old\n");
  EXPECT_TRUE(succeeds("hutugo compress -f text"));
  EXPECT_TRUE(fails("hutugo decompress text.htg", 1, "text already exists"));
  EXPECT_TRUE(succeeds("echo old >text; hutugo decompress -f text.htg; cmp text $MEDIA/english.txt"));
}

TEST_F(Compress, DoesNotOverwriteAFileThatAppearsMeanwhile) {
  EXPECT_TRUE(fails("{ cat long; echo other >out; } | hutugo compress -o out", 1, "out already exists"));
  EXPECT_EQ(output("cat out"), "other\n");
  EXPECT_TRUE(has_only("long out text"));
}

TEST_F(Compress, NeverWritesOverItsInput) {
  for (const char* command :
       {"hutugo compress -f text -o text", "ln -s text link; hutugo compress -f text -o link",
        "hutugo compress <text >>text"}) {
    EXPECT_TRUE(fails(command, 1, "is the input too"));
  }
  EXPECT_TRUE(succeeds("cmp text $MEDIA/english.txt"));
}

TEST_F(Compress, OneBadFileDoesNotStopTheRest) {
  const Outcome outcome = run("mkdir folder; hutugo compress absent text folder long");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.err,
            "hutugo: cannot open absent: No such file or directory\n"
            "hutugo: cannot read folder: Is a directory\n");
  EXPECT_TRUE(has_only("folder long long.htg text text.htg"));
}

TEST_F(Compress, FilesJoinWithCat) {
  EXPECT_TRUE(succeeds(
      R"(hutugo compress text; hutugo compress --coder tunstall long; hutugo compress </dev/null >none
    cat text.htg none long.htg text.htg | hutugo decompress | cmp - <(cat text long text)
    hutugo compress -c text long | hutugo decompress | cmp - <(cat text long))"));
}

TEST_F(Compress, TarCanUseIt) {
  EXPECT_TRUE(succeeds(R"(tar -I 'hutugo compress' -cf all.tar.htg text long
    mkdir out; tar -I 'hutugo compress' -xf all.tar.htg -C out; cmp long out/long)"));
}

TEST_F(Compress, ForeignInputIsNamed) {
  write("noise.htg", noise(1'000'000));
  EXPECT_TRUE(fails("hutugo decompress noise.htg", 1, "noise.htg is not Hutugo data"));
  EXPECT_TRUE(fails("gzip <text | hutugo decompress", 1, "the standard input is not Hutugo data"));
  EXPECT_TRUE(fails("hutugo decompress </dev/null", 1, "is empty"));
  EXPECT_TRUE(fails("hutugo decompress </dev/zero", 1, "is not Hutugo data"));
  EXPECT_TRUE(fails("hutugo decompress text", 1, "is not called NAME.htg"));
  EXPECT_TRUE(has_only("long noise.htg text"));
}

TEST_F(Compress, InputThatIsCutAnywhereIsNamedAndLeavesNoFile) {
  // The two files part in the header of the fourth packet, so one cut just before is between packets.
  ASSERT_TRUE(succeeds("hutugo compress long; head -c 3145728 long | hutugo compress >start.htg"));
  const Bytes coded = read("long.htg");
  const Bytes start = read("start.htg");
  const std::size_t parting = std::ranges::mismatch(start, coded).in1 - start.begin();
  std::vector<std::size_t> sizes = {40, 5000, coded.size() / 2, coded.size() - 1};
  for (std::size_t back = 0; back < 24; ++back) sizes.push_back(parting - back);
  for (const std::size_t size : sizes) {
    write("cut.htg", std::span(coded).first(size));
    EXPECT_TRUE(fails("hutugo decompress cut.htg", 1, "cut")) << size;
    EXPECT_TRUE(fails("cat cut.htg | hutugo decompress >/dev/null", 1, " cut")) << size;
    EXPECT_FALSE(has("cut"));
  }
}

TEST_F(Compress, DamageAndTrailingBytesAreNamed) {
  ASSERT_TRUE(succeeds("hutugo compress long"));
  EXPECT_TRUE(fails("cat long.htg text | hutugo decompress -o out", 1, "in no packet"));
  Bytes coded = read("long.htg");
  coded[coded.size() / 2] ^= 4;
  write("bad.htg", coded);
  EXPECT_TRUE(fails("hutugo decompress bad.htg", 1, "damaged"));
  EXPECT_TRUE(has_only("bad.htg long long.htg text"));
}

TEST_F(Compress, ConcealingSalvagesTheRestInPlaceAndStillFails) {
  ASSERT_TRUE(succeeds("hutugo compress long"));
  Bytes coded = read("long.htg");
  coded[coded.size() / 2] ^= 4;
  write("bad.htg", coded);
  EXPECT_TRUE(fails("hutugo decompress --on-damage conceal bad.htg", 1, "damaged"));
  EXPECT_EQ(read("bad").size(), read("long").size());
  EXPECT_TRUE(succeeds("cmp -n 1000000 bad long; cmp -i 2500000 bad long"));
}

TEST_F(Compress, ConcealingKeepsEveryByteInItsPlaceWhicheverPacketsAreLost) {
  // Only the first byte of each packet's input is not zero, so the packets are small, and each can be told.
  constexpr std::size_t kPackets = 110;
  constexpr std::size_t kInput = 1 << 20;
  Bytes raw(kPackets * kInput - 1);
  for (std::size_t packet = 0; packet < kPackets; ++packet) raw[packet * kInput] = packet + 1;
  write("raw", raw);
  ASSERT_TRUE(succeeds("hutugo compress raw"));
  const Bytes coded = read("raw.htg");
  std::vector<std::size_t> starts;
  for (std::span<const std::uint8_t> rest = coded; !rest.empty(); take_packet(rest)) {
    starts.push_back(coded.size() - rest.size());
  }
  ASSERT_EQ(starts.size(), kPackets);

  for (const auto& [first, end] : {std::pair<std::size_t, std::size_t>{0, 1}, {1, 2}, {3, 107}}) {
    for (const bool removed : {false, true}) {
      SCOPED_TRACE(testing::Message()
                   << "packets " << first << " to " << end << (removed ? " removed" : " zeroed"));
      Bytes damaged = coded;
      std::fill(&damaged[starts[first]], &damaged[starts[end]], 0);
      if (removed) damaged.erase(damaged.begin() + starts[first], damaged.begin() + starts[end]);
      write("bad.htg", damaged);
      const Outcome outcome = run("hutugo decompress --on-damage conceal -c bad.htg | cmp -l - raw | wc -l");
      EXPECT_EQ(outcome.out, std::to_string(end - first) + "\n");
      EXPECT_TRUE(outcome.err.starts_with("hutugo: bad.htg, at byte " + std::to_string(starts[first])))
          << outcome;
      EXPECT_EQ(outcome.err.find("EOF"), std::string::npos) << outcome;
    }
  }
}

TEST_F(Compress, ConcealingKeepsThePlaceOfALossAtAJoinAndWritesARepeatOnce) {
  ASSERT_TRUE(succeeds(R"(hutugo compress long text; first=$(od -An -tu4 -j8 -N4 long.htg)
    { cat text.htg; tail -c +$((first + 1)) long.htg; } >joined.htg
    { cat text; head -c 1048576 /dev/zero; tail -c +1048577 long; } >expected
    second=$(od -An -tu4 -j$((first + 8)) -N4 long.htg)
    { head -c $((first + second)) long.htg; tail -c +$((first + 1)) long.htg; } >repeated.htg)"));
  for (const std::string name : {"joined.htg", "repeated.htg"}) {
    EXPECT_TRUE(fails("hutugo decompress " + name, 1, "at byte"));
    EXPECT_TRUE(fails("hutugo decompress --on-damage conceal " + name, 1, "at byte"));
  }
  EXPECT_TRUE(succeeds("cmp joined expected; cmp repeated long"));
}

TEST_F(Compress, MaxBytesRefusesALargerPacket) {
  ASSERT_TRUE(succeeds("hutugo compress long"));
  for (const std::string command : {"decompress -c", "verify", "info", "repair -c"}) {
    EXPECT_TRUE(fails("hutugo " + command + " --max-bytes 1048575 long.htg >/dev/null", 1, "max-bytes"));
    EXPECT_TRUE(succeeds("hutugo " + command + " --max-bytes 1048576 long.htg >/dev/null"));
  }
}

TEST_F(Compress, ARepairIsReportedAndIsASuccess) {
  ASSERT_TRUE(succeeds("hutugo compress --coder tunstall long"));
  Bytes coded = read("long.htg");
  for (std::size_t place = 0; place < coded.size(); place += 9973) coded[place] ^= 0x10;
  write("bad.htg", coded);
  EXPECT_TRUE(fails("hutugo decompress bad.htg && cmp bad long", 0, "repaired exactly"));
}

TEST_F(Compress, AFullDiskIsNamedAndLeavesTheOldFile) {
  EXPECT_TRUE(fails("hutugo compress <long >/dev/full", 1, "No space left on device"));
  EXPECT_TRUE(fails("hutugo compress long; hutugo decompress long.htg -o /dev/full", 1, "No space left"));
  EXPECT_TRUE(fails("hutugo info long.htg >/dev/full", 1, "cannot write the report"));
  EXPECT_TRUE(fails("echo old >out; ulimit -f 1000; hutugo compress -f long -o out", 1, "File too large"));
  EXPECT_EQ(output("cat out"), "old\n");
  EXPECT_TRUE(has_only("long long.htg out text"));
}

TEST_F(Compress, AClosedPipeIsNamed) {
  EXPECT_TRUE(fails("hutugo compress </dev/urandom | head -c 1", 1, "Broken pipe"));
}

TEST_F(Compress, ASignalMidWriteLeavesNoFile) {
  for (const auto& [signal, number] : {std::pair("INT", 2), std::pair("TERM", 15), std::pair("KILL", 9)}) {
    EXPECT_EQ(run(interrupted("hutugo compress -o out", signal)).status, 128 + number);
    EXPECT_TRUE(has_only("long text")) << signal;
  }
}

TEST_F(Compress, WhatWasPipedOutBeforeAKillStillDecodes) {
  ASSERT_EQ(run(interrupted("hutugo compress >out.htg", "KILL")).status, 128 + 9);
  EXPECT_TRUE(fails("hutugo decompress <out.htg >out", 1, " cut"));
  EXPECT_GE(read("out").size(), 4U << 20);
  EXPECT_TRUE(succeeds("cmp -n $(stat -c %s out) out <(cat long long)"));
}

TEST_F(Compress, ALongPipeNeedsLittleMemory) {
  EXPECT_TRUE(succeeds(R"(stream() { for _ in {1..100}; do cat long; done; }
    stream | (ulimit -v 150000; hutugo compress --threads 2 | hutugo decompress --threads 2) | cmp - <(stream))"));
}

TEST_F(Compress, ManyThreadsFitInAGigabyteOfAddresses) {
  EXPECT_TRUE(
      succeeds("ulimit -v 1000000; hutugo compress --threads 256 <long | hutugo decompress --threads 256 | "
               "cmp - long"));
}

TEST_F(Compress, ShowsProgressOnlyOnATerminal) {
  EXPECT_EQ(run("hutugo compress long").err, "");
  for (const char* command : {"hutugo compress -f long", "hutugo decompress -f long.htg"}) {
    const Outcome outcome = on_terminal(command);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(outcome.out.starts_with("\r[###") && outcome.out.ends_with("\r\033[K")) << outcome;
  }
  EXPECT_EQ(on_terminal("hutugo compress -fq long").out, "");
}

TEST_F(Compress, KeepsCompressedDataOffATerminal) {
  for (const char* command : {"hutugo compress <text", "hutugo decompress"}) {
    const Outcome outcome = on_terminal(command);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_NE(outcome.out.find("a terminal"), std::string::npos) << outcome;
  }
}

TEST_F(Compress, WrongUsageExitsWithTwoAndWritesNothing) {
  const std::pair<const char*, const char*> cases[] = {
      {"hutugo", "hutugo [OPTIONS] [SUBCOMMAND]"},
      {"hutugo squeeze", "squeeze"},
      {"hutugo compress --fast text", "--fast"},
      {"hutugo compress --coder zip text", "huffman"},
      {"hutugo compress --parity 101 text", "100"},
      {"hutugo compress --threads=-1 text", "threads"},
      {"hutugo compress --threads two text", "two"},
      {"hutugo compress text long -o out", "one output"},
      {"hutugo compress text -c -o out", "not both"},
      {"hutugo compress text -o ''", "-o"},
      {"hutugo decompress --on-damage ignore -c text", "conceal"},
      {"hutugo compress -9 text", "-9"},
      {"hutugo damage --bursts 1 --json <text", "-o"},
      {"HUTUGO_SIMD=mmx hutugo --version", "HUTUGO_SIMD"},
      {"HUTUGO_SIMD=mmx hutugo compress text", "HUTUGO_SIMD"},
      {"HUTUGO_SIMD=mmx hutugo decompress -c text", "HUTUGO_SIMD"},
  };
  for (const auto& [command, message] : cases) EXPECT_TRUE(fails(command, 2, message));
  EXPECT_TRUE(has_only("long text"));
}

}  // namespace
}  // namespace hutugo::test
