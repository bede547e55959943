// The C API: statuses, messages and the library's version.

#include <array>
#include <cstdio>

#include "api/boundary.hpp"
#include "api/version.hpp"

namespace hutugo::api {
namespace {

/// Of fixed size, so that reporting a failed allocation needs none.
thread_local std::array<char, 512> last_error{};

}  // namespace

HutugoStatus report(HutugoStatus status, const char* message) {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return status;
}

HutugoStatus report_internal_fault(const char* cause) {
  std::snprintf(last_error.data(), last_error.size(), "an internal fault in Hutugo, not in your input: %s",
                cause);
  return HUTUGO_ERROR_INTERNAL;
}

}  // namespace hutugo::api

using namespace hutugo::api;

int hutugo_is_damage(HutugoStatus status) { return hutugo::is_damage(status) ? 1 : 0; }

const char* hutugo_version_string() { return HUTUGO_CORE_VERSION; }
const char* hutugo_last_error() { return hutugo::api::last_error.data(); }

const char* hutugo_simd_name() {
  const char* name = nullptr;
  guarded([&] { name = hutugo::simd::name_of(hutugo::simd::active_level()).data(); });
  return name;
}
