#pragma once

#include <functional>
#include <hutugo/hutugo.hpp>
#include <mutex>
#include <optional>

#include "codecs/options.hpp"
#include "glue/damage.hpp"
#include "glue/element.hpp"

namespace hutugo::gst {

/// A decoder's answer to a caps query on its sink pad. It passes on no limits from downstream, because a
/// container's caps may not say what the packets hold.
template <class Base>
GstCaps* template_caps(Base* decoder, GstCaps* filter) {
  Caps all(gst_pad_get_pad_template_caps(decoder->sinkpad));
  return filter == nullptr ? all.release()
                           : gst_caps_intersect_full(filter, all.get(), GST_CAPS_INTERSECT_FIRST);
}

/// What the three decoder elements share: their properties, the core's decoder, and the reporting of damage.
/// Whether a gap is an edit, a loss or a repeat is for the core to say.
class DecoderElement : public Element {
 public:
  DecoderElement(GstElement* element, HutugoKind kind) : Element(element), kind_(kind), options_(kind) {}

  static void install_properties(void* type, HutugoKind kind);

  void set_property(unsigned id, const GValue* value) override { options_.set(id, value); }
  void get_property(unsigned id, GValue* value) override;
  void stopped() override { restart(); }

 protected:
  enum class Outcome { exact, concealed, lost };

  /// Finds memory for the output that the Info describes, calls decode(), and sends the result on.
  using Output = std::function<GstFlowReturn(const Info&)>;

  /// Calls `output` for each concealment frame that fills a loss before this packet, and then for the packet
  /// unless it is a repeat. Concealment frames have HUTUGO_PACKET_INSERTED, and times on the buffer's
  /// timeline. Damage is posted as a warning, or thrown with on-damage=fail.
  GstFlowReturn take(GstBuffer* packet, const Output& output);
  Outcome decode(const HutugoData& data);
  /// Whether `output` may leave a frame undecoded. The core then decodes it only if later frames need it.
  [[nodiscard]] bool may_pass_over() const;

  /// Returns `flow`. Once downstream has had enough, queues drop packets, so the rest are refused unread.
  GstFlowReturn remember(GstFlowReturn flow);

  /// Upstream may have left packets out on purpose before the next one, if that is a key frame.
  void allow_jump() { may_jump_ = true; }

  /// Takes note of a demuxer's Damage, and of segments in which packets are left out on purpose.
  void notice(GstEvent* event);

  /// Counts damage that lies between packets, and throws with on-damage=fail.
  void count(const Damage& damage);

  /// Checks that a byte stream had its last packet.
  void finish();

  /// Forgets earlier packets.
  void restart();

 private:
  Decoder& core();
  /// False if the packet is too damaged to give any output.
  bool send(GstBuffer* packet, Bytes bytes);
  void update_counts();
  void report(const char* prefix, const std::string& cause);
  void stop_if_strict(const std::string& cause);

  HutugoKind kind_;
  Options options_;
  std::optional<Decoder> core_;
  bool failed_ = false;
  bool had_enough_ = false;
  bool may_jump_ = false;
  bool trick_mode_ = false;
  /// The open frame fills a loss, which has had its warning.
  bool is_filling_ = false;

  std::mutex counts_mutex_;
  HutugoStats counts_{};
  std::uint64_t bytes_skipped_ = 0;
};

}  // namespace hutugo::gst
