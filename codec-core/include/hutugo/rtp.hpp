// Hutugo over RTP for C++20: the C API of rtp.h, with RAII and exceptions.
#pragma once

#include <hutugo/rtp.h>
#include <hutugo/hutugo.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>

namespace hutugo {
inline namespace v1 {

/// A HutugoRtpPacket that is ready for use.
struct RtpPacket : HutugoRtpPacket {
  explicit RtpPacket(std::span<const std::uint8_t> packet = {}) : HutugoRtpPacket{} {
    struct_size = sizeof(HutugoRtpPacket);
    data = packet.data();
    size = packet.size();
  }
  [[nodiscard]] std::span<const std::uint8_t> bytes() const noexcept { return {data, size}; }
};

/// A HutugoRtpIncoming that is ready for use.
struct RtpIncoming : HutugoRtpIncoming {
  explicit RtpIncoming(std::span<const std::uint8_t> bytes = {}) : HutugoRtpIncoming{} {
    struct_size = sizeof(HutugoRtpIncoming);
    payload = bytes.data();
    size = bytes.size();
  }
};

namespace detail {

struct FreeRtp {
  void operator()(HutugoRtpSender* sender) const noexcept { hutugo_rtp_sender_free(sender); }
  void operator()(HutugoRtpReceiver* receiver) const noexcept { hutugo_rtp_receiver_free(receiver); }
};

}  // namespace detail

class RtpSender {
 public:
  explicit RtpSender(const Settings& settings = {}) {
    HutugoRtpSender* made = nullptr;
    checked(hutugo_rtp_sender_new(&made));
    handle_.reset(made);
    for (const auto& setting : settings) set(setting.first, setting.second);
  }
  /// Without this, RtpSender({{"parity", "60"}}) would be ambiguous.
  explicit RtpSender(std::initializer_list<Settings::value_type> settings) : RtpSender(Settings(settings)) {}

  void set(const std::string& option, const std::string& value) {
    checked(hutugo_rtp_sender_set(get(), option.c_str(), value.c_str()));
  }

  /// The packet's bytes must stay unchanged until its last datagram has been sent.
  void push(const RtpPacket& packet, std::size_t max_payload) {
    checked(hutugo_rtp_sender_push(get(), &packet, max_payload));
  }

  void finish() { checked(hutugo_rtp_sender_finish(get())); }

  std::optional<HutugoRtpOutgoing> pull() {
    HutugoRtpOutgoing datagram;
    HUTUGO_INIT(&datagram);
    if (checked(hutugo_rtp_sender_pull(get(), &datagram)) != HUTUGO_OK) return std::nullopt;
    return datagram;
  }

  [[nodiscard]] HutugoRtpSender* get() const noexcept { return handle_.get(); }

 private:
  std::unique_ptr<HutugoRtpSender, detail::FreeRtp> handle_;
};

class RtpReceiver {
 public:
  RtpReceiver() {
    HutugoRtpReceiver* made = nullptr;
    checked(hutugo_rtp_receiver_new(&made));
    handle_.reset(made);
  }

  void push(const RtpIncoming& datagram) { checked(hutugo_rtp_receiver_push(get(), &datagram)); }

  /// The packet's bytes are valid until the next call.
  std::optional<RtpPacket> pull() {
    RtpPacket packet;
    if (checked(hutugo_rtp_receiver_pull(get(), &packet)) != HUTUGO_OK) return std::nullopt;
    return packet;
  }

  [[nodiscard]] std::int64_t latency() const noexcept { return hutugo_rtp_receiver_latency(get()); }
  [[nodiscard]] std::optional<std::int64_t> deadline() const noexcept {
    const std::int64_t time = hutugo_rtp_receiver_deadline(get());
    return time >= 0 ? std::optional(time) : std::nullopt;
  }
  void expire(std::int64_t now) { checked(hutugo_rtp_receiver_expire(get(), now)); }

  void finish() { checked(hutugo_rtp_receiver_finish(get())); }
  void reset() noexcept { hutugo_rtp_receiver_reset(get()); }

  [[nodiscard]] HutugoRtpStats stats() const noexcept {
    HutugoRtpStats stats;
    HUTUGO_INIT(&stats);
    hutugo_rtp_receiver_stats(get(), &stats);
    return stats;
  }

  [[nodiscard]] HutugoRtpReceiver* get() const noexcept { return handle_.get(); }

 private:
  std::unique_ptr<HutugoRtpReceiver, detail::FreeRtp> handle_;
};

}  // namespace v1
}  // namespace hutugo
