#include "protection/parity.hpp"

#include <isa-l/erasure_code.h>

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

void Rebuilder::rebuild(const Code& code, const Members& members, const MemberSet& erased,
                        std::size_t length) {
  const std::size_t depth = code.depth();
  std::array<std::size_t, kMaxGroup> unknown{};
  std::size_t count = 0;
  Members known{};
  for (std::size_t data = 0; data < depth; ++data) {
    if (erased[data]) {
      unknown[count++] = data;
    } else {
      known[data - count] = members[data];
    }
  }
  if (count == 0) return;

  // Take as many parity cells as there are unknowns. Less the known cells' share, each is a residue that
  // depends on the unknowns alone, through a square Cauchy matrix, which always has an inverse.
  residues_.resize(count * length);
  square_.clear();
  elements_.clear();
  Members residues{};
  Members outputs{};
  for (std::size_t row = 0, parity = depth; row < count; ++row, ++parity) {
    while (erased[parity]) ++parity;
    for (std::size_t data = 0; data < depth; ++data) {
      (erased[data] ? square_ : elements_).push_back(coefficient(parity, data));
    }
    for (std::size_t column = 0; column < count; ++column) elements_.push_back(column == row ? 1 : 0);
    known[depth - count + row] = members[parity];
    residues[row] = &residues_[row * length];
    outputs[row] = members[unknown[row]];
  }
  matrix_.assign(elements_, count);
  matrix_.multiply({with_zeros(known).data(), depth}, std::span(residues).first(count), length);

  inverse_.resize(square_.size());
  gf_invert_matrix(square_.data(), inverse_.data(), static_cast<int>(count));
  matrix_.assign(inverse_, count);
  matrix_.multiply({residues.data(), count}, std::span(outputs).first(count), length);
}

}  // namespace hutugo
