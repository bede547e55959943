#pragma once

// For the targets whose input is a list of choices, and not a file.

#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>

namespace hutugo::test {

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

/// A fuzzer's input, which gives zeros after its end.
struct Choices {
  std::span<const std::uint8_t> rest;

  std::uint32_t operator()() { return rest.empty() ? 0 : std::exchange(rest, rest.subspan(1))[0]; }
  std::uint32_t two_bytes() {
    const std::uint32_t high = (*this)();
    return high << 8U | (*this)();
  }
};

}  // namespace hutugo::test
