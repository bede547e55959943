#pragma once

#include <hutugo/hutugo.h>

#include "glue/element.hpp"

namespace hutugo::gst {

/// An EncoderElement or a DecoderElement with two plain pads, for streams that none of GStreamer's base
/// classes fits.
template <class Codec>
class Filter : public Codec {
 public:
  using Class = GstElementClass;

  Filter(GstElement* element, HutugoKind kind)
      : Codec(element, kind), sink_(this->make_pad("sink", "sink")), source_(this->make_pad("src", "src")) {
    gst_pad_set_chain_function(sink_, pad_function<&Filter::chain>);
    gst_pad_set_event_function(sink_, pad_function<&Filter::sink_event>);
    gst_pad_set_event_function(source_, source_event);
    gst_pad_use_fixed_caps(source_);
    gst_pad_set_query_function(sink_, pad_function<&Filter::sink_query>);
    gst_pad_set_query_function(source_, query);
    gst_element_add_pad(element, sink_);
    gst_element_add_pad(element, source_);
  }

 protected:
  virtual GstFlowReturn take_buffer(Buffer buffer) = 0;
  virtual bool take_event(Event event) = 0;
  /// Sends what has been held back.
  virtual GstFlowReturn drain() { return GST_FLOW_OK; }

  [[nodiscard]] GstPad* sink() const { return sink_; }
  GstFlowReturn push(Buffer buffer) { return gst_pad_push(source_, buffer.release()); }
  bool push(Event event) { return gst_pad_push_event(source_, event.release()); }

  /// Starts a segment at zero.
  bool push_segment(GstFormat format) {
    GstSegment segment;
    gst_segment_init(&segment, format);
    return push(Event(gst_event_new_segment(&segment)));
  }

 private:
  GstFlowReturn chain(GstBuffer* buffer) { return take_buffer(Buffer(buffer)); }
  gboolean sink_event(GstEvent* event) { return take_event(Event(event)); }

  gboolean sink_query(GstQuery* question) {
    if (GST_QUERY_TYPE(question) == GST_QUERY_DRAIN) drain();
    return query(sink_, GST_OBJECT_CAST(this->element()), question);
  }

  // Time is the same on both sides, but a place in bytes means nothing on the other.
  static gboolean source_event(GstPad* pad, GstObject* parent, GstEvent* given) {
    Event event(given);
    GstFormat format = GST_FORMAT_TIME;
    if (GST_EVENT_TYPE(given) == GST_EVENT_SEEK) {
      gst_event_parse_seek(given, nullptr, &format, nullptr, nullptr, nullptr, nullptr, nullptr);
    }
    return format != GST_FORMAT_BYTES && gst_pad_event_default(pad, parent, event.release());
  }

  static gboolean query(GstPad* pad, GstObject* parent, GstQuery* question) {
    GstFormat format = GST_FORMAT_TIME;
    const GstQueryType type = GST_QUERY_TYPE(question);
    if (type == GST_QUERY_DURATION) gst_query_parse_duration(question, &format, nullptr);
    if (type == GST_QUERY_POSITION) gst_query_parse_position(question, &format, nullptr);
    if (type == GST_QUERY_SEEKING) gst_query_parse_seeking(question, &format, nullptr, nullptr, nullptr);
    if (format != GST_FORMAT_BYTES) return gst_pad_query_default(pad, parent, question);
    if (type == GST_QUERY_SEEKING) gst_query_set_seeking(question, format, FALSE, -1, -1);
    return type == GST_QUERY_SEEKING;
  }

  GstPad* sink_;
  GstPad* source_;
};

/// The caps of a caps event, which owns them.
inline GstCaps* caps_of(const Event& event) {
  GstCaps* caps = nullptr;
  gst_event_parse_caps(event.get(), &caps);
  return caps;
}

}  // namespace hutugo::gst
