#include "rtp/alarm.hpp"

#include <utility>

namespace hutugo::gst {
namespace {

struct Target {
  GWeakRef element;
  Alarm::Call call;
};

void free_target(void* target) {
  g_weak_ref_clear(&static_cast<Target*>(target)->element);
  delete static_cast<Target*>(target);
}

/// This runs on the clock's one thread, which every alarm in the process shares, so it only hands the call
/// on.
gboolean ring(GstClock* /*clock*/, GstClockTime /*time*/, GstClockID /*id*/, void* given) {
  auto* target = static_cast<Target*>(given);
  const Owned<GstElement, gst_object_unref> element(
      static_cast<GstElement*>(g_weak_ref_get(&target->element)));
  if (element) {
    gst_element_call_async(
        element.get(), [](GstElement* self, void* call) { reinterpret_cast<Alarm::Call>(call)(self); },
        reinterpret_cast<void*>(target->call), nullptr);
  }
  return TRUE;
}

}  // namespace

void Alarm::set(GstClock* clock, GstClockTime time, GstElement* element, Call call) {
  clear();
  auto* target = new Target{{}, call};
  g_weak_ref_init(&target->element, element);
  id_ = gst_clock_new_single_shot_id(clock, time);
  gst_clock_id_wait_async(id_, ring, target, free_target);
}

void Alarm::clear() {
  if (id_ == nullptr) return;
  gst_clock_id_unschedule(id_);
  gst_clock_id_unref(std::exchange(id_, nullptr));
}

}  // namespace hutugo::gst
