#pragma once

#include <hutugo/hutugo.h>

#include <memory>

#include "base/bytes.hpp"
#include "base/workers.hpp"
#include "models/pixels/pixel_format.hpp"

namespace hutugo {

/// One reference to the caller's memory, released when this ends. Its pointer says only that there is one.
struct Release {
  void (*release)(void*) = nullptr;
  void* opaque = nullptr;
  void operator()(const void* /*token*/) const { release(opaque); }
};
using Reference = std::unique_ptr<const void, Release>;

/// Empty unless `data` has a release function.
inline Reference take_reference(const HutugoData& data) {
  return {data.release != nullptr ? &kPadding : nullptr, Release{data.release, data.opaque}};
}

/// The frame before, from which the next is predicted or concealed.
class KeptFrame {
 public:
  /// Keeps the caller's own memory if there is a reference to it, and otherwise a copy.
  void keep(const Picture& picture, Reference reference, Workers& workers);
  void clear() {
    picture_ = {};
    reference_.reset();
  }

  /// Null unless a frame is kept, with the format and size of `next`.
  [[nodiscard]] const Picture* like(const Picture& next) const {
    const bool alike = picture_.format != nullptr && picture_.format == next.format &&
                       picture_.width == next.width && picture_.height == next.height;
    return alike ? &picture_ : nullptr;
  }

 private:
  Picture picture_;
  Reference reference_;
  ByteWriter copy_;
};

}  // namespace hutugo
