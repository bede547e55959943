// The values of stretched video lie on a line or a curve, but a frame may lack some of them. So the distance
// from one number to the next is sent as a multiple of the current *spacing*, plus an error:
//
//   numbers    0   257   514   1285   1543
//   multiple       1     1     3      1
//   error          256   0     0      1        the spacing starts as 1, and is then 257

#include "models/video/value_map/value_list.hpp"

#include <algorithm>
#include <bit>

#include "base/bits.hpp"

namespace hutugo::value_map {
namespace {

constexpr std::uint64_t kLargestMultiple = std::uint64_t{1} << 16;
/// A code may have this many bits after its first 1, which is ample for 32-bit numbers.
constexpr unsigned kMostCodeBits = 40;

/// These two are the Exp-Golomb code with `raw_bits` raw bits.
void put_code(BitWriter& bits, std::uint64_t number, unsigned raw_bits = 0) {
  const std::uint64_t quotient = (number >> raw_bits) + 1;
  const unsigned zeros = std::bit_width(quotient) - 1;
  bits.put(std::uint64_t{1} << zeros, zeros + 1);
  bits.put(quotient - (std::uint64_t{1} << zeros), zeros);
  bits.put(number & ((std::uint64_t{1} << raw_bits) - 1), raw_bits);
}

std::uint64_t get_code(BitReader& bits, unsigned raw_bits = 0) {
  const unsigned zeros = std::countr_zero(bits.peek(kMostCodeBits + 1));
  if (zeros + raw_bits > kMostCodeBits) malformed("a value map has a code that is too long");
  bits.skip(zeros + 1);
  const std::uint64_t quotient = (std::uint64_t{1} << zeros) + bits.get(zeros);
  return ((quotient - 1) << raw_bits) + bits.get(raw_bits);
}

/// What the writer and the reader both learn from the list so far.
struct Trend {
  std::int64_t spacing = 1;
  unsigned raw_bits = 0;

  void follow(std::int64_t distance, std::int64_t multiple, std::uint64_t error_symbol) {
    spacing = std::max<std::int64_t>((distance + multiple / 2) / multiple, 1);
    raw_bits = (raw_bits + std::bit_width(error_symbol)) / 2;
  }
};

/// Chooses the multiple for the distance between the first two of `ahead`. A spacing that is too small
/// explains any distance with a large multiple, and so would never grow. The next few distances reveal that.
std::int64_t choose_multiple(std::span<const std::uint32_t> ahead, std::int64_t spacing) {
  constexpr std::size_t kLookAhead = 8;
  constexpr std::int64_t kFarTooSmall = 32;
  const std::int64_t distance = ahead[1] - ahead[0];
  if (2 * distance < 3 * spacing) return 1;
  std::int64_t least = distance;
  std::int64_t most = distance;
  for (std::size_t i = 2; i < std::min(ahead.size(), kLookAhead + 1); ++i) {
    least = std::min<std::int64_t>(least, ahead[i] - ahead[i - 1]);
    most = std::max<std::int64_t>(most, ahead[i] - ahead[i - 1]);
  }
  const bool are_even = 2 * most < 3 * least;
  if (are_even || least > kFarTooSmall * spacing) spacing = least;
  return std::clamp<std::int64_t>((distance + spacing / 2) / spacing, 1, kLargestMultiple);
}

}  // namespace

void write_list(std::span<const std::uint32_t> numbers, ByteWriter& out) {
  out.put_varint(numbers.size() - 1);
  out.put_varint(numbers[0]);
  BitWriter bits(out);
  Trend trend;
  for (std::size_t i = 1; i < numbers.size();) {
    const std::int64_t distance = numbers[i] - numbers[i - 1];
    const std::int64_t multiple = choose_multiple(numbers.subspan(i - 1), trend.spacing);
    const std::int64_t error = distance - multiple * trend.spacing;
    const std::uint64_t symbol = error < 0 ? -2 * error - 1 : 2 * error;
    put_code(bits, multiple - 1);
    put_code(bits, symbol, trend.raw_bits);
    trend.follow(distance, multiple, symbol);
    const std::size_t start = ++i;
    if (multiple != 1 || error != 0) continue;
    while (i < numbers.size() && numbers[i] - numbers[i - 1] == distance) ++i;
    put_code(bits, i - start);
  }
  bits.finish();
}

void read_list(ByteReader& in, unsigned bits, std::vector<std::uint32_t>& numbers) {
  const std::int64_t largest = (std::int64_t{1} << bits) - 1;
  const std::size_t count = in.get_varint(kLongestList - 1) + 1;
  numbers.assign(1, static_cast<std::uint32_t>(in.get_varint(largest)));
  BitReader codes(in);
  Trend trend;
  while (numbers.size() < count) {
    const std::uint64_t skipped = get_code(codes);
    if (skipped >= kLargestMultiple) malformed("a value map has a multiple that is too large");
    const auto multiple = static_cast<std::int64_t>(skipped + 1);
    const std::uint64_t symbol = get_code(codes, trend.raw_bits);
    const auto magnitude = static_cast<std::int64_t>((symbol + 1) / 2);
    const std::int64_t distance = multiple * trend.spacing + (symbol % 2 == 0 ? magnitude : -magnitude);
    if (distance < 1) malformed("a value map is out of order");
    const std::uint64_t repeats = multiple == 1 && symbol == 0 ? get_code(codes) : 0;
    if (repeats >= count - numbers.size()) malformed("a value map has more values than it says");
    for (std::uint64_t i = 0; i <= repeats; ++i) {
      if (distance > largest - numbers.back()) malformed("a value map has a value that is too large");
      numbers.push_back(static_cast<std::uint32_t>(numbers.back() + distance));
    }
    trend.follow(distance, multiple, symbol);
  }
  codes.finish();
}

}  // namespace hutugo::value_map
