#include "simd/level.hpp"

#include <gtest/gtest.h>

#include <iterator>
#include <set>
#include <sstream>
#include <string>

#include "base/error.hpp"

namespace hutugo::test {
namespace {

TEST(Levels, ACapIsObeyedAndAnUnknownOneIsNamed) {
  EXPECT_EQ(simd::capped_level("scalar"), simd::Level::scalar);
  EXPECT_EQ(simd::capped_level("auto"), simd::supported_levels().back());
  EXPECT_LE(simd::capped_level("avx2"), simd::Level::avx2);
  EXPECT_THROW(simd::capped_level("sse9"), Error);
}

/// The best level on an x86 CPU that has these features, which are separated by spaces.
simd::Level level_for(const std::string& features) {
  std::istringstream words(features);
  const std::set<std::string, std::less<>> names(std::istream_iterator<std::string>(words), {});
  return simd::best_x86_level([&](std::string_view name) { return names.contains(name); });
}

TEST(Levels, EachX86GenerationGetsTheBestKernelsThatItCanRun) {
  const std::string haswell = "avx2 bmi2 fma ";
  const std::string skylake_x = haswell + "avx512f avx512cd avx512vl avx512dq avx512bw ";
  // Zen 4 has all of these too. Neither has AVX-VNNI.
  const std::string ice_lake =
      skylake_x + "avx512vbmi avx512vbmi2 avx512vnni avx512bitalg avx512vpopcntdq gfni";
  EXPECT_EQ(level_for("avx"), simd::Level::scalar);
  EXPECT_EQ(level_for(haswell), simd::Level::avx2);
  EXPECT_EQ(level_for(haswell + "avxvnni gfni"), simd::Level::avx2);
  EXPECT_EQ(level_for(skylake_x), simd::Level::avx2);
  EXPECT_EQ(level_for(ice_lake), simd::Level::avx512);
}

}  // namespace
}  // namespace hutugo::test
