#pragma once

// The three ways to send a prefix code, as binary digits. The receiver knows the form, the alphabet's size
// and the arity. A symbol takes ceil(log2 alphabet) bits, and at least one. Numbers have their highest bit
// first.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>

#include <cstddef>

namespace hutugo::codes {

enum class CodebookForm {
  /// This form sends the tree's shape in preorder, with 1 for an inner node and 0 for a leaf, and then each
  /// leaf's symbol. The shape of a complete binary code of q symbols takes 2q - 1 bits. An unused branch is
  /// sent as a leaf that repeats a symbol. If there is such a branch, a bit for each leaf follows: 1 if it is
  /// used.
  tree,
  /// This form sends a width in 4 bits, and then each symbol's length in that many bits, in alphabet order.
  lengths,
  /// This form sends a width in 4 bits, and the greatest length in that many bits. Next is the number of
  /// codewords of each length from that down to 1, each in enough bits to hold the alphabet's size. Last are
  /// the symbols, in the order of their codewords.
  counts,
};

/// `tree` keeps the codewords. The other two keep only their lengths, and are read back as canonical_code's.
HUTUGO_API Digits write_codebook(const Code& code, CodebookForm form);

/// Throws DecodeError unless the digits describe a prefix code.
HUTUGO_API Code read_codebook(DigitReader& digits, CodebookForm form, std::size_t alphabet,
                              unsigned arity = 2);

}  // namespace hutugo::codes
