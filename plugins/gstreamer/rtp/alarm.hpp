#pragma once

#include "glue/owned.hpp"

namespace hutugo::gst {

/// Calls a function at a time on a clock. The call is made from GStreamer's pool of threads, so it may block,
/// and it is not made if the element is gone.
class Alarm {
 public:
  using Call = void (*)(GstElement* element);

  Alarm() = default;
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;
  ~Alarm() { clear(); }

  void set(GstClock* clock, GstClockTime time, GstElement* element, Call call);
  /// It stays set after the call, until it is cleared. A call that is already on its way still comes.
  [[nodiscard]] bool is_set() const { return id_ != nullptr; }
  void clear();

 private:
  GstClockID id_ = nullptr;
};

}  // namespace hutugo::gst
