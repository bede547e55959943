#pragma once

// RAII for GStreamer's objects, and the exception that becomes an element's error message.

#include <gst/gst.h>

#include <cstdint>
#include <memory>
#include <new>
#include <span>
#include <stdexcept>
#include <string>

namespace hutugo::gst {

template <auto Release>
struct Releaser {
  template <class T>
  void operator()(T* pointer) const {
    Release(pointer);
  }
};

/// One reference to a T, given back with `Release`.
template <class T, auto Release>
using Owned = std::unique_ptr<T, Releaser<Release>>;

// GStreamer's own functions for these are static, and so cannot name a type that files share.
inline void unref(void* object) { gst_mini_object_unref(static_cast<GstMiniObject*>(object)); }

using Buffer = Owned<GstBuffer, unref>;
using Caps = Owned<GstCaps, unref>;
using Event = Owned<GstEvent, unref>;
using Memory = Owned<GstMemory, unref>;
using Object = Owned<GstObject, gst_object_unref>;
using Pad = Owned<GstPad, gst_object_unref>;
using Query = Owned<GstQuery, unref>;
using Text = Owned<char, g_free>;

using Bytes = std::span<const std::uint8_t>;

/// Stops the stream. `what()` is what the user reads.
class Failure : public std::runtime_error {
 public:
  Failure(GstStreamError code, const std::string& cause) : std::runtime_error(cause), code_(code) {}
  [[nodiscard]] GstStreamError code() const { return code_; }

 private:
  GstStreamError code_;
};

/// The bytes of a buffer, which must outlive this.
class Mapping {
 public:
  explicit Mapping(GstBuffer* buffer, GstMapFlags access = GST_MAP_READ) : buffer_(buffer) {
    if (!gst_buffer_map(buffer, &map_, access)) throw Failure(GST_STREAM_ERROR_FAILED, "cannot map a buffer");
  }
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping() { gst_buffer_unmap(buffer_, &map_); }

  [[nodiscard]] std::uint8_t* data() const { return map_.data; }
  [[nodiscard]] std::size_t size() const { return map_.size; }
  [[nodiscard]] Bytes bytes() const { return {map_.data, map_.size}; }

 private:
  GstBuffer* buffer_;
  GstMapInfo map_{};
};

inline std::string to_string(const GstCaps* caps) { return Text(gst_caps_to_string(caps)).get(); }

/// The element that a pad is linked to, or null.
inline Object element_after(GstPad* source) {
  const Pad peer(gst_pad_get_peer(source));
  return Object(peer ? GST_OBJECT_CAST(gst_pad_get_parent_element(peer.get())) : nullptr);
}

}  // namespace hutugo::gst
