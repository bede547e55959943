#include <gtest/gtest.h>

#include "fuzz/rtp_target.hpp"
#include "support/files.hpp"

namespace hutugo::test {
namespace {

TEST(Fuzz, TheRtpReceiverKeepsItsPromises) {
  std::uint64_t packets = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    ASSERT_NO_THROW(packets += fuzz_reassembly(noise(1000, seed))) << seed;
  }
  EXPECT_GT(packets, 1000);
}

TEST(Fuzz, RtpParityKeepsItsPromises) {
  std::uint64_t rebuilt = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    ASSERT_NO_THROW(rebuilt += fuzz_parity(noise(500, seed))) << seed;
  }
  EXPECT_GT(rebuilt, 2000);
}

}  // namespace
}  // namespace hutugo::test
