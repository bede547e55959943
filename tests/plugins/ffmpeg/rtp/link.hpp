#pragma once

#include <sstream>
#include <string>

#include "plugins/ffmpeg/commands.hpp"

namespace hutugo::test {

/// A folder with in.htg, which has two seconds of video and sound, and a lossy link to send it over. Its rate
/// is low, so that the relay's own socket can hold about a second of it.
class Link : public Commands {
 protected:
  void SetUp() override {
    ffmpeg("-i $MEDIA/screen.mp4 " + kSpeech +
           "-map 0:v -map 1:a -t 2 -vf scale=320:240,fps=5,noise=alls=12:allf=t -ar 44100 -ac 2 "
           "-color_range pc -colorspace bt709 -coder:v tunstall -frame_size 441 in.htg");
  }

  struct Losses {
    int video = 0;
    int sound = 0;
  };

  /// `options` are those of lossy_link.py. What the two commands print to stderr is left in the file `log`.
  Losses relay(const std::string& options, const std::string& sender, const std::string& receiver) const {
    std::istringstream printed(shell_.output(
        "python3 " + shell_word(source_path("tests/plugins/ffmpeg/rtp/lossy_link.py")) + " " + options + " " +
        shell_word(sender) + " " + shell_word(receiver) + " 2>log || { cat log >&2; exit 1; }"));
    Losses losses;
    printed >> losses.video >> losses.sound;
    return losses;
  }

  /// Each string has options for one of the two outputs.
  static std::string ffmpeg_sender(const std::string& video, const std::string& sound,
                                   const std::string& input = "-i in.htg") {
    return kOurs + "-re " + input + " -sdp_file sent.sdp -an " + video +
           " -f rtp rtp://127.0.0.1:$VIDEO -vn " + sound + " -f rtp rtp://127.0.0.1:$SOUND";
  }

  static std::string ffmpeg_receiver(const std::string& output, const std::string& sound = "HUTUGO/90000") {
    return "printf '%s\\n' 'c=IN IP4 127.0.0.1' \"m=video $VIDEO RTP/AVP 96\" 'a=rtpmap:96 HUTUGO/90000' "
           "\"m=audio $SOUND RTP/AVP 97\" 'a=rtpmap:97 " +
           sound + "' >in.sdp; " + kOurs + kStrict +
           "-protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -listen_timeout 120 -i in.sdp " + output;
  }

  [[nodiscard]] testing::AssertionResult is_exact(const std::string& file) const {
    if (frames(kStrict + "-i " + file) != frames("-i in.htg"))
      return testing::AssertionFailure() << "the pictures differ";
    if (samples(kStrict + "-i " + file) != samples("-i in.htg"))
      return testing::AssertionFailure() << "the sound differs";
    return testing::AssertionSuccess();
  }

  /// The time and duration of each packet of one kind, "v" or "a", in seconds.
  [[nodiscard]] std::string times(const std::string& kind, const std::string& file) const {
    return probe("packet=pts_time,duration_time", "-select_streams " + kind + " " + file);
  }

  [[nodiscard]] std::string log() const { return read_text(shell_.path("log")); }
};

}  // namespace hutugo::test
