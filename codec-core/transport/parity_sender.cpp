#include "transport/parity_sender.hpp"

#include <algorithm>

#include "transport/network_order.hpp"

namespace hutugo::rtp {
namespace {

/// With as many parity datagrams again, this fills a Reed-Solomon code.
constexpr std::size_t kMostFragments = kMaxGroup / 2;

/// Even when one datagram in five is lost, all of these are lost only once in 600 times.
constexpr std::size_t kAnnouncements = 4;

}  // namespace

/// A receiver waits for parity only once it has seen some, which would leave the first group unprotected.
void ParitySender::announce(Outbox& outbox) const {
  ParityHeader header{{0, 1, kAnnouncements}, 0, settings_.window, 0, {}};
  for (; header.index < kAnnouncements; ++header.index) header.write(outbox.add(header.size(), moment_));
}

void ParitySender::start_packet(ParitySettings settings, Moment moment, std::size_t max_payload,
                                std::size_t longest_payload, Outbox& outbox) {
  if (count_ != 0) {
    // A timestamp that goes back gives a step that wraps round, and is as far out of the window.
    const std::uint64_t step = moment.timestamp - moment_.timestamp;
    const std::uint64_t span = step + (moment_.timestamp - timestamps_.front());
    const std::size_t parity_size =
        ParityHeader::size_for(timestamps_.size() + 1) + std::max(longest_, kSizeField + longest_payload);
    if (settings != settings_ || parity_size > max_payload || span > settings_.window * kTicksPerMillisecond)
      close_group(outbox);
  }
  const bool is_news =
      settings.percent != 0 && (settings_.percent == 0 || settings.window != settings_.window);
  settings_ = settings;
  moment_ = moment;
  if (is_news) announce(outbox);
}

void ParitySender::add(const Fragment& fragment, Outbox& outbox) {
  if (settings_.percent == 0) return;
  if (count_ == 0) first_number_ = fragment.header.number;
  if (count_ == 0 || fragment.header.offset == 0) timestamps_.push_back(moment_.timestamp);

  if (members_.size() == count_) members_.emplace_back();
  std::vector<std::uint8_t>& member = members_[count_];
  const auto header = fragment.header.bytes();
  member.resize(kSizeField);
  store_big_endian(member.data(), kSizeField, header.size() + fragment.data.size());
  member.insert(member.end(), header.begin(), header.end());
  member.insert(member.end(), fragment.data.begin(), fragment.data.end());
  longest_ = std::max(longest_, member.size());
  if (++count_ == kMostFragments) close_group(outbox);
}

void ParitySender::end_packet(std::int64_t duration, Outbox& outbox) {
  if (count_ == 0) return;
  const std::int64_t window_left =
      settings_.window * kMillisecond - time_of_ticks(moment_.timestamp - timestamps_.front());
  // Timestamps and durations are both rounded, so the next packet may come a tick or two before it seems due.
  if (duration == 0 || duration >= window_left - time_of_ticks(2)) close_group(outbox);
}

void ParitySender::close_group(Outbox& outbox) {
  if (count_ == 0) return;
  ParityHeader header{
      {count_, 1, ceil_div(count_ * settings_.percent, 100)}, 0, settings_.window, first_number_, {}};
  for (const std::uint32_t timestamp : timestamps_) header.ages.push_back(moment_.timestamp - timestamp);

  const std::size_t size = header.size() + longest_;
  const std::size_t first = outbox.bytes.size();
  for (; header.index < header.code.parity; ++header.index) header.write(outbox.add(size, moment_));
  Members members{};
  for (std::size_t i = 0; i < count_; ++i) {
    members_[i].resize(longest_);
    members[i] = members_[i].data();
  }
  for (std::size_t i = 0; i < header.code.parity; ++i)
    members[count_ + i] = &outbox.bytes[first + i * size + header.size()];
  writer_.prepare(header.code);
  writer_.write(members, longest_);

  count_ = longest_ = 0;
  timestamps_.clear();
}

}  // namespace hutugo::rtp
