#include "models/video/motion/motion.hpp"

#include <array>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

#include "codec-core/coders/coded.hpp"
#include "codec-core/models/pixels/frame.hpp"
#include "models/video/motion/vector_field.hpp"
#include "models/video/repetition.hpp"

namespace hutugo::test {
namespace {

using motion::Area;

constexpr std::array kEfforts = {Effort::fast, Effort::best};

Frame photograph(const PixelFormat& format, std::uint32_t width, std::uint32_t height, View view,
                 RowOrder order = {}) {
  Frame frame(format, width, height, order);
  frame.paint(view);
  return frame;
}

/// Calls `visit(plane, y, byte, value)` with each byte of a frame's rows, which it may change.
template <class Visit>
void for_each_byte(const Frame& frame, Visit visit) {
  const hutugo::Picture& picture = frame.picture();
  for (std::size_t plane = 0; plane < picture.format->plane_count; ++plane) {
    const PlaneSize size = picture.format->plane_size(plane, picture.width, picture.height);
    for (std::size_t y = 0; y < size.rows; ++y) {
      std::uint8_t* row = picture.planes[plane] + static_cast<std::ptrdiff_t>(y) * picture.strides[plane];
      for (std::size_t x = 0; x < size.row_bytes; ++x) visit(plane, y, x, row[x]);
    }
  }
}

/// Copies a rectangle, which counts bytes and rows of each plane, between frames of one format and size.
void paste(const Frame& from, Area area, const Frame& to) {
  for_each_byte(to, [&](std::size_t plane, std::size_t y, std::size_t x, std::uint8_t& value) {
    if (x - area.x < area.width && y - area.y < area.rows)
      value =
          (from.picture().planes[plane] + static_cast<std::ptrdiff_t>(y) * from.picture().strides[plane])[x];
  });
}

/// Adds a sensor's noise to a frame whose samples are bytes.
void add_noise(const Frame& frame, Arrays& arrays) {
  for_each_byte(frame, [&](std::size_t, std::size_t, std::size_t, std::uint8_t& value) {
    value = std::min<std::size_t>(value + arrays.below(3) + arrays.below(3), 255);
  });
}

/// Every byte is noise that depends only on its place in a picture with no borders, so no vector is nearly
/// right.
Frame static_noise(const char* format, std::uint32_t width, std::uint32_t height, int left_byte, int top) {
  Frame frame(*find_pixel_format(format), width, height);
  for_each_byte(frame, [&](std::size_t plane, std::size_t y, std::size_t x, std::uint8_t& value) {
    std::uint64_t mixed = ((y + top) * 100'003 + x + left_byte + plane * 77'777'777) * 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9;
    value = mixed >> 56;
  });
  return frame;
}

/// Codes a frame, expects it back, and returns the slices.
std::vector<Coded> round_trip(const Frame& frame, const Frame& previous, CodingSettings settings,
                              std::optional<SliceGrid> given = {}) {
  const hutugo::Picture& picture = frame.picture();
  const SliceGrid grid = given.value_or(choose_grid(picture, settings, false));
  const Frame back(*picture.format, picture.width, picture.height, {3, false}, 0x5A);
  const Bytes gaps = back.gaps();
  std::vector<Coded> slices(slice_count(picture, grid));
  // Backwards, since each must decode alone.
  for (std::size_t slice = slices.size(); slice-- > 0;) {
    slices[slice] = written(settings, [&](BlockWriter& writer) {
      encode_video_slice(picture, &previous.picture(), grid, slice, writer);
    });
    slices[slice].open([&](BlockReader& reader) {
      decode_video_slice(reader, back.picture(), &previous.picture(), grid, slice);
    });
  }
  EXPECT_TRUE(back.rows() == frame.rows());
  EXPECT_TRUE(back.gaps() == gaps);
  return slices;
}

bool has_motion(const std::vector<Coded>& slices) {
  return std::any_of(slices.begin(), slices.end(), [](const Coded& slice) {
    return SliceModel{slice.head[0]} == kPlainWithMotion || SliceModel{slice.head[0]} == kContextsWithMotion;
  });
}

/// Returns a frame's coded size as a share of what it is in version 1 of the format, which has no motion.
double share_of_version_1(const Frame& frame, const Frame& previous, CodingSettings settings) {
  const auto size = [&] {
    double total = 0;
    for (const Coded& slice : round_trip(frame, previous, settings))
      total += static_cast<double>(slice.size());
    return total;
  };
  const double newest = size();
  settings.format_version = 1;
  return newest / size();
}

TEST(Motion, EveryPixelFormatComesBackAndIsTheSameBytesAtEveryLevel) {
  std::size_t with_motion = 0;
  for (const PixelFormat& format : pixel_formats()) {
    SCOPED_TRACE(format.name);
    Arrays arrays(format.number);
    const auto extent = [&] {
      return static_cast<std::uint32_t>(arrays.below(8) == 0 ? 1 + arrays.below(9) : 30 + arrays.below(120));
    };
    const std::uint32_t width = extent();
    const std::uint32_t height = extent();
    const RowOrder order{arrays.below(2) * 5, arrays.below(4) == 0};
    const Frame previous = photograph(format, width, height, {200, 200}, order);
    Frame frame = photograph(format, width, height, {200, 200}, order);
    const Area window = arrays.below(2) == 0 ? Area{0, 0, SIZE_MAX, SIZE_MAX}
                                             : Area{arrays.below(width), arrays.below(height) / 2, 60, 50};
    paste(photograph(format, width, height, {194 + arrays.below(13), 188 + arrays.below(25)}), window, frame);
    if (arrays.below(2) == 0) frame.scatter_bits(std::size_t{4} << arrays.below(9));
    CodingSettings settings{kMainCoders[arrays.below(4)], kEfforts[arrays.below(2)], -1,
                            arrays.below(4) == 0};
    settings.thorough = settings.effort == Effort::best && format.number % 2 == 0;
    SliceGrid grid = choose_grid(frame.picture(), settings, arrays.below(2) == 0);
    grid.bands += arrays.below(2);
    with_motion += has_motion(round_trip(frame, previous, settings, grid)) ? 1 : 0;
    expect_same_at_every_level([&] { return round_trip(frame, previous, settings, grid); });
  }
  EXPECT_GT(with_motion, pixel_formats().size() / 2);
}

TEST(Motion, AScrollOrAnExactPanCostsLittleMoreThanWhatItUncovers) {
  struct Case {
    const char* format;
    int bytes;
    int rows;
    double most;
  };
  for (const Case each : {Case{"gray", 0, 7, 0.04},
                          {"gray", 0, -200, 0.45},
                          {"gray", 90, 0, 0.26},
                          {"gray", -13, 21, 0.2},
                          {"bgr0", 4 * 5, -9, 0.08},
                          {"rgb24", 0, 100, 0.27},
                          {"gbrp16le", 2 * 3, 2, 0.07},
                          {"nv12", 2, 4, 0.08},
                          {"uyvy422", -4 * 2, 1, 0.07},
                          {"grayf32le", 0, 3, 0.04},
                          {"bayer_rggb8", 2, 6, 0.1},
                          {"v210", 16, 4, 0.1}}) {
    SCOPED_TRACE(std::string(each.format) + " " + std::to_string(each.bytes) + " " +
                 std::to_string(each.rows));
    const Frame previous = static_noise(each.format, 384, 512, 0, 0);
    const Frame frame = static_noise(each.format, 384, 512, each.bytes, each.rows);
    for (const Effort effort : kEfforts)
      EXPECT_LT(share_of_version_1(frame, previous, {kAutoCoder, effort}), each.most);
  }
}

TEST(Motion, AScrollCompressesWithEveryCoderAndWhereHolesMustBeSurvived) {
  const Frame previous = static_noise("gray", 200, 512, 0, 0);
  const Frame frame = static_noise("gray", 200, 512, 0, 5);
  for (const std::uint8_t coder : kMainCoders) {
    for (const bool resilient : {false, true})
      EXPECT_LT(share_of_version_1(frame, previous, {coder, Effort::fast, -1, resilient}), 0.1) << int{coder};
  }
}

TEST(Motion, AWindowThatScrollsOnAStillDesktopIsFound) {
  const Frame previous = static_noise("bgr0", 400, 256, 0, 0);
  const Frame frame = static_noise("bgr0", 400, 256, 0, 0);
  paste(static_noise("bgr0", 400, 256, 0, 6), {400, 30, 800, 200}, frame);
  for (const Effort effort : kEfforts)
    EXPECT_LT(share_of_version_1(frame, previous, {kAutoCoder, effort}), 0.25);
}

TEST(Motion, FiltersAverageAwayTheNoiseOfACamera) {
  for (const char* name : {"gray", "yuv420p", "gbrp", "uyvy422"}) {
    SCOPED_TRACE(name);
    Arrays arrays(1);
    const Frame previous = photograph(*find_pixel_format(name), 320, 200, {300, 300});
    const Frame frame = photograph(*find_pixel_format(name), 320, 200, {304, 298});
    add_noise(previous, arrays);
    add_noise(frame, arrays);
    EXPECT_LT(share_of_version_1(frame, previous, {kAutoCoder, Effort::best}), 0.95);
  }
}

TEST(Motion, APanByHalfASampleIsFollowed) {
  const Frame previous = photograph(*find_pixel_format("gray"), 320, 200, {300, 300});
  Arrays arrays(3);
  for (int times = 0; times < 12; ++times) add_noise(previous, arrays);
  const Bytes samples = previous.rows();
  const Frame frame(*find_pixel_format("gray"), 320, 200);
  for_each_byte(frame, [&](std::size_t, std::size_t y, std::size_t x, std::uint8_t& value) {
    const auto at = [&](std::size_t right) {
      return samples[y * 320 + std::min<std::size_t>(x + right, 319)];
    };
    value = (at(1) + at(2) + 1) / 2;
  });
  EXPECT_LT(share_of_version_1(frame, previous, {kAutoCoder, Effort::best}), 0.25);
}

TEST(Motion, UnchangedSquaresAreNotEvenDecoded) {
  const Frame previous = static_noise("gray", 640, 128, 0, 0);
  const Frame frame = static_noise("gray", 640, 128, 0, 0);
  for (const std::size_t x : {5, 300, 630})
    paste(static_noise("gray", 640, 128, 9999, 0), {x, x / 6, 9, 9}, frame);
  const std::vector<Coded> slices = round_trip(frame, previous, {kAutoCoder, Effort::best});
  ASSERT_EQ(slices.size(), 1U);
  const BlockCounts counts = slices[0].open([&](BlockReader& reader) {
    decode_video_slice(reader, frame.picture(), &previous.picture(), {1, 2}, 0);
  });
  std::uint64_t symbols = counts.stored.symbols + counts.constant.symbols;
  for (const BlockCount& count : counts.coded) symbols += count.symbols;
  EXPECT_LT(symbols, 640U * 128 / 40);
}

TEST(Motion, WhatItCannotHelpStaysTheSameSize) {
  for (const char* name : {"yuv420p", "gbrp", "gray16le", "bgr0"}) {
    SCOPED_TRACE(name);
    const PixelFormat& format = *find_pixel_format(name);
    const Frame previous = photograph(format, 300, 200, {100, 100});
    const Frame cut = photograph(format, 300, 200, {150, 300, true, true});
    const Frame blank(format, 300, 200);
    for (const Effort effort : kEfforts) {
      EXPECT_EQ(share_of_version_1(previous, previous, {kAutoCoder, effort}), 1);
      EXPECT_LE(share_of_version_1(blank, previous, {kAutoCoder, effort}), 1);
      EXPECT_LE(share_of_version_1(previous, blank, {kAutoCoder, effort}), 1.005);
      EXPECT_LE(share_of_version_1(cut, previous, {kAutoCoder, effort}), 1.005);
    }
  }
}

TEST(Motion, GreyStoredAsColourGetsNoLarger) {
  Arrays arrays(2);
  const auto grey_as_colour = [&](View view) {
    const Frame grey = photograph(*find_pixel_format("gray"), 300, 200, view);
    add_noise(grey, arrays);
    const Bytes samples = grey.rows();
    Frame frame(*find_pixel_format("gbrp"), 300, 200);
    for_each_byte(frame, [&](std::size_t, std::size_t y, std::size_t x, std::uint8_t& value) {
      value = samples[y * 300 + x];
    });
    return frame;
  };
  const Frame previous = grey_as_colour({300, 300});
  EXPECT_LE(share_of_version_1(grey_as_colour({301, 300}), previous, {kAutoCoder, Effort::best}), 1);
}

TEST(Motion, BrightnessThatMovesUnderStillColoursGetsNoLarger) {
  const auto tinted = [](View view) {
    const Bytes grey = photograph(*find_pixel_format("gray"), 300, 200, view).rows();
    Frame frame = static_noise("gbrp", 300, 200, 0, 0);
    for_each_byte(frame, [&](std::size_t plane, std::size_t y, std::size_t x, std::uint8_t& value) {
      value = grey[y * 300 + x] / 2 + (plane == 0 ? 0 : value / 2);
    });
    return frame;
  };
  for (const Effort effort : kEfforts)
    EXPECT_LE(share_of_version_1(tinted({303, 302}), tinted({300, 300}), {kAutoCoder, effort}), 1.005);
}

TEST(Motion, MoreDifferentVectorsThanAFieldCanListStillComeBack) {
  const Frame previous = photograph(*find_pixel_format("gray"), 2000, 200, {0, 300});
  const Frame frame(*find_pixel_format("gray"), 2000, 200);
  const Bytes samples = previous.rows();
  // The picture is stretched across and bent, so that the vector changes a little from each square to the
  // next.
  for_each_byte(frame, [&](std::size_t, std::size_t y, std::size_t x, std::uint8_t& value) {
    value = samples[(y + y / 16 * 2 + x / 160) % 200 * 2000 + x - x / 16];
  });
  EXPECT_LT(share_of_version_1(frame, previous, {kAutoCoder, Effort::best}), 0.95);
}

TEST(Motion, Version1OfTheFormatHasNone) {
  const Frame previous = static_noise("gray", 100, 100, 0, 0);
  const Frame frame = static_noise("gray", 100, 100, 0, 3);
  for (const Effort effort : kEfforts) {
    CodingSettings settings{kAutoCoder, effort};
    EXPECT_TRUE(has_motion(round_trip(frame, previous, settings)));
    settings.format_version = 1;
    EXPECT_FALSE(has_motion(round_trip(frame, previous, settings)));
  }
}

TEST(Motion, ASpoiledSliceIsRefusedOrReadAlikeAtEveryLevel) {
  constexpr std::array kFormats = {"gbrp", "gbrp10le", "uyvy422", "v210"};
  int refused = 0;
  int read = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    Arrays arrays(seed);
    const PixelFormat& format = *find_pixel_format(kFormats[seed % 4]);
    const Frame previous = photograph(format, 84, 70, {300, 300});
    Frame frame = photograph(format, 84, 70, {300, 300});
    paste(photograph(format, 84, 70, {306, 300 + seed % 3}), {0, 0, SIZE_MAX, seed < 8 ? 70U : 48U}, frame);
    frame.scatter_bits(seed % 3 == 0 ? 60 : 900);
    const std::vector<Coded> slices =
        round_trip(frame, previous, {kAutoCoder, kEfforts[seed / 4 % 2]}, SliceGrid{1, 2});
    if (!has_motion(slices)) continue;
    for (int trial = 0; trial < 60; ++trial) {
      SCOPED_TRACE(seed * 100 + trial);
      const Coded spoiled = slices[0].spoiled(arrays);
      expect_same_at_every_level([&] {
        const Frame back(format, 84, 70);
        try {
          spoiled.open([&](BlockReader& reader) {
            decode_video_slice(reader, back.picture(), &previous.picture(), {1, 2}, 0);
          });
        } catch (const Error&) {
          ++refused;
          return Bytes();
        }
        ++read;
        return back.rows();
      });
    }
  }
  EXPECT_GT(refused, 200);
  EXPECT_GT(read, 50);
}

TEST(Motion, ASliceThatMovedIsReadAroundAHole) {
  for (const char* name : {"gray", "gbrp", "uyvy422", "gray16le"}) {
    SCOPED_TRACE(name);
    const PixelFormat& format = *find_pixel_format(name);
    const Frame previous = static_noise(name, 128, 64, 0, 0);
    const Frame frame = static_noise(name, 128, 64, 0, 3);
    Arrays arrays(4);
    // The scroll is exact in the middle, so that it is found.
    const Frame noisy = static_noise(name, 128, 64, 0, 3);
    add_noise(noisy, arrays);
    paste(noisy, {0, 0, SIZE_MAX, 24}, frame);
    FrameEncoder encoder("gop=2 coder=tunstall parity=0");
    const Bytes key = encoder.encode(previous);
    const Bytes packet = encoder.encode(frame);
    ASSERT_LT(packet.size(), key.size() * 9 / 10);

    // A hole in a vector field, or in a wide block's outliers, takes the whole slice.
    int read_around = 0;
    for (std::size_t tenths = 2; tenths < 9; ++tenths) {
      Bytes damaged = packet;
      std::memset(&damaged[damaged.size() * tenths / 10], 0, 8);
      const Frame first(format, 128, 64);
      const Frame back(format, 128, 64);
      FrameDecoder decoder;
      ASSERT_EQ(decoder.decode(key, first), HUTUGO_OK);
      const HutugoStatus status = decoder.decode(damaged, back);
      Difference difference;
      difference.add(back, frame);
      const std::uint64_t concealed = decoder.stats().samples_concealed;
      EXPECT_GE(concealed, difference.wrong);
      read_around += status == HUTUGO_CONCEALED && concealed < difference.samples ? 1 : 0;
    }
    EXPECT_GE(read_around, 3);
  }
}

/// A noisy camera's window on a still desktop, whose lower three quarters are blank.
Frame desktop_with_camera(std::size_t time) {
  const PixelFormat& format = *find_pixel_format("yuv420p");
  Frame frame(format, 320, 900);
  for_each_byte(frame, [](std::size_t, std::size_t, std::size_t, std::uint8_t& value) { value = 128; });
  paste(photograph(format, 320, 900, {0, 0}), {0, 0, 320, 225}, frame);
  const Frame camera = photograph(format, 320, 900, {100 + time, 100});
  Arrays arrays(time);
  add_noise(camera, arrays);
  paste(camera, {24, 80, 120, 100}, frame);
  return frame;
}

TEST(Motion, AScreenIsToldFromACameraAndIsSmallerForThoroughCoding) {
  const Frame previous = desktop_with_camera(0);
  const Frame frame = desktop_with_camera(1);
  const Frame camera = static_noise("yuv420p", 320, 900, 0, 0);
  EXPECT_TRUE(is_mostly_repeated(frame.picture(), nullptr));
  EXPECT_TRUE(is_mostly_repeated(frame.picture(), &previous.picture()));
  EXPECT_FALSE(is_mostly_repeated(camera.picture(), nullptr));
  EXPECT_FALSE(is_mostly_repeated(camera.picture(), &previous.picture()));

  const auto size = [&](bool thorough) {
    std::size_t total = 0;
    for (const Coded& slice : round_trip(frame, previous, {.effort = Effort::best, .thorough = thorough}))
      total += slice.size();
    return total;
  };
  EXPECT_LT(size(true), size(false));
}

TEST(Motion, ThoroughBlocksOfEverySizeAndSparsenessComeBackAndAreSmaller) {
  std::array<std::size_t, 2> totals{};
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const std::size_t size = 1 + arrays.below(std::size_t{2} << arrays.below(15));
    const std::size_t rarity = std::size_t{1} << arrays.below(12);
    const std::size_t alphabet = std::size_t{2} << arrays.below(8);
    Bytes symbols(size + kPadding);
    for (std::size_t i = 0; i < size; ++i)
      symbols[i] = arrays.below(rarity) == 0 ? arrays.below(1 + arrays.below(alphabet)) : 0;
    for (const bool thorough : {false, true}) {
      const Coded coded = written({.effort = Effort::best, .thorough = thorough}, [&](BlockWriter& writer) {
        writer.put(std::span<const std::uint8_t>(symbols).first(size));
      });
      Bytes back(symbols.size());
      coded.open([&](BlockReader& reader) { reader.get(std::span(back).first(size)); });
      EXPECT_EQ(std::memcmp(back.data(), symbols.data(), size), 0);
      EXPECT_LE(coded.size(), size + 1);
      totals[thorough ? 1 : 0] += coded.size();
    }
  }
  EXPECT_LT(totals[1], totals[0]);
}

TEST(Motion, TheBytesAreTheSameWithAnyNumberOfThreads) {
  for (const std::string effort : {"fast", "best"}) {
    SCOPED_TRACE(effort);
    FrameEncoder alone("gop=30 threads=1 effort=" + effort);
    FrameEncoder together("gop=30 threads=5 effort=" + effort);
    FrameDecoder decoder(3);
    std::vector<Frame> outputs;
    outputs.reserve(6);
    // A screen cuts to a pan, so the grid of slices changes too.
    for (std::size_t t = 0; t < 6; ++t) {
      const PixelFormat& format = *find_pixel_format("yuv420p");
      const Frame frame = t < 3 ? desktop_with_camera(t) : photograph(format, 320, 900, {3 * t, 2 * t});
      const Bytes packet = together.encode(frame);
      EXPECT_TRUE(packet == alone.encode(frame)) << t;
      const Frame& output = outputs.emplace_back(format, 320, 900);
      EXPECT_EQ(decoder.decode(packet, output), HUTUGO_OK) << t;
      EXPECT_TRUE(output.rows() == frame.rows()) << t;
    }
  }
}

TEST(Motion, AfterDamageNoFrameIsCalledExactUntilTheNextKeyFrame) {
  for (const char* options : {"gop=4", "gop=4 effort=best", "gop=4 coder=tunstall parity=0"}) {
    SCOPED_TRACE(options);
    FrameEncoder encoder(options);
    std::vector<Frame> outputs;
    outputs.reserve(5);
    FrameDecoder decoder;
    for (int t = 0; t < 5; ++t) {
      // The scroll carries the damage into slices that had none.
      const Frame frame = static_noise("gray", 128, 400, 0, 50 * t);
      Bytes packet = encoder.encode(frame);
      if (t == 0) std::memset(&packet[packet.size() * 3 / 4], 0, 600);
      const Frame& output = outputs.emplace_back(*find_pixel_format("gray"), 128, 400);
      EXPECT_EQ(decoder.decode(packet, output), t < 4 ? HUTUGO_CONCEALED : HUTUGO_OK) << t;
      EXPECT_EQ(output.rows() == frame.rows(), t == 4) << t;
    }
  }
}

}  // namespace
}  // namespace hutugo::test
