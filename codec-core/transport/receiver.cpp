#include "transport/receiver.hpp"

#include <utility>

namespace hutugo::rtp {

void Receiver::push(const HutugoRtpIncoming& datagram) {
  if (std::exchange(ssrc_, datagram.ssrc) != datagram.ssrc) {
    finish();
    reassembly_.restart();
  }
  if (const auto fragment = read_fragment({datagram.payload, datagram.size})) {
    reassembly_.add(*fragment, {datagram.timestamp, datagram.time});
  } else {
    ++malformed_;
  }
}

void Receiver::finish() { reassembly_.finish(); }

void Receiver::reset() {
  reassembly_.restart();
  reassembly_.drop_ready_packets();
}

HutugoRtpStats Receiver::stats() const {
  HutugoRtpStats stats = reassembly_.stats();
  stats.datagrams_ignored += malformed_;
  return stats;
}

}  // namespace hutugo::rtp
