#include "coders/length_runs.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "coders/kernels/sorting.hpp"
#include "simd/level.hpp"

namespace hutugo {

LengthRuns::LengthRuns(std::span<const std::uint8_t> lengths) {
  constexpr std::size_t kZerosAfter = 64;
  std::array<std::uint8_t, 256 + kZerosAfter> padded;
  std::fill_n(std::copy(lengths.begin(), lengths.end(), padded.begin()), kZerosAfter, 0);
  std::array<std::uint8_t, 256 + kPadding> ends;
  const std::size_t runs =
      simd::kernels<coding::SortingKernels>().find_run_ends(padded.data(), lengths.size(), ends.data());
  // A run of zeros is written and then overwritten, because a branch round it would often be mispredicted.
  std::size_t size = 0;
  for (std::size_t i = 0, first = 0; i < runs; first = ends[i++] + 1) {
    runs_[size] = {static_cast<std::uint8_t>(first), padded[first],
                   static_cast<std::uint16_t>(ends[i] + 1 - first)};
    size += padded[first] != 0 ? 1 : 0;
  }
  size_ = size;
}

}  // namespace hutugo
