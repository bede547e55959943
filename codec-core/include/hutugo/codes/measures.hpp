#pragma once

// Measures of sources and of codes. Entropies are in bits, unless an arity is given.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>
#include <hutugo/codes/distribution.hpp>

#include <cstddef>
#include <cstdint>
#include <span>

namespace hutugo::codes {

HUTUGO_API double entropy(const Distribution& source, unsigned arity = 2);

/// Returns the entropy of a symbol given the `order` symbols before it, by the message's own counts. The
/// first `order` symbols serve only as context. If there are no others, the result is 0.
HUTUGO_API double entropy_of_order(std::span<const Symbol> message, std::size_t order);
HUTUGO_API double entropy_of_order(std::span<const std::uint8_t> message, std::size_t order);

struct JointMeasures {
  double x = 0;
  double y = 0;
  double joint = 0;
  double x_given_y = 0;
  double y_given_x = 0;
  double mutual_information = 0;
};

/// Returns the entropies of a pair (x, y), which is the symbol x * y_alphabet + y of `pairs`.
HUTUGO_API JointMeasures joint_measures(const Distribution& pairs, std::size_t y_alphabet);

/// Lengths and entropies here are in the code's own digits, which are bits only if its arity is 2.
struct CodeMeasures {
  /// The entropy of one source symbol.
  double entropy = 0;
  /// The average number of digits that the code spends on one source symbol.
  double average_length = 0;
  /// This is entropy / average_length.
  double efficiency = 0;
  /// This is average_length - entropy.
  double redundancy = 0;
  /// The variance of a codeword's length.
  double variance = 0;
  double kraft = 0;
};

/// If `source` came from Distribution::groups, pass the number of symbols in a group as `group`.
HUTUGO_API CodeMeasures measure(const Code& code, const Distribution& source, std::size_t group = 1);

/// Returns the sum of arity^-length, leaving out lengths of 0. It is exactly 1 for a complete code.
HUTUGO_API double kraft_sum(std::span<const unsigned> lengths, unsigned arity = 2);

/// A prefix code is also uniquely decodable, and a uniquely decodable code is also non-singular. A singular
/// code gives two symbols the same codeword.
enum class CodeClass { prefix, uniquely_decodable, non_singular, singular };

/// Returns the narrowest class that the code is in, by the Sardinas-Patterson test.
HUTUGO_API CodeClass classify(const Code& code);

}  // namespace hutugo::codes
