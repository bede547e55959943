#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <optional>
#include <span>

#include "base/bytes.hpp"
#include "protection/galois.hpp"
#include "protection/kernels/correcting.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using galois::over;
using galois::times;

/// Row t has every member's locator to the power t. Rows have 256 bytes, which is a whole number of vectors.
/// It is not constexpr, because with checked containers it takes more steps than Clang allows.
const auto kLocatorPowers = [] {
  std::array<std::array<std::uint8_t, 256>, kMostErrors + 1> rows{};
  for (std::size_t member = 0; member < kMaxGroup; ++member) {
    const std::size_t logarithm = galois::kLogarithms.of[locator(member)];
    for (std::size_t t = 0; t < rows.size(); ++t)
      rows[t][member] = galois::kLogarithms.power[logarithm * t % galois::Logarithms::kOrder];
  }
  return rows;
}();

using Polynomial = std::array<std::uint8_t, kMostErrors + 1>;

/// The coefficient at `step` of the product of a polynomial and the syndromes.
std::uint8_t convolve(std::span<const std::uint8_t> polynomial, std::span<const std::uint8_t> syndromes,
                      std::size_t step) {
  std::uint8_t sum = 0;
  for (std::size_t i = 0; i < std::min(polynomial.size(), step + 1); ++i)
    sum ^= times(polynomial[i], syndromes[step - i]);
  return sum;
}

/// Berlekamp-Massey: finds the shortest linear recurrence that the syndromes follow. Its coefficients, read
/// as a polynomial with the highest power first, have the wrong bytes' locators as roots. Returns its degree,
/// or nothing if that is more than the syndromes can determine.
std::optional<std::size_t> find_recurrence(std::span<const std::uint8_t> syndromes, Polynomial& recurrence) {
  const std::size_t most_degree = syndromes.size() / 2;
  std::fill_n(recurrence.begin(), most_degree + 1, 0);
  recurrence[0] = 1;
  std::size_t degree = 0;
  // The recurrence as it was before its degree last grew, by how much it missed then, and how many steps ago.
  Polynomial earlier;
  earlier[0] = 1;
  std::size_t earlier_degree = 0;
  std::uint8_t earlier_miss = 1;
  std::size_t age = 1;

  for (std::size_t step = 0; step < syndromes.size(); ++step, ++age) {
    const std::uint8_t miss = convolve(std::span(recurrence).first(degree + 1), syndromes, step);
    if (miss == 0) continue;
    const bool grows = 2 * degree <= step;
    if (grows && step + 1 - degree > most_degree) return {};
    const Polynomial before = recurrence;
    const std::uint8_t scale = over(miss, earlier_miss);
    for (std::size_t i = 0; i <= earlier_degree; ++i) recurrence[i + age] ^= times(scale, earlier[i]);
    if (!grows) continue;
    earlier = before;
    earlier_degree = degree;
    earlier_miss = miss;
    degree = step + 1 - degree;
    age = 0;
  }
  return degree;
}

/// Returns whether all of the polynomial's roots are locators of suspects. `matrix` is working memory.
bool find_roots(std::span<const std::uint8_t> polynomial, std::span<const std::uint8_t> suspects,
                galois::Matrix& matrix, ColumnErrors& errors) {
  const std::size_t degree = polynomial.size() - 1;
  const auto add = [&](std::size_t member) {
    if (std::ranges::binary_search(suspects, member))
      errors.members[errors.count++] = static_cast<std::uint8_t>(member);
  };
  if (degree == 1) {
    add(locator(polynomial[1]));
    return errors.count == 1;
  }

  // The polynomial's values at all locators are one product of its coefficients and the rows of powers.
  std::array<const std::uint8_t*, kMostErrors + 1> powers;
  for (std::size_t i = 0; i <= degree; ++i) powers[i] = kLocatorPowers[degree - i].data();
  std::array<std::uint8_t, 256> values;
  matrix.assign(polynomial, 1);
  matrix.multiply(std::span(powers).first(degree + 1), std::array{values.data()}, values.size());
  for (std::size_t member = 0; member < kMaxGroup; ++member) {
    const void* zero = std::memchr(&values[member], 0, kMaxGroup - member);
    if (zero == nullptr) break;
    member = static_cast<const std::uint8_t*>(zero) - values.data();
    add(member);
  }
  return errors.count == degree;
}

/// Forney: a weighted error is the evaluator's value at its locator, over the polynomial's slope there.
void find_values(std::span<const std::uint8_t> polynomial, std::span<const std::uint8_t> syndromes,
                 ColumnErrors& errors) {
  Polynomial evaluator;
  for (std::size_t i = 0; i < errors.count; ++i) evaluator[i] = convolve(polynomial, syndromes, i);
  for (std::size_t error = 0; error < errors.count; ++error) {
    const std::uint8_t member = errors.members[error];
    std::uint8_t value = 0;
    std::uint8_t slope = 1;
    for (std::size_t i = 0; i < errors.count; ++i) {
      value = times(value, locator(member)) ^ evaluator[i];
      if (i != error) slope = times(slope, member ^ errors.members[i]);
    }
    errors.values[error] = over(value, slope);
  }
}

void find_errors(std::span<const SyndromeRow> rows, std::span<const std::uint8_t> suspects,
                 std::span<ColumnErrors> errors) {
  galois::Matrix matrix;
  std::array<std::uint8_t, kMaxGroup> room;
  const auto syndromes = std::span(room).first(rows.size());
  for (std::size_t column = 0; column < errors.size(); ++column) {
    for (std::size_t row = 0; row < rows.size(); ++row) syndromes[row] = rows[row][column];
    ColumnErrors& found = errors[column];
    found.count = 0;
    Polynomial recurrence;
    const std::size_t degree = find_recurrence(syndromes, recurrence).value_or(0);
    const auto polynomial = std::span(recurrence).first(degree + 1);
    if (degree != 0 && find_roots(polynomial, suspects, matrix, found)) {
      find_values(polynomial, syndromes, found);
    } else {
      found.count = 0;
    }
  }
}

std::size_t count_differing_bits(std::span<const std::uint8_t> bytes, const std::uint8_t* others) {
  std::size_t count = 0;
  std::size_t at = 0;
  // Few bits differ, so clearing them one by one is quicker than counting without the CPU's instruction.
  for (; at + 8 <= bytes.size(); at += 8) {
    auto bits = load<std::uint64_t>(&bytes[at]) ^ load<std::uint64_t>(others + at);
    for (; bits != 0; bits &= bits - 1) ++count;
  }
  for (; at < bytes.size(); ++at) count += std::popcount<unsigned>(bytes[at] ^ others[at]);
  return count;
}

}  // namespace
}  // namespace hutugo

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(CorrectingKernels& table) {
  table = {find_errors, count_differing_bits};
}
