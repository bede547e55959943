// Players, an editor and Python's libraries, as Debian builds them.

#include "applications/with_clip.hpp"

namespace hutugo::test {
namespace {

using Programs = WithClip;

// On a busy machine melt sometimes hangs as it starts, before it has written anything. Only that is retried.
const std::string kMelt = R"sh(melt() {
    local output=$1 status
    for _ in {1..6}; do
      rm -f $output; status=0
      timeout -s KILL 20 hutugo-run melt -silent "$2" in=10 out=19 -consumer avformat:$output "${@:3}" || status=$?
      if ((status != 137)) || [[ -s $output ]]; then break; fi
    done
    return $status
  }
)sh";

TEST_F(Programs, FfplayPlaysEveryFrame) {
  EXPECT_EQ(output(R"(SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy \
      hutugo-ffplay -nostats -autoexit -noframedrop -vf showinfo a.htg 2>log
    grep -o ' checksum:[0-9A-F]*' log | sort -u | wc -l)"),
            "25\n");
}

TEST_F(Programs, MpvGetsTheExactPictureAndSound) {
  EXPECT_TRUE(succeeds(R"(ff -i a.htg -c copy a.mkv
    for file in a.htg a.mkv; do
      hutugo-run mpv --no-config --really-quiet --no-audio --ovc=rawvideo --of=rawvideo --o=picture $file
      ff -i a.htg -an -f rawvideo - | cmp - picture
      hutugo-run mpv --no-config --really-quiet --vo=null --untimed --ao=pcm --ao-pcm-file=sound.wav $file
      ff -i a.htg -vn -f md5 - | diff - <(stock -i sound.wav -f md5 -)
    done)"));
}

TEST_F(Programs, MeltCutsTheFramesAskedFor) {
  EXPECT_TRUE(succeeds(kMelt + R"sh(ff -i a.htg -c copy a.mkv
    for file in a.htg a.mkv; do
      melt cut.mp4 $file crf=5
      test "$(codecs cut.mp4)" = "h264 aac"
      ff -i cut.mp4 -i a.htg -an -lavfi '[1]trim=start_frame=10:end_frame=20,setpts=PTS-STARTPTS[b];[0][b]psnr=f=psnr' -f null -
      test $(grep -cE 'psnr_y:([4-9][0-9]|inf)' psnr) = 10
    done)sh"));
}

TEST_F(Programs, MeltWritesHutugo) {
  EXPECT_EQ(output(kMelt + R"(melt cut.mkv a.htg vcodec=hutugo acodec=hutugo_audio
    ff -xerror -i cut.mkv -f null -
    hutugo-ffprobe -v error -show_entries stream=codec_name -of default=nw=1:nk=1 cut.mkv)"),
            "hutugo\nhutugo_audio\n");
}

TEST_F(Programs, PyAvWritesSixteenBitsAndOpenCvSeeksToAFrame) {
  write_text(shell_.path("script.py"), R"(
import av, cv2, numpy as np
frames = np.random.default_rng(1).integers(0, 200, (100, 48, 64), np.uint16)
frames += np.arange(100, dtype=np.uint16)[:, None, None] * 514
for name, gop in ("d.mkv", 1), ("d.mov", 12), ("d.htg", 1), ("e.htg", 30):
    with av.open(name, "w") as output:
        stream = output.add_stream("hutugo", rate=25, options={"g": str(gop)})
        stream.width, stream.height, stream.pix_fmt = 64, 48, "gray16le"
        for frame in frames:
            output.mux(stream.encode(av.VideoFrame.from_ndarray(frame, format="gray16le")))
        output.mux(stream.encode())
    assert np.array_equal([frame.to_ndarray() for frame in av.open(name).decode(video=0)], frames), name
    capture = cv2.VideoCapture(name, cv2.CAP_FFMPEG)
    assert capture.get(cv2.CAP_PROP_FRAME_COUNT) == 100, name
    for number in 57, 3, 99, 30, 0:
        capture.set(cv2.CAP_PROP_POS_FRAMES, number)
        assert round(capture.read()[1].mean() / 2 - 0.2) == number, (name, number)
)");
  EXPECT_TRUE(succeeds("hutugo-run /usr/bin/python3 script.py"));
}

TEST(ApplicationsPage, RecipesRun) { EXPECT_TRUE(Shell().follows_page("docs/applications.md")); }

}  // namespace
}  // namespace hutugo::test
