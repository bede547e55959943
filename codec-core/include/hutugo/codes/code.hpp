#pragma once

// A code gives each symbol a string of digits.

#include <hutugo/hutugo.h>

#include <hutugo/codes/distribution.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

namespace hutugo::codes {

using Digit = std::uint32_t;
using Digits = std::vector<Digit>;

/// The most values that a digit can have. The least is 2.
inline constexpr unsigned kMaxArity = 1U << 16U;
/// The most digits in a codeword that is made from its length or read from a codebook.
inline constexpr unsigned kMaxCodewordLength = 1U << 13U;

/// What a decoder gives for digits that are no codeword.
inline constexpr Symbol kNoSymbol = UINT32_MAX;

struct Code {
  unsigned arity = 2;
  /// There is one for each symbol. A symbol that has no codeword, such as one of weight zero, has an empty
  /// one.
  std::vector<Digits> codewords;

  friend bool operator==(const Code&, const Code&) = default;
};

/// This is thrown if the digits end too soon, or are ones that no encoder writes.
class HUTUGO_API DecodeError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Reads digits that the caller keeps alive.
class DigitReader {
 public:
  explicit DigitReader(std::span<const Digit> digits) : rest_(digits) {}

  /// Reads the next `count` digits, which must be binary, as a number. The first digit is the highest.
  std::uint64_t get(unsigned count) {
    if (count > rest_.size()) throw DecodeError("the digits end inside a codeword");
    std::uint64_t value = 0;
    for (const Digit digit : rest_.first(count)) {
      if (digit > 1) throw DecodeError("a digit is neither 0 nor 1");
      value = value << 1U | digit;
    }
    rest_ = rest_.subspan(count);
    return value;
  }

  [[nodiscard]] std::size_t remaining() const { return rest_.size(); }

 private:
  std::span<const Digit> rest_;
};

/// Returns each codeword's length, with 0 for a symbol that has none.
HUTUGO_API std::vector<unsigned> codeword_lengths(const Code& code);

/// This says whether a canonical code gives the codeword of all zeros to its longest length or its shortest.
/// DEFLATE and JPEG put the shortest first.
enum class CanonicalOrder { longest_first, shortest_first };

/// Returns the canonical prefix code with these lengths: its codewords count upwards, in the symbols' order
/// within each length. Throws std::invalid_argument if the Kraft sum, taken exactly, is above 1.
HUTUGO_API Code canonical_code(std::span<const unsigned> lengths, unsigned arity = 2,
                               CanonicalOrder order = CanonicalOrder::longest_first);

HUTUGO_API Digits encode(const Code& code, std::span<const Symbol> message);

/// Decodes with a prefix code. Digits that lead to no codeword, or that end inside one, give one kNoSymbol,
/// and decoding goes on after them.
HUTUGO_API Message decode(const Code& code, std::span<const Digit> digits);

}  // namespace hutugo::codes
