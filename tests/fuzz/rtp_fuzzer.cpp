#include "fuzz/rtp_target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hutugo::test::fuzz_reassembly({data, size});
  hutugo::test::fuzz_parity({data, size});
  return 0;
}
