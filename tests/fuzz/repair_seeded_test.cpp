#include <gtest/gtest.h>

#include "fuzz/repair_target.hpp"

namespace hutugo::test {
namespace {

TEST(Fuzz, RepairKeepsItsPromises) {
  std::uint64_t repaired = 0;
  const std::size_t trials = count_from_environment("HUTUGO_TRIALS", 400);
  for (std::uint64_t seed = 0; seed < trials; ++seed) {
    ASSERT_NO_THROW(repaired += fuzz_repair(noise(5 + seed % 16, seed))) << seed;
  }
  EXPECT_GT(repaired, trials / 4);
}

}  // namespace
}  // namespace hutugo::test
