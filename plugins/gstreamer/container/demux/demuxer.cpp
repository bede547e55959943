// hutugodemux, and hutugoparse, which is the same element with one pad that is always there. It is not a
// GstBaseParse, which would copy each packet and guess where to seek.
//
// This file only connects the pads to the parts that do the work:
//
//   pull_mode      the task that reads a file by itself       upstream, relay   bytes at any offset
//   push_mode      buffers that upstream pushes               playback          what the modes share
//   seeking        seek events                                source_pads       caps, tags, segments and
//   times reverse_play   a negative rate                            frame_numbers     counting frames and
//   samples

#include "container/demux/push_mode.hpp"
#include "container/demux/seeking.hpp"
#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

class Demuxer : public Element {
 public:
  using Class = GstElementClass;

  explicit Demuxer(GstElement* element) : Element(element), upstream_(make_pad("sink", "sink")) {
    GstPad* sink = upstream_.pad();
    gst_pad_set_activate_function(sink, pad_function<&Demuxer::choose_mode>);
    gst_pad_set_activatemode_function(sink, pad_function<&Demuxer::set_mode>);
    gst_pad_set_chain_function(sink, pad_function<&Demuxer::chain>);
    gst_pad_set_event_function(sink, pad_function<&Demuxer::sink_event>);
    gst_element_add_pad(element, sink);
  }

  static void define(Class* type) {
    describe_element(type, "Hutugo demuxer", "Codec/Demuxer", "Separates the streams of a .htg file");
    define_input(type, std::string(kContainerType) +
                           "; video/x-hutugo, parsed=false; audio/x-hutugo, parsed=false; "
                           "application/x-hutugo, parsed=false");
    add_template(type, "video_%u", GST_PAD_SRC, stream_caps(HUTUGO_VIDEO), GST_PAD_SOMETIMES);
    add_template(type, "audio_%u", GST_PAD_SRC, stream_caps(HUTUGO_AUDIO), GST_PAD_SOMETIMES);
    add_template(type, "data_%u", GST_PAD_SRC, stream_caps(HUTUGO_BYTES), GST_PAD_SOMETIMES);
  }

  void get_property(unsigned /*id*/, GValue* value) override {
    give_stats(value, {{"packets", playback_.packets}, {"bytes-skipped", playback_.bytes_skipped}});
  }

  void stopped() override {
    playback_.close();
    frames_.forget();
    GST_OBJECT_LOCK(element());
    GList* pads = g_list_copy(element()->srcpads);
    GST_OBJECT_UNLOCK(element());
    for (GList* pad = pads; pad != nullptr; pad = pad->next) {
      if (pad->data != only_pad_) gst_element_remove_pad(element(), GST_PAD_CAST(pad->data));
    }
    g_list_free(pads);
  }

 protected:
  static void define_input(Class* type, const std::string& caps) {
    add_template(type, "sink", GST_PAD_SINK, parse_caps(caps));
    install_stats(type, "Packets found, and bytes that were in none");
  }

  void add_only_pad() {
    only_pad_ = make_source_pad("src", "src");
    gst_element_add_pad(element(), only_pad_);
  }

 private:
  GstPad* make_source_pad(const std::string& template_name, const std::string& name) {
    GstPad* pad = make_pad(template_name.c_str(), name.c_str());
    gst_pad_set_event_function(pad, [](GstPad* source, GstObject* parent, GstEvent* event) {
      return Callback<&Demuxer::source_event>::vfunc(parent, source, event);
    });
    gst_pad_set_query_function(pad, [](GstPad* source, GstObject* parent, GstQuery* query) {
      return Callback<&Demuxer::source_query>::vfunc(parent, source, query);
    });
    gst_pad_use_fixed_caps(pad);
    return pad;
  }

  gboolean choose_mode() {
    return gst_pad_activate_mode(upstream_.pad(),
                                 upstream_.offers_pull() ? GST_PAD_MODE_PULL : GST_PAD_MODE_PUSH, TRUE);
  }

  gboolean set_mode(GstPadMode mode, gboolean active) {
    if (!active) return pull_.stop(mode);
    const auto make = [this](std::uint32_t kind, unsigned number) {
      const std::string prefix = kind == HUTUGO_BYTES ? "data" : medium_of(kind);
      return make_source_pad(prefix + "_%u", prefix + "_" + std::to_string(number));
    };
    // If a pad came late, decodebin and its like would wait for ever for the older pads to end.
    playback_.open({only_pad_, make, only_pad_ == nullptr && !parent_is("Generic/Bin/")});
    upstream_.set_relayed(false);
    push_.open(only_pad_);
    return mode != GST_PAD_MODE_PULL || pull_.start();
  }

  GstFlowReturn chain(GstBuffer* buffer) { return push_.take(Buffer(buffer)); }
  gboolean sink_event(GstEvent* event) { return push_.take(Event(event)); }

  gboolean source_event(GstPad* pad, GstEvent* given) {
    Event event(given);
    if (GST_EVENT_TYPE(given) != GST_EVENT_SEEK || push_.passes_through())
      return gst_pad_push_event(upstream_.pad(), event.release());
    return seeking_.seek(given, SourcePads::stream_of(pad));
  }

  gboolean source_query(GstPad* pad, GstQuery* query) {
    const GstQueryType type = GST_QUERY_TYPE(query);
    GstFormat format = GST_FORMAT_UNDEFINED;
    if (type == GST_QUERY_SEEKING) gst_query_parse_seeking(query, &format, nullptr, nullptr, nullptr);
    if (type == GST_QUERY_DURATION) gst_query_parse_duration(query, &format, nullptr);
    if (type == GST_QUERY_POSITION) gst_query_parse_position(query, &format, nullptr);
    // A source of bytes would take GST_FORMAT_DEFAULT for bytes, so such a query must not reach it.
    const bool is_ours =
        format == GST_FORMAT_DEFAULT || (format == GST_FORMAT_TIME && type != GST_QUERY_POSITION);
    if (!is_ours || push_.passes_through())
      return gst_pad_query_default(pad, GST_OBJECT_CAST(element()), query);
    // A decoder knows the position better, and answers if this element does not.
    if (type == GST_QUERY_POSITION) return FALSE;

    const std::int64_t length = format == GST_FORMAT_TIME
                                    ? playback_.duration()
                                    : frames_.length(SourcePads::stream_of(pad)).value_or(-1);
    if (type == GST_QUERY_SEEKING) {
      gst_query_set_seeking(query, format, upstream_.can_seek(), 0, length);
      return TRUE;
    }
    if (length < 0)
      return format == GST_FORMAT_TIME && gst_pad_query_default(pad, GST_OBJECT_CAST(element()), query);
    gst_query_set_duration(query, format, length);
    return TRUE;
  }

  /// hutugoparse's pad.
  GstPad* only_pad_ = nullptr;
  Upstream upstream_;
  Playback playback_{*this, upstream_};
  ReversePlay reverse_{playback_};
  PullMode pull_{playback_, upstream_, reverse_};
  PushMode push_{playback_, upstream_};
  FrameNumbers frames_{upstream_};
  Seeking seeking_{playback_, upstream_, pull_, reverse_, frames_};
};

struct Parser : Demuxer {
  explicit Parser(GstElement* element) : Demuxer(element) { add_only_pad(); }

  static void define(Class* type) {
    describe_element(type, "Hutugo parser", "Codec/Parser",
                     "Finds the packets of a .htg file that has one stream");
    define_input(type, kAnyStream);
    add_template(type, "src", GST_PAD_SRC, parse_caps(kAnyParsedStream));
  }
};

}  // namespace

GType parser_type() { return type_of<Parser>(GST_TYPE_ELEMENT, "GstHutugoParse"); }
GType demuxer_type() { return type_of<Demuxer>(GST_TYPE_ELEMENT, "GstHutugoDemux"); }

}  // namespace hutugo::gst
