// hutugo-run, and the check that our libraries fit the system's FFmpeg.

#include "applications/with_clip.hpp"

namespace hutugo::test {
namespace {

class Launcher : public WithClip {
 protected:
  /// Writes a libavutil to `upgraded/` that claims to be another release, and gives the command's prefix that
  /// makes it the system's. `step` is added to the real library's version number.
  [[nodiscard]] std::string upgrade_to(const std::string& release, int step) const {
    return output("release=" + release + " step=" + std::to_string(step) + R"sh(
      mkdir -p upgraded
      soname=$(ldd /usr/bin/ffmpeg | grep -o 'libavutil.so.[0-9]*' | sort -u)
      cc -shared -fPIC -x c - -o upgraded/$soname <<<"#include <libavutil/version.h>
        unsigned avutil_version(void) { return LIBAVUTIL_VERSION_INT + $step; }
        const char* av_version_info(void) { return \"$release\"; }"
      echo -n "LD_LIBRARY_PATH=$PWD/upgraded ")sh");
  }
};

TEST_F(Launcher, PassesOnArgumentsInputAndStatus) {
  const Outcome outcome =
      shell_.run(R"(echo in | hutugo-run -- sh -c 'cat; printf "[%s]" "$@"; exit 7' sh --help '' 'a b')");
  EXPECT_EQ(outcome.out, "in\n[--help][][a b]");
  EXPECT_EQ(outcome.status, 7);
}

TEST_F(Launcher, KeepsItsOwnFailuresApart) {
  EXPECT_TRUE(shell_.fails("hutugo-run", 125, "Usage"));
  EXPECT_TRUE(shell_.fails("hutugo-run --ffmpeg true", 125, "no option --ffmpeg"));
  EXPECT_TRUE(shell_.fails("hutugo-run ./a.htg", 126, "cannot run ./a.htg"));
  EXPECT_TRUE(shell_.fails("hutugo-run no-such-program", 127, "cannot run no-such-program"));
}

TEST_F(Launcher, KeepsTheUsersSearchPaths) {
  EXPECT_TRUE(succeeds(R"(LD_LIBRARY_PATH=/mine GST_PLUGIN_PATH_1_0=/also hutugo-run env >environment
    grep -x 'LD_LIBRARY_PATH=[^:]*:/mine' environment
    grep -x 'GST_PLUGIN_PATH_1_0=[^:]*:/also' environment
    LD_LIBRARY_PATH= hutugo-run env | grep -x 'LD_LIBRARY_PATH=[^:]*')"));
}

TEST_F(Launcher, GivesHutugoToChildrenInBothFrameworks) {
  EXPECT_TRUE(succeeds(R"(unset GST_PLUGIN_PATH
    hutugo-run sh -c '/usr/bin/ffmpeg -v error -i a.htg -an -f rawvideo ffmpeg.yuv
      gst-launch-1.0 -q filesrc location=a.htg ! decodebin ! video/x-raw ! filesink location=gstreamer.yuv'
    test -s ffmpeg.yuv
    cmp ffmpeg.yuv gstreamer.yuv)"));
}

TEST_F(Launcher, LeavesNoTraceInProgramsOutside) {
  EXPECT_TRUE(succeeds(R"(unset GST_PLUGIN_PATH
    export GST_REGISTRY=$PWD/registry XDG_CACHE_HOME=$PWD/cache GST_PLUGIN_SYSTEM_PATH=
    hutugo-run gst-inspect-1.0 hutugovideodec >/dev/null
    test ! -e registry)"));
  EXPECT_TRUE(shell_.fails("/usr/bin/ffprobe -v error -f hutugo a.htg", 1, "hutugo"));
}

TEST_F(Launcher, RefusesAnotherReleaseOfFfmpegAndSaysWhatToDo) {
  const std::string upgraded = upgrade_to("99.0", 256);
  for (const char* command : {"hutugo-run touch ran", "hutugo-ffmpeg -version"}) {
    EXPECT_TRUE(shell_.fails(upgraded + command, 125, "this system has FFmpeg 99.0.\nBuild Hutugo again"));
  }
  EXPECT_FALSE(shell_.has("ran"));
  EXPECT_TRUE(succeeds(upgraded + "hutugo-run --no-ffmpeg true"));
}

TEST_F(Launcher, WarnsOfALaterPointRelease) {
  EXPECT_TRUE(shell_.fails(upgrade_to("99.0.1-1", 0) + "hutugo-run true", 0, "FFmpeg 99.0.1, whose fixes"));
  EXPECT_EQ(shell_.run("hutugo-run true").err, "");
}

TEST_F(Launcher, RefusesAProgramThatIsLinkedToAnotherFfmpeg) {
  ASSERT_TRUE(succeeds(R"(cc -shared -x c /dev/null -Wl,-soname,libavcodec.so.999 -o other.so
    cc -x c - -x none -Wl,--no-as-needed other.so -o player <<<'int main(void) { return 0; }')"));
  EXPECT_TRUE(shell_.fails("PATH=$PATH:$PWD hutugo-run player", 125, "/player uses libavcodec.so.999"));
}

}  // namespace
}  // namespace hutugo::test
