#include <algorithm>
#include <array>
#include <atomic>
#include <cstring>
#include <thread>

#include "codec-core/codec/recording.hpp"
#include "simd/level.hpp"

namespace hutugo::test {
namespace {

std::vector<std::string> coder_names() {
  const HutugoOption& option = *hutugo_option_at(0);
  std::vector<std::string> names;
  for (const HutugoChoice& choice : std::span(option.choices, option.choice_count))
    names.emplace_back(choice.name);
  return names;
}

/// The settings that have vector kernels or a layout of their own.
std::vector<Settings> main_settings() {
  return {{{"effort", "fast"}},
          {{"effort", "best"}, {"gop", "2"}},
          {{"coder", "golomb"}, {"parity", "20"}},
          {{"coder", "tunstall"}, {"parity", "0"}}};
}

/// Each has several slices, and is large enough for its copying and parity to be shared out too.
std::vector<Clip> sliced_clips() {
  return {video_clip("yuv420p", 650, 400, 2), audio_clip(4, 40000, 1), byte_clip(english(600000), 600000)};
}

TEST(RoundTrip, EveryKindCoderEffortAndProtectionIsExact) {
  ASSERT_EQ(coder_names().size(), 12U);
  for (const Clip& clip : small_clips()) {
    for (const std::string& coder : coder_names()) {
      for (const char* effort : {"fast", "best"}) {
        for (const char* protection : {"check", "repair"}) {
          const Settings settings{{"coder", coder}, {"effort", effort}, {"protection", protection}};
          const Playback playback = play(join(encode_clip(clip, settings)));
          EXPECT_TRUE(is_exact(playback, clip))
              << clip[0].info.kind << ' ' << coder << ' ' << effort << ' ' << protection;
          EXPECT_EQ(playback.stats.packets_repaired + playback.skipped, 0U);
        }
      }
    }
  }
}

TEST(RoundTrip, ANamedCoderIsTheOnlyOneUsed) {
  for (const Clip& clip : small_clips()) {
    for (const std::string& coder : coder_names()) {
      if (coder == "auto") continue;
      Decoder decoder;
      const Bytes packet = encode_clip({clip[0]}, {{"coder", coder}})[0];
      Bytes output(decoder.open(packet).packed_size());
      ASSERT_TRUE(decoder.decode(output));
      std::uint64_t blocks = 0;
      std::uint64_t all = 0;
      for (std::size_t row = 0;
           const char* name = hutugo_decoder_blocks(decoder.get(), row, &blocks, nullptr); ++row) {
        EXPECT_TRUE(row < 2 || name == coder || blocks == 0) << coder << " used " << name;
        all += blocks;
      }
      EXPECT_GT(all, 0U);
    }
  }
}

TEST(RoundTrip, BytesOfEverySizeNearABoundaryAreExact) {
  for (const std::size_t size : {0, 1, 2, 255, 256, 257, 65535, 65537, 65536 + 256, 262144, 262145}) {
    const Clip clip = byte_clip(english(size), size + 1);
    for (const char* protection : {"check", "repair"}) {
      EXPECT_TRUE(is_exact(play(join(encode_clip(clip, {{"protection", protection}}))), clip)) << size;
    }
  }
}

TEST(RoundTrip, TheBytesAreTheSameAtEveryVectorLevel) {
  const simd::Level usual = simd::active_level();
  Clip mixed = video_clip("yuv420p", 200, 131, 2);
  mixed.push_back(video_clip("yuv422p10le", 131, 70, 1)[0]);
  mixed.push_back(video_clip("rgb24", 90, 70, 1)[0]);
  for (const Clip& clip : {mixed, audio_clip(2, 9000, 1), byte_clip(english(70000), 70000)}) {
    for (const Settings& settings : main_settings()) {
      const Packets expected = encode_clip(clip, settings);
      for (const simd::Level level : simd::supported_levels()) {
        if (level == usual) continue;
        simd::set_active_level(level);
        EXPECT_TRUE(encode_clip(clip, settings) == expected) << simd::name_of(level);
        EXPECT_TRUE(is_exact(play_packets(expected), clip)) << simd::name_of(level);
      }
      simd::set_active_level(usual);
    }
  }
}

TEST(Threads, TheBytesAreTheSameWithAnyNumber) {
  for (const Clip& clip : sliced_clips()) {
    for (Settings settings : main_settings()) {
      settings.emplace_back("threads", "1");
      const Packets expected = encode_clip(clip, settings);
      for (const char* threads : {"2", "7"}) {
        settings.back().second = threads;
        EXPECT_TRUE(encode_clip(clip, settings) == expected) << threads;
      }
      EXPECT_TRUE(is_exact(play_packets(expected, {{"threads", "3"}}), clip));
    }
  }
}

TEST(Threads, TheCallersPoolDoesTheWork) {
  const HutugoRunJobs on_threads = [](void* batches, void (*job)(void*, std::size_t), void* context,
                                      std::size_t count) {
    ++*static_cast<std::size_t*>(batches);
    EXPECT_LE(count, 3U);
    std::vector<std::jthread> threads;
    for (std::size_t index = 0; index < count; ++index) threads.emplace_back(job, context, index);
  };
  const HutugoRunJobs backwards = [](void* batches, void (*job)(void*, std::size_t), void* context,
                                     std::size_t count) {
    ++*static_cast<std::size_t*>(batches);
    while (count != 0) job(context, --count);
  };
  const Raw raw = video_clip("yuv420p", 650, 400, 1)[0];
  const Bytes expected = encode_clip({raw}, {{"parity", "6"}})[0];
  for (const HutugoRunJobs run : {on_threads, backwards}) {
    std::size_t batches = 0;
    Encoder encoder(HUTUGO_VIDEO, {{"parity", "6"}});
    hutugo_encoder_use_pool(encoder.get(), run, &batches, 3);
    Bytes packet;
    encoder.encode(raw.info, raw.bytes, packet);
    EXPECT_TRUE(packet == expected);
    EXPECT_GT(std::exchange(batches, 0), 0U);

    Decoder decoder;
    hutugo_decoder_use_pool(decoder.get(), run, &batches, 3);
    Bytes output(decoder.open(packet).packed_size());
    EXPECT_TRUE(decoder.decode(output) && output == raw.bytes);
    EXPECT_GT(std::exchange(batches, 0), 0U);

    hutugo_encoder_use_pool(encoder.get(), nullptr, nullptr, 0);
    encoder.encode(raw.info, raw.bytes, packet);
    EXPECT_EQ(batches, 0U);
  }
}

TEST(Threads, SeparateObjectsShareNothing) {
  const std::vector<Clip> clips = small_clips();
  std::vector<std::jthread> threads;
  for (const Settings& settings : main_settings()) {
    threads.emplace_back([&clips, settings] {
      for (const Clip& clip : clips) EXPECT_TRUE(is_exact(play(join(encode_clip(clip, settings))), clip));
    });
  }
}

TEST(RoundTrip, InputThatDoesNotCompressGrowsByTheHeaderAndUnderOnePercent) {
  constexpr std::size_t kHeader = 100;
  Info floats = Info::audio(HUTUGO_SAMPLE_FLOAT, 4, 48000, 2, 8192);
  for (const Info& info : {Info::bytes(10, true), Info::bytes(300000, true), Info::video("yuv420p", 321, 243),
                           Info::video("rgb48le", 130, 70), Info::video("uyvy422", 33, 17),
                           Info::audio(HUTUGO_SAMPLE_SIGNED, 2, 48000, 2, 8192), floats,
                           Info::audio(HUTUGO_SAMPLE_UNSIGNED, 1, 8000, 1, 2048)}) {
    const Clip clip{{info, noise(info.packed_size())}};
    for (const char* coder : {"auto", "tunstall", "golomb", "fano"}) {
      for (const char* effort : {"fast", "best"}) {
        const Packets packets =
            encode_clip(clip, {{"coder", coder}, {"effort", effort}, {"protection", "check"}});
        EXPECT_LT(packets[0].size(), info.packed_size() * 101 / 100 + kHeader)
            << info.kind << ' ' << info.packed_size() << ' ' << coder << ' ' << effort;
        EXPECT_TRUE(is_exact(play_packets(packets), clip));
      }
    }
  }
}

TEST(RoundTrip, FormatsAndOptionsMayChangeMidStream) {
  Clip clip;
  for (const Clip& part : {video_clip("yuv420p", 101, 75, 2), video_clip("yuv420p", 75, 101, 2),
                           video_clip("nv12", 75, 101, 1), video_clip("gray16le", 1, 1, 2)}) {
    clip.insert(clip.end(), part.begin(), part.end());
  }
  Encoder encoder(HUTUGO_VIDEO, {{"gop", "30"}});
  Packets packets;
  std::string keys;
  for (const Raw& raw : clip) {
    encoder.set("coder", packets.size() % 2 == 0 ? "tunstall" : "auto");
    keys +=
        (encoder.encode(raw.info, raw.bytes, packets.emplace_back()) & HUTUGO_PACKET_KEY) != 0 ? 'K' : '-';
  }
  EXPECT_EQ(keys, "K-K-KK-");
  EXPECT_TRUE(is_exact(play(join(packets)), clip));

  const Clip sound{audio_clip(1, 1, 1)[0], audio_clip(6, 700, 1)[0], audio_clip(2, 5000, 1)[0]};
  EXPECT_TRUE(is_exact(play(join(encode_clip(sound))), sound));
}

TEST(RoundTrip, StridesMayBePaddedOrNegativeAndNothingBetweenRowsIsWritten) {
  constexpr std::ptrdiff_t kWidth = 83;
  constexpr std::ptrdiff_t kHeight = 70;
  constexpr std::ptrdiff_t kStride = 91;
  const Raw raw = video_clip("gray", kWidth, kHeight, 1)[0];
  Bytes upside_down(kStride * kHeight, 7);
  for (std::ptrdiff_t y = 0; y < kHeight; ++y) {
    std::memcpy(&upside_down[(kHeight - 1 - y) * kStride], &raw.bytes[y * kWidth], kWidth);
  }
  std::uint8_t* top = &upside_down[(kHeight - 1) * kStride];
  const std::ptrdiff_t stride = -kStride;
  const HutugoData data{sizeof data, &top, &stride, nullptr, nullptr};
  Encoder encoder(HUTUGO_VIDEO);
  Bytes packet(encoder.encode(raw.info, data));
  encoder.write(packet);
  EXPECT_TRUE(packet == encode_clip({raw})[0]);

  Bytes output(upside_down.size(), 7);
  top = &output[(kHeight - 1) * kStride];
  Decoder decoder;
  decoder.open(packet);
  EXPECT_TRUE(decoder.decode(data) && output == upside_down);
}

TEST(RoundTrip, AFramesDescriptionSurvives) {
  Raw raw = video_clip("yuv422p10le", 20, 10, 1)[0];
  Info& info = raw.info;
  info.flags = HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION;
  info.stream_index = 255;
  info.stream_count = 256;
  info.pts = INT64_MIN;
  info.duration = (std::int64_t{1} << 48) - 1;
  info.time_base = {UINT32_MAX - 1, UINT32_MAX};
  info.field_order = HUTUGO_FIELDS_BOTTOM_FIRST;
  info.frame_rate = {30000, 1001};
  info.pixel_aspect = {10, 11};
  info.has = HUTUGO_HAS_COLOUR | HUTUGO_HAS_MASTERING | HUTUGO_HAS_LIGHT_LEVEL;
  info.range = HUTUGO_RANGE_FULL;
  info.chroma_siting = 3;
  info.primaries = 9;
  info.transfer = 16;
  info.matrix = 10;
  std::uint32_t value = UINT32_MAX;
  for (auto& point : info.mastering_xy) {
    for (HutugoRational& axis : point) axis = {value--, 50000};
  }
  info.mastering_luminance[0] = {1, 10000};
  info.mastering_luminance[1] = {1000, 1};
  info.max_content_light = 900;
  info.max_average_light = 400;

  for (const char* protection : {"check", "repair"}) {
    Info expected = info;
    expected.flags |= HUTUGO_PACKET_KEY | HUTUGO_PACKET_START;
    const Info found = play_packets(encode_clip({raw}, {{"protection", protection}})).outputs.at(0).info;
    EXPECT_EQ(std::memcmp(&found, &expected, offsetof(HutugoInfo, samples)), 0);
  }
}

TEST(RoundTrip, SpeakersAndNotesSurvive) {
  std::vector<std::uint16_t> speakers(HUTUGO_MAX_CHANNELS);
  for (std::size_t i = 0; i < speakers.size(); ++i) speakers[i] = UINT16_MAX - i;
  const Bytes long_note = noise(20000);
  const std::array<HutugoNote, 3> notes{
      {{1024, "abc", 3}, {UINT32_MAX, nullptr, 0}, {1024, long_note.data(), 20000}}};
  Raw raw = audio_clip(HUTUGO_MAX_CHANNELS, 3, 1)[0];
  raw.info.speakers = speakers.data();
  raw.info.notes = notes.data();
  raw.info.note_count = notes.size();
  raw.info.sample_bits = 12;
  raw.info.high_aligned = raw.info.big_endian = raw.info.planar = 1;

  for (const char* protection : {"check", "repair"}) {
    const Bytes packet = encode_clip({raw}, {{"protection", protection}})[0];
    Decoder decoder;
    const Info found = decoder.open(packet);
    EXPECT_EQ(std::memcmp(&found.sample_type, &raw.info.sample_type, 9 * sizeof(std::uint32_t)), 0);
    EXPECT_TRUE(std::equal(speakers.begin(), speakers.end(), found.speakers));
    ASSERT_EQ(found.all_notes().size(), notes.size());
    for (std::size_t i = 0; i < notes.size(); ++i) {
      EXPECT_EQ(found.notes[i].tag, notes[i].tag);
      ASSERT_EQ(found.notes[i].size, notes[i].size);
      EXPECT_TRUE(notes[i].size == 0 || std::memcmp(found.notes[i].data, notes[i].data, notes[i].size) == 0);
    }
    Bytes output(found.packed_size());
    EXPECT_TRUE(decoder.decode(output) && output == raw.bytes);
  }
}

}  // namespace
}  // namespace hutugo::test
