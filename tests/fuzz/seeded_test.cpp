// A short run of each fuzz target that is always the same, and needs no libFuzzer. HUTUGO_TRIALS lengthens
// it.

#include "fuzz/targets.hpp"

namespace hutugo::test {
namespace {

void scribble(Bytes& bytes, Random& random) {
  // Tables and sizes come first, so changes favour the start.
  const std::size_t at = random() % std::min(bytes.size() + 1, std::size_t{8} << random() % 10);
  const auto byte = static_cast<std::uint8_t>(random() % 2 == 0 ? random() : random() % 4 - 1);
  const std::size_t choice = random() % 8;
  if (at == bytes.size() || choice == 0) {
    bytes.insert(bytes.begin() + at, 1 + random() % 3, byte);
  } else if (choice == 1) {
    bytes.erase(bytes.begin() + at, random() % 2 == 0 ? bytes.end() : bytes.begin() + at + 1);
  } else if (choice < 5) {
    bytes[at] = byte;
  } else {
    bytes[at] ^= 1U << random() % 8;
  }
}

void run_seeded(const char* name, void (*target)(std::span<const std::uint8_t>)) {
  const std::vector<Bytes> seeds = fuzz_seeds(name);
  const std::size_t trials = count_from_environment("HUTUGO_TRIALS", 1000);
  for (std::size_t trial = 0; trial < trials; ++trial) {
    Random random(trial);
    Bytes input = seeds[trial % seeds.size()];
    ASSERT_TRUE(mutate_inside(input, random, [&](Bytes& part) {
      for (std::size_t times = 1 + random() % 3; times != 0; --times) scribble(part, random);
    }));
    if (random() % 8 == 0) scribble(input, random);
    ASSERT_NO_THROW(target(input)) << trial;
  }
}

TEST(Fuzz, TheParserKeepsItsPromises) { run_seeded("parser", fuzz_parser); }
TEST(Fuzz, TheVideoDecoderKeepsItsPromises) { run_seeded("video", fuzz_decoder); }
TEST(Fuzz, TheAudioDecoderKeepsItsPromises) { run_seeded("audio", fuzz_decoder); }
TEST(Fuzz, TheByteDecoderKeepsItsPromises) { run_seeded("bytes", fuzz_decoder); }
TEST(Fuzz, TheClassicCodersKeepTheirPromises) { run_seeded("classic", fuzz_decoder); }

}  // namespace
}  // namespace hutugo::test
