#pragma once

// The three classic prefix codes. All are built in exact arithmetic, from Distribution::by_likelihood. A
// symbol of no weight gets no codeword, and a symbol that is alone gets "0". For a code over groups of
// symbols, pass Distribution::groups. For a canonical one, pass the lengths to canonical_code.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>
#include <hutugo/codes/distribution.hpp>

namespace hutugo::codes {

/// A codeword is the first ceil(-log p) digits of the summed probability of the symbols before it.
HUTUGO_API Code shannon_code(const Distribution& source, unsigned arity = 2);

/// Splits the sorted symbols into `arity` parts, and then each part likewise. Each cut in turn falls where
/// the part is closest to an equal share of what is left. If two places are equally close, it takes the
/// earlier.
HUTUGO_API Code fano_code(const Distribution& source, unsigned arity = 2);

/// Returns a code that has the least average length, and among those the least variance. Codewords count
/// upwards from the likeliest symbol. A `max_length` other than 0 gives the best code with no longer
/// codeword.
HUTUGO_API Code huffman_code(const Distribution& source, unsigned arity = 2, unsigned max_length = 0);

}  // namespace hutugo::codes
