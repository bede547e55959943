// The C API of rtp.h.

#include <hutugo/rtp.h>

#include <optional>

#include "api/boundary.hpp"
#include "transport/receiver.hpp"
#include "transport/sender.hpp"

struct HutugoRtpSender : hutugo::rtp::Sender {};
struct HutugoRtpReceiver : hutugo::rtp::Receiver {};

using namespace hutugo::api;

namespace {

template <class Struct>
HutugoStatus give_if_any(const std::optional<Struct>& ours, Struct* theirs) {
  if (!ours) return HUTUGO_NEED_MORE;
  copy_out(*ours, theirs);
  return HUTUGO_OK;
}

}  // namespace

HutugoStatus hutugo_rtp_sender_new(HutugoRtpSender** sender) { return create(sender, "sender"); }
void hutugo_rtp_sender_free(HutugoRtpSender* sender) { delete sender; }

HutugoStatus hutugo_rtp_sender_set(HutugoRtpSender* sender, const char* option, const char* value) {
  return guarded([&] { given(sender, "sender")->set(given(option, "option"), given(value, "value")); });
}

HutugoStatus hutugo_rtp_sender_push(HutugoRtpSender* sender, const HutugoRtpPacket* packet,
                                    size_t max_payload) {
  return guarded([&] {
    const HutugoRtpPacket ours = copy_in_whole(packet, "packet");
    if (ours.size != 0) given(ours.data, "data");
    given(sender, "sender")->push(ours, max_payload);
  });
}

HutugoStatus hutugo_rtp_sender_finish(HutugoRtpSender* sender) {
  return guarded([&] { given(sender, "sender")->finish(); });
}

HutugoStatus hutugo_rtp_sender_pull(HutugoRtpSender* sender, HutugoRtpOutgoing* datagram) {
  return guarded([&] {
    sized(datagram, "datagram");
    return give_if_any(given(sender, "sender")->pull(), datagram);
  });
}

HutugoStatus hutugo_rtp_receiver_new(HutugoRtpReceiver** receiver) { return create(receiver, "receiver"); }
void hutugo_rtp_receiver_free(HutugoRtpReceiver* receiver) { delete receiver; }

HutugoStatus hutugo_rtp_receiver_push(HutugoRtpReceiver* receiver, const HutugoRtpIncoming* datagram) {
  return guarded([&] {
    const HutugoRtpIncoming ours = copy_in_whole(datagram, "datagram");
    if (ours.size != 0) given(ours.payload, "payload");
    given(receiver, "receiver")->push(ours);
  });
}

HutugoStatus hutugo_rtp_receiver_pull(HutugoRtpReceiver* receiver, HutugoRtpPacket* packet) {
  return guarded([&] {
    sized(packet, "packet");
    return give_if_any(given(receiver, "receiver")->pull(), packet);
  });
}

int64_t hutugo_rtp_receiver_latency(const HutugoRtpReceiver* receiver) {
  return receiver != nullptr ? receiver->latency() : 0;
}

int64_t hutugo_rtp_receiver_deadline(const HutugoRtpReceiver* receiver) {
  return receiver != nullptr ? receiver->deadline() : HUTUGO_RTP_NO_TIME;
}

HutugoStatus hutugo_rtp_receiver_expire(HutugoRtpReceiver* receiver, int64_t now) {
  return guarded([&] { given(receiver, "receiver")->expire(now); });
}

HutugoStatus hutugo_rtp_receiver_finish(HutugoRtpReceiver* receiver) {
  return guarded([&] { given(receiver, "receiver")->finish(); });
}

void hutugo_rtp_receiver_reset(HutugoRtpReceiver* receiver) {
  if (receiver != nullptr) receiver->reset();
}

void hutugo_rtp_receiver_stats(const HutugoRtpReceiver* receiver, HutugoRtpStats* stats) {
  if (receiver != nullptr && stats != nullptr) copy_out(receiver->stats(), stats);
}
