// libFuzzer's entry points. HUTUGO_FUZZ_TARGET is one of the functions of targets.hpp.

#include <algorithm>

#include "fuzz/targets.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hutugo::test::HUTUGO_FUZZ_TARGET({data, size});
  return 0;
}

/// libFuzzer's own changes to a whole file seldom survive if they change a size, so most are made inside.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  using hutugo::test::Bytes;
  const auto change = [](Bytes& part) {
    const std::size_t old_size = part.size();
    part.resize(old_size + 64);
    part.resize(LLVMFuzzerMutate(part.data(), old_size, part.size()));
  };
  hutugo::test::Random random(seed);
  Bytes file(data, data + size);
  if (random() % 3 == 0 || !hutugo::test::mutate_inside(file, random, change) || file.size() > max_size) {
    return LLVMFuzzerMutate(data, size, max_size);
  }
  std::copy(file.begin(), file.end(), data);
  return file.size();
}
