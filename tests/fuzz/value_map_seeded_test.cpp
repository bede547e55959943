// Changes to the first bytes of mapped slices, where the maps are, under right checksums.

#include <algorithm>
#include <array>
#include <string>

#include "codec-core/models/video/value_map/sparse_clip.hpp"
#include "fuzz/targets.hpp"

namespace hutugo::test {
namespace {

TEST(Fuzz, MalformedValueMapsAreRefusedOrConcealed) {
  const std::array seeds{
      join(encode_clip(sparse_clip("yuv420p16le", 30, 70, 2, through_gamma), {{"gop", "2"}})),
      join(encode_clip(sparse_clip("rgbf32le", 20, 12, 2, as_float), {{"gop", "2"}})),
      join(encode_clip(sparse_clip("v210", 30, 9, 1, repeated), {{"coder", "tunstall"}})),
      join(encode_clip(depth_clip(40, 30, 2, 0), {{"gop", "2"}, {"effort", "best"}}))};
  std::size_t named = 0;
  for (std::size_t trial = 0; trial < count_from_environment("HUTUGO_TRIALS", 600); ++trial) {
    Random random(trial);
    Bytes input = seeds[trial % seeds.size()];
    ASSERT_TRUE(mutate_inside(input, random, [&](Bytes& part) {
      if (!part.empty()) part[random() % std::min<std::size_t>(part.size(), 40)] ^= 1U << random() % 8;
    }));
    ASSERT_NO_THROW(fuzz_decoder(input)) << trial;
    for (const Played& output : play(input, {{"max-pixels", "5000"}}).outputs)
      named += output.complaint.find("value map") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(named, 10U);
}

}  // namespace
}  // namespace hutugo::test
