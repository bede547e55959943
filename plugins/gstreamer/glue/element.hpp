#pragma once

// Lets a C++ class be a GStreamer element. The GObject is a plain instance of the base class, and owns an
// Element. `vfunc` and `pad_function` turn the Element's members into C callbacks that no exception leaves.

#include <initializer_list>
#include <optional>
#include <type_traits>
#include <utility>

#include "glue/owned.hpp"

namespace hutugo::gst {

class Element {
 public:
  explicit Element(GstElement* element) : element_(element) {}
  Element(const Element&) = delete;
  Element& operator=(const Element&) = delete;
  virtual ~Element() = default;

  /// The Element that a GObject owns.
  static Element& of(void* object);

  virtual void set_property(unsigned /*id*/, const GValue* /*value*/) {}
  virtual void get_property(unsigned /*id*/, GValue* /*value*/) {}

  /// Called once streaming has stopped, on the way from PAUSED to READY.
  virtual void stopped() {}

  [[nodiscard]] GstElement* element() const { return element_; }

  /// Posts a warning. Its code, unless one is given, is that of this element's role.
  void warn(const std::string& cause, std::optional<GstStreamError> code = {}) const;

  /// Posts the exception that is being handled as an error.
  void post_exception() const;

 protected:
  template <class Class>
  [[nodiscard]] Class* base_class() const {
    return static_cast<Class*>(g_type_class_peek_parent(G_OBJECT_GET_CLASS(element_)));
  }

  /// Whether the bin that holds this element has these words in its classification.
  [[nodiscard]] bool parent_is(const char* role) const;

  /// A new pad, from one of this element's templates.
  [[nodiscard]] GstPad* make_pad(const char* template_name, const char* name) const;

 private:
  GstElement* element_;
};

/// The `stats` property of the elements that have one.
inline constexpr unsigned kStatsProperty = 1;
void install_stats(void* type, const char* help);
using Count = std::pair<const char*, std::uint64_t>;
void give_stats(GValue* value, std::initializer_list<Count> counts);

void describe_element(void* type, const char* name, const char* classification, const char* help);
void add_template(void* type, const char* name, GstPadDirection direction, const Caps& caps,
                  GstPadPresence presence = GST_PAD_ALWAYS, GType pad_type = GST_TYPE_PAD);
inline Caps parse_caps(const std::string& text) { return Caps(gst_caps_from_string(text.c_str())); }

template <auto Member>
struct Callback;

template <class Self, class Result, class... Arguments, Result (Self::*Member)(Arguments...)>
struct Callback<Member> {
  template <class Object>
  static Result vfunc(Object* object, Arguments... arguments) {
    auto& self = static_cast<Self&>(Element::of(object));
    try {
      return (self.*Member)(arguments...);
    } catch (const std::exception&) {
      self.post_exception();
      if constexpr (std::is_same_v<Result, GstFlowReturn>) return GST_FLOW_ERROR;
      return Result();
    }
  }

  static Result pad_function(GstPad* /*pad*/, GstObject* parent, Arguments... arguments) {
    return vfunc(parent, arguments...);
  }
};

/// Fills a slot of a class structure with a member function.
template <auto Member, class Result, class Object, class... Arguments>
void implement(Result (*&slot)(Object*, Arguments...)) {
  slot = &Callback<Member>::template vfunc<Object>;
}

template <auto Member>
inline constexpr auto pad_function = &Callback<Member>::pad_function;

/// The parts of type_of() that do not depend on the class.
void prepare_class(void* type);
GType register_type(GType base, const char* name, GClassInitFunc prepare, GInstanceInitFunc construct);
void adopt(void* object, std::unique_ptr<Element> element);

/// Registers a subclass of `base`. Self::define(Self::Class*) fills in its class structure.
template <class Self>
GType type_of(GType base, const char* name) {
  return register_type(
      base, name,
      [](void* type, void*) {
        prepare_class(type);
        Self::define(static_cast<typename Self::Class*>(type));
      },
      [](GTypeInstance* object, void*) { adopt(object, std::make_unique<Self>(GST_ELEMENT_CAST(object))); });
}

GType video_encoder_type();
GType video_decoder_type();
GType audio_encoder_type();
GType audio_decoder_type();
GType bytes_encoder_type();
GType bytes_decoder_type();
GType parser_type();
GType demuxer_type();
GType muxer_type();
GType matroska_muxer_type();
GType mov_muxer_type();
GType nut_muxer_type();
GType htg_muxer_type();
GType payloader_type();
GType depayloader_type();

}  // namespace hutugo::gst
