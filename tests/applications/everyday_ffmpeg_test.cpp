// hutugo-ffmpeg does the everyday work of the user's own ffmpeg.

#include "applications/with_clip.hpp"

namespace hutugo::test {
namespace {

using EverydayFfmpeg = WithClip;

TEST_F(EverydayFfmpeg, HasEveryFilterAndDeviceOfTheSystems) {
  EXPECT_TRUE(succeeds(R"(for list in -filters -devices; do
      hutugo-ffmpeg $list >ours
      /usr/bin/ffmpeg -hide_banner $list | diff - ours
    done
    grep x11grab ours)"));
}

TEST_F(EverydayFfmpeg, LeavesNoSymbolOfTheSystemsProgramsUndefined) {
  EXPECT_TRUE(succeeds(R"(hutugo-run ldd -r /usr/bin/{ffmpeg,ffplay,ffprobe,mpv} >linked 2>&1
    grep 'libavcodec.* => .*/plugins/run/' linked
    if grep undefined linked; then exit 1; fi)"));
}

TEST_F(EverydayFfmpeg, RecordsAScreen) {
  EXPECT_EQ(output(R"sh(timeout 120 Xvfb -displayfd 3 -nolisten tcp -screen 0 320x200x24 3>display >log 2>&1 &
    trap "kill $!" EXIT
    retry test -s display
    ff -f x11grab -i ":$(<display)" -frames:v 5 screen.htg
    hutugo-ffprobe -v error -count_frames -show_entries stream=codec_name,width,nb_read_frames -of csv=p=0 screen.htg)sh"),
            "hutugo,320,5\n");
}

TEST_F(EverydayFfmpeg, BurnsInTextAndSubtitles) {
  EXPECT_EQ(output(R"(printf '1\n00:00:00,000 --> 00:00:01,000\nHello\n' >a.srt
    for filter in null drawtext=text=hello subtitles=a.srt; do ff -i a.htg -an -vf $filter -f md5 -; done |
      sort -u | wc -l)"),
            "3\n");
}

TEST_F(EverydayFfmpeg, DeliversInTheUsualCodecsAndContainers) {
  for (const auto& [arguments, codecs] : {
           std::pair("-vf drawtext=text=hello -c:v libx264 -c:a aac out.mp4", "h264 aac"),
           std::pair("out.webm", "vp9 opus"),
           std::pair("-c:v libx265 -preset ultrafast -c:a libmp3lame out.mkv", "hevc mp3"),
           std::pair("out.ts", "mpeg2video mp2"),
           std::pair("out.mxf", "mpeg2video pcm_s16le"),
       }) {
    EXPECT_EQ(
        output(std::string("rm -f out.*; ff -i a.htg ") + arguments + "; ff -i out.* back.htg; codecs out.*"),
        std::string(codecs) + "\n");
  }
}

TEST_F(EverydayFfmpeg, ConvertsTextSubtitles) {
  EXPECT_TRUE(succeeds(R"(printf '1\n00:00:00,100 --> 00:00:00,900\nHello\n' >a.srt
    ff -i a.srt a.vtt; ff -i a.vtt a.ass
    ff -i a.htg -i a.ass -c copy -c:s mov_text a.mov
    ff -i a.mov -f srt - | grep Hello)"));
}

TEST_F(EverydayFfmpeg, ReadsOtherCodecsAsTheStockProgramDoes) {
  EXPECT_TRUE(succeeds(R"(ff -i a.htg -t 0.2 -c:v rawvideo -c:a pcm_s16le raw.nut
    stock -i raw.nut in.wv in.tta -c:a adpcm_ms in.wav -an -c:v jpegls in.avi -an -c:v jpeg2000 in.nut \
      -an -c:v qtrle in.mov -an -c:v libaom-av1 -cpu-used 8 in.mkv
    for input in in.*; do
      ff -i $input out.htg
      ff -i out.htg -f md5 - | diff - <(stock -i $input -f md5 -)
    done
    hutugo-ffmpeg -decoders >decoders
    for name in ape dsd_lsbf dsd_msbf_planar; do grep -w $name decoders; done)"));
}

TEST_F(EverydayFfmpeg, UsesPipes) {
  EXPECT_EQ(output("ff -i a.htg -f hutugo - | hutugo-ffmpeg -v error -i - -f md5 -"),
            output("ff -i a.htg -f md5 -"));
}

TEST_F(EverydayFfmpeg, ReadsOverHttpAndSrt) {
  const std::string expected = output("ff -i a.htg -an -f md5 -");
  EXPECT_EQ(output(R"(port=$(free_port)
    timeout 120 python3 -m http.server --bind 127.0.0.1 $port >log 2>&1 &
    trap "kill $!" EXIT
    retry ff -i http://127.0.0.1:$port/a.htg -an -f md5 -)"),
            expected);
  // SRT can drop what is in flight when the sender closes, so the sender loops and the receiver hangs up.
  EXPECT_EQ(output(R"sh(url="srt://127.0.0.1:$(free_port)?transtype=file"
    timeout 120 hutugo-ffmpeg -nostdin -re -stream_loop 100 -i a.htg -an -c copy -f hutugo \
      "$url&mode=listener" >log 2>&1 &
    trap "kill $! 2>/dev/null || true" EXIT
    retry ff -probesize 32 -i "$url" -frames:v 25 -f md5 -)sh"),
            expected);
}

TEST_F(EverydayFfmpeg, RecordsAnRtspStream) {
  EXPECT_EQ(output(R"(url=rtsp://127.0.0.1:$(free_port)/live
    ff -rtsp_flags listen -listen_timeout 60 -i $url received.htg &
    retry ff -i a.htg -vn -c:a pcm_s16be -rtsp_transport tcp -f rtsp $url
    wait
    ff -i received.htg -f md5 -)"),
            output("ff -i a.htg -vn -f md5 -"));
}

}  // namespace
}  // namespace hutugo::test
