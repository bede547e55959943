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
        "hutugoparse", "hutugodemux", "hutugomux", "rtphutugopay", "rtphutugodepay"}) {
    EXPECT_TRUE(mentions(listing, " " + name + ": "));
  }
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
