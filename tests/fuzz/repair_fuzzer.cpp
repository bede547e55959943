#include "fuzz/repair_target.hpp"

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
namespace hutugo {
extern bool fuzzer_bypasses_checksums;
}
#endif

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  hutugo::fuzzer_bypasses_checksums = false;
#endif
  hutugo::test::fuzz_repair({data, size});
  return 0;
}
