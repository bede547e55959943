#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>

namespace hutugo::simd {

/// The instruction sets that kernels are built for. `avx512` is the set that Ice Lake and Zen 4 share, which
/// includes VBMI2 and GFNI. Earlier CPUs with AVX-512 run the `avx2` kernels.
enum class Level { scalar, neon, avx2, avx512 };
inline constexpr std::size_t kLevelCount = 4;

std::string_view name_of(Level level);

/// Returns the best level for an x86 CPU, given a test for its features by the names that GCC uses.
Level best_x86_level(const std::function<bool(std::string_view)>& has_feature);

/// Returns the levels that this CPU runs, from scalar up.
std::vector<Level> supported_levels();

/// Returns the best supported level that `cap`, a value of HUTUGO_SIMD, allows. Throws if it names no level.
Level capped_level(std::string_view cap);

/// Returns the level that the codec uses.
Level active_level();

/// Lets one process compare levels. Nothing may be coding meanwhile.
void set_active_level(Level level);

/// Puts one level's kernels into a table. A family of kernels specialises this twice: for `scalar` in its
/// scalar file, and for `kLevel` in its vector file, which is compiled once for each other level.
template <Level level, class Table>
void install(Table& table);

/// Returns a family's table of kernels: the scalar ones, overridden by those that `level` has.
template <class Table>
const Table& kernels(Level level = active_level()) {
  static const std::array<Table, kLevelCount> tables = [] {
    std::array<Table, kLevelCount> all{};
    for (const Level supported : supported_levels()) {
      Table& table = all[static_cast<std::size_t>(supported)];
      install<Level::scalar>(table);
#if defined(__x86_64__)
      if (supported == Level::avx2) install<Level::avx2>(table);
      if (supported == Level::avx512) install<Level::avx512>(table);
#elif defined(__aarch64__)
      if (supported == Level::neon) install<Level::neon>(table);
#endif
    }
    return all;
  }();
  return tables[static_cast<std::size_t>(level)];
}

}  // namespace hutugo::simd
