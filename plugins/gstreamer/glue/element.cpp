#include "glue/element.hpp"

#include <hutugo/hutugo.hpp>

namespace hutugo::gst {
namespace {

GQuark element_key() {
  static const GQuark key = g_quark_from_string("hutugo-element");
  return key;
}

void post(GstElement* element, GstMessageType type, GQuark domain, int code, const char* cause) {
  gst_element_message_full(element, type, domain, code, g_strdup(cause), nullptr, "hutugo",
                           G_OBJECT_TYPE_NAME(element), 0);
}

/// The code that GStreamer has for a failure in an element of this one's role.
GstStreamError code_for(GstElement* element) {
  constexpr std::pair<const char*, GstStreamError> kRoles[] = {
      {"Encoder", GST_STREAM_ERROR_ENCODE},   {"Compressor", GST_STREAM_ERROR_ENCODE},
      {"Payloader", GST_STREAM_ERROR_ENCODE}, {"Muxer", GST_STREAM_ERROR_MUX},
      {"Demuxer", GST_STREAM_ERROR_DEMUX},    {"Parser", GST_STREAM_ERROR_DEMUX}};
  for (const auto& [role, code] : kRoles) {
    if (g_strrstr(gst_element_get_metadata(element, GST_ELEMENT_METADATA_KLASS), role) != nullptr)
      return code;
  }
  return GST_STREAM_ERROR_DECODE;
}

GstStateChangeReturn change_state(GstElement* element, GstStateChange change) {
  auto* base = static_cast<GstElementClass*>(g_type_class_peek_parent(G_OBJECT_GET_CLASS(element)));
  const GstStateChangeReturn result = base->change_state(element, change);
  if (change == GST_STATE_CHANGE_PAUSED_TO_READY) Callback<&Element::stopped>::vfunc(element);
  return result;
}

}  // namespace

Element& Element::of(void* object) {
  return *static_cast<Element*>(g_object_get_qdata(static_cast<GObject*>(object), element_key()));
}

void Element::warn(const std::string& cause, std::optional<GstStreamError> code) const {
  post(element_, GST_MESSAGE_WARNING, GST_STREAM_ERROR, code.value_or(code_for(element_)), cause.c_str());
}

void Element::post_exception() const {
  try {
    throw;
  } catch (const Failure& failure) {
    post(element_, GST_MESSAGE_ERROR, GST_STREAM_ERROR, failure.code(), failure.what());
  } catch (const Exception& error) {
    if (error.status() == HUTUGO_ERROR_MEMORY) {
      post(element_, GST_MESSAGE_ERROR, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_FAILED, error.what());
    } else {
      post(element_, GST_MESSAGE_ERROR, GST_STREAM_ERROR, code_for(element_), error.what());
    }
  } catch (const std::bad_alloc&) {
    post(element_, GST_MESSAGE_ERROR, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_FAILED, "out of memory");
  } catch (const std::exception& error) {
    post(element_, GST_MESSAGE_ERROR, GST_CORE_ERROR, GST_CORE_ERROR_FAILED, error.what());
  }
}

bool Element::parent_is(const char* role) const {
  GstObject* parent = GST_OBJECT_PARENT(element_);
  const char* roles =
      parent != nullptr ? gst_element_get_metadata(GST_ELEMENT(parent), GST_ELEMENT_METADATA_KLASS) : nullptr;
  return roles != nullptr && g_strrstr(roles, role) != nullptr;
}

GstPad* Element::make_pad(const char* template_name, const char* name) const {
  return gst_pad_new_from_template(gst_element_get_pad_template(element_, template_name), name);
}

void install_stats(void* type, const char* help) {
  g_object_class_install_property(
      G_OBJECT_CLASS(type), kStatsProperty,
      g_param_spec_boxed("stats", "stats", help, GST_TYPE_STRUCTURE, G_PARAM_READABLE));
}

void give_stats(GValue* value, std::initializer_list<Count> counts) {
  GstStructure* stats = gst_structure_new_empty("application/x-hutugo-stats");
  for (const Count& count : counts)
    gst_structure_set(stats, count.first, G_TYPE_UINT64, count.second, nullptr);
  g_value_take_boxed(value, stats);
}

void describe_element(void* type, const char* name, const char* classification, const char* help) {
  gst_element_class_set_static_metadata(GST_ELEMENT_CLASS(type), name, classification, help,
                                        "The Hutugo project");
}

void add_template(void* type, const char* name, GstPadDirection direction, const Caps& caps,
                  GstPadPresence presence, GType pad_type) {
  gst_element_class_add_pad_template(
      GST_ELEMENT_CLASS(type),
      gst_pad_template_new_with_gtype(name, direction, presence, caps.get(), pad_type));
}

void prepare_class(void* type) {
  G_OBJECT_CLASS(type)->set_property = [](GObject* object, guint id, const GValue* value, GParamSpec*) {
    Element::of(object).set_property(id, value);
  };
  G_OBJECT_CLASS(type)->get_property = [](GObject* object, guint id, GValue* value, GParamSpec*) {
    Element::of(object).get_property(id, value);
  };
  GST_ELEMENT_CLASS(type)->change_state = change_state;
}

GType register_type(GType base, const char* name, GClassInitFunc prepare, GInstanceInitFunc construct) {
  // A second copy of the plugin may be loaded into a process that has the first.
  if (const GType known = g_type_from_name(name)) return known;
  GTypeQuery sizes;
  g_type_query(base, &sizes);
  return g_type_register_static_simple(base, name, sizes.class_size, prepare, sizes.instance_size, construct,
                                       GTypeFlags{});
}

void adopt(void* object, std::unique_ptr<Element> element) {
  g_object_set_qdata_full(G_OBJECT(object), element_key(), element.release(),
                          [](void* owned) { delete static_cast<Element*>(owned); });
}

}  // namespace hutugo::gst
