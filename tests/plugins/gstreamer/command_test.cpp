// The plugin as gst-launch-1.0 and gst-inspect-1.0 see it.

#include "plugins/gstreamer/pipeline.hpp"

namespace hutugo::test {
namespace {

using Launch = Files;

TEST_F(Launch, EveryCommandInTheManualWorks) { EXPECT_TRUE(shell_.follows_page("docs/gstreamer.md")); }

TEST_F(Launch, ACopyOfThePluginElsewhereListsEveryElement) {
  const std::string listing = shell_.output(
      "mkdir copy; cp " HUTUGO_GST_PLUGIN
      " copy; GST_PLUGIN_PATH=copy GST_PLUGIN_SYSTEM_PATH= GST_REGISTRY=registry gst-inspect-1.0 hutugo");
  EXPECT_TRUE(mentions(listing, "copy/libgsthutugo.so"));
  for (const std::string name :
       {"hutugovideoenc", "hutugovideodec", "hutugoaudioenc", "hutugoaudiodec", "hutugoenc", "hutugodec",
        "hutugoparse", "hutugodemux", "hutugomux", "hutugomatroskamux", "hutugomovmux", "hutugonutmux",
        "hutugohtgmux", "rtphutugopay", "rtphutugodepay"}) {
    EXPECT_TRUE(mentions(listing, " " + name + ": "));
  }
}

TEST_F(Launch, OpenCvCountsFramesAndSeeksToOne) {
  if (shell_.run("/usr/bin/python3 -c 'import cv2'").status != 0)
    GTEST_SKIP() << "python3-opencv is not installed";
  EXPECT_EQ(shell_.output(R"(
    gst-launch-1.0 -q videotestsrc num-buffers=100 pattern=ball ! \
      video/x-raw,format=BGR,width=64,height=48,framerate=30000/1001 ! tee name=t \
      ! queue ! hutugovideoenc gop=10 ! filesink location=a.htg  t. ! queue ! filesink location=raw
    /usr/bin/python3 -c '
import cv2
video = cv2.VideoCapture("a.htg", cv2.CAP_GSTREAMER)
size = 64 * 48 * 3
print(video.get(cv2.CAP_PROP_FRAME_COUNT), video.set(cv2.CAP_PROP_POS_FRAMES, 57),
      video.read()[1].tobytes() == open("raw", "rb").read()[57 * size:58 * size])')"),
            "100.0 True True\n");
}

TEST_F(Launch, CameraVideoIsExactWithEachCoder) {
  EXPECT_TRUE(shell_.succeeds(R"(
    gst-launch-1.0 -q filesrc location=$MEDIA/phone.mp4 ! qtdemux ! video/x-h264 ! decodebin ! \
      identity eos-after=5 ! tee name=t \
      t. ! queue ! filesink location=in.yuv \
      t. ! queue ! hutugovideoenc coder=huffman ! filesink location=huffman.htg \
      t. ! queue ! hutugovideoenc coder=tunstall ! filesink location=tunstall.htg \
      t. ! queue ! hutugovideoenc coder=golomb ! filesink location=golomb.htg
    test $(stat -c %s in.yuv) -ge $((4 * 1920 * 1080 * 3 / 2))
    for file in *.htg; do
      gst-launch-1.0 -q filesrc location=$file ! decodebin ! filesink location=out.yuv
      cmp in.yuv out.yuv
    done)"));
}

TEST_F(Launch, ARecordingThatIsKilledPlaysUpToThere) {
  for (const std::string format : {"hutugo", "matroska"}) {
    EXPECT_TRUE(shell_.succeeds("format=" + format + R"(
      : > a
      gst-launch-1.0 -q videotestsrc pattern=snow ! video/x-raw,format=GRAY8 ! hutugovideoenc ! \
        hutugomux format=$format ! filesink location=a &
      while kill -0 $! && (($(stat -c %s a) < 2000000)); do sleep 0.01; done
      kill -9 $!; wait $! || true
      gst-launch-1.0 -q filesrc location=a ! decodebin ! filesink location=out
      gst-launch-1.0 -q videotestsrc pattern=snow num-buffers=10 ! video/x-raw,format=GRAY8 ! filesink location=in
      cmp -n 768000 in out)"));
  }
}

}  // namespace
}  // namespace hutugo::test
