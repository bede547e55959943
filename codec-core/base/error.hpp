#pragma once

#include <hutugo/hutugo.h>

#include <stdexcept>
#include <string>

namespace hutugo {

/// What the core throws. The C API turns it into a status and a message.
class Error : public std::runtime_error {
 public:
  Error(HutugoStatus status, const std::string& message) : std::runtime_error(message), status_(status) {}
  [[nodiscard]] HutugoStatus status() const { return status_; }

 private:
  HutugoStatus status_;
};

/// Whether a status means that the data is bad, so that the next packet is worth trying.
constexpr bool is_damage(HutugoStatus status) {
  return status == HUTUGO_ERROR_DAMAGED || status == HUTUGO_ERROR_TRUNCATED || status == HUTUGO_ERROR_FOREIGN;
}

/// Refuses coded data that no encoder writes.
[[noreturn]] inline void malformed(const char* what) {
  throw Error(HUTUGO_ERROR_DAMAGED, std::string("malformed data: ") + what);
}

}  // namespace hutugo
