#include "transport/receiver.hpp"

#include <utility>

namespace hutugo::rtp {
namespace {

/// How much later than it was due a datagram may come, before it is taken to be lost.
constexpr std::int64_t kGrace = 10 * kMillisecond;

}  // namespace

void Receiver::push(const HutugoRtpIncoming& datagram) {
  if (std::exchange(ssrc_, datagram.ssrc) != datagram.ssrc) {
    finish();
    restart();
  }
  const std::span payload(datagram.payload, datagram.size);
  const std::optional<Fragment> fragment = read_fragment(payload);
  const std::optional<ParityHeader> parity = read_parity_header(payload);
  // A picture's size varies, and the latency should not change with the first that is large.
  if (fragment && (fragment->header.kind == HUTUGO_VIDEO || fragment->header.packet_size > kBurstSize))
    may_be_paced_ = true;

  if (!fragment && !parity) {
    ++ignored_;
  } else if (parity || parity_.is_active()) {
    ignored_ += parity_.add(datagram, parity, reassembly_) ? 0 : 1;
  } else {
    reassembly_.add(*fragment, {datagram.timestamp, datagram.time});
  }
}

std::int64_t Receiver::latency() const {
  return parity_.window() + (may_be_paced_ ? kLongestPacing : 0) + kGrace;
}

std::int64_t Receiver::deadline() const {
  const std::optional<std::int64_t> unfinished = reassembly_.unfinished_since();
  if (const auto waiting = parity_.waiting_since()) return moved(unfinished.value_or(*waiting), latency());
  // If much is still to come, the sender is more likely to be slow than all of it is to be lost.
  return unfinished && reassembly_.is_nearly_finished() ? moved(*unfinished, latency()) : HUTUGO_RTP_NO_TIME;
}

void Receiver::expire(std::int64_t now) {
  for (std::int64_t due = deadline(); due >= 0 && due <= now; due = deadline()) {
    if (parity_.waiting_since()) {
      parity_.give_up_first(reassembly_);
    } else {
      reassembly_.finish();
    }
  }
}

void Receiver::finish() {
  parity_.give_up_all(reassembly_);
  reassembly_.finish();
}

void Receiver::restart() {
  parity_.restart();
  reassembly_.restart();
  may_be_paced_ = false;
}

void Receiver::reset() {
  restart();
  reassembly_.drop_ready_packets();
}

HutugoRtpStats Receiver::stats() const {
  HutugoRtpStats stats = reassembly_.stats();
  stats.datagrams_ignored += ignored_;
  stats.datagrams_rebuilt = parity_.rebuilt();
  return stats;
}

}  // namespace hutugo::rtp
