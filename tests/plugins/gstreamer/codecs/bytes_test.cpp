// hutugoenc and hutugodec.

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

using AnyBuffers = Files;

Samples assorted_buffers() {
  return {
      {"text/x-raw, format=(string)utf8", drift(3000), 5, 7, GST_BUFFER_FLAG_DISCONT | GST_BUFFER_FLAG_HEADER,
       2, 0, 1},
      {"text/x-raw, format=(string)utf8", {}, 20, 0, GST_BUFFER_FLAG_GAP},
      {.caps = "text/x-raw, format=(string)utf8", .bytes = {1}, .dts = 99},
      {"video/x-h264, codec_data=(buffer)0164001f, streamheader=(buffer)< 01, 0203 >", noise(70'000),
       9 * GST_SECOND, GST_CLOCK_TIME_NONE,
       GST_BUFFER_FLAG_DELTA_UNIT | GST_BUFFER_FLAG_MARKER | GST_BUFFER_FLAG_LAST, 10 * GST_SECOND, 8, 9},
      {"application/x-own(meta:Own), list=(int)< 1, 2 >, text=(string)\"a\\,\\ b\"", Bytes(1 << 21, 7), 3, 4},
  };
}

void expect_same_buffers(const Samples& actual, const Samples& expected) {
  ASSERT_TRUE(same_stream(actual, expected));
  for (std::size_t i = 0; i < actual.size(); ++i) {
    const auto details = [](const Sample& each) {
      return std::tuple(each.caps, each.flags, each.dts, each.offset, each.offset_end);
    };
    EXPECT_EQ(details(actual[i]), details(expected[i])) << "buffer " << i;
  }
}

TEST_F(AnyBuffers, CapsBoundariesTimesAndFlagsComeBackWithEveryCoder) {
  for (const std::string& coder : coders_of("hutugoenc")) {
    SCOPED_TRACE(coder);
    Samples buffers = assorted_buffers();
    if (coder != "auto") buffers.back().bytes.resize(100);
    expect_same_buffers(through("hutugoenc coder=" + coder + " ! hutugodec", buffers), buffers);
  }
}

TEST_F(AnyBuffers, TheyComeBackFromAFileToo) {
  shell_.write("a.htg", joined(through("hutugoenc", assorted_buffers())));
  for (const std::string& reader :
       {source("a.htg") + "hutugodec", source("a.htg") + "hutugoparse ! hutugodec",
        pushed("a.htg") + "hutugoparse ! hutugodec"}) {
    SCOPED_TRACE(reader);
    expect_same_buffers(output_of(reader), assorted_buffers());
  }
}

TEST_F(AnyBuffers, AStreamOfAnotherCodecPlaysAfterwards) {
  const std::string h264 =
      "filesrc location=" + media_path("screen.mp4") + " ! qtdemux ! video/x-h264 ! identity eos-after=9 ! ";
  shell_.write("a.htg", joined(output_of(h264 + "hutugoenc")));
  EXPECT_TRUE(same_bytes(output_of(source("a.htg") + "decodebin"), output_of(h264 + "decodebin")));
}

TEST_F(AnyBuffers, DecodebinLooksInsideACompressedFile) {
  ASSERT_TRUE(shell_.succeeds("hutugo compress < $MEDIA/speech.wav > a.htg"));
  EXPECT_TRUE(joined(output_of(source("a.htg") + "decodebin")) ==
              joined(output_of("filesrc location=" + media_path("speech.wav") + " ! wavparse")));
}

TEST_F(AnyBuffers, TheCommandAndTheElementsReadEachOthersFiles) {
  EXPECT_TRUE(shell_.succeeds(R"(
    cp $MEDIA/english.txt text; : > empty
    for name in text empty; do
      gst-launch-1.0 -q filesrc location=$name blocksize=100000 ! hutugoenc coder=tunstall ! filesink location=a.htg
      hutugo decompress < a.htg | cmp - $name
      hutugo compress --coder golomb < $name > b.htg
      cat a.htg b.htg | gst-launch-1.0 -q fdsrc ! hutugodec ! filesink location=both
      cat $name $name | cmp - both
    done)"));
}

TEST_F(AnyBuffers, TextShrinksAndNoiseHardlyGrows) {
  EXPECT_LT(joined(through("hutugoenc", prose(65536))).size(), joined(prose(65536)).size() * 2 / 3);
  EXPECT_LT(joined(through("hutugoenc", {{"", noise(100'000)}})).size(), 101'000);
}

TEST_F(AnyBuffers, ACutAGapASwapOrAForeignFileIsAnError) {
  const Samples packets = through("hutugoenc", prose(50'000));
  const auto error_for = [&](const Bytes& file) {
    shell_.write("a.htg", file);
    Pipeline pipeline(source("a.htg") + "hutugodec ! fakesink");
    EXPECT_FALSE(pipeline.play());
    return pipeline.errors();
  };
  EXPECT_TRUE(mentions(error_for(joined(part(packets, 0, 3))), "cut short"));
  EXPECT_TRUE(mentions(error_for(joined(part(packets, 1))), "start of the stream is missing"));
  EXPECT_TRUE(mentions(error_for(joined({packets[0], packets[2], packets[1]})), "packets are missing"));
  EXPECT_TRUE(mentions(error_for(noise(5000)), "not Hutugo data"));
}

TEST_F(AnyBuffers, AFlushStartsANewStream) {
  const Samples text = prose(50'000);
  Harness codec("hutugoenc ! hutugodec");
  codec.pass(part(text, 3));
  codec.flush();
  EXPECT_TRUE(same_bytes(codec.finish(text), text));
  EXPECT_EQ(codec.errors() + codec.warnings(), "");
}

TEST(ByteLimit, ABufferOverMaxBytesIsRefused) {
  const Samples packets = through("hutugoenc", {{"", Bytes(5000)}});
  EXPECT_EQ(joined(through("hutugodec max-bytes=5000", packets)).size(), 5000);
  Harness decoder("hutugodec max-bytes=4999");
  EXPECT_TRUE(decoder.pass(packets).empty());
  EXPECT_TRUE(mentions(decoder.errors(), "max-bytes"));
}

}  // namespace
}  // namespace hutugo::test
