#pragma once

#include <hutugo/hutugo.hpp>
#include <optional>

#include "codecs/options.hpp"
#include "glue/element.hpp"
#include "glue/packet_pool.hpp"

namespace hutugo::gst {

/// What the three encoder elements share: their properties, the core's encoder, and memory for packets.
class EncoderElement : public Element {
 public:
  EncoderElement(GstElement* element, HutugoKind kind) : Element(element), kind_(kind), options_(kind) {}

  void set_property(unsigned id, const GValue* value) override { options_.set(id, value); }
  void get_property(unsigned id, GValue* value) override { options_.get(id, value); }
  void stopped() override;

 protected:
  /// Returns one packet, flagged as a delta unit unless it is a key frame.
  Buffer encode(const Info& info, const HutugoData& data);

  /// The next packet starts a recording.
  void restart();

  /// Warns if a title or a rotation is about to be lost, because the packets go straight into a file.
  void notice(GstEvent* event);

  /// The core's encoder, with the properties as they are now.
  Encoder& core();

  /// Whether the packets go straight to a sink that writes a file, with no muxer between.
  [[nodiscard]] bool feeds_a_file() const;

 private:
  HutugoKind kind_;
  Options options_;
  std::optional<Encoder> core_;
  PacketPool pool_;
  bool has_warned_of_tags_ = false;
};

}  // namespace hutugo::gst
