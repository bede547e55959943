#include <functional>

#include "codec-core/coders/coded.hpp"
#include "models/video/video_model.hpp"
#include "support/files.hpp"

namespace hutugo::test {
namespace {

/// A sample of a plane, at a place.
using Painter = std::function<unsigned(std::size_t plane, std::size_t x, std::size_t y)>;

/// A planar frame with no padding, so that a sanitizer sees any access outside it.
struct Frame {
  std::array<std::vector<std::uint8_t>, HUTUGO_MAX_PLANES> planes;
  hutugo::Picture picture;

  Frame(const PixelFormat& format, std::uint32_t width, std::uint32_t height, const Painter& paint)
      : picture{&format, width, height} {
    const std::size_t bytes = format.layers[0].components[0].sample_bytes;
    for (std::size_t plane = 0; plane < format.plane_count; ++plane) {
      const PlaneSize size = format.plane_size(plane, width, height);
      planes[plane].resize(size.row_bytes * size.rows);
      for (std::size_t at = 0; at < planes[plane].size(); at += bytes) {
        const unsigned sample = paint(plane, at % size.row_bytes / bytes, at / size.row_bytes);
        std::memcpy(&planes[plane][at], &sample, bytes);
      }
      picture.planes[plane] = planes[plane].data();
      picture.strides[plane] = static_cast<std::ptrdiff_t>(size.row_bytes);
    }
  }
};

/// Codes a frame, expects it back, and returns the slices.
std::vector<Coded> round_trip(const Frame& frame, CodingSettings settings, const Frame* previous = nullptr,
                              bool small = false) {
  const hutugo::Picture& picture = frame.picture;
  const hutugo::Picture* before = previous == nullptr ? nullptr : &previous->picture;
  const Frame back(*picture.format, picture.width, picture.height, [](auto...) { return 0x5A5AU; });
  const SliceGrid grid = choose_grid(picture, settings, small);
  std::vector<Coded> slices;
  for (std::size_t slice = 0; slice < slice_count(picture, grid); ++slice) {
    slices.push_back(written(
        settings, [&](BlockWriter& writer) { encode_video_slice(picture, before, grid, slice, writer); }));
  }
  // Backwards, since each must decode alone.
  for (std::size_t slice = slices.size(); slice-- > 0;) {
    slices[slice].open(
        [&](BlockReader& reader) { decode_video_slice(reader, back.picture, before, grid, slice); });
  }
  EXPECT_TRUE(back.planes == frame.planes);
  return slices;
}

double size_of(const Frame& frame, Effort effort, const Frame* previous = nullptr) {
  std::size_t size = 0;
  for (const Coded& slice : round_trip(frame, {kAutoCoder, effort}, previous)) size += slice.size();
  return static_cast<double>(size);
}

/// Part of a photograph, green first, at the top of `bits` bits.
Painter photograph(unsigned bits = 8, std::size_t left = 100) {
  static const Picture photo = media_picture("photo16.ppm");
  return [=](std::size_t plane, std::size_t x, std::size_t y) -> unsigned {
    return photo.at((left + x) % photo.width, (100 + y) % photo.height, (plane + 1) % 3) >> (16 - bits);
  };
}

Frame painted(const char* format, const Painter& paint) {
  return {*find_pixel_format(format), 300, 200, paint};
}

constexpr std::array kEfforts = {Effort::fast, Effort::best};

TEST(VideoSlices, AnyFrameComesBackAndIsTheSameBytesAtEveryLevel) {
  constexpr std::array kFormats = {"gray", "yuv420p",  "yuv410p",     "yuva444p",
                                   "gbrp", "gray16le", "yuv422p10le", "gbrp12le"};
  for (std::uint64_t seed = 0; seed < 64; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const PixelFormat& format = *find_pixel_format(kFormats[seed % kFormats.size()]);
    const auto extent = [&] {
      return static_cast<std::uint32_t>(1 + arrays.below(arrays.below(4) == 0 ? 5 : 200));
    };
    const std::uint32_t width = extent();
    const std::uint32_t height = extent();
    const unsigned shift = arrays.below(4) == 0 ? 2 : 0;
    const Painter photo = photograph(format.depth - shift);
    const std::size_t flat_plane = arrays.below(8);
    const std::size_t noise = std::array{1, 1, 3, 70000}[arrays.below(4)];
    const auto paint = [&](std::size_t plane, std::size_t x, std::size_t y) -> unsigned {
      return plane == flat_plane ? 77 : (photo(plane, x, y) + (y > 70 ? arrays.below(noise) : 0)) << shift;
    };
    const Frame first(format, width, height, paint);
    const Frame second(format, width, height, paint);
    const CodingSettings settings{kMainCoders[arrays.below(4)], kEfforts[seed / 8 % 2], -1,
                                  arrays.below(4) == 0};
    expect_same_at_every_level(
        [&] { return round_trip(second, settings, seed / 16 % 2 == 0 ? nullptr : &first, seed % 5 == 0); });
  }
}

TEST(VideoSlices, TheWidestAndTallestFramesComeBack) {
  for (const Effort effort : kEfforts) {
    EXPECT_GT(size_of({*find_pixel_format("yuv410p"), kMaxDimension, 3, photograph()}, effort), 0);
    EXPECT_GT(size_of({*find_pixel_format("gray16le"), 2, kMaxDimension, photograph(16)}, effort), 0);
  }
}

TEST(VideoSlices, BestIsWellBelowFastOnAPhotograph) {
  const Frame frame = painted("gbrp", photograph());
  EXPECT_LT(size_of(frame, Effort::fast), 300 * 200 * 3 / 2);
  EXPECT_LT(size_of(frame, Effort::best), size_of(frame, Effort::fast) * 0.92);
}

TEST(VideoSlices, WhatIsConstantOrUnchangedCostsAFewBytes) {
  for (const Effort effort : kEfforts) {
    EXPECT_LT(size_of(painted("yuv422p10le", [](auto...) { return 700U; }), effort), 50);
    const Frame frame = painted("yuv420p", photograph());
    EXPECT_LT(size_of(frame, effort, &frame), 20);
  }
}

TEST(VideoSlices, UnusedLowBitsAndGreyStoredAsColourCostNextToNothing) {
  for (const Effort effort : kEfforts) {
    const double grey = size_of(painted("gray16le", photograph(10)), effort);
    const Painter high = [](std::size_t, std::size_t x, std::size_t y) {
      return photograph(10)(0, x, y) << 6;
    };
    EXPECT_LT(size_of(painted("gray16le", high), effort), grey * 1.01);
    EXPECT_LT(size_of(painted("gbrp16le", high), effort), grey * 1.02);
  }
}

TEST(VideoSlices, ThePreviousFrameIsUsedOnlyWhereItHelps) {
  const Frame previous = painted("yuv444p", photograph());
  const Frame moved = painted("yuv444p", photograph(8, 160));
  const Frame touched = painted("yuv444p", [](std::size_t plane, std::size_t x, std::size_t y) {
    return photograph(8, x < 30 ? 160 : 100)(plane, x, y);
  });
  for (const Effort effort : kEfforts) {
    EXPECT_LT(size_of(touched, effort, &previous), size_of(touched, effort) / 3);
    EXPECT_LT(size_of(moved, effort, &previous), size_of(moved, effort) * 1.01);
  }
}

TEST(VideoSlices, ASpoiledSliceIsRefusedOrReadAlikeAtEveryLevel) {
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Arrays arrays(seed);
    const PixelFormat& format = *find_pixel_format(seed % 2 == 0 ? "gbrp" : "gbrp10le");
    const Frame frame(format, 70, 66, photograph(format.depth));
    const Frame* previous = seed < 4 ? nullptr : &frame;
    const Coded whole = written({kAutoCoder, kEfforts[seed / 2 % 2]}, [&](BlockWriter& writer) {
      encode_video_slice(frame.picture, nullptr, {1, 2}, 0, writer);
    });
    for (int trial = 0; trial < 60; ++trial) {
      SCOPED_TRACE(seed * 100 + trial);
      const Coded spoiled = whole.spoiled(arrays);
      expect_same_at_every_level([&] {
        Frame back(format, 70, 66, [](auto...) { return 0U; });
        try {
          spoiled.open([&](BlockReader& reader) {
            decode_video_slice(reader, back.picture, previous == nullptr ? nullptr : &previous->picture,
                               {1, 2}, 0);
          });
        } catch (const Error&) {
          ++refused;
          back.planes = {};
        }
        return back.planes;
      });
    }
  }
  EXPECT_GT(refused, 200);
}

TEST(VideoSlices, AGridThatWouldMakeHugeOrCountlessSlicesIsRefused) {
  const hutugo::Picture picture{find_pixel_format("yuv420p"), 15360, 8640};
  for (const SliceGrid grid : {SliceGrid{0, 1}, {8, 0}, {1, 1}, {8, 8}, {8, 65}, {241, 1}}) {
    EXPECT_THROW(slice_count(picture, grid), Error) << grid.columns << "x" << grid.bands;
  }
  EXPECT_EQ(slice_count(picture, {8, 2}), 8U * 68);
}

}  // namespace
}  // namespace hutugo::test
