#include "protection/column_decoder.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <optional>

#include "protection/checksum.hpp"

namespace hutugo {
namespace {

using galois::over;
using galois::times;

/// It is its own inverse, so it also gives a locator's member.
constexpr std::uint8_t locator(std::size_t member) { return static_cast<std::uint8_t>(member ^ 0xFFU); }

/// Row t has every member's locator to the power t. Rows have 256 bytes, which is a whole number of vectors.
/// It is not constexpr, because with checked containers it takes more steps than Clang allows.
const auto kLocatorPowers = [] {
  std::array<std::array<std::uint8_t, 256>, kMaxGroup / 2 + 1> rows{};
  for (std::size_t member = 0; member < kMaxGroup; ++member) {
    const std::size_t logarithm = galois::kLogarithms.of[locator(member)];
    for (std::size_t t = 0; t < rows.size(); ++t)
      rows[t][member] = galois::kLogarithms.power[logarithm * t % galois::Logarithms::kOrder];
  }
  return rows;
}();

using Polynomial = std::array<std::uint8_t, kMaxGroup / 2 + 1>;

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

}  // namespace

void ColumnDecoder::start(const Code& code, const MemberSet& erased) {
  syndromes_.clear();
  const std::size_t size = code.depth() + code.parity;
  if (size == size_ && code.parity == parity_ && erased == erased_) return;

  weights_.fill(1);
  for (std::size_t other = 0; other < size; ++other) {
    if (other < code.depth() && !erased[other]) continue;
    for (std::size_t member = 0; member < size; ++member) {
      const auto distance = static_cast<std::uint8_t>(member ^ other);
      if (erased[other]) weights_[member] = times(weights_[member], distance);
      if (other >= code.depth() && distance != 0) weights_[member] = over(weights_[member], distance);
    }
  }
  const std::size_t rows = code.parity - erased.count();
  std::vector<std::uint8_t> elements(weights_.begin(), weights_.begin() + size);
  elements.resize(rows * size);
  for (std::size_t row = 1; row < rows; ++row) {
    for (std::size_t member = 0; member < size; ++member)
      elements[row * size + member] = times(elements[(row - 1) * size + member], locator(member));
  }
  checks_.assign(elements, rows);
  size_ = size;
  parity_ = code.parity;
  erased_ = erased;
}

bool ColumnDecoder::find_roots(std::span<const std::uint8_t> polynomial, const MemberSet& suspects,
                               Errors& errors) {
  const std::size_t degree = polynomial.size() - 1;
  errors.count = 0;
  const auto add = [&](std::size_t member) {
    if (member < size_ && suspects[member] && !erased_[member])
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
  polynomial_.assign(polynomial, 1);
  polynomial_.multiply(std::span(powers).first(degree + 1), std::array{values.data()}, values.size());
  for (std::size_t member = 0; member < size_; ++member) {
    const void* zero = std::memchr(&values[member], 0, size_ - member);
    if (zero == nullptr) break;
    member = static_cast<const std::uint8_t*>(zero) - values.data();
    add(member);
  }
  return errors.count == degree;
}

bool ColumnDecoder::find_errors(std::span<const std::uint8_t> syndromes, const MemberSet& suspects,
                                Errors& errors) {
  Polynomial recurrence;
  const std::optional<std::size_t> degree = find_recurrence(syndromes, recurrence);
  if (!degree) return false;
  const auto polynomial = std::span(recurrence).first(*degree + 1);
  if (!find_roots(polynomial, suspects, errors)) return false;

  // Forney: a weighted error is the evaluator's value at its locator, over the polynomial's slope there.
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
    errors.values[error] = over(value, times(slope, weights_[member]));
  }

  // With no syndrome to spare, a column that has too many errors often passes for one that has few. The
  // errors so invented are random bytes, whereas the real ones, in a cell that was not erased, are single
  // bits.
  const auto values = std::span(errors.values).first(errors.count);
  return 2 * errors.count < syndromes.size() ||
         std::ranges::all_of(values, [](std::uint8_t value) { return std::has_single_bit(value); });
}

MemberSet ColumnDecoder::correct(const Members& members, std::size_t length, const MemberSet& suspects) {
  const std::size_t count = parity_ - erased_.count();
  earlier_syndromes_.swap(syndromes_);
  earlier_syndromes_.resize(count * length);
  syndromes_.resize(count * length);
  Members rows{};
  for (std::size_t row = 0; row < count; ++row) rows[row] = &syndromes_[row * length];
  checks_.multiply({with_zeros(members).data(), size_}, std::span(rows).first(count), length);

  std::array<std::uint8_t, kMaxCell> wrong{};
  std::array<std::uint8_t, kMaxCell> different{};
  for (std::size_t row = 0; row < count; ++row) {
    const std::uint8_t* now = rows[row];
    const std::uint8_t* earlier = &earlier_syndromes_[row * length];
    for (std::size_t column = 0; column < length; ++column) {
      wrong[column] |= now[column];
      different[column] |= now[column] ^ earlier[column];
    }
  }

  found_no_error_ = std::ranges::all_of(wrong, [](std::uint8_t bits) { return bits == 0; });
  MemberSet changed;
  std::array<std::uint8_t, kMaxGroup> syndromes;
  Errors errors;
  for (std::size_t column = 0; column < length; ++column) {
    // A column that is as it was last time would fail again, or repeat a correction that has been undone.
    if (wrong[column] == 0 || different[column] == 0) continue;
    for (std::size_t row = 0; row < count; ++row) syndromes[row] = rows[row][column];
    if (!find_errors(std::span(syndromes).first(count), suspects, errors)) continue;
    for (std::size_t error = 0; error < errors.count; ++error) {
      members[errors.members[error]][column] ^= errors.values[error];
      changed.set(errors.members[error]);
    }
  }
  return changed;
}

}  // namespace hutugo
