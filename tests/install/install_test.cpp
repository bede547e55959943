// Installs this build, moves the tree, and uses it as a stranger would. With HUTUGO_INSTALLED in the
// environment, it uses the tree at that prefix instead.

#include <cstdlib>
#include <optional>

#include "support/shell.hpp"

namespace hutugo::test {
namespace {

const std::string kWriteCmakeProject = R"sh(cp "$CHECKOUT/samples/c_api.c" .
  echo 'cmake_minimum_required(VERSION 3.16)
    project(application C)
    find_package(hutugo 1.0 REQUIRED)
    add_executable(program c_api.c)
    target_link_libraries(program hutugo::hutugo)' >CMakeLists.txt
)sh";

class Installed : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    home_.emplace();
    const char* given = std::getenv("HUTUGO_INSTALLED");
    prefix_ = given != nullptr ? given : home_->path("moved");
    if (given == nullptr) {
      ASSERT_TRUE(home_->succeeds("meson install --quiet --no-rebuild -C " + shell_word(HUTUGO_BUILD_DIR) +
                                  " --destdir $PWD/staged; mv staged" + shell_word(HUTUGO_PREFIX) +
                                  " moved"));
    }
    libraries_ = home_->output("find " + shell_word(prefix_) + " -name libhutugo.so -printf %h");
  }

  static void TearDownTestSuite() { home_.reset(); }

  /// What docs/building.md tells users to set, and names for the scripts below.
  static std::string environment() {
    const std::string libraries = shell_word(libraries_);
    return "PATH=" + shell_word(prefix_) + "/bin:$PATH GST_PLUGIN_PATH=" + libraries + "/gstreamer-1.0" +
           " PKG_CONFIG_PATH=" + libraries + "/pkgconfig:" + libraries +
           "/hutugo/pkgconfig LD_LIBRARY_PATH=" + " GST_REGISTRY=" + shell_word(home_->path("registry")) +
           " TREE=" + shell_word(prefix_) + " LIBRARIES=" + libraries +
           " CHECKOUT=" + shell_word(HUTUGO_SOURCE_DIR) + " BUILD=" + shell_word(HUTUGO_BUILD_DIR);
  }

  Shell shell_{environment()};

 private:
  static inline std::optional<Shell> home_;
  static inline std::string prefix_;
  static inline std::string libraries_;
};

TEST_F(Installed, NothingRefersToTheCheckoutOrTheCache) {
  const Outcome outcome = shell_.run(R"(grep -rlF -e "$CHECKOUT/" -e "$BUILD/" -e "${MEDIA%/media}" "$TREE"
    find "$TREE" -lname '/*' -o -xtype l)");
  EXPECT_EQ(outcome.out + outcome.err, "");
}

TEST_F(Installed, EachProgramFindsItsLibrariesInTheTree) {
  EXPECT_TRUE(shell_.succeeds(R"(for program in hutugo-ff{mpeg,probe} 'hutugo-run /usr/bin/ffmpeg'; do
      LD_DEBUG=libs $program -version 2>&1 | grep -E 'calling init: .*/lib(avcodec|avformat|hutugo)\.so' >found
      test $(grep -cF "init: $TREE/" found) = 3
    done
    env -u GST_PLUGIN_PATH hutugo-run gst-inspect-1.0 hutugo | grep -F "$LIBRARIES/gstreamer-1.0/"
    ldd "$LIBRARIES/gstreamer-1.0/libgsthutugo.so" >found
    grep -F "libhutugo.so.1 => $TREE/" found
    test $(grep libav found | grep -cF "$TREE") = 0
    gst-inspect-1.0 hutugo | grep -F "$LIBRARIES/gstreamer-1.0/libgsthutugo.so")"));
}

TEST_F(Installed, TheSystemsFfmpegIsNotShadowed) {
  EXPECT_EQ(shell_.output(R"(ls "$TREE/bin" | xargs)"),
            "hutugo hutugo-ffmpeg hutugo-ffplay hutugo-ffprobe hutugo-run\n");
  EXPECT_EQ(
      shell_.output(R"(find "$LIBRARIES"{,/pkgconfig} "$TREE/include" -maxdepth 1 -name 'lib[as][vw]*')"),
      "");
}

TEST_F(Installed, TheLibraryIsVersionedAndExportsOnlyItsInterface) {
  EXPECT_TRUE(shell_.succeeds(R"sh(readelf -d "$LIBRARIES/libhutugo.so" | grep 'SONAME.*\[libhutugo.so.1\]'
    test "hutugo $(pkg-config --modversion hutugo)" = "$(hutugo --version | cut -d ' ' -f 1,2)"
    nm -D --defined-only --demangle --without-symbol-versions "$LIBRARIES/libhutugo.so" | cut -c 20- >exported
    grep -oh 'hutugo_[a-z_]*(' "$TREE"/include/hutugo/*.h | tr -d '(' | sort -u >declared
    diff declared <(grep '^hutugo_' exported | sort))sh"));
  EXPECT_EQ(
      shell_.run(R"(grep -vE '^(hutugo_|HUTUGO_|((typeinfo|vtable)( name)? for )?hutugo::)' exported)").out,
      "");
}

TEST_F(Installed, EachHeaderCompilesAlone) {
  EXPECT_TRUE(shell_.succeeds(R"sh(flags="-fsyntax-only -Wall -Wextra -Werror $(pkg-config --cflags hutugo)"
    cd "$TREE/include"
    for header in hutugo/*.h; do echo "#include <$header>" | cc -std=c99 -pedantic $flags -x c -; done
    for header in $(find hutugo -name ffmpeg -prune -o -type f -print); do
      echo "#include <$header>" | c++ -std=c++20 $flags -x c++ -
    done)sh"));
}

TEST_F(Installed, EverySampleBuildsAndRuns) {
  EXPECT_TRUE(shell_.succeeds(R"(cp -r "$CHECKOUT/samples" .
    meson setup build samples -Dwerror=true
    meson test -C build --print-errorlogs
    for source in $(ls samples | grep -E '\.(c|cpp)$'); do test -x "build/${source%.*}"; done)"));
}

TEST_F(Installed, CmakeFindsThePackage) {
  EXPECT_TRUE(shell_.succeeds(kWriteCmakeProject + R"(cmake -B build -DCMAKE_PREFIX_PATH="$TREE"
    cmake --build build
    build/program
    ldd build/program | grep -F "=> $TREE/")"));
  EXPECT_TRUE(shell_.fails(R"(sed -i s/1.0/99/ CMakeLists.txt; cmake -B later -DCMAKE_PREFIX_PATH="$TREE")",
                           1, "requested version"));
}

TEST_F(Installed, AProgramThatLinksOnlyLibavfilterGetsOurCodecs) {
  write_text(shell_.path("movie.c"), R"(#include <libavfilter/avfilter.h>
    int main(void) {
      return avfilter_graph_parse_ptr(avfilter_graph_alloc(), "movie=a.htg,nullsink", 0, 0, 0) < 0;
    })");
  EXPECT_TRUE(shell_.succeeds(R"(hutugo-ffmpeg -f lavfi -i testsrc2=duration=0.1 a.htg
    cc movie.c -Wl,--as-needed $(pkg-config --cflags --libs libavfilter)
    ./a.out)"));
}

TEST_F(Installed, EachMuxerSaysWhetherItHoldsTheCodecs) {
  write_text(shell_.path("query.c"), R"(#include <libavcodec/avcodec.h>
    #include <libavformat/avformat.h>
    static int holds(const char* muxer, const char* codec) {
      return avformat_query_codec(av_guess_format(muxer, 0, 0), avcodec_find_encoder_by_name(codec)->id, 0) == 1;
    }
    int main(int count, char** names) {
      for (int i = 1; i < count; ++i) printf("%d%d ", holds(names[i], "hutugo"), holds(names[i], "hutugo_audio"));
    })");
  EXPECT_EQ(shell_.output(R"(cc query.c $(pkg-config --cflags --libs libavformat libavcodec)
    ./a.out hutugo matroska mov nut mp4 webm)"),
            "11 11 11 11 00 00 ");
}

TEST_F(Installed, WithAllComponentsNothingOfTheSystemsFfmpegIsLost) {
  if (shell_.run("hutugo-run /usr/bin/ffmpeg -L 2>&1 | grep -e --disable-everything").status == 0) {
    GTEST_SKIP() << "This build has only the common components. `.ci/run package` builds all.";
  }
  EXPECT_EQ(shell_.output(
                R"(for list in codecs encoders decoders formats filters bsfs protocols devices hwaccels; do
      comm -23 <(/usr/bin/ffmpeg -hide_banner -$list | sort) <(hutugo-ffmpeg -$list | sort)
    done)"),
            "");
}

TEST_F(Installed, DesktopsAndFileKnowTheFormat) {
  ASSERT_TRUE(shell_.succeeds(R"(hutugo-ffmpeg -f lavfi -i testsrc2=duration=0.1 -f hutugo video
    hutugo-ffmpeg -f lavfi -i sine=duration=0.1 -coder tunstall -f hutugo audio
    hutugo compress $MEDIA/english.txt -o bytes)"));
  EXPECT_EQ(shell_.output(R"(file -b -m "$TREE/share/hutugo/hutugo.magic" video audio bytes)"),
            "Hutugo lossless recording, version 1, starts with video\n"
            "Hutugo lossless recording, version 1, repairable, starts with audio\n"
            "Hutugo lossless recording, version 1, starts with bytes\n");
  EXPECT_EQ(shell_.output(R"sh(cp -r "$TREE/share/mime" .; update-mime-database mime
    XDG_DATA_HOME=$PWD /usr/bin/python3 -c 'from gi.repository import Gio
print(Gio.content_type_guess("a.htg", None)[0], Gio.content_type_guess(None, open("video", "rb").read())[0])')sh"),
            "application/x-hutugo application/x-hutugo\n");
}

TEST_F(Installed, TheReadmesPipelinesRun) {
  ASSERT_TRUE(shell_.succeeds("hutugo-ffmpeg -i $MEDIA/phone.mp4 -t 0.3 -an -codec copy in.mp4"));
  EXPECT_TRUE(shell_.follows_page("README.md"));
}

TEST_F(Installed, TheManualHasEveryCommandAndOption) {
  const Outcome page =
      shell_.run(R"(gzip -dcf "$TREE"/share/man/man1/hutugo.1* | groff -ww -man -Tascii -P-cbou)");
  EXPECT_EQ(page.err, "");
  for (const char* words : {"hutugo compress", "hutugo analyze", "--on-damage", "tunstall", "EXIT STATUS"}) {
    EXPECT_NE(page.out.find(words), std::string::npos) << words;
  }
}

TEST_F(Installed, BashCompletesCommandsOptionsAndChoices) {
  const auto completed = [&](const std::string& words) {
    return shell_.output("COMP_WORDS=(hutugo " + words + R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
      source "$TREE/share/bash-completion/completions/hutugo"
      _hutugo hutugo "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true; echo -n "${COMPREPLY[*]}")");
  };
  EXPECT_EQ(completed("co"), "compress code");
  EXPECT_EQ(completed("decompress --o"), "--output --on-damage");
  EXPECT_EQ(completed("compress --coder f"), "fano fixed-huffman");
  EXPECT_EQ(completed("compress --effort ="), "fast best");
  EXPECT_EQ(completed("compress -o f"), "");
}

TEST_F(Installed, ParallelJobsCompressOneFile) {
  EXPECT_TRUE(shell_.succeeds(R"(: >empty
    for input in empty $MEDIA/photo.ppm; do
      "$CHECKOUT/samples/parallel.sh" file $input out.htg 1500k --jobs 3
      hutugo decompress -c out.htg | cmp - $input
    done)"));
}

TEST_F(Installed, ParallelJobsEncodeOneVideoWithItsTimeRunningOn) {
  // Key frames do not fall on the parts' edges, and nor do any frames at this rate.
  EXPECT_TRUE(shell_.succeeds(R"(
    hutugo-ffmpeg -f lavfi -i testsrc2=size=160x120:rate=30000/1001:duration=7.5 -g 47 -bf 2 'a b.mp4'
    "$CHECKOUT/samples/parallel.sh" video 'a b.mp4' out.htg 2 --jobs 3
    frames() { hutugo-ffmpeg -i "$1" -fps_mode passthrough -enc_time_base 1001/30000 -f framemd5 - | grep -v '^#'; }
    diff <(frames 'a b.mp4') <(frames out.htg)
    test $(frames out.htg | wc -l) = 225)"));
  EXPECT_TRUE(
      shell_.fails(R"("$CHECKOUT/samples/parallel.sh" video $MEDIA/speech.wav none.htg 2)", 1, "failed"));
  EXPECT_FALSE(shell_.has("none.htg"));
}

// The samples become an application whose subprojects/hutugo.wrap has the URL of a copy of this checkout.
// Compiling the library again takes minutes, so it is only planned unless HUTUGO_BUILD_SUBPROJECT is set.
TEST(Subproject, GivesTheLibraryAloneFromAGitUrl) {
  const std::string script = R"sh(set -e; mkdir origin
    cp -r "$CHECKOUT"/{meson*,codec-core,plugins,samples,tools} origin
    git -C origin init --quiet; git -C origin add .
    git -C origin -c user.name=Test -c user.email=test@example.invalid commit --quiet --message Copy
    cp -r origin/samples application; mkdir application/subprojects
    printf '[wrap-git]\nurl = file://%s/origin\nrevision = HEAD\n[provide]\ndependency_names = hutugo\n' "$PWD" \
      >application/subprojects/hutugo.wrap
    meson setup build application --buildtype plain --force-fallback-for hutugo
    ninja -C build -t commands c_api >plan
    grep -e '-o c_api .*subprojects/hutugo/codec-core/libhutugo.so' plan
    test "$(ls build/subprojects/hutugo)" = codec-core
    ninja -C build c_api.p/c_api.c.o
    test -z "$HUTUGO_BUILD_SUBPROJECT" || meson test -C build --print-errorlogs c_api)sh";
  const Outcome outcome = Shell("CHECKOUT=" + shell_word(HUTUGO_SOURCE_DIR)).run(script, 1800);
  EXPECT_EQ(outcome.status, 0) << outcome;
}

TEST(BuildTree, ServesPkgConfigCmakeAndHutugoRunInMesonDevenv) {
  const Shell shell("CHECKOUT=" + shell_word(HUTUGO_SOURCE_DIR) + " BUILD=" + shell_word(HUTUGO_BUILD_DIR));
  EXPECT_TRUE(shell.succeeds(kWriteCmakeProject + R"sh(meson devenv -C "$BUILD" --workdir "$PWD" bash -ec '
    cc c_api.c $(pkg-config --cflags --libs hutugo); ./a.out
    cmake -B build; cmake --build build; build/program
    hutugo-run /usr/bin/ffmpeg -f lavfi -i testsrc2=duration=0.1 a.htg')sh"));
}

TEST(Options, LeaveOutEitherPlugin) {
  const Shell shell("CHECKOUT=" + shell_word(HUTUGO_SOURCE_DIR));
  const auto installs = [&](const std::string& options) {
    return shell.output(R"(rm -rf build; meson setup build "$CHECKOUT" )" + options + R"( >&2
      meson introspect build --installed | grep -oE 'libgsthutugo|hutugo-ffmpeg' | sort -u)");
  };
  EXPECT_EQ(installs("-Dffmpeg=disabled"), "libgsthutugo\n");
  EXPECT_EQ(installs("-Dgstreamer=disabled"), "hutugo-ffmpeg\n");
}

TEST(Demo, SendsEachKindOfFileThroughEachCoderBothWays) {
  const Shell shell;
  ASSERT_TRUE(
      shell.succeeds(R"(hutugo-ffmpeg -i $MEDIA/phone.mp4 -frames:v 3 -an -s 101x75 -codec:v ffv1 odd.mkv
    cp $MEDIA/english.txt prose)"));
  for (const auto& [file, kind] : {std::pair("odd.mkv", "yuv420p video"),
                                   std::pair("$MEDIA/speech.wav", "sound"), std::pair("prose", "bytes")}) {
    const std::string table = shell.output(shell_word(source_path("tools/round-trips")) + " " +
                                           shell_word(HUTUGO_BUILD_DIR) + " " + file + " | tee table");
    EXPECT_NE(table.find(kind), std::string::npos) << table;
    EXPECT_EQ(shell.output("grep -c ' exact$' table"), "8\n") << table;
  }
}

}  // namespace
}  // namespace hutugo::test
