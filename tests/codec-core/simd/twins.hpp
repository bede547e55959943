#pragma once

// What the tests of kernels, coders and models share: each level of vectors, and seeded padded arrays.

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "base/scratch.hpp"
#include "simd/level.hpp"

namespace hutugo::test {

/// Runs `check` with each level that this CPU has as the active one, from scalar up.
template <class Check>
void at_every_level(Check check) {
  for (const simd::Level level : simd::supported_levels()) {
    SCOPED_TRACE(std::string(simd::name_of(level)));
    simd::set_active_level(level);
    check();
  }
}

/// Expects `result()` to be the same at each level as at the scalar one.
template <class Result>
void expect_same_at_every_level(Result result) {
  simd::set_active_level(simd::Level::scalar);
  const auto expected = result();
  at_every_level([&] {
    if (simd::active_level() == simd::Level::scalar) return;
    EXPECT_TRUE(result() == expected);
  });
}

template <class T>
std::vector<std::remove_const_t<T>> copy_of(std::span<T> values) {
  return {values.begin(), values.end()};
}

/// Aligned, padded arrays that last as long as it does. Padding holds noise, which must not matter.
class Arrays {
 public:
  explicit Arrays(std::uint64_t seed) : random_(seed) {}  // NOLINT(cert-msc51-cpp): seeded on purpose

  std::size_t below(std::size_t limit) { return random_() % limit; }

  template <class T = std::uint8_t>
  std::span<T> noise(std::size_t size) {
    const std::span<T> all = scope_.take<T>(size + 64);
    for (T& value : all) value = static_cast<T>(random_());
    return all.first(size);
  }

  /// Roughly geometric, with half of the values below about `typical`, and now and then any value at all.
  template <class T = std::uint8_t>
  std::span<T> residuals(std::size_t size, std::size_t typical) {
    const std::span<T> values = noise<T>(size);
    for (T& value : values) {
      if (below(200) != 0) value = static_cast<T>(std::countr_zero(random_()) * typical + below(typical));
    }
    return values;
  }

  template <class T>
  std::span<T> padded(std::span<const T> values) {
    const std::span<T> copy = noise<T>(values.size());
    std::copy(values.begin(), values.end(), copy.begin());
    return copy;
  }

 private:
  std::mt19937_64 random_;
  Scratch scratch_;
  Scratch::Scope scope_{scratch_};
};

}  // namespace hutugo::test
