#pragma once

#include <cfenv>

namespace hutugo::audio {

/// Audio hosts often flush denormals, and a few change the rounding. Either would change a prediction, so
/// this puts the thread in IEEE 754's default mode for as long as it lives.
class DefaultFloatMode {
 public:
  DefaultFloatMode() {
#ifdef FE_DFL_MODE
    fegetmode(&callers_);
    fesetmode(FE_DFL_MODE);
#else
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
#endif
  }
  DefaultFloatMode(const DefaultFloatMode&) = delete;
  DefaultFloatMode& operator=(const DefaultFloatMode&) = delete;

#ifdef FE_DFL_MODE
  ~DefaultFloatMode() { fesetmode(&callers_); }

 private:
  femode_t callers_;
#else
  ~DefaultFloatMode() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_;
#endif
};

}  // namespace hutugo::audio
