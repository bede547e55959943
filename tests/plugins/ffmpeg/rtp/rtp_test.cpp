// RTP and RTSP from one FFmpeg to another.

#include <string>

#include "plugins/ffmpeg/rtp/link.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using testing::IsSubstring;
using Rtp = Link;

const std::string kFormat =
    "stream=codec_name,width,height,pix_fmt,color_range,color_space,r_frame_rate,sample_rate,sample_fmt,"
    "channel_layout";

TEST_F(Rtp, SamplesTimesAndFormatsSurviveLoss) {
  const Losses lost = relay("--loss 0.05", ffmpeg_sender("-c copy -rtp-parity 30", "-c copy -rtp-parity 60"),
                            ffmpeg_receiver("-c copy out.htg"));
  EXPECT_GT(lost.video, 5);
  EXPECT_GT(lost.sound, 5);
  EXPECT_PRED_FORMAT2(IsSubstring, "datagrams rebuilt from RTP parity", log());
  EXPECT_TRUE(is_exact("out.htg"));
  for (const char* kind : {"v", "a"}) EXPECT_EQ(times(kind, "out.htg"), times(kind, "in.htg"));
  EXPECT_EQ(probe(kFormat, "out.htg"), probe(kFormat, "in.htg"));
  EXPECT_EQ(shell_.output("grep rtpmap sent.sdp"),
            "a=rtpmap:96 HUTUGO/90000\r\na=rtpmap:97 HUTUGO/90000\r\n");
}

// The sound's last datagrams are parity, and the video's last one leaves a hole for the decoder to repair.
TEST_F(Rtp, TheEndOfAStreamIsKeptThoughItsLastDatagramIsLost) {
  relay("--lose-last", ffmpeg_sender("-c copy", "-c copy -rtp-parity 20 -parity-window 300"),
        ffmpeg_receiver("out.htg"));
  EXPECT_PRED_FORMAT2(IsSubstring, "1 packets incomplete", log());
  EXPECT_TRUE(is_exact("out.htg"));
}

TEST_F(Rtp, SoundKeepsItsPlaceBesideTheVideoWhenTheSenderMovesIt) {
  relay("", ffmpeg_sender("-c copy", "-c copy -output_ts_offset 0.5"), ffmpeg_receiver("-c copy out.htg"));
  EXPECT_EQ(probe("stream=start_time", "out.htg"), "0.000000 0.500000 ");
}

TEST_F(Rtp, HutugoGoesBesideAnotherCodec) {
  relay("", ffmpeg_sender("-c copy", "-c pcm_s16be -payload_type 97 -rtp-parity 10"),
        ffmpeg_receiver("-fps_mode passthrough out.htg", "L16/44100/2"));
  EXPECT_PRED_FORMAT2(IsSubstring, "pcm_s16be is sent without it", log());
  EXPECT_TRUE(is_exact("out.htg"));
}

TEST_F(Rtp, RtspCarriesBothStreamsOverTcpAndUdp) {
  for (const std::string transport : {"tcp", "udp"}) {
    SCOPED_TRACE(transport);
    run(R"sh(port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
      url=rtsp://127.0.0.1:$port/live
      )sh" +
        kOurs + "-rtsp_flags listen -listen_timeout 60 -buffer_size 4M -i $url -c copy out.htg &\n" +
        "for _ in {1..100}; do " + kOurs + "-re -i in.htg -c copy -rtp-parity 20 -rtsp_transport " +
        transport + " -f rtsp $url && break; sleep 0.2; done; wait $!");
    EXPECT_TRUE(is_exact("out.htg"));
    EXPECT_EQ(times("a", "out.htg"), times("a", "in.htg"));
  }
}

TEST_F(Rtp, TheSenderSaysWhatItCannotSend) {
  EXPECT_TRUE(stops(kOurs + "-i in.htg -an -c copy -rtp-parity 10 -packetsize 40 -f rtp a.rtp",
                    "with parity needs at least"));
  EXPECT_TRUE(stops(kOurs + "-i in.htg -an -c copy -rtp-parity 101 -f rtp a.rtp", "out of range"));
  EXPECT_PRED_FORMAT2(IsSubstring, "RTP drops the tag 'artist'",
                      warnings("-i in.htg -an -c copy -metadata artist=A -packetsize 1400 -f rtp a.rtp"));
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
