#include "transport/parity_receiver.hpp"

#include <algorithm>

#include "transport/network_order.hpp"

namespace hutugo::rtp {
namespace {

/// No group is longer, so nothing before a longer jump in sequence numbers can be rebuilt after it.
constexpr std::int64_t kLongestGroup = kMaxGroup;

/// Whether `payload` is parity of the same group as `header`, and the one at `index`.
bool is_parity_of(const ParityHeader& header, std::size_t index, std::span<const std::uint8_t> payload) {
  const std::optional<ParityHeader> other = read_parity_header(payload);
  return other && other->code == header.code && other->index == index && other->size() == header.size();
}

}  // namespace

bool ParityReceiver::add(const HutugoRtpIncoming& datagram, const std::optional<ParityHeader>& parity,
                         Reassembly& reassembly) {
  const auto jump = static_cast<std::int16_t>(datagram.sequence - end());
  if (slots_.empty() || jump > kLongestGroup || jump < -kLongestGroup) {
    give_up_all(reassembly);
    slots_.clear();
    begin_ = next_ = horizon_ = group_end_ = datagram.sequence;
  } else if (jump < 0) {
    return false;
  } else {
    slots_.resize(slots_.size() + jump);
  }
  slots_.push_back(
      {false, {datagram.payload, datagram.payload + datagram.size}, {datagram.timestamp, datagram.time}});

  if (parity) take_parity(*parity);
  if (end() >= group_end_) horizon_ = std::max(horizon_, group_end_);
  horizon_ = std::max(horizon_, end() - kLongestGroup);
  hand_on(reassembly);
  // If all of a group's parity is lost, only the timestamps show that it is no longer to be expected.
  while (next_ != end() &&
         datagram.timestamp - slot(first_waiting()).moment.timestamp > window_ * kTicksPerMillisecond) {
    give_up_first(reassembly);
  }
  for (; end() - begin_ > kLongestGroup; ++begin_) slots_.pop_front();
  return true;
}

void ParityReceiver::take_parity(const ParityHeader& header) {
  const Code& code = header.code;
  const std::size_t arrived = code.data + header.index + 1;
  const Sequence first = end() - static_cast<Sequence>(arrived);
  window_ = header.window;
  horizon_ = std::max(horizon_, first);
  group_end_ = first + static_cast<Sequence>(code.cells());

  const std::size_t size = slots_.back().payload.size();
  MemberSet erased;
  std::size_t lost = 0;
  bool is_awaited = false;
  for (std::size_t member = 0; member < code.cells(); ++member) {
    const Sequence sequence = first + static_cast<Sequence>(member);
    const bool is_there = member < arrived && sequence >= begin_ && !slot(sequence).missing;
    if (!is_there) {
      erased.set(member);
      is_awaited = is_awaited || (member < code.data && sequence >= next_);
    } else if (const auto& payload = slot(sequence).payload; member < code.data) {
      erased[member] = header.size() + kSizeField + payload.size() > size;
    } else {
      erased[member] = payload.size() != size || !is_parity_of(header, member - code.data, payload);
    }
    lost += erased[member] && member < arrived ? 1 : 0;
  }

  const bool can_rebuild = erased.count() <= code.parity;
  if (is_awaited && can_rebuild) rebuild(header, first, erased);
  const bool may_rebuild_later = is_awaited && !can_rebuild && lost <= code.parity;
  if (!may_rebuild_later) horizon_ = std::max(horizon_, group_end_);
}

void ParityReceiver::rebuild(const ParityHeader& header, Sequence first, const MemberSet& erased) {
  const Code& code = header.code;
  const std::size_t length = slots_.back().payload.size() - header.size();
  members_.assign(code.data * length, 0);
  Members members{};
  for (std::size_t member = 0; member < code.cells(); ++member) {
    if (member < code.data) members[member] = &members_[member * length];
    if (erased[member]) continue;
    std::vector<std::uint8_t>& payload = slot(first + static_cast<Sequence>(member)).payload;
    if (member < code.data) {
      store_big_endian(members[member], kSizeField, payload.size());
      std::ranges::copy(payload, members[member] + kSizeField);
    } else {
      members[member] = &payload[header.size()];
    }
  }
  rebuilder_.rebuild(code, members, erased, length);

  const Moment now = slots_.back().moment;
  for (std::size_t member = 0; member < code.data; ++member) {
    const Sequence sequence = first + static_cast<Sequence>(member);
    if (sequence < next_ || !slot(sequence).missing) continue;
    const std::size_t size = load_big_endian(members[member], kSizeField);
    if (kSizeField + size > length) continue;
    const std::span<const std::uint8_t> payload(members[member] + kSizeField, size);
    const std::optional<Fragment> fragment = read_fragment(payload);
    if (!fragment) continue;
    const std::size_t packet = (fragment->header.number - header.first_number) % kPacketNumbers;
    if (packet >= header.ages.size()) continue;
    const std::uint32_t age = header.ages[packet];
    slot(sequence) = {
        false, {payload.begin(), payload.end()}, {now.timestamp - age, moved(now.time, -time_of_ticks(age))}};
    ++rebuilt_;
  }
}

void ParityReceiver::hand_on(Reassembly& reassembly) {
  for (; next_ != end() && (!slot(next_).missing || next_ < horizon_); ++next_) {
    if (const auto fragment = read_fragment(slot(next_).payload))
      reassembly.add(*fragment, slot(next_).moment);
  }
}

ParityReceiver::Sequence ParityReceiver::first_waiting() const {
  Sequence sequence = next_;
  while (sequence != end() && slots_[sequence - begin_].missing) ++sequence;
  return sequence;
}

std::optional<std::int64_t> ParityReceiver::waiting_since() const {
  if (next_ == end()) return {};
  return slots_[first_waiting() - begin_].moment.time;
}

void ParityReceiver::give_up_first(Reassembly& reassembly) {
  horizon_ = std::max(horizon_, first_waiting());
  hand_on(reassembly);
}

void ParityReceiver::give_up_all(Reassembly& reassembly) {
  horizon_ = std::max(horizon_, end());
  hand_on(reassembly);
}

void ParityReceiver::restart() {
  slots_.clear();
  begin_ = next_ = 0;
  window_ = 0;
}

}  // namespace hutugo::rtp
