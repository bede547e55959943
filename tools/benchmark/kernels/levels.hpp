#pragma once

#include <benchmark/benchmark.h>

#include <string>

#include "simd/level.hpp"

namespace hutugo {

/// Registers `run(state, arguments...)` as NAME/LEVEL for each level that this CPU has. That level is the
/// active one while it runs. Call it at start-up: `const bool kName = at_each_level("name", run);`
template <class Run, class... Arguments>
bool at_each_level(const std::string& name, Run run, Arguments... arguments) {
  for (const simd::Level level : simd::supported_levels()) {
    const std::string full_name = name + "/" + std::string(simd::name_of(level));
    benchmark::RegisterBenchmark(full_name.c_str(), [=](benchmark::State& state) {
      simd::set_active_level(level);
      run(state, arguments...);
    })->MinTime(0.1);
  }
  return true;
}

}  // namespace hutugo
