#include <type_traits>

#include "models/audio/kernels/partitions.hpp"
#include "models/audio/kernels/row_vectors.hpp"
#include "simd/arithmetic.hpp"
#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::audio::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

using Row = Words[kParts];

/// A whole partition's length has this type, so that the loops over it unroll. A last, shorter partition goes
/// through the same templates with an ordinary number.
using WholePartition = std::integral_constant<std::size_t, kPartition>;

/// Calls visit(length) for each partition.
template <class Visit>
HWY_INLINE void for_each_partition(std::size_t count, Visit visit) {
  for (std::size_t left = count / kPartition; left > 0; --left) visit(WholePartition());
  if (count % kPartition != 0) visit(count % kPartition);
}

/// Where two rows' low bits fit one word, they are moved together, which halves the work on the strings.
template <class Length>
HWY_INLINE bool goes_in_pairs(unsigned bits, Length length) {
  return bits <= 16 && length == kPartition;
}

/// Returns where a partition's quotients lie, and moves the cursor past them. Scales change unpredictably, so
/// this is written not to branch.
HWY_INLINE std::uint8_t* take_quotients(PartitionCursor& cursor, unsigned scale, std::size_t length) {
  const bool sparse = scale == kSparseScale;
  std::uint8_t* quotients = sparse ? cursor.sparse : cursor.dense;
  cursor.sparse += sparse ? length : 0;
  cursor.dense += sparse ? 0 : length;
  return quotients;
}

/// Returns the row of words in which the strings of low bits have reached the cursor.
HWY_INLINE std::int32_t* current_words(const PartitionCursor& cursor) {
  return cursor.low_words + cursor.low_bits / 32 * kRow;
}

/// The number of a partition's low bits and a mask of them, in every lane.
struct RiceSplit {
  HWY_INLINE explicit RiceSplit(unsigned bits)
      : width(hn::Set(kWords, bits)), mask(hn::Set(kWords, (1U << bits) - 1)) {}

  Words width;
  Words mask;
};

HWY_INLINE Words load_zigzagged(const std::int32_t* residuals) {
  return zigzag_lanes<std::uint32_t>(load_words(residuals));
}

// ---- Summing ----

void sum_partitions(const std::int32_t* residuals, std::size_t count, std::uint64_t* sums) {
  // Values are capped so that a partition's sum fits a signed word, which is how the AVX-512 intrinsic adds
  // up lanes. A sum that the cap may have changed is made again exactly.
  constexpr std::uint32_t kCap = INT32_MAX / kPartition;
  for_each_partition(count, [&](auto length) HUTUGO_INLINED {
    Words capped = hn::Zero(kWords);
    for (std::size_t time = 0; time < length; time += kWidth) {
      capped = hn::Add(capped, hn::Min(load_zigzagged(residuals + time), hn::Set(kWords, kCap)));
    }
    std::uint64_t sum = hn::GetLane(hn::SumOfLanes(kWords, capped));
    if (HWY_UNLIKELY(sum >= kCap)) {
      sum = 0;
      for (std::size_t time = 0; time < length; ++time) sum += zigzag_residual(residuals[time]);
    }
    *sums++ = sum;
    residuals += length;
  });
}

// ---- Splitting ----

/// Stores one row's quotients, and gives its low bits.
HWY_INLINE void split_row(const std::int32_t* residuals, const RiceSplit& rice, std::uint8_t* quotients,
                          Row& low_bits) {
  Row high;
  HUTUGO_UNROLLED
  for (std::size_t part = 0; part < kParts; ++part) {
    const Words code = load_zigzagged(residuals + part * kWidth);
    high[part] = code >> rice.width;
    low_bits[part] = hn::And(code, rice.mask);
  }
  store_16_as_bytes(high, quotients);
}

/// Splits partition after partition. It keeps the cursor, and the words that are being filled, in registers.
class Splitter {
 public:
  HWY_INLINE explicit Splitter(const PartitionCursor& cursor) : cursor_(cursor) {
    for (std::size_t part = 0; part < kParts; ++part)
      filling_[part] = load_words(current_words(cursor_) + part * kWidth);
  }

  template <class Length>
  HWY_INLINE void split(const std::int32_t* residuals, Length length, unsigned scale) {
    if (scale == kZeroScale) return;
    const unsigned bits = low_bits_of(scale);
    const RiceSplit rice(bits);
    std::uint8_t* quotients = take_quotients(cursor_, scale, length);
    Row fields;
    if (goes_in_pairs(bits, length)) {
      for (std::size_t row = 0; row < kPartition; row += 2 * kRow) {
        Row later;
        split_row(residuals + row, rice, quotients + row, fields);
        split_row(residuals + row + kRow, rice, quotients + row + kRow, later);
        for (std::size_t part = 0; part < kParts; ++part)
          fields[part] = hn::Or(fields[part], later[part] << rice.width);
        append(fields, 2 * bits);
      }
    } else {
      for (std::size_t row = 0; row < length; row += kRow) {
        split_row(residuals + row, rice, quotients + row, fields);
        append(fields, bits);
      }
    }
  }

  /// Stores the words that are partly filled, and returns the cursor.
  [[nodiscard]] HWY_INLINE const PartitionCursor& finish() const {
    for (std::size_t part = 0; part < kParts; ++part)
      store_words(filling_[part], current_words(cursor_) + part * kWidth);
    return cursor_;
  }

 private:
  /// Each field goes on top of the word that its string is filling, and what does not fit starts the next:
  ///
  ///   word   [ field's low end | earlier fields ]      next word   [ 0 | field's high end ]
  HWY_INLINE void append(const Row& fields, unsigned bits) {
    const Words offset = hn::Set(kWords, cursor_.low_bits % 32);
    const auto fills_word = hn::Gt(hn::Add(offset, hn::Set(kWords, bits)), hn::Set(kWords, 31));
    // A shift by 32 - offset would be undefined for an offset of 0, so it is made as 1 and then 31 - offset.
    const Words rest_of_shift = hn::Xor(offset, hn::Set(kWords, 31));
    HUTUGO_UNROLLED
    for (std::size_t part = 0; part < kParts; ++part) {
      const Words word = hn::Or(filling_[part], fields[part] << offset);
      store_words(word, current_words(cursor_) + part * kWidth);
      filling_[part] = hn::IfThenElse(fills_word, hn::ShiftRight<1>(fields[part]) >> rest_of_shift, word);
    }
    cursor_.low_bits += bits;
  }

  PartitionCursor cursor_;
  Row filling_;
};

void split_partitions(const std::int32_t* residuals, std::size_t count, const std::uint8_t* scales,
                      PartitionCursor& cursor) {
  Splitter splitter(cursor);
  for_each_partition(count, [&](auto length) HUTUGO_INLINED {
    splitter.split(residuals, length, *scales++);
    residuals += length;
  });
  cursor = splitter.finish();
}

// ---- Joining ----

/// Returns the next 32 bits of one vector of strings, starting with the string of `place`.
HWY_INLINE Words peek_low_bits(const PartitionCursor& cursor, std::size_t place) {
  const std::int32_t* words = current_words(cursor) + place;
  return funnel_shift(load_words(words), load_words(words + kRow), hn::Set(kWords, cursor.low_bits % 32));
}

/// Stores one vector of residuals. Bits of `low_bits` beyond the partition's number are ignored.
HWY_INLINE void join_vector(const std::uint8_t* quotients, Words low_bits, const RiceSplit& rice,
                            std::int32_t* residuals) {
  const Words high =
      hn::PromoteTo(kWords, hn::LoadU(hn::Rebind<std::uint8_t, Tag<std::uint32_t>>(), quotients));
  store_words(unzigzag_lanes<std::uint32_t>(hn::OrAnd(high << rice.width, low_bits, rice.mask)), residuals);
}

template <class Length>
HWY_INLINE void join_partition(PartitionCursor& cursor, unsigned scale, std::int32_t* residuals,
                               Length length) {
  if (scale == kZeroScale) {
    for (std::size_t time = 0; time < length; time += kWidth)
      hn::Store(hn::Zero(kInts), kInts, residuals + time);
    return;
  }
  const std::uint8_t* quotients = take_quotients(cursor, scale, length);
  const unsigned bits = low_bits_of(scale);
  const RiceSplit rice(bits);
  if (goes_in_pairs(bits, length)) {
    for (std::size_t row = 0; row < kPartition; row += 2 * kRow, cursor.low_bits += 2 * bits) {
      HUTUGO_UNROLLED
      for (std::size_t place = 0; place < kRow; place += kWidth) {
        const Words both = peek_low_bits(cursor, place);
        const std::size_t time = row + place;
        join_vector(quotients + time, both, rice, residuals + time);
        join_vector(quotients + time + kRow, both >> rice.width, rice, residuals + time + kRow);
      }
    }
  } else {
    for (std::size_t row = 0; row < length; row += kRow, cursor.low_bits += bits) {
      HUTUGO_UNROLLED
      for (std::size_t place = 0; place < kRow; place += kWidth)
        join_vector(quotients + row + place, peek_low_bits(cursor, place), rice, residuals + row + place);
    }
  }
}

void join_partitions(PartitionCursor& cursor, const std::uint8_t* scales, std::int32_t* residuals,
                     std::size_t count) {
  // A copy can stay in registers, where the caller's cursor might be changed by any store.
  PartitionCursor copy = cursor;
  for_each_partition(count, [&](auto length) HUTUGO_INLINED {
    join_partition(copy, *scales++, residuals, length);
    residuals += length;
  });
  cursor = copy;
}

}  // namespace
}  // namespace hutugo::audio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(audio::PartitionKernels& table) {
  using namespace audio::HWY_NAMESPACE;
  table = {sum_partitions, split_partitions, join_partitions};
}
