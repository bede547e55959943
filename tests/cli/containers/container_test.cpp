// The command on files that hutugo-ffmpeg has written.

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/shell.hpp"

namespace hutugo::test {
namespace {

using Report = nlohmann::json;

constexpr const char* kFfmpeg = "hutugo-ffmpeg -nostdin -y -v error ";
/// Ten frames, with their second of sound in six packets.
constexpr const char* kClip =
    "-f lavfi -i testsrc2=size=96x64:rate=10:duration=1 -f lavfi -i sine=sample_rate=48000:duration=1 "
    "-c:v hutugo -c:a hutugo_audio -frame_size 8000 ";

class Commands : public Shell {
 protected:
  /// Runs a subcommand whose exit status must be `status`.
  [[nodiscard]] Report report(const std::string& words, int status) const {
    const Outcome outcome = run("hutugo " + words + " --json");
    EXPECT_EQ(outcome.status, status) << words << "\n" << outcome;
    return Report::parse(outcome.out);
  }

  /// Where each Hutugo packet of a file starts.
  [[nodiscard]] static std::vector<std::size_t> packet_starts(const Bytes& file) {
    // A packet starts with the sync word and its version, and has its size at byte 8.
    const Bytes sync_word{0x89, 'H', 'T', 'G', 1};
    std::vector<std::size_t> starts;
    for (auto at = file.begin();
         (at = std::search(at, file.end(), sync_word.begin(), sync_word.end())) != file.end();) {
      starts.push_back(at - file.begin());
      at += at[8] | at[9] << 8U | at[10] << 16U;
    }
    return starts;
  }
};

/// The parameter is the file's extension.
class Container : public testing::TestWithParam<std::string>, public Commands {
 protected:
  void write_clip(const std::string& options = "") const {
    ASSERT_TRUE(succeeds(kFfmpeg + (kClip + options) + " " + clip));
  }

  const std::string clip = "clip." + GetParam();
};

INSTANTIATE_TEST_SUITE_P(Each, Container, testing::Values("mkv", "mov", "nut"),
                         [](const auto& row) { return row.param; });

TEST_P(Container, AnIntactFilePassesFromAFileOrAPipe) {
  write_clip("-g 4");
  EXPECT_EQ(output("hutugo verify " + clip), clip + ": intact (16 packets)\n");
  EXPECT_EQ(output("cat " + clip + " | hutugo verify"), "the standard input: intact (16 packets)\n");
  EXPECT_TRUE(succeeds("cat " + clip + " | hutugo repair | cmp - " + clip));
  EXPECT_TRUE(fails("hutugo decompress -c " + clip, 1, "hutugo-ffmpeg"));
}

TEST_P(Container, InfoDescribesTheStreamsAndTags) {
  write_clip("-metadata title=Holiday -metadata:s:a language=ger -metadata:s:v timecode=01:00:00:00");
  const Report info = report("info " + clip, 0);
  EXPECT_EQ(info.at("finished"), true);
  EXPECT_EQ(info.at("tags").at("title"), "Holiday");
  const Report& video = info.at("streams").at(0);
  EXPECT_EQ(video.at("formats").at(0).at("width"), 96);
  EXPECT_EQ(video.at("raw_size"), 10 * 96 * 64 * 3 / 2);
  EXPECT_NEAR(video.at("duration"), 1, 1e-3);
  // For MOV, libavformat writes the frames with only as many digits as the rate needs.
  EXPECT_TRUE(video.at("tags").value("timecode", "").starts_with("01:00:00:0")) << video;
  EXPECT_EQ(info.at("streams").at(1).at("samples"), 48000);
  EXPECT_EQ(info.at("streams").at(1).at("tags").at("language"), "ger");
}

TEST_P(Container, TheContainersTimesTellAnEditFromALoss) {
  write_clip("-an");
  const std::string drop =
      kFfmpeg + ("-i " + clip) + R"( -c copy -bsf 'noise=amount=0:drop=between(n\,3\,6))";
  ASSERT_TRUE(succeeds(drop + "' lost." + GetParam()));
  ASSERT_TRUE(succeeds(drop + ",setts=ts=N/10/TB' edited." + GetParam()));
  const Report loss = report("verify lost." + GetParam(), 1).at("damage").at(0);
  EXPECT_EQ(loss.at("position"), 3);
  EXPECT_EQ(loss.at("length"), 4);
  const Report edit = report("verify edited." + GetParam(), 0).at("edits").at(0);
  EXPECT_EQ(edit.at("expected"), 3);
  EXPECT_EQ(edit.at("position"), 7);
  EXPECT_NEAR(edit.at("time"), 0.3, 1e-3);
}

TEST_P(Container, ATruncatedFileFailsWhereverItIsCut) {
  write_clip(GetParam() == "mov" ? "-movflags faststart" : "");
  const Bytes whole = read(clip);
  const std::vector<std::size_t> starts = packet_starts(whole);
  ASSERT_EQ(starts.size(), 16U);
  std::vector<std::size_t> sizes{30, 200, whole.size() / 2, whole.size() - 1};
  // These take in the container's heading for a packet, so one of them is exactly between two packets.
  for (std::size_t back = 0; back < 12; ++back)
    sizes.insert(sizes.end(), {starts[0] - back, starts[9] - back});
  std::string names;
  for (const std::size_t size : sizes) {
    write("cut" + std::to_string(size), std::span(whole).first(size));
    names += " cut" + std::to_string(size);
  }
  for (const Report& cut : report("verify" + names, 1)) {
    EXPECT_EQ(cut.value("status", ""), "lost") << cut;
    EXPECT_EQ(cut.value("finished", true), false) << cut;
  }
}

TEST_P(Container, RepairGivesBackTheFileAsItWasWritten) {
  write_clip("-parity 20");
  Bytes bytes = read(clip);
  const std::vector<std::size_t> starts = packet_starts(bytes);
  ASSERT_EQ(starts.size(), 16U);
  for (const std::size_t start : starts) bytes[start + 300] ^= 0x20;
  std::fill_n(&bytes[starts[5]], 40, 0);
  write("hit", bytes);
  const Report verdict = report("verify hit", 0);
  EXPECT_EQ(verdict.at("packets").at("repairable"), 16);
  std::vector<std::size_t> reported;
  for (const Report& entry : verdict.at("damage")) reported.push_back(entry.at("offset"));
  std::ranges::sort(reported);
  EXPECT_EQ(reported, starts);
  EXPECT_TRUE(succeeds("hutugo repair hit; cmp hit.repaired " + clip));
}

TEST_P(Container, DamageBeyondRepairIsPlacedAndCopied) {
  write_clip("-an");
  Bytes bytes = read(clip);
  const std::size_t start = packet_starts(bytes).at(3);
  bytes[start + 500] ^= 1;
  write("hit", bytes);
  const Report damage = report("verify hit", 1).at("damage");
  ASSERT_EQ(damage.size(), 1U) << damage;
  EXPECT_EQ(damage[0].at("position"), 3);
  EXPECT_EQ(damage[0].at("offset"), start);
  EXPECT_TRUE(fails("hutugo repair hit", 1, "beyond repair"));
  EXPECT_EQ(read("hit.repaired"), bytes);
}

TEST_P(Container, StreamsOfOtherCodecsAreNamedAndNotChecked) {
  write_clip("-c:a pcm_s16le");
  EXPECT_EQ(output("hutugo verify " + clip), "not checked: stream 1 is audio of another codec (pcm_s16le)\n" +
                                                 clip + ": intact (10 packets)\n");
  EXPECT_EQ(report("info " + clip, 0).at("other_streams").at(0).at("codec"), "pcm_s16le");
  write_clip("-vn -c:a pcm_s16le");
  EXPECT_TRUE(fails("hutugo verify " + clip, 1, "is not Hutugo data"));
}

class Containers : public testing::Test, public Commands {};

TEST_F(Containers, ARecordingWrittenToAPipePassesUnlessItIsCut) {
  for (const std::string format : {"matroska", "nut", "mov -movflags frag_keyframe+empty_moov"}) {
    SCOPED_TRACE(format);
    ASSERT_TRUE(succeeds(kFfmpeg + (kClip + ("-f " + format)) + " pipe:1 | cat >live; head -c -5 live >cut"));
    const Report verdict = report("verify live", 0);
    EXPECT_EQ(verdict.at("packets").at("intact"), 16);
    EXPECT_EQ(verdict.at("finished"), format == "matroska" ? Report() : Report(true));
    EXPECT_EQ(report("verify cut", 1).at("finished"), false);
  }
}

TEST_F(Containers, ARecordingWhoseWriterWasKilledFails) {
  for (const std::string name : {"a.mkv", "a.mov", "a.nut", "a.htg"}) {
    ASSERT_TRUE(succeeds(("name=" + name).append("; ").append(kFfmpeg).append(R"sh(\
      -re -f lavfi -i testsrc2=size=96x64:rate=100:duration=200 -c:v hutugo -flush_packets 1 \
      -cluster_time_limit 0 $name &
      until [ $(cat $name | wc -c) -gt 9000 ]; do sleep 0.05; done; kill -KILL $!)sh")));
    EXPECT_EQ(report("verify " + name, 1).at("finished"), false) << name;
  }
}

TEST_F(Containers, DamageToMatroskasOwnBytesFails) {
  ASSERT_TRUE(succeeds(kFfmpeg + std::string(kClip) + "-an a.mkv"));
  Bytes bytes = read("a.mkv");
  // No packet follows the last, so only the container can show that it is gone.
  std::fill_n(&bytes[packet_starts(bytes).back() - 7], 7, 0);
  write("a.mkv", bytes);
  EXPECT_NE(report("verify a.mkv", 1).dump().find("the container is damaged"), std::string::npos);
}

TEST_F(Containers, AStreamWhoseTagIsDamagedIsNotPassedOver) {
  for (const std::string name : {"a.mkv", "a.mov"}) {
    ASSERT_TRUE(succeeds(kFfmpeg + (kClip + name)));
    ASSERT_TRUE(succeeds("LC_ALL=C sed -i s/HTGO/HTGN/ " + name));
    EXPECT_NE(report("verify " + name, 1).dump().find("stream 0 holds Hutugo packets"), std::string::npos);
  }
}

TEST_F(Containers, InfoGivesAMovsRotationAsItDoesForHtg) {
  ASSERT_TRUE(succeeds(kFfmpeg + std::string(kClip) + "a.mov"));
  // A track's matrix comes 44 bytes after the name of its header. This one is a quarter turn clockwise.
  Bytes bytes = read("a.mov");
  const auto matrix = bytes.begin() + read_text(path("a.mov")).find("tkhd") + 44;
  const Bytes turn{0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF, 0, 0, 0, 0, 0, 0};
  std::ranges::copy(turn, matrix);
  write("a.mov", bytes);
  ASSERT_TRUE(succeeds(kFfmpeg + std::string("-i a.mov -c copy a.htg")));
  for (const std::string name : {"a.mov", "a.htg"}) {
    EXPECT_EQ(report("info " + name, 0).at("streams").at(0).at("tags").value("rotation", ""), "90") << name;
  }
}

TEST_F(Containers, LibavformatIsLoadedOnlyForAContainer) {
  ASSERT_TRUE(succeeds(kFfmpeg + std::string(kClip) + "a.mkv; " + kFfmpeg + "-i a.mkv -c copy a.htg"));
  EXPECT_EQ(run("LD_DEBUG=files hutugo verify a.htg").err.find("libavformat"), std::string::npos);
  EXPECT_NE(run("LD_DEBUG=files hutugo verify a.mkv 2>&1 | grep libavformat").out, "");
  // A library that cannot be loaded fails that file alone.
  const Outcome outcome =
      run("for major in {59..99}; do echo >libavformat.so.$major; done\n"
          "LD_LIBRARY_PATH=. hutugo verify a.mkv a.htg");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "a.htg: intact (16 packets)\n");
  EXPECT_NE(outcome.err.find("a.mkv is Matroska; that container needs FFmpeg's libavformat"),
            std::string::npos)
      << outcome;
}

TEST_F(Containers, TheCommandAdvisedForRawMediaRunsAndMakesASmallerFile) {
  EXPECT_TRUE(succeeds(std::string("ff() { ") + kFfmpeg + R"sh("$@"; }
    sound=("it's a:b.wav" b.w64 c.aiff d.au e.caf)
    for name in "${sound[@]}"; do ff -i $MEDIA/speech.wav -t 1 "./$name"; done
    ff -i $MEDIA/speech.wav -t 1 -c:a pcm_s24le f.wav
    for name in g.y4m h.ppm i.bmp j.dpx; do ff -i $MEDIA/photo.y4m -vf crop=320:240 -update 1 $name; done
    for name in k.avi l.mkv; do ff -i g.y4m -c:v rawvideo $name; done
    for name in *; do
      advised=$(hutugo compress "$name" 2>&1 | tail -n 1)
      eval "$advised"
      test $(stat -c %s "${name%.*}.htg") -lt $(stat -c %s "$name.htg")
    done
    ff -i $MEDIA/speech.wav -t 1 -c:a mp2 lossy.wav
    test -z "$(hutugo compress lossy.wav 2>&1)")sh"));
}

TEST(CommandPage, EveryExampleRuns) { EXPECT_TRUE(Shell().follows_page("docs/command.md")); }

}  // namespace
}  // namespace hutugo::test
