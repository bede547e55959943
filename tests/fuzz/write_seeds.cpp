#include <cstdio>
#include <string>

#include "fuzz/targets.hpp"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("Usage: write_seeds TARGET FOLDER\n", stderr);
    return 2;
  }
  std::size_t number = 0;
  for (const auto& seed : hutugo::test::fuzz_seeds(argv[1])) {
    hutugo::test::write_file(std::string(argv[2]) + "/seed-" + std::to_string(number++), seed);
  }
  return 0;
}
