#pragma once

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/bytes.hpp"

namespace hutugo {

/// Room for one packet's output. It is never cleared, so the system commits only the pages that are written.
class OwnMemory {
 public:
  /// `info` must have passed check_info. The result lasts until the next call.
  HutugoData fit(const HutugoInfo& info);

 private:
  ByteWriter bytes_;
  std::vector<std::uint8_t*> planes_;
  std::array<std::ptrdiff_t, HUTUGO_MAX_PLANES> strides_{};
};

}  // namespace hutugo
