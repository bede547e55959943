// The script that adds Hutugo to FFmpeg's source, on a small stand-in for that source.

#include <filesystem>
#include <string>

#include "plugins/ffmpeg/commands.hpp"

namespace hutugo::test {
namespace {

class Upstream : public Commands {
 protected:
  void SetUp() override {
    add("RELEASE", "9.0\n");
    add("configure",
        "#!/bin/sh\ncat libav*/*.c > " + shell_.path("registered") + "\necho 'no luck'\nexit 1\n");
    add("libavcodec/allcodecs.c",
        "extern const Codec ff_huffyuv_encoder;\nextern Codec  ff_huffyuv_decoder;\n");
    add("libavcodec/bitstream_filters.c", "extern const Filter ff_null_bsf;\n");
    add("libavcodec/codec_desc.c",
        "  {\n .id = AV_CODEC_ID_PCM_S16LE,\n  {\n .id = AV_CODEC_ID_DVD_SUBTITLE,\n");
    add("libavformat/allformats.c", "extern const In ff_ivf_demuxer;\nextern const Out ff_ivf_muxer;\n");
    add("libavformat/riff.c", table("ff_codec_bmp_tags") + table("ff_codec_wav_tags"));
    add("libavformat/isom_tags.c", table("ff_codec_movvideo_tags") + table("ff_codec_movaudio_tags"));
    add("libavformat/nut.c", table("ff_nut_audio_extra_tags"));
    add("libavformat/wavenc.c",
        "static int wav_write_header(AVFormatContext *s)\n{\n}\n"
        "static int w64_write_header(AVFormatContext *file) {\n}\n");
    add("libavformat/matroskaenc.c", "static int mkv_query_codec(enum AVCodecID id, int strict)\n{\n}\n");
    add("libavformat/internal.h", "} FFStream;\n");
    add("libavformat/avformat.c", "av_bsf_free(&sti->bsfc);\n" + function("avformat_free_context"));
    add("libavformat/demux.c", "    *ps = s;\n");
    add("libavformat/mux.c",
        "/* set muxer identification string */\n    handle_avoid_negative_ts(s);\n    *avctx = s;\n");
    add_rtp();
    run("chmod +x tree/configure");
  }

  void add_rtp() const {
    add("libavformat/rtpenc.h", "};\ntypedef struct RTPMuxContext RTPMuxContext;\n");
    add("libavformat/rtpenc.c",
        "FF_RTP_FLAG_OPTS(RTPMuxContext, flags),\n" + function("is_supported") +
            "    return 0;\nfail:\n    s->cur_timestamp = s->base_timestamp + pkt->pts;\n" +
            function("rtp_write_trailer") + ".write_trailer = rtp_write_trailer,\n");
    add("libavformat/rtpenc_chain.c", "#include \"rtp.h\"\n    rtpctx->start_time_realtime = 0;\n");
    add("libavformat/sdp.c", function("sdp_write_media_attributes"));
    add("libavformat/rtpdec.h", "typedef struct RTPDemuxContext RTPDemuxContext;\n");
    add("libavformat/rtpdec.c",
        "Handler rtp_dynamic_protocol_handler_list[] = {\n};\n" + function("ff_rtp_reset_packet_queue"));
    add("libavformat/rtsp.h", "} RTSPState;\n");
    add("libavformat/rtsp.c",
        "FF_RTP_FLAG_OPTS(RTSPState, flags),\nint ff_rtsp_fetch_packet(AVFormatContext *s, AVPacket "
        "*pkt)\n{\n}\n");
  }

  void add(const std::string& name, const std::string& text) const {
    const std::filesystem::path path = shell_.path("tree/" + name);
    std::filesystem::create_directories(path.parent_path());
    write_text(path, text);
  }

  static std::string function(const std::string& name) { return "int " + name + "(Context *s)\n{\n}\n"; }
  static std::string table(const std::string& name) { return "const AVCodecTag " + name + "[] = {\n};\n"; }

  static std::string script(const std::string& arguments) {
    return "XDG_CACHE_HOME=$PWD/cache python3 -B " +
           shell_word(source_path("plugins/ffmpeg/upstream/main.py")) + " " + arguments;
  }
};

TEST_F(Upstream, AddsOurLinesToACopyAndShowsWhyAStepFailed) {
  EXPECT_TRUE(shell_.fails(script("--source=tree build . cc"), 1, "no luck\nFFmpeg 9.0: ./configure failed"));
  EXPECT_TRUE(shell_.succeeds("grep -q 'extern const In ff_hutugo_demuxer;' registered"));
  EXPECT_EQ(shell_.run("grep -ri hutugo tree/libav*").out, "");
}

TEST_F(Upstream, AddsNothingToATreeThatHasOurLines) {
  (void)shell_.run(script("--source=tree build . cc"));
  run("mv registered once; mv cache/hutugo/ffmpeg/9.0-*/work again");
  (void)shell_.run(script("--source=again build . cc"));
  EXPECT_TRUE(shell_.succeeds("cmp once registered"));
}

TEST_F(Upstream, NamesTheVersionAndTheFileWhenAPatternIsMissing) {
  EXPECT_TRUE(shell_.succeeds(script("--source=tree find")));
  add("libavformat/riff.c", "");
  EXPECT_TRUE(
      shell_.fails(script("--source=tree find"), 1, "FFmpeg 9.0: nothing in libavformat/riff.c matches"));
}

TEST_F(Upstream, AGivenTreeIsBuiltWhole) {
  EXPECT_TRUE(shell_.succeeds(script("--source=tree find") + " | grep -x 'standalone yes'"));
  add("libpostproc/Makefile", "");
  EXPECT_TRUE(shell_.succeeds(script("--source=tree find") + " | grep -e --disable-postproc"));
}

TEST_F(Upstream, AnLgplBuildHasNothingUnderTheGpl) {
  const std::string find =
      "python3 -B " + shell_word(source_path("plugins/ffmpeg/upstream/main.py")) + " find";
  EXPECT_TRUE(shell_.succeeds(find + " | grep -e '--enable-gpl .*--enable-libx264 '"));
  for (const char* components : {"common", "all"}) {
    const std::string plan = shell_.output(find + " --license=lgpl --components=" + components);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "standalone yes", plan);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "--enable-libopus", plan);
    for (const char* flag : {"--enable-gpl", "--enable-libx264", "--enable-libx265"}) {
      EXPECT_PRED_FORMAT2(testing::IsNotSubstring, flag, plan);
    }
  }
}

TEST_F(Upstream, NamesAnOutsideLibraryThatIsMissing) {
  const std::string find = "PKG_CONFIG_LIBDIR=/nowhere PKG_CONFIG_PATH= " + script("--source=tree find");
  EXPECT_TRUE(shell_.fails(find, 0, "will lack libx264"));
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "--enable-libx264", shell_.output(find));
}

TEST_F(Upstream, SaysWhatToDoWithoutTheSource) {
  EXPECT_TRUE(shell_.fails(script("--source=. find"), 1, "is not FFmpeg's source"));
  add("bin/apt-get", "#!/bin/sh\necho 'E: offline' >&2\nexit 100\n");
  run("chmod +x tree/bin/apt-get");
  EXPECT_TRUE(shell_.fails("PATH=$PWD/tree/bin:$PATH " + script("find"), 1, "E: offline"));
  EXPECT_TRUE(shell_.fails("PATH=$PWD/tree/bin:$PATH " + script("find"), 1, "-Dffmpeg_source=DIR"));
}

TEST_F(Upstream, EverythingElseIsStillBuiltWithoutTheSource) {
  add("bin/apt-get", "#!/bin/sh\necho 'E: offline' >&2\nexit 100\n");
  const std::string said = shell_.output(
      "chmod +x tree/bin/apt-get; PATH=$PWD/tree/bin:$PATH XDG_CACHE_HOME=$PWD/cache meson setup build " +
      shell_word(source_path(".")));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "hutugo-ffmpeg will not be built; everything else will", said);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "-Dffmpeg_source=DIR", said);
  const std::string plan = shell_.output("ninja -C build -t commands");
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "-o codec-core/libhutugo.so", plan);
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "hutugo-ffmpeg", plan);
}

}  // namespace
}  // namespace hutugo::test
