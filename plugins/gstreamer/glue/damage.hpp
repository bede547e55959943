#pragma once

#include <optional>

#include "glue/owned.hpp"

namespace hutugo::gst {

/// Damage that lies between a file's packets. A demuxer finds it, and passes it to the decoders as an event,
/// because it is they that have `on-damage`.
struct Damage {
  std::string message;
  /// The bytes that are in no packet that can be read.
  std::uint64_t skipped_bytes = 0;
  /// False for a repeated packet, which is left out at no cost.
  bool is_loss = true;

  static Damage of_skipped(std::uint64_t bytes) {
    return {"the stream is damaged: " + std::to_string(bytes) + " bytes are in no packet that can be read",
            bytes};
  }

  /// Nothing if the event is another kind.
  static std::optional<Damage> of(GstEvent* event) {
    if (!gst_event_has_name(event, kEventName)) return {};
    const GstStructure* fields = gst_event_get_structure(event);
    guint64 bytes = 0;
    gst_structure_get_uint64(fields, "bytes", &bytes);
    const char* text = gst_structure_get_string(fields, "message");
    return text != nullptr ? Damage{text, bytes} : of_skipped(bytes);
  }

  [[nodiscard]] Event to_event() const {
    return Event(gst_event_new_custom(GST_EVENT_CUSTOM_DOWNSTREAM,
                                      gst_structure_new(kEventName, "bytes", G_TYPE_UINT64, skipped_bytes,
                                                        "message", G_TYPE_STRING, message.c_str(), nullptr)));
  }

  static constexpr const char* kEventName = "HutugoSkipped";
};

}  // namespace hutugo::gst
