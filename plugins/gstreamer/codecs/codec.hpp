#pragma once

// What the encoders share, and what the decoders share: properties, the core's object, and damage.

#include <hutugo/hutugo.h>

#include <functional>
#include <mutex>
#include <optional>

#include "codecs/options.hpp"
#include "glue/element.hpp"
#include "glue/packet_pool.hpp"

namespace hutugo::gst {

/// Throws the core's message if `status` is an error.
void check(int status, GstStreamError code);

/// Throws unless the caps, which may be null, promise one packet in each buffer.
void require_packets(const GstCaps* caps);

/// Tells the decoder downstream of bytes that were in no packet.
Event skipped_event(std::uint64_t bytes);
std::string skipped_message(std::uint64_t bytes);

/// Whether a status is one that damage can cause.
bool is_damage(HutugoStatus status);

using Reader = Owned<HutugoReader, hutugo_reader_free>;
Reader make_reader();

/// A decoder's answer to a caps query. It passes on no limits from downstream, because a container's caps
/// may not say what the packets hold.
template <class Base>
GstCaps* template_caps(Base* decoder, GstCaps* filter) {
  Caps all(gst_pad_get_pad_template_caps(decoder->sinkpad));
  return filter == nullptr ? all.release()
                           : gst_caps_intersect_full(filter, all.get(), GST_CAPS_INTERSECT_FIRST);
}

class Encoder : public Element {
 public:
  Encoder(GstElement* element, HutugoKind kind) : Element(element), kind_(kind), options_(kind) {}

  void set_property(unsigned id, const GValue* value) override { options_.set(id, value); }
  void get_property(unsigned id, GValue* value) override { options_.get(id, value); }
  void stopped() override;

 protected:
  /// One packet, flagged as a delta unit unless it is a key.
  Buffer encode(const HutugoInfo& info, const HutugoData& data);

  /// The next packet starts a recording.
  void restart();

 private:
  HutugoKind kind_;
  Options options_;
  Owned<HutugoEncoder, hutugo_encoder_free> core_;
  PacketPool pool_;
};

class Decoder : public Element {
 public:
  Decoder(GstElement* element, HutugoKind kind) : Element(element), kind_(kind), options_(kind) {}

  static void install_properties(void* type, HutugoKind kind);

  void set_property(unsigned id, const GValue* value) override { options_.set(id, value); }
  void get_property(unsigned id, GValue* value) override;
  void stopped() override { restart(); }

 protected:
  enum class Outcome { exact, concealed, lost };

  /// Finds memory for a packet, calls decode(), and sends the result on. `lead` is set for a stand-in: it is
  /// the nanoseconds by which that comes before the packet that arrived.
  using Output = std::function<GstFlowReturn(const HutugoInfo&, std::optional<std::int64_t> lead)>;

  /// Calls `output` for a stand-in for each packet that is missing before this one, so that nothing shifts in
  /// time, and then for the packet. Damage is posted as a warning, or thrown with on-damage=fail.
  GstFlowReturn take(GstBuffer* packet, const Output& output);
  Outcome decode(const HutugoData& data);

  /// Returns `flow`. Once downstream has had enough, queues drop packets, so the rest are refused unread.
  GstFlowReturn remember(GstFlowReturn flow);

  /// Upstream may have left packets out on purpose before the next one, if that is a key.
  void allow_jump() { may_jump_ = true; }

  /// Takes note of skipped_event(), and of segments in which packets are left out on purpose.
  void notice(GstEvent* event);
  void count_skipped(std::uint64_t bytes);

  /// Checks that a byte stream had its end.
  void finish();

  /// Forgets earlier packets.
  void restart();

 private:
  HutugoDecoder* core();
  std::optional<HutugoInfo> open(Bytes packet);
  Outcome judge(HutugoStatus status);
  void stop_if_strict(const std::string& cause);

  HutugoKind kind_;
  Options options_;
  Owned<HutugoDecoder, hutugo_decoder_free> core_;
  bool failed_ = false;
  bool had_enough_ = false;
  bool may_jump_ = false;
  bool trick_mode_ = false;

  std::mutex counts_mutex_;
  HutugoStats counts_ = blank<HutugoStats>();
  std::uint64_t bytes_skipped_ = 0;
};

}  // namespace hutugo::gst
