// Frames with value maps, through the C API.

#include <algorithm>
#include <set>

#include "codec-core/models/video/value_map/sparse_clip.hpp"
#include "codec-core/simd/twins.hpp"
#include "models/video/value_map/mapped_frame.hpp"
#include "packet/packet.hpp"

namespace hutugo::test {
namespace {

bool is_mapped(const Bytes& bytes) {
  Packet packet;
  Workers workers;
  packet.open(bytes);
  packet.open_slices(workers);
  return FrameUnmapper::is_mapped(packet.index()->slices[0].head);
}

double size_of(const Clip& clip, const Settings& settings) {
  return static_cast<double>(join(encode_clip(clip, settings)).size());
}

Settings with(Settings settings, const std::string& option, const std::string& value) {
  settings.emplace_back(option, value);
  return settings;
}

std::vector<Settings> efforts_and_gops() {
  return {{{"effort", "fast"}},
          {{"effort", "best"}},
          {{"effort", "fast"}, {"gop", "30"}},
          {{"effort", "best"}, {"gop", "30"}}};
}

TEST(ValueMap, StretchedVideoIsWithinAFewPercentOfItsBytes) {
  struct Case {
    const char* bytes;
    const char* format;
    Curve curve;
  };
  for (const auto& [bytes, format, curve] :
       {Case{"gray", "gray16be", repeated}, Case{"yuv420p", "yuv420p10le", shifted},
        Case{"yuv420p", "p016le", through_gamma}, Case{"gbrp", "rgb48le", through_gamma},
        Case{"gbrp", "gbrpf32le", as_float}, Case{"gbrp", "rgbf16le", as_float},
        Case{"yuv422p", "v210", repeated}, Case{"gray", "grayf32le", as_float}}) {
    const Clip original = video_clip(bytes, 240, 136, 2);
    const Clip stretched = through_curve(original, format, curve);
    for (const Settings& settings : efforts_and_gops()) {
      const Packets packets = encode_clip(stretched, settings);
      EXPECT_TRUE(is_exact(play_packets(packets), stretched)) << format;
      EXPECT_LT(static_cast<double>(join(packets).size()), 1.05 * size_of(original, settings)) << format;
    }
  }
}

TEST(ValueMap, EveryFormatWithWideSamplesComesBackAtAnySize) {
  Random random(1);
  std::size_t formats = 0;
  std::size_t mapped = 0;
  for (const PixelFormat& format : pixel_formats()) {
    if (format.layers[0].components[0].bits <= 8) continue;
    const Curve curve = std::array<Curve, 3>{repeated, through_gamma, shifted}[random() % 3];
    const auto width = static_cast<std::uint32_t>(1 + random() % 90);
    const auto height = static_cast<std::uint32_t>(1 + random() % 40);
    const Clip clip = sparse_clip(format.name, width, height, 2, curve);
    const Packets packets =
        encode_clip(clip, {{"gop", "2"},
                           {"effort", random() % 2 == 0 ? "fast" : "best"},
                           {"coder", std::array{"huffman", "tunstall", "golomb"}[random() % 3]}});
    EXPECT_TRUE(is_exact(play_packets(packets), clip)) << format.name << " " << width << "x" << height;
    ++formats;
    mapped += is_mapped(packets[1]) ? 1 : 0;
  }
  EXPECT_GT(mapped, formats * 2 / 3);
}

TEST(ValueMap, TheWidestFramesHaveSlicesThatSuitBothFrames) {
  for (const char* format : {"v210", "uyvp", "gray16le", "bayer_rggb16le", "grayf32le"}) {
    for (const std::uint32_t width : {4095U, 65536U}) {
      const Clip clip = sparse_clip(format, width, 2, 1, repeated);
      const Packets packets = encode_clip(clip, {{"effort", "best"}});
      EXPECT_TRUE(is_mapped(packets[0])) << format;
      EXPECT_TRUE(is_exact(play_packets(packets), clip)) << format;
    }
  }
}

TEST(ValueMap, ConcealedSamplesAreCountedAsInTheFrameItself) {
  for (const Clip& clip : {depth_clip(100, 60, 1, 0), sparse_clip("grayf32le", 100, 60, 1, as_float)}) {
    Packets packets = encode_clip(clip, {{"effort", "best"}});
    ASSERT_TRUE(is_mapped(packets[0]));
    std::fill_n(packets[0].end() - 300, 100, 0);
    // The frame is one slice, and each half of a float counts as a sample.
    EXPECT_EQ(play_packets(packets).stats.samples_concealed, clip[0].bytes.size() / 2);
  }
}

TEST(ValueMap, OneStrayValueAnywhereIsKept) {
  Random random(2);
  for (unsigned trial = 0; trial < 60; ++trial) {
    Clip clip = sparse_clip(trial % 2 == 0 ? "yuv420p16le" : "grayf32le", 70, 50, 3,
                            trial % 4 < 2 ? repeated : shifted);
    for (Raw& raw : clip) raw.bytes[random() % raw.bytes.size()] ^= 1U << random() % 8;
    ASSERT_TRUE(is_exact(play_packets(encode_clip(clip, {{"gop", "3"}})), clip)) << trial;
  }
}

TEST(ValueMap, FramesMayChangeTheirMapsOrHaveNone) {
  Clip clip = video_clip("gray16le", 96, 64, 7, 1);
  const auto replace = [&](std::size_t frame, const Clip& from) { clip[frame].bytes = from[0].bytes; };
  replace(0, sparse_clip("gray16le", 96, 64, 1, through_gamma));
  replace(1, sparse_clip("gray16le", 96, 64, 1, repeated));
  replace(2, depth_clip(96, 64, 1, 0));
  replace(3, depth_clip(96, 64, 1, 0));
  replace(4, depth_clip(96, 64, 1, 65535));
  clip[5].bytes = noise(clip[5].bytes.size());
  replace(6, sparse_clip("gray16le", 96, 64, 1, shifted));
  const Packets packets = encode_clip(clip, {{"gop", "30"}});
  EXPECT_TRUE(is_exact(play_packets(packets), clip));
  std::string kinds;
  Decoder checker;
  for (const Bytes& packet : packets) {
    kinds += is_mapped(packet) ? 'm' : '-';
    checker.open(packet);
    EXPECT_TRUE(checker.check());
  }
  EXPECT_EQ(kinds, "mmm-m-m");
}

TEST(ValueMap, SkippingAFrameLeavesTheNextOneExact) {
  const Clip clip = sparse_clip("gray16le", 96, 64, 2, through_gamma);
  const Packets packets = encode_clip(clip, {{"gop", "2"}});
  Decoder decoder;
  decoder.open(packets[0]);
  ASSERT_TRUE(decoder.check());
  Bytes frame(decoder.open(packets[1]).packed_size());
  EXPECT_TRUE(decoder.decode(frame));
  EXPECT_EQ(frame, clip[1].bytes);
}

TEST(ValueMap, FloatsWithTooManyValuesOrAlmostAreKept) {
  for (const std::size_t count : {60'000, 65'536, 65'537}) {
    Clip clip = video_clip("grayf32le", 512, 400, 1);
    // The first half has few values, so that the encoder sets out to map the frame.
    for (std::size_t i = 0; i < 512 * 400; ++i) {
      const std::size_t level = i < 512 * 200 ? i * i % 50 : i % count;
      store(&clip[0].bytes[4 * i], static_cast<float>(level) / 65535);
    }
    const Packets packets = encode_clip(clip, {{"threads", "3"}});
    EXPECT_TRUE(is_exact(play_packets(packets), clip));
    EXPECT_EQ(is_mapped(packets[0]), count <= 65'536) << count;
  }
}

TEST(ValueMap, MissingDepthsDoNotSpoilTheirNeighbours) {
  for (const std::uint16_t no_data : {0, 65535}) {
    const Clip clip = depth_clip(200, 150, 2, no_data);
    for (const Settings& settings : efforts_and_gops()) {
      EXPECT_TRUE(is_exact(play_packets(encode_clip(clip, settings)), clip));
      EXPECT_LT(size_of(clip, settings), 0.8 * size_of(clip, with(settings, "format-version", "1")));
    }
  }
}

TEST(ValueMap, DenseValuesAndFormatVersionOneAreNotMapped) {
  Clip dense = video_clip("yuv422p10le", 160, 120, 1);
  Random random(3);
  for (std::size_t i = 0; i < dense[0].bytes.size(); i += 2) dense[0].bytes[i] ^= random() % 4;
  EXPECT_FALSE(is_mapped(encode_clip(dense)[0]));
  const Clip sparse = sparse_clip("gray16le", 160, 120, 1, repeated);
  EXPECT_TRUE(is_mapped(encode_clip(sparse)[0]));
  EXPECT_FALSE(is_mapped(encode_clip(sparse, {{"format-version", "1"}})[0]));
}

TEST(ValueMap, TheBytesAreTheSameAtEveryLevelAndWithAnyThreads) {
  for (const Clip& clip : {sparse_clip("rgb48le", 520, 390, 2, through_gamma),
                           sparse_clip("grayf32le", 520, 390, 2, as_float), depth_clip(520, 390, 2, 0)}) {
    const Packets expected = encode_clip(clip, {{"gop", "2"}, {"threads", "1"}});
    ASSERT_TRUE(is_mapped(expected[1]));
    at_every_level([&] {
      EXPECT_TRUE(encode_clip(clip, {{"gop", "2"}, {"threads", "3"}}) == expected);
      EXPECT_TRUE(is_exact(play_packets(expected, {{"threads", "3"}}), clip));
    });
  }
}

TEST(ValueMap, RowsMayBeUnalignedAndRunUpwards) {
  const Raw raw = sparse_clip("gray16le", 75, 40, 1, through_gamma)[0];
  constexpr std::ptrdiff_t kRowBytes = 150;
  Bytes memory(40 * (kRowBytes + 1));
  std::uint8_t* const top = memory.data() + memory.size() - kRowBytes;
  const std::ptrdiff_t stride = -(kRowBytes + 1);
  for (std::ptrdiff_t y = 0; y < 40; ++y) std::copy_n(&raw.bytes[y * kRowBytes], kRowBytes, top + y * stride);
  const Bytes before = memory;
  const HutugoData data{sizeof data, &top, &stride, nullptr, nullptr};
  Encoder encoder(HUTUGO_VIDEO);
  Bytes packet(encoder.encode(raw.info, data));
  encoder.write(packet);
  EXPECT_TRUE(is_mapped(packet));
  std::ranges::fill(memory, 0);
  Decoder decoder;
  decoder.open(packet);
  EXPECT_TRUE(decoder.decode(data));
  EXPECT_EQ(memory, before);
}

TEST(ValueMap, DamageIsConcealedWithValuesOfTheMap) {
  const Clip clip = sparse_clip("gray16le", 256, 200, 1, through_gamma);
  std::set<std::uint16_t> values;
  for (std::size_t i = 0; i < clip[0].bytes.size(); i += 2)
    values.insert(load<std::uint16_t>(&clip[0].bytes[i]));
  const auto wrong_after_damage = [&](const Settings& settings) {
    Packets packets = encode_clip(clip, settings);
    EXPECT_TRUE(is_mapped(packets[0]));
    std::fill_n(packets[0].begin() + static_cast<std::ptrdiff_t>(packets[0].size() * 2 / 5), 60, 0);
    const Playback playback = play_packets(packets);
    EXPECT_EQ(playback.verdicts(), "c");
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < clip[0].bytes.size(); i += 2) {
      const auto sample = load<std::uint16_t>(&playback.outputs.at(0).bytes[i]);
      wrong += sample != load<std::uint16_t>(&clip[0].bytes[i]) ? 1 : 0;
      if (!values.contains(sample)) return SIZE_MAX;
    }
    EXPECT_LE(wrong, playback.stats.samples_concealed);
    return wrong;
  };
  EXPECT_LE(wrong_after_damage({}), 256U * 64);
  // Reading around the hole saves part of even a small slice.
  EXPECT_LT(wrong_after_damage({{"coder", "tunstall"}, {"parity", "0"}}), 128U * 64 * 7 / 8);
}

}  // namespace
}  // namespace hutugo::test
