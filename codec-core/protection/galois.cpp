#include "protection/galois.hpp"

#include <isa-l/erasure_code.h>

// ISA-L only reads its matrices, tables and inputs, though it does not say so in their types.

namespace hutugo::galois {

void Matrix::assign(std::span<const std::uint8_t> elements, std::size_t rows) {
  constexpr std::size_t kTableSize = 32;
  if (tables_.size() < elements.size() * kTableSize) tables_.resize(elements.size() * kTableSize);
  ec_init_tables(static_cast<int>(elements.size() / rows), static_cast<int>(rows),
                 const_cast<std::uint8_t*>(elements.data()), tables_.data());
}

void Matrix::multiply(std::span<const std::uint8_t* const> inputs, std::span<std::uint8_t* const> outputs,
                      std::size_t length) const {
  ec_encode_data(static_cast<int>(length), static_cast<int>(inputs.size()), static_cast<int>(outputs.size()),
                 const_cast<std::uint8_t*>(tables_.data()), const_cast<std::uint8_t**>(inputs.data()),
                 const_cast<std::uint8_t**>(outputs.data()));
}

}  // namespace hutugo::galois
