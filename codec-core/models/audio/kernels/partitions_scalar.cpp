#include <algorithm>

#include "models/audio/kernels/partitions.hpp"

namespace hutugo::audio {
namespace {

void sum_partitions(const std::int32_t* residuals, std::size_t count, std::uint64_t* sums) {
  for (std::size_t time = 0; time < count; ++time) {
    if (time % kPartition == 0) sums[time / kPartition] = 0;
    sums[time / kPartition] += zigzag_residual(residuals[time]);
  }
}

/// Finds where one row's quotients and low bits lie, and moves the cursor past them.
struct RowParts {
  RowParts(PartitionCursor& cursor, unsigned scale)
      : bits(low_bits_of(scale)),
        offset(cursor.low_bits % 32),
        words(cursor.low_words + cursor.low_bits / 32 * kRow),
        quotients(scale == kSparseScale ? cursor.sparse : cursor.dense) {
    (scale == kSparseScale ? cursor.sparse : cursor.dense) += kRow;
    cursor.low_bits += bits;
  }

  unsigned bits;
  unsigned offset;
  std::int32_t* words;
  std::uint8_t* quotients;
};

void split_partitions(const std::int32_t* residuals, std::size_t count, const std::uint8_t* scales,
                      PartitionCursor& cursor) {
  for (std::size_t row = 0; row < count; row += kRow) {
    if (scales[row / kPartition] == kZeroScale) continue;
    const RowParts parts(cursor, scales[row / kPartition]);
    for (std::size_t place = 0; place < kRow; ++place) {
      const std::uint32_t code = zigzag_residual(residuals[row + place]);
      const std::uint64_t field = std::uint64_t{code % (1U << parts.bits)} << parts.offset;
      parts.quotients[place] = code >> parts.bits;
      parts.words[place] |= static_cast<std::int32_t>(field);
      parts.words[kRow + place] = static_cast<std::int32_t>(field >> 32);
    }
  }
}

void join_partitions(PartitionCursor& cursor, const std::uint8_t* scales, std::int32_t* residuals,
                     std::size_t count) {
  for (std::size_t row = 0; row < count; row += kRow) {
    if (scales[row / kPartition] == kZeroScale) {
      std::fill_n(residuals + row, kRow, 0);
      continue;
    }
    const RowParts parts(cursor, scales[row / kPartition]);
    for (std::size_t place = 0; place < kRow; ++place) {
      const std::uint64_t pair = static_cast<std::uint64_t>(parts.words[kRow + place]) << 32 |
                                 static_cast<std::uint32_t>(parts.words[place]);
      const std::uint32_t field = (pair >> parts.offset) % (1U << parts.bits);
      residuals[row + place] = unzigzag_residual(std::uint32_t{parts.quotients[place]} << parts.bits | field);
    }
  }
}

}  // namespace
}  // namespace hutugo::audio

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(audio::PartitionKernels& table) {
  using namespace audio;
  table = {sum_partitions, split_partitions, join_partitions};
}
