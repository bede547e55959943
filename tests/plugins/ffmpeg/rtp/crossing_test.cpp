// Video with sound by RTP, from one framework to the other.

#include <string>

#include "plugins/ffmpeg/rtp/link.hpp"

namespace hutugo::test {
namespace {

using RtpCrossing = Link;

/// The video has only its packets' own parity, and the sound has RTP parity.
TEST_F(RtpCrossing, FfmpegToGstreamerIsExactThroughOnePercentLoss) {
  const auto branch = [](const std::string& medium, const std::string& port) {
    return "udpsrc address=127.0.0.1 port=" + port + " caps=application/x-rtp,media=" + medium +
           ",clock-rate=90000,encoding-name=HUTUGO ! rtphutugodepay ! hutugo" + medium +
           "dec on-damage=fail ! filesink async=false location=" + medium + ".raw ";
  };
  // The window is long so that the live receiver does not give up on parity while the machine is busy.
  const Losses lost =
      relay("--loss 0.01 --end interrupt",
            ffmpeg_sender("-c:v hutugo -coder tunstall",
                          "-c:a hutugo_audio -frame_size 441 -rtp-parity 20 -parity-window 10000"),
            "exec gst-launch-1.0 -qe " + branch("video", "$VIDEO") + branch("audio", "$SOUND"));
  EXPECT_GT(lost.video, 1);
  EXPECT_GT(lost.sound, 1);
  EXPECT_TRUE(shell_.succeeds(kOurs + "-i in.htg -f rawvideo - | cmp - video.raw"));
  EXPECT_TRUE(shell_.succeeds(kOurs + "-i in.htg -f s16le - | cmp - audio.raw"));
}

TEST_F(RtpCrossing, GstreamerToFfmpegIsExactThroughOnePercentLoss) {
  const Losses lost = relay("--loss 0.01",
                            "gst-launch-1.0 -q filesrc location=in.htg ! decodebin name=d "
                            "d. ! video/x-raw ! queue ! hutugovideoenc coder=tunstall ! rtphutugopay "
                            "! udpsink host=127.0.0.1 port=$VIDEO "
                            "d. ! audio/x-raw ! queue ! hutugoaudioenc ! rtphutugopay pt=97 parity=60 "
                            "! udpsink host=127.0.0.1 port=$SOUND",
                            ffmpeg_receiver("out.htg"));
  EXPECT_GT(lost.video, 1);
  EXPECT_GT(lost.sound, 1);
  EXPECT_TRUE(is_exact("out.htg"));
  EXPECT_EQ(times("v", "out.htg"), times("v", "in.htg"));
  const std::string look = "stream=start_time,color_range,color_space,channel_layout";
  EXPECT_EQ(probe(look, "out.htg"), probe(look, "in.htg"));
}

TEST_F(RtpCrossing, FfmpegPlaysAndSeeksInAFileOnGstreamersRtspServer) {
  write_text(shell_.path("server.py"), R"py(
import gi
gi.require_version("GstRtspServer", "1.0")
from gi.repository import GLib, Gst, GstRtspServer
Gst.init(None)
server = GstRtspServer.RTSPServer(address="127.0.0.1", service="0")
factory = GstRtspServer.RTSPMediaFactory()
factory.set_launch("""( filesrc location=in.htg ! hutugodemux name=d
  d. ! video/x-hutugo ! queue ! rtphutugopay name=pay0 pt=96
  d. ! audio/x-hutugo ! queue ! rtphutugopay name=pay1 pt=97 )""")
server.get_mount_points().add_factory("/clip", factory)
server.attach(None)
print(server.get_bound_port(), flush=True)
GLib.MainLoop().run()
)py");
  run(R"sh(timeout 200 /usr/bin/python3 server.py >port &
    trap "kill $!" EXIT
    until [ -s port ]; do kill -0 $!; sleep 0.1; done
    input="-rtsp_transport tcp -i rtsp://127.0.0.1:$(<port)/clip"
    )sh" +
      kOurs + "$input -c copy whole.htg\n" + kOurs + "-ss 1.1 $input -an -fps_mode passthrough end.htg");
  EXPECT_TRUE(is_exact("whole.htg"));
  const std::string end = frames("-i end.htg");
  EXPECT_TRUE(frames("-i in.htg").ends_with(end));
  EXPECT_GE(lines(end), 4);
  EXPECT_LE(lines(end), 5);
}

using StreamingPage = Commands;

TEST_F(StreamingPage, EveryRecipeWorksAndRecordsBothStreams) {
  ASSERT_TRUE(shell_.follows_page("docs/streaming.md"));
  for (const char* file : {"from-ffmpeg.htg", "from-gstreamer.htg", "rtsp.htg", "srt.htg"}) {
    const std::string kinds = probe("packet=codec_type", file);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "video", kinds) << file;
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "audio", kinds) << file;
  }
}

}  // namespace
}  // namespace hutugo::test
