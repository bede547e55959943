#include "protection/parity.hpp"

#include <isa-l/erasure_code.h>

#include "protection/checksum.hpp"

namespace hutugo {
namespace {

/// What data member `data` is multiplied by in parity member `parity`.
std::uint8_t coefficient(std::size_t parity, std::size_t data) {
  return gf_inv(static_cast<std::uint8_t>(parity ^ data));
}

void expand(std::vector<std::uint8_t>& matrix, std::size_t rows, std::vector<std::uint8_t>& tables) {
  constexpr std::size_t kTableSize = 32;
  tables.resize(matrix.size() * kTableSize);
  ec_init_tables(static_cast<int>(matrix.size() / rows), static_cast<int>(rows), matrix.data(),
                 tables.data());
}

/// outputs = matrix * inputs, for each of `length` bytes.
void multiply(const std::vector<std::uint8_t>& tables, std::span<std::uint8_t*> inputs,
              std::span<std::uint8_t*> outputs, std::size_t length) {
  static constexpr std::array<std::uint8_t, kMaxCell> kZeros{};
  // ISA-L only reads its inputs and tables, though it does not say so in their types.
  std::replace(inputs.begin(), inputs.end(), static_cast<std::uint8_t*>(nullptr),
               const_cast<std::uint8_t*>(kZeros.data()));
  ec_encode_data(static_cast<int>(length), static_cast<int>(inputs.size()), static_cast<int>(outputs.size()),
                 const_cast<std::uint8_t*>(tables.data()), inputs.data(), outputs.data());
}

}  // namespace

void ParityWriter::prepare(const Code& code) {
  if (code.depth() == depth_ && code.parity == parity_) return;
  parity_ = 0;
  depth_ = code.depth();
  if (code.parity == 0) return;
  matrix_.clear();
  for (std::size_t row = 0; row < code.parity; ++row) {
    for (std::size_t data = 0; data < depth_; ++data) matrix_.push_back(coefficient(depth_ + row, data));
  }
  expand(matrix_, code.parity, tables_);
  parity_ = code.parity;
}

void ParityWriter::write(Members members, std::size_t length) const {
  if (parity_ == 0) return;
  multiply(tables_, std::span(members).first(depth_), std::span(members).subspan(depth_, parity_), length);
}

void Rebuilder::rebuild(const Code& code, Members members, const std::bitset<kMaxGroup>& erased,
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
  matrix_.clear();
  Members residues{};
  Members outputs{};
  for (std::size_t row = 0, parity = depth; row < count; ++row, ++parity) {
    while (erased[parity]) ++parity;
    for (std::size_t data = 0; data < depth; ++data) {
      (erased[data] ? square_ : matrix_).push_back(coefficient(parity, data));
    }
    for (std::size_t column = 0; column < count; ++column) matrix_.push_back(column == row ? 1 : 0);
    known[depth - count + row] = members[parity];
    residues[row] = &residues_[row * length];
    outputs[row] = members[unknown[row]];
  }
  expand(matrix_, count, tables_);
  multiply(tables_, std::span(known).first(depth), std::span(residues).first(count), length);

  inverse_.resize(square_.size());
  gf_invert_matrix(square_.data(), inverse_.data(), static_cast<int>(count));
  expand(inverse_, count, tables_);
  multiply(tables_, std::span(residues).first(count), std::span(outputs).first(count), length);
}

}  // namespace hutugo
