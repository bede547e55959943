#include "protection/column_decoder.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "protection/checksum.hpp"
#include "simd/level.hpp"

namespace hutugo {

using galois::over;
using galois::times;

void ColumnDecoder::start(const Code& code, const MemberSet& erased) {
  syndromes_.clear();
  const std::size_t size = code.depth() + code.parity;
  if (size == size_ && code.parity == parity_ && erased == erased_) return;

  MemberSet parity;
  for (std::size_t member = code.depth(); member < size; ++member) parity.set(member);
  weights_ = weigh_members(size, erased, parity);
  for (std::size_t member = 0; member < size; ++member) {
    if (erased[member]) weights_[member] = 0;
  }
  const std::size_t rows = code.parity - erased.count();
  size_ = 0;
  elements_.assign(weights_.begin(), weights_.begin() + size);
  elements_.resize(rows * size);
  for (std::size_t row = 1; row < rows; ++row) {
    for (std::size_t member = 0; member < size; ++member)
      elements_[row * size + member] = times(elements_[(row - 1) * size + member], locator(member));
  }
  checks_.assign(elements_, rows);
  size_ = size;
  parity_ = code.parity;
  erased_ = erased;
}

void ColumnDecoder::compute_syndromes(const Members& members) {
  syndromes_.resize(syndrome_count() * length_);
  earlier_syndromes_.assign(syndromes_.size(), 0);
  Members rows{};
  for (std::size_t row = 0; row < syndrome_count(); ++row) rows[row] = &syndromes_[row * length_];
  const auto inputs = with_zeros(members);
  checks_.multiply({inputs.data(), size_}, std::span(rows).first(syndrome_count()), length_);
  seen_.resize(size_ * length_);
  for (std::size_t member = 0; member < size_; ++member)
    std::copy_n(inputs[member], length_, &seen_[member * length_]);
}

/// Between two turns each member changes in a bit or two at most, so following the changes takes far less
/// time than computing the syndromes again.
void ColumnDecoder::update_syndromes(const Members& members) {
  const std::size_t count = syndrome_count();
  const std::size_t length = length_;
  const std::size_t size = size_;
  earlier_syndromes_ = syndromes_;
  std::uint8_t* const syndromes = syndromes_.data();
  const std::uint8_t* const elements = elements_.data();
  const auto left_wrong = left_wrong_;
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t column = 0; column < length; ++column)
      syndromes[row * length + column] &= left_wrong[column];
  }
  for (std::size_t member = 0; member < size; ++member) {
    const std::uint8_t* const now = members[member];
    std::uint8_t* const seen = &seen_[member * length];
    if (now == nullptr || std::memcmp(now, seen, length) == 0) continue;
    for (std::size_t column = 0; column < length; ++column) {
      const std::uint8_t change = now[column] ^ seen[column];
      if (change == 0) continue;
      seen[column] = now[column];
      for (std::size_t row = 0; row < count; ++row)
        syndromes[row * length + column] ^= times(change, elements[row * size + member]);
    }
  }
}

bool ColumnDecoder::left_no_error() const {
  return std::ranges::all_of(left_wrong_, [](std::uint8_t bits) { return bits == 0; });
}

void ColumnDecoder::apply(ColumnErrors& errors, const Members& members, std::size_t column,
                          MemberSet& changed) {
  const auto values = std::span(errors.values).first(errors.count);
  for (std::size_t error = 0; error < values.size(); ++error)
    values[error] = over(values[error], weights_[errors.members[error]]);
  // With no syndrome to spare, a column that has too many errors often passes for one that has few. The
  // errors so invented are random bytes, whereas the real ones, in a cell that was not erased, are single
  // bits.
  if (2 * values.size() == batch_.size() &&
      !std::ranges::all_of(values, [](std::uint8_t value) { return std::has_single_bit(value); }))
    return;
  for (std::size_t error = 0; error < values.size(); ++error) {
    const std::size_t member = errors.members[error];
    seen_[member * length_ + column] = members[member][column] ^= values[error];
    changed.set(member);
  }
  if (!values.empty()) left_wrong_[column] = 0;
}

MemberSet ColumnDecoder::correct(const Members& members, std::size_t length, const MemberSet& suspects) {
  const std::size_t count = syndrome_count();
  length_ = length;
  if (syndromes_.empty()) {
    compute_syndromes(members);
  } else {
    update_syndromes(members);
  }

  std::array<std::uint8_t, kMaxCell> wrong{};
  std::array<std::uint8_t, kMaxCell> different{};
  for (std::size_t row = 0; row < count; ++row) {
    const std::uint8_t* now = &syndromes_[row * length];
    const std::uint8_t* earlier = &earlier_syndromes_[row * length];
    for (std::size_t column = 0; column < length; ++column) {
      wrong[column] |= now[column];
      different[column] |= now[column] ^ earlier[column];
    }
  }

  std::array<std::uint8_t, kMaxCell> columns;
  std::size_t column_count = 0;
  std::ranges::transform(wrong, left_wrong_.begin(), [](std::uint8_t bits) { return bits != 0 ? 0xFF : 0; });
  for (std::size_t column = 0; column < length; ++column) {
    // A column that is as it was last time would fail again, or repeat a correction that has been undone.
    if (wrong[column] != 0 && different[column] != 0)
      columns[column_count++] = static_cast<std::uint8_t>(column);
  }
  std::array<std::uint8_t, kMaxGroup> candidates;
  std::size_t candidate_count = 0;
  for (std::size_t member = 0; member < size_; ++member) {
    if (suspects[member] && !erased_[member] && members[member] != nullptr)
      candidates[candidate_count++] = static_cast<std::uint8_t>(member);
  }

  MemberSet changed;
  batch_.resize(count);
  errors_.resize(kBatchColumns);
  for (std::size_t first = 0; first < column_count; first += kBatchColumns) {
    const auto batch = std::span(columns).subspan(first, std::min(kBatchColumns, column_count - first));
    for (std::size_t row = 0; row < count; ++row) {
      std::ranges::transform(
          batch, batch_[row].begin(),
          [from = &syndromes_[row * length]](std::uint8_t column) { return from[column]; });
    }
    simd::kernels<CorrectingKernels>().find_errors(batch_, std::span(candidates).first(candidate_count),
                                                   std::span(errors_).first(batch.size()));
    for (std::size_t i = 0; i < batch.size(); ++i) apply(errors_[i], members, batch[i], changed);
  }
  return changed;
}

}  // namespace hutugo
