// Tells ThreadSanitizer of the ordering that GLib and GStreamer provide. They are not instrumented, and build
// their locks on futexes and atomics, so it would otherwise take all that those locks protect for races.
// This library is preloaded. Each function stands in front of the real one, and states only an ordering that
// the real one guarantees.

#include <dlfcn.h>
#include <gst/gst.h>
#include <sanitizer/tsan_interface.h>

namespace {

/// A plugin may have loaded the library privately, where RTLD_NEXT would not look.
template <class Function>
Function* find(const char* library, const char* name) {
  return reinterpret_cast<Function*>(dlsym(dlopen(library, RTLD_LAZY), name));
}

constexpr const char* kGLib = "libglib-2.0.so.0";
constexpr const char* kGObject = "libgobject-2.0.so.0";
constexpr const char* kGStreamer = "libgstreamer-1.0.so.0";

gboolean acquired_if(gboolean locked, void* lock) {
  if (locked != FALSE) __tsan_acquire(lock);
  return locked;
}

/// Any other reference is dropped here. Inside the real call it might turn out to be the last, unseen.
template <class Count>
bool holds_last_reference(void* object, Count* count) {
  __tsan_release(object);
  for (Count seen = __atomic_load_n(count, __ATOMIC_SEQ_CST); seen > 1;) {
    if (__atomic_compare_exchange_n(count, &seen, seen - 1, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST))
      return false;
  }
  __tsan_acquire(object);
  return true;
}

/// The memory of which this one may be a part.
GstMemory* whole(GstMemory* memory) { return memory->parent != nullptr ? memory->parent : memory; }

gboolean acquired_for_writing(gboolean mapped, const GstMapInfo& info) {
  if (mapped != FALSE && info.memory != nullptr && (info.flags & GST_MAP_WRITE) != 0) {
    __tsan_acquire(whole(info.memory));
  }
  return mapped;
}

/// Whoever lent a GstMemory its bytes.
struct Owner {
  void* data;
  GDestroyNotify notify;
  GstMemory* memory;
};

void give_back(void* pointer) {
  auto* owner = static_cast<Owner*>(pointer);
  __tsan_acquire(owner->memory);
  if (owner->notify != nullptr) owner->notify(owner->data);
  g_free(owner);
}

}  // namespace

/// Declares `real`. Its first use must not order threads, as a guarded static's would.
#define HUTUGO_FIND_REAL(library, name)               \
  static thread_local decltype(name)* real = nullptr; \
  if (real == nullptr) real = find<decltype(name)>(library, #name)

extern "C" {

void g_mutex_lock(GMutex* mutex) {
  HUTUGO_FIND_REAL(kGLib, g_mutex_lock);
  real(mutex);
  __tsan_acquire(mutex);
}

gboolean g_mutex_trylock(GMutex* mutex) {
  HUTUGO_FIND_REAL(kGLib, g_mutex_trylock);
  return acquired_if(real(mutex), mutex);
}

void g_mutex_unlock(GMutex* mutex) {
  HUTUGO_FIND_REAL(kGLib, g_mutex_unlock);
  __tsan_release(mutex);
  real(mutex);
}

void g_rec_mutex_lock(GRecMutex* rec_mutex) {
  HUTUGO_FIND_REAL(kGLib, g_rec_mutex_lock);
  real(rec_mutex);
  __tsan_acquire(rec_mutex);
}

gboolean g_rec_mutex_trylock(GRecMutex* rec_mutex) {
  HUTUGO_FIND_REAL(kGLib, g_rec_mutex_trylock);
  return acquired_if(real(rec_mutex), rec_mutex);
}

void g_rec_mutex_unlock(GRecMutex* rec_mutex) {
  HUTUGO_FIND_REAL(kGLib, g_rec_mutex_unlock);
  __tsan_release(rec_mutex);
  real(rec_mutex);
}

void g_cond_wait(GCond* cond, GMutex* mutex) {
  HUTUGO_FIND_REAL(kGLib, g_cond_wait);
  __tsan_release(mutex);
  real(cond, mutex);
  __tsan_acquire(mutex);
}

gboolean g_cond_wait_until(GCond* cond, GMutex* mutex, gint64 end_time) {
  HUTUGO_FIND_REAL(kGLib, g_cond_wait_until);
  __tsan_release(mutex);
  const gboolean signalled = real(cond, mutex, end_time);
  __tsan_acquire(mutex);
  return signalled;
}

// Whoever drops the last reference destroys the object, after all that the other holders did with it.

void g_object_unref(gpointer object) {
  HUTUGO_FIND_REAL(kGObject, g_object_unref);
  if (holds_last_reference(object, &static_cast<GObject*>(object)->ref_count)) real(object);
}

// A buffer or an event becomes writable, or comes out of a pool again, only after its other holders let it
// go.

void gst_mini_object_unref(GstMiniObject* mini_object) {
  HUTUGO_FIND_REAL(kGStreamer, gst_mini_object_unref);
  if (holds_last_reference(mini_object, &mini_object->refcount)) real(mini_object);
}

gboolean gst_mini_object_is_writable(const GstMiniObject* mini_object) {
  HUTUGO_FIND_REAL(kGStreamer, gst_mini_object_is_writable);
  return acquired_if(real(mini_object), const_cast<GstMiniObject*>(mini_object));
}

GstMiniObject* gst_mini_object_make_writable(GstMiniObject* mini_object) {
  HUTUGO_FIND_REAL(kGStreamer, gst_mini_object_make_writable);
  GstMiniObject* writable = real(mini_object);
  __tsan_acquire(writable);
  return writable;
}

GstFlowReturn gst_buffer_pool_acquire_buffer(GstBufferPool* pool, GstBuffer** buffer,
                                             GstBufferPoolAcquireParams* params) {
  HUTUGO_FIND_REAL(kGStreamer, gst_buffer_pool_acquire_buffer);
  const GstFlowReturn flow = real(pool, buffer, params);
  if (flow == GST_FLOW_OK) __tsan_acquire(*buffer);
  return flow;
}

// Likewise, memory is mapped for writing, or given back to its owner, only after its readers have unmapped
// it.

void gst_memory_unmap(GstMemory* mem, GstMapInfo* info) {
  HUTUGO_FIND_REAL(kGStreamer, gst_memory_unmap);
  __tsan_release(whole(mem));
  real(mem, info);
}

void gst_buffer_unmap(GstBuffer* buffer, GstMapInfo* info) {
  HUTUGO_FIND_REAL(kGStreamer, gst_buffer_unmap);
  if (info->memory != nullptr) __tsan_release(whole(info->memory));
  real(buffer, info);
}

gboolean gst_memory_map(GstMemory* mem, GstMapInfo* info, GstMapFlags flags) {
  HUTUGO_FIND_REAL(kGStreamer, gst_memory_map);
  return acquired_for_writing(real(mem, info, flags), *info);
}

gboolean gst_buffer_map_range(GstBuffer* buffer, guint idx, gint length, GstMapInfo* info,
                              GstMapFlags flags) {
  HUTUGO_FIND_REAL(kGStreamer, gst_buffer_map_range);
  return acquired_for_writing(real(buffer, idx, length, info, flags), *info);
}

gboolean gst_buffer_map(GstBuffer* buffer, GstMapInfo* info, GstMapFlags flags) {
  return gst_buffer_map_range(buffer, 0, -1, info, flags);
}

GstMemory* gst_memory_new_wrapped(GstMemoryFlags flags, gpointer data, gsize maxsize, gsize offset,
                                  gsize size, gpointer user_data, GDestroyNotify notify) {
  HUTUGO_FIND_REAL(kGStreamer, gst_memory_new_wrapped);
  auto* owner = g_new(Owner, 1);
  *owner = {user_data, notify, real(flags, data, maxsize, offset, size, owner, give_back)};
  __tsan_release(owner->memory);
  return owner->memory;
}

}  // extern "C"
