#pragma once

// The three ways to send a prefix code, as binary digits. The receiver knows the form, the alphabet's size
// and the arity. A symbol takes ceil(log2 alphabet) bits, and at least one. Numbers have their highest bit
// first.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>

#include <cstddef>

namespace hutugo::codes {

enum class CodebookForm {
  /// The tree's shape in preorder, 1 for an inner node and 0 for a leaf, which is 2q - 1 bits for a complete
  /// binary code; then each leaf's symbol. An unused branch is a leaf that repeats a symbol, and only if
  /// there is one, a bit for each leaf follows: 1 if it is used.
  tree,
  /// A width in 4 bits; then each symbol's length in that many, in alphabet order.
  lengths,
  /// A width in 4 bits, and the greatest length in that many; the number of codewords of each length from
  /// that down to 1, each in enough bits to hold the alphabet's size; then the symbols in code order.
  counts,
};

/// `tree` keeps the codewords. The other two keep only their lengths, and are read back as canonical_code's.
HUTUGO_API Digits write_codebook(const Code& code, CodebookForm form);

/// Throws DecodeError unless the digits describe a prefix code.
HUTUGO_API Code read_codebook(DigitReader& digits, CodebookForm form, std::size_t alphabet,
                              unsigned arity = 2);

}  // namespace hutugo::codes
