#include "simd/level.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <string>

#include "base/error.hpp"

namespace hutugo::simd {
namespace {

constexpr std::array<std::string_view, kLevelCount> kNames = {"scalar", "neon", "avx2", "avx512"};

std::atomic<Level>& chosen_level() {
  static std::atomic<Level> level = [] {
    const char* cap = std::getenv("HUTUGO_SIMD");  // NOLINT(concurrency-mt-unsafe): read once
    return capped_level(cap == nullptr ? "" : cap);
  }();
  return level;
}

}  // namespace

std::string_view name_of(Level level) { return kNames[static_cast<std::size_t>(level)]; }

std::vector<Level> supported_levels() {
  std::vector<Level> levels = {Level::scalar};
#if defined(__x86_64__)
  if (!(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma"))) {
    return levels;
  }
  levels.push_back(Level::avx2);
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi") &&
      __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vnni") &&
      __builtin_cpu_supports("avx512bitalg") && __builtin_cpu_supports("avx512vpopcntdq") &&
      __builtin_cpu_supports("gfni")) {
    levels.push_back(Level::avx512);
  }
#elif defined(__aarch64__)
  levels.push_back(Level::neon);
#endif
  return levels;
}

Level capped_level(std::string_view cap) {
  std::vector<Level> levels = supported_levels();
  if (cap.empty() || cap == "auto") return levels.back();
  const auto* named = std::find(kNames.begin(), kNames.end(), cap);
  if (named == kNames.end()) {
    throw Error(HUTUGO_ERROR_ARGUMENT,
                "HUTUGO_SIMD is '" + std::string(cap) + "'; it must be auto, avx512, avx2, neon or scalar");
  }
  while (levels.back() > static_cast<Level>(named - kNames.begin())) levels.pop_back();
  return levels.back();
}

Level active_level() { return chosen_level().load(std::memory_order_relaxed); }

void set_active_level(Level level) { chosen_level().store(level); }

}  // namespace hutugo::simd
