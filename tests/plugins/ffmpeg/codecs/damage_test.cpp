// Damaged files, and writes that fail, through the demuxer and the decoders together.

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "plugins/ffmpeg/commands.hpp"
#include "plugins/ffmpeg/libav.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

class Damage : public Commands {
 protected:
  /// Input options for a 1080p pan over a photograph.
  static inline const std::string kPan = "-stream_loop 1 -i $MEDIA/photo.y4m -vf crop=1920:1080:14*n:17*n ";

  /// The copy has no extension, so that FFmpeg must know it by its content.
  void spoil(const std::string& how, int seed) const {
    run("hutugo damage --seed " + std::to_string(seed) + " " + how + " < a.htg > damaged");
  }

  /// A letter for each frame of the first stream: . if exact, ! if flagged, and X if wrong but not flagged.
  [[nodiscard]] std::string verdicts(const std::vector<Frame>& originals) const {
    const std::vector<Frame> played = play(shell_.path("damaged"));
    std::string letters;
    for (std::size_t i = 0; i < std::min(played.size(), originals.size()); ++i) {
      EXPECT_EQ(played[i]->pts, originals[i]->pts) << "frame " << i;
      EXPECT_EQ(played[i]->nb_samples, originals[i]->nb_samples) << "frame " << i;
      const bool flagged = played[i]->flags & AV_FRAME_FLAG_CORRUPT;
      letters += flagged ? '!' : content(*played[i]) == content(*originals[i]) ? '.' : 'X';
    }
    EXPECT_EQ(played.size(), originals.size());
    return letters;
  }

  [[nodiscard]] std::vector<Frame> intact() const { return play(shell_.path("a.htg")); }
};

TEST_F(Damage, TunstallVideoIsExactThroughBitErrorsAndBursts) {
  const std::string expected = frames(kPan);
  for (const auto& [options, damage] : {std::pair<std::string, std::string>{"", "--bit-errors 1e-4"},
                                        {"", "--bursts 0.01"},
                                        {"-parity 30", "--bursts 0.1"}}) {
    SCOPED_TRACE(testing::Message() << options << " " << damage);
    ffmpeg(kPan + "-coder tunstall " + options + " a.htg");
    const std::vector<Frame> originals = intact();
    for (int seed = 1; seed <= 4; ++seed) {
      spoil(damage, seed);
      EXPECT_EQ(verdicts(originals), "..") << "seed " << seed;
    }
    EXPECT_EQ(frames(kStrict + "-i damaged"), expected);
    EXPECT_TRUE(shell_.fails(kOurs + "-i damaged -f null -", 0, "2 repaired, 0 concealed"));
  }
}

TEST_F(Damage, TunstallAudioIsExactThroughBitErrors) {
  ffmpeg(kSpeech + "-coder tunstall a.htg");
  const std::string expected = samples(kSpeech);
  for (int seed = 1; seed <= 4; ++seed) {
    spoil("--bit-errors 1e-4", seed);
    EXPECT_EQ(samples(kStrict + "-i damaged"), expected) << "seed " << seed;
  }
}

TEST_F(Damage, AFileWhoseFirstBlockIsLostIsRecognisedAndExact) {
  ffmpeg(kPan + "-coder tunstall a.htg");
  run("(head -c 1316 /dev/zero; tail -c +1317 a.htg) > damaged");
  EXPECT_EQ(frames(kStrict + "-i damaged"), frames(kPan));
  EXPECT_EQ(frames(kStrict + "-i - < <(cat damaged)"), frames(kPan));
  EXPECT_EQ(probe("format=duration", "damaged"), "0.080000 ");
}

TEST_F(Damage, BeyondRepairEveryFrameKeepsItsPlaceAndNoWrongOneIsUnflagged) {
  const std::string video = "-stream_loop 9 -i $MEDIA/photo.y4m -vf crop=320:240:900+2*n:600 ";
  for (const std::string& input : {video, kSpeech}) {
    for (const std::string options : {"-coder huffman", "-coder golomb -g 4", "-coder tunstall -parity 0"}) {
      SCOPED_TRACE(input + options);
      ffmpeg(input + options + " a.htg");
      const std::vector<Frame> originals = intact();
      std::string letters;
      for (int seed = 1; seed <= 4; ++seed) {
        spoil(seed % 2 == 0 ? "--bit-errors 1e-5" : "--bursts 0.04", seed);
        letters += verdicts(originals);
      }
      EXPECT_EQ(letters.find('X'), std::string::npos) << letters;
      EXPECT_NE(letters.find('!'), std::string::npos) << letters;
    }
  }
}

TEST_F(Damage, EndsAtTheNextKeyFrame) {
  ffmpeg(kPictures + "-frames 10 -g 4 a.htg");
  const Input input = open_input(shell_.path("a.htg"));
  next_packet(input);
  next_packet(input);
  const Packet third = next_packet(input);
  Bytes bytes = shell_.read("a.htg");
  bytes.at(third->pos + third->size / 2) ^= 1;
  shell_.write("damaged", bytes);
  EXPECT_EQ(verdicts(intact()), "..!!......");
  EXPECT_TRUE(shell_.fails(kOurs + "-i damaged -f null -", 0, "Concealed damage"));
  EXPECT_NE(shell_.run(kOurs + "-xerror -i damaged -f null -").status, 0);
}

TEST_F(Damage, WithNoParityTunstallKeepsABetterPictureThanHuffman) {
  const auto psnr = [&](const std::string& coder) {
    ffmpeg(kPan + "-coder " + coder + " -parity 0 a.htg");
    spoil("--bursts 0.01", 1);
    return std::stod(
        shell_.output("hutugo-ffmpeg -nostdin -i damaged -i a.htg -lavfi psnr -f null - 2>&1 | "
                      "grep -oP 'average:\\K[0-9.]+'"));
  };
  const double tunstall = psnr("tunstall");
  EXPECT_GE(tunstall, 35);
  EXPECT_GE(tunstall, psnr("huffman") + 3);
}

TEST_F(Damage, ProtectedSoundGetsLongerPacketsOnlyFromAFileToAFile) {
  const auto longest = [&](const std::string& script) {
    run(script);
    return std::stoi(shell_.output(
        "hutugo-ffprobe -v error -of csv=p=0 -show_entries frame=nb_samples a.htg | sort -n | tail -1"));
  };
  ffmpeg(kSpeech + "-ar 48000 -ac 2 in.wav");
  const int usual = longest(kOurs + "-i in.wav a.htg");
  EXPECT_EQ(longest(kOurs + "-i in.wav -coder tunstall a.htg"), 4 * usual);
  EXPECT_EQ(probe("frame=nb_samples", "-read_intervals %+#1 a.htg"), std::to_string(4 * usual) + " ");
  EXPECT_EQ(longest(kOurs + "-i in.wav -coder tunstall -frame_size 1000 a.htg"), 1000);
  for (const std::string& script : {kOurs + "-i in.wav -coder tunstall -parity 10 a.htg",
                                    "cat in.wav | " + kOurs + "-i - -coder tunstall a.htg",
                                    kOurs + "-f lavfi -i sine=r=48000:d=2 -ac 2 -coder tunstall a.htg",
                                    kOurs + "-i in.wav -coder tunstall -f hutugo - | cat >a.htg",
                                    kOurs + "-i in.wav -coder tunstall -f hutugo /dev/stdout | cat >a.htg"}) {
    EXPECT_EQ(longest(script), usual) << script;
  }
}

TEST_F(Damage, AFullDiskIsAnErrorAndWhatWasWrittenDecodes) {
  EXPECT_TRUE(stops(kOurs + kPictures + "-f hutugo /dev/full", "No space left"));
  EXPECT_TRUE(stops("trap '' XFSZ; ulimit -f 100; " + kOurs + kPictures + "a.htg", "File too large"));
  EXPECT_EQ(frames("-i a.htg -frames 10"), frames(kPictures + "-frames 10"));
}

TEST_F(Damage, AClosedPipeIsAnErrorAndWhatWasWrittenDecodes) {
  const std::string endless = kOurs + "-f lavfi -i testsrc2=size=160x120:rate=25 -f hutugo - ";
  EXPECT_TRUE(stops(endless + "| head -c 100000 > a.htg", "Broken pipe"));
  EXPECT_EQ(frames("-i a.htg -frames 10"), frames(kPictures + "-frames 10"));
}

TEST_F(Damage, AFileWhoseWriterWasKilledDecodesAndSeeks) {
  run(kOurs + "-f lavfi -i testsrc2=size=160x120:rate=25 -g 5 a.htg & writer=$!\n" +
      "until [[ $(find . -size +200k) ]]; do sleep 0.01; done; kill -KILL $writer; wait $writer || true");
  EXPECT_EQ(frames("-ss 0.28 -i a.htg -frames 10"), frames(kPictures + "-ss 0.28 -frames 10"));
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
