#include "models/pixels/pixel_format.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "codec-core/models/pixels/split_row.hpp"
#include "models/pixels/format_table.hpp"
#include "support/files.hpp"

namespace hutugo::test {
namespace {

using Samples = std::vector<std::vector<unsigned>>;

Samples samples_of(const char* format, std::size_t layer, const Bytes& row) {
  return SplitRow(find_pixel_format(format)->layers[layer], row).samples();
}

/// Runs `check` on one layer for each distinct packing, at every level.
template <class Check>
void for_each_packing_and_level(Check check) {
  const simd::Level original = simd::active_level();
  for (const simd::Level level : simd::supported_levels()) {
    simd::set_active_level(level);
    std::set<const pixels::Packing*> seen;
    for (const PixelFormat& format : pixel_formats()) {
      for (const Layer& layer : format.layers) {
        SCOPED_TRACE(std::string(format.name) + " at " + std::string(simd::name_of(level)));
        if (seen.insert(layer.packing).second) check(layer, level);
      }
    }
  }
  simd::set_active_level(original);
}

TEST(PixelFormats, AreFoundByNumberAndByName) {
  for (const PixelFormat& format : pixel_formats()) {
    EXPECT_EQ(find_pixel_format(format.number), &format);
    EXPECT_EQ(find_pixel_format(format.name), &format) << format.name << " is in the table twice";
  }
  EXPECT_EQ(find_pixel_format(0), nullptr);
  EXPECT_EQ(find_pixel_format(pixel_formats().size() + 1), nullptr);
  EXPECT_EQ(find_pixel_format("yuv420p10"), nullptr);
  EXPECT_EQ(find_pixel_format(""), nullptr);
}

TEST(PixelFormats, TheDocumentedTableIsTheRealOne) {
  std::istringstream page(read_text(source_path("docs/pixel-formats.md")));
  std::string line;
  while (std::getline(page, line) && !line.starts_with("| Number |")) continue;
  std::getline(page, line);
  for (const FormatRow& row : kFormatRows) {
    std::ostringstream expected;
    expected << "| " << row.number;
    if (row.word_bytes != 0) expected << ", " << row.number + 1;
    expected << " | `" << row.name << "` | `" << row.layout << "` | ";
    if (row.word_bytes != 0) expected << int{row.word_bytes} << " ";
    std::getline(page, line);
    ASSERT_EQ(line, expected.str() + "|");
  }
  std::getline(page, line);
  EXPECT_EQ(line, "");
}

TEST(PixelFormats, EveryRowOfEveryPlaneIsInOneLayer) {
  for (const PixelFormat& format : pixel_formats()) {
    for (std::size_t plane = 0; plane < format.plane_count; ++plane) {
      for (const int row : {0, 1}) {
        const auto holds_row = [&](const Layer& layer) {
          return layer.plane == plane && row % layer.row_step == layer.first_row;
        };
        EXPECT_EQ(std::count_if(format.layers.begin(), format.layers.end(), holds_row), 1) << format.name;
      }
    }
    EXPECT_EQ(format.plane_size(format.plane_count, 16, 16).rows, 0U) << format.name;
  }
}

TEST(PixelFormats, StayWithinWhatTheKernelsTake) {
  for_each_packing_and_level([](const Layer& layer, simd::Level /*level*/) {
    if (layer.packing == nullptr) return;
    EXPECT_LE(layer.packing->footprint, 16);
    if (layer.packing->has_bit_fields) {
      EXPECT_LE(layer.components.size(), pixels::Group::kMaxBitFieldComponents);
    }
  });
}

TEST(PixelFormats, LumaOrGreenIsCodedFirst) {
  for (const PixelFormat& format : pixel_formats()) {
    const Role first = format.layers[0].components[0].role;
    EXPECT_TRUE(first == Role::luma || first == Role::green || first == Role::other) << format.name;
  }
  EXPECT_EQ(find_pixel_format("rgbp")->layers[0].plane, 1);
  EXPECT_EQ(find_pixel_format("yv12")->layers[1].plane, 2);
}

TEST(PixelFormats, PlanarFormatsNeedNoSplitting) {
  for (const char* name : {"gray", "gray16le", "yuv420p", "yuv422p10le", "gbrap16le"}) {
    for (const Layer& layer : find_pixel_format(name)->layers) EXPECT_EQ(layer.packing, nullptr) << name;
  }
}

TEST(SplitRow, GivesEachColourItsOwnSamples) {
  EXPECT_EQ(samples_of("uyvy422", 0, {1, 2, 3, 4, 5, 6, 7, 8}), (Samples{{2, 4, 6, 8}, {1, 5}, {3, 7}}));
  EXPECT_EQ(samples_of("bgr0", 0, {1, 2, 3, 4}), (Samples{{2}, {1}, {3}, {4}}));
  EXPECT_EQ(samples_of("p010be", 1, {1, 2, 3, 4}), (Samples{{0x102}, {0x304}}));
  EXPECT_EQ(samples_of("grayf32be", 0, {0x3F, 0x80, 0, 1}), (Samples{{0x3F80}, {1}}));
  EXPECT_EQ(samples_of("x2rgb10be", 0, {0xC0, 0x10, 0x08, 0x03}), (Samples{{2}, {3}, {1}, {3}}));
  EXPECT_EQ(samples_of("uyvp", 0, {0x00, 0x40, 0x20, 0x0C, 0x04}), (Samples{{2, 4}, {1}, {3}}));
  EXPECT_EQ(samples_of("bayer_rggb8", 0, {1, 2, 3}), (Samples{{2, 0}, {1, 3}}));
  EXPECT_EQ(samples_of("bayer_rggb8", 1, {1, 2, 3}), (Samples{{1, 3}, {2, 0}}));
}

// Each row is a heap block of just its size, so a sanitizer sees any access beyond it.
TEST(SplitRow, MatchesTheScalarKernelAndJoinsBackAtEveryLength) {
  for_each_packing_and_level([](const Layer& layer, simd::Level level) {
    const std::size_t step = layer.packing == nullptr ? layer.group_bytes : 1;
    for (std::size_t size = step; size < 600; size += size < 140 ? step : 37 * step) {
      const Bytes row = noise(size, size);
      const SplitRow split(layer, row);
      ASSERT_EQ(split.joined(), row) << size << " bytes";
      simd::set_active_level(simd::Level::scalar);
      const SplitRow twin(layer, row);
      simd::set_active_level(level);
      ASSERT_EQ(split.samples(), twin.samples()) << size << " bytes";
    }
  });
}

TEST(JoinRow, DropsBitsThatHaveNoRoomAndWritesOnlyTheRow) {
  for_each_packing_and_level([](const Layer& layer, simd::Level /*level*/) {
    for (const std::size_t groups : {1, 7, 64, 101}) {
      const Bytes row = noise(groups * layer.group_bytes);
      SplitRow split(layer, row);
      split.set_spare_bits();
      constexpr std::size_t kMargin = 67;
      Bytes expected(row.size() + 2 * kMargin, 0xA5);
      Bytes joined = expected;
      std::copy(row.begin(), row.end(), &expected[kMargin]);
      split.join(&joined[kMargin]);
      ASSERT_EQ(joined, expected) << groups << " groups";
    }
  });
}

}  // namespace
}  // namespace hutugo::test
