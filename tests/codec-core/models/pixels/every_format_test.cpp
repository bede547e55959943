#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <utility>

#include "base/bytes.hpp"
#include "codec-core/models/pixels/frame.hpp"

namespace hutugo::test {
namespace {

constexpr std::array kThreeCoders = {"coder=huffman", "coder=tunstall", "coder=golomb"};

struct Trip {
  std::uint32_t width;
  std::uint32_t height;
  RowOrder from;
  RowOrder to;
};

/// Two frames, so that with a `gop` the second is predicted.
testing::AssertionResult comes_back(const PixelFormat& format, const Trip& trip, const std::string& options,
                                    std::size_t stray_period) {
  constexpr std::uint8_t kFiller = 0xA5;
  const std::array<Frame, 2> decoded = {Frame(format, trip.width, trip.height, trip.to, kFiller),
                                        Frame(format, trip.width, trip.height, trip.to, kFiller)};
  FrameEncoder encoder(options);
  FrameDecoder decoder;
  Frame frame(format, trip.width, trip.height, trip.from);
  frame.paint({900, 500});
  for (std::size_t index = 0; index < (options.find("gop") == std::string::npos ? 1 : 2); ++index) {
    frame.scatter_bits(stray_period + index);
    const HutugoStatus status = decoder.decode(encoder.encode(frame), decoded[index]);
    const Bytes gaps = decoded[index].gaps();
    if (status == HUTUGO_OK && decoded[index].rows() == frame.rows() && gaps == Bytes(gaps.size(), kFiller))
      continue;
    return testing::AssertionFailure()
           << format.name << " at " << trip.width << "x" << trip.height << " with " << options << ": frame "
           << index << " has status " << status;
  }
  return testing::AssertionSuccess();
}

TEST(EveryFormat, IsExactWithEachCoderAtOddSizesAndStridesWithStrayBits) {
  const std::array<Trip, 3> trips = {{
      {1, 1, {}, {}},
      {7, 3, {.gap = 1, .bottom_up = true}, {.gap = 5}},
      {101, 75, {.gap = 3}, {.gap = 7, .bottom_up = true}},
  }};
  for (const PixelFormat& format : pixel_formats()) {
    for (const char* coder : kThreeCoders) {
      for (const Trip& trip : trips) ASSERT_TRUE(comes_back(format, trip, coder, 200));
    }
  }
}

TEST(EveryFormat, IsExactWhenEveryBitIsNoise) {
  for (const PixelFormat& format : pixel_formats()) {
    Frame frame(format, 37, 21);
    for (std::size_t plane = 0; plane < format.plane_count; ++plane) {
      const PlaneSize size = format.plane_size(plane, 37, 21);
      std::ranges::copy(noise(size.row_bytes * size.rows, plane + 1), frame.picture().planes[plane]);
    }
    const Frame decoded(format, 37, 21);
    ASSERT_EQ(FrameDecoder().decode(FrameEncoder("").encode(frame), decoded), HUTUGO_OK) << format.name;
    ASSERT_EQ(decoded.rows(), frame.rows()) << format.name;
  }
}

TEST(EveryFormat, IsExactWithTheBestEffortAndPredictedFrames) {
  for (const PixelFormat& format : pixel_formats()) {
    ASSERT_TRUE(
        comes_back(format, {45, 67, {.gap = 1, .bottom_up = true}, {.gap = 3}}, "effort=best gop=2", 300));
  }
}

// With no parity, slices are small: these frames have several side by side, or one above another.
TEST(EveryFormat, IsExactAcrossTheEdgesOfSlices) {
  for (const PixelFormat& format : pixel_formats()) {
    ASSERT_TRUE(comes_back(format, {1031, 3, {.bottom_up = true}, {.gap = 1}}, "parity=0", 500));
    ASSERT_TRUE(comes_back(format, {5, 259, {.gap = 1}, {.bottom_up = true}}, "parity=0", 500));
  }
}

TEST(SubsampledChroma, KeepsItsLastRowAndColumnAtEverySize) {
  for (const char* name : {"yuv420p", "nv12", "yuv410p"}) {
    const PixelFormat& format = *find_pixel_format(name);
    for (std::uint32_t side = 1; side <= 262; ++side) {
      const char* options = side % 3 == 0 ? "effort=best" : side % 3 == 1 ? "parity=0" : "";
      ASSERT_TRUE(comes_back(format, {side, 1 + side % 5, {}, {.gap = 1}}, options, 50));
      ASSERT_TRUE(comes_back(format, {1 + side % 5, side, {}, {.gap = 1}}, options, 50));
    }
  }
}

TEST(CaptureFormats, AreAsSmallAsTheSameSamplesInPlanes) {
  const auto size_as = [](const char* name, const char* options) {
    Frame frame(*find_pixel_format(name), 768, 256);
    frame.paint({700, 600});
    return static_cast<double>(FrameEncoder(options).encode(frame).size());
  };
  const std::pair<const char*, const char*> twins[] = {
      {"nv12", "yuv420p"},     {"uyvy422", "yuv422p"}, {"yuyv422", "yuv422p"}, {"p016le", "yuv420p16le"},
      {"v210", "yuv422p10le"}, {"rgb24", "gbrp"},      {"bgr0", "gbrp"},       {"gray16be", "gray16le"},
  };
  for (const char* effort : {"effort=fast", "effort=best"}) {
    for (const auto& twin : twins) {
      EXPECT_LT(size_as(twin.first, effort), 1.03 * size_as(twin.second, effort))
          << twin.first << " " << effort;
    }
  }
}

/// Rewrites each 16-bit sample of a frame with no gaps.
template <class Change>
void change_words(const Frame& frame, Change change) {
  const hutugo::Picture& picture = frame.picture();
  for (std::size_t plane = 0; plane < picture.format->plane_count; ++plane) {
    const PlaneSize size = picture.format->plane_size(plane, picture.width, picture.height);
    for (std::size_t at = 0; at < size.rows * size.row_bytes; at += 2) {
      std::uint8_t* word = picture.planes[plane] + at;
      store(word, static_cast<std::uint16_t>(change(load<std::uint16_t>(word))));
    }
  }
}

TEST(CaptureFormats, TheUnusedLowBitsOfP010CostNothing) {
  Frame low(*find_pixel_format("nv20le"), 768, 256);
  Frame high(*find_pixel_format("p210le"), 768, 256);
  Frame planar(*find_pixel_format("yuv422p10le"), 768, 256);
  low.paint({700, 600});
  planar.paint({700, 600});
  for (const std::size_t plane : {0, 1})
    std::copy_n(low.picture().planes[plane], 2 * 768 * 256, high.picture().planes[plane]);
  change_words(high, [](unsigned word) { return word << 6; });
  for (const char* effort : {"effort=fast", "effort=best"}) {
    EXPECT_LT(FrameEncoder(effort).encode(high).size(), 1.03 * FrameEncoder(effort).encode(planar).size())
        << effort;
  }
}

TEST(CaptureFormats, ADepthImageWithAreasOfZeroIsExactAndShrinks) {
  Frame depth(*find_pixel_format("gray16le"), 640, 480);
  depth.paint({700, 600});
  // Millimetres, and nothing where the sensor saw no return.
  change_words(depth, [](unsigned word) { return word < 0x9000 ? 0 : 500 + word / 32; });
  const Bytes rows = depth.rows();
  ASSERT_GT(std::ranges::count(rows, 0), rows.size() / 4);
  for (const char* coder : kThreeCoders) {
    const Bytes packet = FrameEncoder(coder).encode(depth);
    EXPECT_LT(packet.size(), rows.size() / 3) << coder;
    const Frame decoded(*find_pixel_format("gray16le"), 640, 480);
    EXPECT_EQ(FrameDecoder().decode(packet, decoded), HUTUGO_OK);
    EXPECT_EQ(decoded.rows(), rows);
  }
}

TEST(CaptureFormats, AMosaicIsPredictedFromSamplesOfTheSameColour) {
  Frame mosaic(*find_pixel_format("bayer_rggb8"), 512, 256);
  mosaic.paint({700, 600});
  const Frame grey(*find_pixel_format("gray"), 512, 256);
  std::ranges::copy(mosaic.rows(), grey.picture().planes[0]);
  EXPECT_LT(FrameEncoder("").encode(mosaic).size(), 0.8 * FrameEncoder("").encode(grey).size());
}

}  // namespace
}  // namespace hutugo::test
