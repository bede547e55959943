// hutugoaudioenc and hutugoaudiodec.

#include <gst/audio/audio.h>

#include <cstring>
#include <set>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

const std::string kAudioCodec = "hutugoaudioenc ! hutugoaudiodec";

std::string audio_caps(const std::string& format, int channels, const std::string& layout = "interleaved",
                       int rate = kSampleRate) {
  return "audio/x-raw, format=" + format + ", layout=" + layout + ", rate=" + std::to_string(rate) +
         ", channels=" + std::to_string(channels) + (channels > 2 ? ", channel-mask=(bitmask)0" : "");
}

GstAudioInfo audio_of(const std::string& caps) {
  GstAudioInfo info;
  EXPECT_TRUE(gst_audio_info_from_caps(&info, Caps(gst_caps_from_string(caps.c_str())).get())) << caps;
  return info;
}

/// A buffer that does not compress, and then one that does.
Samples any_sound(const std::string& caps, std::size_t samples) {
  const GstAudioInfo info = audio_of(caps);
  Samples buffers = {{caps, noise(samples * info.bpf), 0}, {caps, drift(samples * info.bpf)}};
  for (Sample& buffer : buffers) {
    if (info.layout == GST_AUDIO_LAYOUT_INTERLEAVED) continue;
    buffer.metas = {buffer.to_buffer().release(), gst::unref};
    gst_buffer_add_audio_meta(buffer.metas.get(), &info, samples, nullptr);
  }
  return buffers;
}

/// The bytes of each plane, however the stream was cut into buffers.
std::vector<Bytes> planes_of(const Samples& buffers) {
  std::vector<Bytes> planes;
  for (const Sample& sample : buffers) {
    const GstAudioInfo info = audio_of(sample.caps);
    const bool planar = info.layout == GST_AUDIO_LAYOUT_NON_INTERLEAVED;
    // gst_audio_buffer_map() would map the memory once for each plane, and can count only to 255.
    const GstAudioMeta* meta = planar ? gst_buffer_get_audio_meta(sample.metas.get()) : nullptr;
    if (planar && meta == nullptr) return {};
    planes.resize(planar ? info.channels : 1);
    for (std::size_t i = 0; i < planes.size(); ++i) {
      const std::uint8_t* bytes = &sample.bytes.at(planar ? meta->offsets[i] : 0);
      planes[i].insert(planes[i].end(), bytes,
                       bytes + (planar ? meta->samples * info.bpf / info.channels : sample.bytes.size()));
    }
  }
  return planes;
}

testing::AssertionResult comes_back(const Samples& sound, const std::string& options = "") {
  const Samples decoded = through("hutugoaudioenc " + options + " ! hutugoaudiodec", sound);
  if (decoded.empty() || planes_of(decoded) != planes_of(sound)) {
    return testing::AssertionFailure() << "the samples differ: " << sound[0].caps << " " << options;
  }
  return has_caps(decoded[0].caps, sound[0].caps);
}

template <class Value>
Samples repeating(const std::string& format, const std::vector<Value>& values) {
  Bytes bytes(2000 * sizeof(Value));
  for (std::size_t i = 0; i < 2000; ++i)
    std::memcpy(&bytes[i * sizeof(Value)], &values[i % values.size()], sizeof(Value));
  return {{audio_caps(format, 2), bytes, 0}};
}

TEST(Audio, EveryRawFormatKeepsEveryBitInBothLayoutsWithEachCoder) {
  guint count = 0;
  const GstAudioFormat* formats = gst_audio_formats_raw(&count);
  ASSERT_GE(count, 30);
  for (const GstAudioFormat format : std::span(formats, count)) {
    for (const char* layout : {"interleaved", "non-interleaved"}) {
      for (int channels = 1; const std::string& coder : kMainCoders) {
        const std::string caps = audio_caps(gst_audio_format_to_string(format), channels++, layout, 8000);
        EXPECT_TRUE(comes_back(any_sound(caps, 1001), "coder=" + coder));
      }
    }
  }
}

TEST(Audio, EveryCoderAndOptionIsExact) {
  const Samples sound = speech(400 * GST_MSECOND);
  std::vector<std::string> settings = {"effort=fast", "parity=20", "coder=markov-huffman order=2"};
  for (const std::string& coder : coders_of("hutugoaudioenc")) settings.push_back("coder=" + coder);
  std::set<Bytes> streams;
  for (const std::string& options : settings) {
    const Samples packets = through("hutugoaudioenc " + options, sound);
    EXPECT_TRUE(joined(through("hutugoaudiodec", packets)) == joined(sound)) << options;
    streams.insert(joined(packets));
  }
  EXPECT_GE(streams.size(), settings.size() - 1) << "an option has no effect";
  EXPECT_LT(joined(through("hutugoaudioenc", sound)).size(), joined(sound).size() * 2 / 3);
}

TEST(Audio, HundredsOfChannelsAreExact) {
  for (const int channels : {9, 64, 65, 384, 1024}) {
    for (const char* layout : {"interleaved", "non-interleaved"}) {
      EXPECT_TRUE(comes_back(any_sound(audio_caps("S16LE", channels, layout, 30'000), 301)));
    }
  }
}

TEST(Audio, ManyChannelsNeedNoMask) {
  const Samples sound = {
      {"audio/x-raw, format=S16LE, layout=interleaved, rate=30000, channels=384", drift(768 * 50)}};
  EXPECT_TRUE(joined(through(kAudioCodec, sound)) == joined(sound));
}

TEST(Audio, AnyRateWorks) {
  for (const int rate : {1, 7, 11'025, 384'000, 61'440'000}) {
    EXPECT_TRUE(comes_back(any_sound(audio_caps("S16LE", 2, "interleaved", rate), 50)));
  }
}

TEST(Audio, TheSampleCountIsExactHoweverShortTheLastBlock) {
  for (const std::size_t samples : {1, 2, 3, 31, 8192, 8193, 8195}) {
    EXPECT_TRUE(comes_back({any_sound(audio_caps("S16LE", 2), samples)[1]})) << samples;
  }
}

TEST(Audio, ExtremesNansAndNegativeZeroAreExact) {
  EXPECT_TRUE(comes_back(repeating<std::int32_t>("S32LE", {INT32_MIN, INT32_MAX, INT32_MAX, INT32_MIN, 1})));
  EXPECT_TRUE(
      comes_back(repeating<std::uint32_t>("F32LE", {0x80000000, 0x7FC00001, 0xFF800001, 0x7F800000, 1})));
  EXPECT_TRUE(
      comes_back(repeating<std::uint64_t>("F64LE", {1ULL << 63U, 0x7FF0000000000001, 0x3FE0000000000000})));
}

TEST(Audio, SpeakerPositionsSurvive) {
  for (const auto& [channels, mask] : {std::pair{6, "0xc0f"},
                                       {6, "0x3f"},
                                       {8, "0xc3f"},
                                       {2, "0x0"},
                                       {2, "0x30"},
                                       {1, "0x8"},
                                       {1, "0x0"},
                                       {28, "0xfffffff"}}) {
    EXPECT_TRUE(comes_back(any_sound("audio/x-raw, format=S24LE, layout=interleaved, rate=48000, channels=" +
                                         std::to_string(channels) + ", channel-mask=(bitmask)" + mask,
                                     100)));
  }
}

TEST(Audio, PlanesMayBeAnywhereInTheBuffer) {
  Sample sound{audio_caps("S16LE", 2, "non-interleaved"), drift(1000), 0};
  sound.metas = {sound.to_buffer().release(), gst::unref};
  const GstAudioInfo info = audio_of(sound.caps);
  gsize offsets[] = {600, 20};
  gst_buffer_add_audio_meta(sound.metas.get(), &info, 150, offsets);
  EXPECT_TRUE(comes_back({sound}));
}

TEST(Audio, FormatMayChangeMidStream) {
  Samples sound;
  for (const std::string& caps : {audio_caps("S16LE", 2), audio_caps("F32BE", 2), audio_caps("F32BE", 5),
                                  audio_caps("U8", 1, "interleaved", 8000)}) {
    sound.push_back(any_sound(caps, 480)[1]);
  }
  const Samples decoded = through(kAudioCodec, sound);
  ASSERT_TRUE(same_bytes(decoded, sound));
  for (std::size_t i = 0; i < sound.size(); ++i) {
    EXPECT_TRUE(has_caps(decoded[i].caps, sound[i].caps));
    EXPECT_EQ(decoded[i].pts, i * 10 * GST_MSECOND);
  }
}

TEST(Audio, TimesRunOnAndGapsStay) {
  Samples sound = speech(GST_SECOND / 2, GST_SECOND);
  for (const Sample& later : speech(GST_SECOND / 10, 3 * GST_SECOND)) sound.push_back(later);
  const Samples decoded = through(kAudioCodec, sound);
  ASSERT_TRUE(joined(decoded) == joined(sound));
  EXPECT_LT(decoded.size(), 8) << "short buffers are gathered";
  GstClockTime end = GST_SECOND;
  for (const Sample& buffer : part(decoded, 0, decoded.size() - 1)) {
    EXPECT_NEAR(buffer.pts, end, 1);
    end = buffer.pts + buffer.duration;
  }
  EXPECT_NEAR(end, 1500 * GST_MSECOND, 1);
  EXPECT_EQ(decoded.back().pts, 3 * GST_SECOND);
}

TEST(Audio, ALiveStreamIsNotDelayed) {
  Harness codec(kAudioCodec);
  gst_harness_set_live(codec.get(), TRUE);
  gst_harness_set_upstream_latency(codec.get(), 10 * GST_MSECOND);
  for (const Sample& buffer : speech(50 * GST_MSECOND))
    EXPECT_TRUE(same_stream(codec.pass({buffer}), {buffer}));
  EXPECT_EQ(gst_harness_query_latency(codec.get()), 10 * GST_MSECOND);
}

TEST(Audio, AFlushDropsWhatWasGatheredAndADrainSendsIt) {
  const Samples sound = speech(50 * GST_MSECOND);
  Harness codec(kAudioCodec);
  EXPECT_TRUE(codec.pass(part(sound, 2)).empty());
  codec.flush();
  EXPECT_TRUE(codec.pass(sound).empty());
  gst_pad_peer_query(codec.get()->srcpad, gst::Query(gst_query_new_drain()).get());
  EXPECT_TRUE(joined(codec.take()) == joined(sound));
  EXPECT_EQ(codec.warnings(), "");
}

/// Stereo as FFmpeg holds 24 bits: at the top of 32.
struct SoundFromFfmpeg : Files {
  SoundFromFfmpeg() {
    format.sample_bits = 24;
    format.high_aligned = 1;
    for (std::size_t i = 0; i < narrow.size(); ++i) wide[i / 3 * 4 + 1 + i % 3] = narrow[i];
  }

  Info format = Info::audio(HUTUGO_SAMPLE_SIGNED, 4, kSampleRate, 2, 500);
  Bytes narrow = noise(3000);
  Bytes wide = Bytes(4000);
};

TEST_F(SoundFromFfmpeg, Stays24BitUnlessDownstreamTakesOnly32) {
  for (const std::uint32_t planar : {0, 1}) {
    format.planar = planar;
    shell_.write("a", joined(packets_of(format, {{"", wide}, {"", wide}})));
    for (const std::string decoder : {"hutugoparse ! hutugoaudiodec", "decodebin", "decodebin3"}) {
      SCOPED_TRACE(decoder);
      const Samples free = output_of(source("a") + decoder);
      ASSERT_TRUE(same_bytes(free, {{"", narrow}, {"", narrow}}));
      EXPECT_TRUE(has_caps(free[0].caps, "audio/x-raw, format=S24LE"));
      EXPECT_TRUE(same_bytes(output_of(source("a") + decoder + " ! audio/x-raw, format=S32LE"),
                             {{"", wide}, {"", wide}}));
    }
  }
}

TEST_F(SoundFromFfmpeg, LosesNoBitsBelowItsStatedDepth) {
  Bytes deeper = wide;
  deeper[3996] = 1;
  const Samples decoded = through("hutugoaudiodec", packets_of(format, {{"", wide, 0}, {"", deeper}}));
  ASSERT_TRUE(same_bytes(decoded, {{"", narrow}, {"", deeper}}));
  EXPECT_TRUE(has_caps(decoded[1].caps, "audio/x-raw, format=S32LE"));
}

using SoundFile = Files;

TEST_F(SoundFile, ProtectedSoundGetsLongerPacketsOnlyWhereNothingWaitsForThem) {
  const Samples sound = speech(3 * GST_SECOND);
  mux("beside-video", "hutugo", photo_pan(64, 48, 75), sound, "", "coder=tunstall");
  const Samples usual = output_of(source("beside-video") + "decodebin ! audio/x-raw");
  for (const std::string way : {"", "queue ! ", "hutugomux ! ", "queue ! hutugomux ! queue ! "}) {
    Pipeline alone("appsrc name=in ! hutugoaudioenc coder=tunstall ! " + way +
                   "filesink location=" + shell_.path("alone"));
    alone.feed("in", sound);
    ASSERT_TRUE(alone.play());
    alone.stop();
    const Samples longer = output_of(source("alone") + "decodebin");
    ASSERT_TRUE(joined(longer) == joined(sound)) << way;
    EXPECT_EQ(longer[0].duration, usual.at(0).duration) << way;
    EXPECT_GT(longer.at(1).duration, 2 * usual.at(1).duration) << way;
  }
}

TEST_F(SoundFile, ProtectedSoundDoesNotEndInAShortPacket) {
  for (GstClockTime length = 900 * GST_MSECOND; length < 1700 * GST_MSECOND; length += 130 * GST_MSECOND) {
    const Samples sound = speech(length);
    mux("alone", "hutugo", {}, sound, "", "coder=tunstall");
    const Samples decoded = output_of(source("alone") + "decodebin");
    ASSERT_TRUE(joined(decoded) == joined(sound)) << length;
    EXPECT_GT(decoded.back().duration, 220 * GST_MSECOND) << length;
    EXPECT_LE(decoded.back().duration, GST_SECOND) << length;
  }
}

TEST(Audio, PartOfASampleIsRefused) {
  Harness encoder("hutugoaudioenc");
  EXPECT_EQ(encoder.push({audio_caps("S16LE", 2), Bytes(7)}), GST_FLOW_ERROR);
  EXPECT_TRUE(mentions(encoder.errors(), "7 bytes does not hold whole samples of 4 bytes"));
}

}  // namespace
}  // namespace hutugo::test
