#include "protection/parity.hpp"

#include <algorithm>

#include "protection/checksum.hpp"

namespace hutugo {
namespace {

/// What data member `data` is multiplied by in parity member `parity`.
std::uint8_t coefficient(std::size_t parity, std::size_t data) {
  return galois::over(1, static_cast<std::uint8_t>(parity ^ data));
}

}  // namespace

std::array<const std::uint8_t*, kMaxGroup> with_zeros(const Members& members) {
  static constexpr std::array<std::uint8_t, kMaxCell> kZeros{};
  std::array<const std::uint8_t*, kMaxGroup> inputs;
  std::ranges::transform(members, inputs.begin(), [](const std::uint8_t* member) {
    return member != nullptr ? member : kZeros.data();
  });
  return inputs;
}

std::array<std::uint8_t, kMaxGroup> weigh_members(std::size_t size, const MemberSet& erased,
                                                  const MemberSet& parity) {
  using galois::kLogarithms;
  constexpr std::size_t kOrder = galois::Logarithms::kOrder;
  static_assert(galois::Logarithms::kOfZero % kOrder == 0,
                "A factor of zero must count as 1 in a sum of logarithms");
  std::array<std::uint32_t, kMaxGroup> logarithms{};
  for (std::size_t other = 0; other < size; ++other) {
    if (erased[other] == parity[other]) continue;
    // To divide is to multiply by the 254th power.
    const std::uint32_t exponent = erased[other] ? 1 : kOrder - 1;
    for (std::size_t member = 0; member < size; ++member)
      logarithms[member] += exponent * kLogarithms.of[member ^ other];
  }
  std::array<std::uint8_t, kMaxGroup> weights{};
  for (std::size_t member = 0; member < size; ++member)
    weights[member] = kLogarithms.power[logarithms[member] % kOrder];
  return weights;
}

void ParityWriter::prepare(const Code& code) {
  if (code.depth() == depth_ && code.parity == parity_) return;
  parity_ = 0;
  depth_ = code.depth();
  if (code.parity == 0) return;
  elements_.clear();
  for (std::size_t row = 0; row < code.parity; ++row) {
    for (std::size_t data = 0; data < depth_; ++data) elements_.push_back(coefficient(depth_ + row, data));
  }
  matrix_.assign(elements_, code.parity);
  parity_ = code.parity;
}

void ParityWriter::write(const Members& members, std::size_t length) const {
  if (parity_ == 0) return;
  matrix_.multiply({with_zeros(members).data(), depth_}, std::span(members).subspan(depth_, parity_), length);
}

/// It takes as many parity members as there are unknown data members. A square Cauchy matrix has an inverse
/// in closed form, by which an unknown member u is the sum, over the known members k, of
///
///   k's bytes * weight(k) / (weight(u) * (u XOR k)).
void Rebuilder::rebuild(const Code& code, const Members& members, const MemberSet& erased,
                        std::size_t length) {
  const std::size_t depth = code.depth();
  const MemberSet unknown = erased & (~MemberSet() >> (kMaxGroup - depth));
  if (unknown.none()) return;

  std::array<std::uint8_t, kMaxGroup> known{};
  Members inputs{};
  MemberSet parity;
  std::size_t end = 0;
  for (std::size_t count = 0; count < depth; ++end) {
    if (erased[end]) continue;
    parity[end] = end >= depth;
    known[count] = static_cast<std::uint8_t>(end);
    inputs[count++] = members[end];
  }

  const auto weights = weigh_members(end, unknown, parity);
  elements_.resize(unknown.count() * depth);
  Members outputs{};
  std::size_t rows = 0;
  for (std::size_t member = 0; member < depth; ++member) {
    if (!unknown[member]) continue;
    std::uint8_t* row = &elements_[rows * depth];
    for (std::size_t i = 0; i < depth; ++i) {
      row[i] = galois::over(weights[known[i]],
                            galois::times(weights[member], static_cast<std::uint8_t>(member ^ known[i])));
    }
    outputs[rows++] = members[member];
  }
  matrix_.assign(elements_, rows);
  matrix_.multiply({with_zeros(inputs).data(), depth}, std::span(outputs).first(rows), length);
}

}  // namespace hutugo
