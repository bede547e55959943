#include "simd/level.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <string>

#include "base/error.hpp"

namespace hutugo::simd {
namespace {

constexpr std::array<std::string_view, kLevelCount> kNames = {"scalar", "neon", "avx2", "avx512"};

#if defined(__x86_64__)
/// The compiler's own test takes only a literal. A feature that is not listed here counts as absent.
bool cpu_has(std::string_view name) {
#define HUTUGO_IS(feature) (name == (feature) && __builtin_cpu_supports(feature))
  return HUTUGO_IS("avx2") || HUTUGO_IS("bmi2") || HUTUGO_IS("fma") || HUTUGO_IS("avx512vl") ||
         HUTUGO_IS("avx512dq") || HUTUGO_IS("avx512bw") || HUTUGO_IS("avx512vbmi") ||
         HUTUGO_IS("avx512vbmi2") || HUTUGO_IS("avx512vnni") || HUTUGO_IS("avx512bitalg") ||
         HUTUGO_IS("avx512vpopcntdq") || HUTUGO_IS("gfni");
#undef HUTUGO_IS
}
#endif

std::atomic<Level>& chosen_level() {
  static std::atomic<Level> level = [] {
    const char* cap = std::getenv("HUTUGO_SIMD");  // NOLINT(concurrency-mt-unsafe): read once
    return capped_level(cap == nullptr ? "" : cap);
  }();
  return level;
}

}  // namespace

std::string_view name_of(Level level) { return kNames[static_cast<std::size_t>(level)]; }

Level best_x86_level(const std::function<bool(std::string_view)>& has_feature) {
  const auto has_all = [&](std::initializer_list<std::string_view> names) {
    return std::all_of(names.begin(), names.end(), has_feature);
  };
  if (!has_all({"avx2", "bmi2", "fma"})) return Level::scalar;
  const bool is_like_ice_lake = has_all({"avx512vl", "avx512dq", "avx512bw", "avx512vbmi", "avx512vbmi2",
                                         "avx512vnni", "avx512bitalg", "avx512vpopcntdq", "gfni"});
  return is_like_ice_lake ? Level::avx512 : Level::avx2;
}

std::vector<Level> supported_levels() {
  std::vector<Level> levels = {Level::scalar};
#if defined(__x86_64__)
  const Level best = best_x86_level(cpu_has);
  if (best >= Level::avx2) levels.push_back(Level::avx2);
  if (best >= Level::avx512) levels.push_back(Level::avx512);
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
