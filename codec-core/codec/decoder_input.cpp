// Taking a packet in, and choosing the outputs that it leads to: itself, and concealment frames before it.

#include <algorithm>
#include <string>
#include <utility>

#include "codec/decoder.hpp"
#include "packet/timing.hpp"

namespace hutugo {
namespace {

/// The longest gap that hutugo_decoder_open_missing fills.
constexpr std::uint64_t kMostMissing = 100;

/// Puts the container's times in place of a packet's own.
void apply_timing(const Timing& timing, HutugoInfo& info) {
  if (!timing.pts) return;
  info.flags &= ~HUTUGO_PACKET_HAS_DURATION;
  info.flags |= HUTUGO_PACKET_HAS_PTS | (timing.duration > 0 ? HUTUGO_PACKET_HAS_DURATION : 0);
  info.pts = *timing.pts;
  info.duration = timing.duration;
  info.time_base = timing.base;
}

}  // namespace

void Decoder::check_limits(const HutugoInfo& info) const {
  const auto most_pixels = options_.get<std::uint64_t>(Option::max_pixels, HUTUGO_VIDEO);
  if (std::uint64_t{info.width} * info.height > most_pixels) {
    throw Error(HUTUGO_ERROR_LIMIT, "the frame is " + std::to_string(info.width) + "x" +
                                        std::to_string(info.height) + ", but max-pixels is " +
                                        std::to_string(most_pixels));
  }
  const auto most_bytes = options_.get<std::uint64_t>(Option::max_bytes, HUTUGO_BYTES);
  if (info.size > most_bytes) {
    throw Error(HUTUGO_ERROR_LIMIT, "the buffer has " + std::to_string(info.size) +
                                        " bytes, but max-bytes is " + std::to_string(most_bytes));
  }
}

std::optional<Error> Decoder::receive(std::span<const std::uint8_t> bytes) {
  is_open_ = false;
  delivery_.reset();
  try {
    packet_.open(bytes);
  } catch (const Error& error) {
    // The length of a buffer cannot be guessed. The next packet's position will tell it.
    const Header* last = sequence_.last();
    if (!is_damage(error.status()) || last == nullptr || last->kind() == HUTUGO_BYTES ||
        !conceals(last->kind()))
      throw;
    return error;
  }
  check_limits(packet_.header().info);
  packet_.open_slices(workers_);
  return {};
}

void Decoder::open_received() {
  guess_cause_.reset();
  header_ = packet_.header();
  if (packet_.index() == nullptr) header_.info.flags |= HUTUGO_PACKET_LOST;
  is_open_ = true;
}

void Decoder::open_guess(const Header* next, const Error& cause) {
  guess_cause_ = cause;
  sequence_.guess_successor(next, header_);
  header_.placeholder = false;
  is_open_ = true;
}

void Decoder::require_open() const {
  if (is_open_) return;
  throw Error(HUTUGO_ERROR_ARGUMENT,
              "no packet is open: hutugo_decoder_open or hutugo_decoder_next must succeed first");
}

HutugoInfo Decoder::open(std::span<const std::uint8_t> bytes) {
  gaps_.forget();
  if (const auto unreadable = receive(bytes)) {
    open_guess(nullptr, *unreadable);
    return header_.describe({});
  }
  open_received();
  HutugoInfo described = header_.describe(packet_.notes());
  described.missing = sequence_.missing_before(header_);
  return described;
}

std::optional<HutugoInfo> Decoder::open_missing() {
  require_open();
  const std::uint64_t missing = delivery_ ? 0 : sequence_.missing_before(header_);
  if (missing == 0 || missing > kMostMissing || !conceals(header_.kind())) return {};
  const std::optional<Error> gap = sequence_.fault(header_);
  if (!gap) return {};
  open_guess(&packet_.header(), *gap);
  ++stats_.packets_missing;
  if (missing == 1 && header_.kind() == HUTUGO_AUDIO) look_ahead();
  return header_.describe({});
}

GapFiller Decoder::filler_for(const StreamGap& gap, const Timing& timing) const {
  const Header& next = packet_.header();
  const Header* last = sequence_.last();
  const Header& model = last != nullptr && last->kind() == next.kind() ? *last : next;
  std::optional<GapFiller::Times> times;
  const auto before = gaps_.last_pts(timing.base);
  if (before && timing.pts && &model == last && next.kind() != HUTUGO_BYTES) {
    // The last packet and the gap share the time between the two timestamps, in proportion to their lengths.
    const std::int64_t last_duration =
        scale(subtract_times(*timing.pts, *before), last->length(), last->length() + gap.lost());
    times = GapFiller::Times{add_times(*before, last_duration), *timing.pts, timing.base};
  }
  return {model, gap.expected, gap.lost(), gap.packets, times};
}

void Decoder::plan_for_gap(const StreamGap& gap, Delivery& delivery) {
  const Header& header = packet_.header();
  const HutugoKind kind = header.kind();
  if (gap.type == HUTUGO_GAP_EDIT) seams_.clear();
  // A byte stream has links and an end as well as positions, so it can have other faults than a jump.
  if (!header.placeholder)
    delivery.loss = kind == HUTUGO_BYTES ? sequence_.fault(header) : sequence_.fault_at_end();
  if (gap.lost() == 0) return;
  if (!delivery.loss) delivery.loss = Error(HUTUGO_ERROR_DAMAGED, gap.describe(kind));
  stats_.packets_missing += gap.packets;
  if (!conceals(kind)) return;
  GapFiller filler = filler_for(gap, delivery.timing);
  const bool pieces_fit = kind != HUTUGO_BYTES || ceil_div(gap.lost(), filler.packets()) <=
                                                      options_.get<std::uint64_t>(Option::max_bytes, kind);
  if (pieces_fit && filler.fits(options_.get<std::uint64_t>(Option::max_gap, kind))) {
    delivery.filler = std::move(filler);
  } else {
    delivery.loss = Error(delivery.loss->status(),
                          delivery.loss->what() + std::string("; the gap is too long to fill (see max-gap)"));
  }
}

HutugoGap Decoder::send(std::span<const std::uint8_t> bytes, const HutugoInfo* timing) {
  Delivery delivery;
  delivery.unreadable = receive(bytes);
  if (delivery.unreadable) sequence_.guess_successor(nullptr, header_);
  const Header& header = delivery.unreadable ? header_ : packet_.header();
  const auto fingerprint = delivery.unreadable ? std::nullopt : packet_.fingerprint();
  delivery.timing = Timing::of(timing != nullptr ? *timing : header.info);

  StreamGap gap = delivery.unreadable ? StreamGap() : gaps_.judge(header, delivery.timing, fingerprint);
  gap_message_ = gap.type == HUTUGO_GAP_NONE ? "" : gap.describe(header.kind());
  if (gap.type == HUTUGO_GAP_REPEAT) {
    if (header.kind() == HUTUGO_BYTES && !conceals(HUTUGO_BYTES))
      throw Error(HUTUGO_ERROR_DAMAGED, gap_message_);
    delivery.packet_is_due = false;
  } else {
    if (!delivery.unreadable) plan_for_gap(gap, delivery);
    gaps_.advance(header, delivery.timing, fingerprint, gap);
  }
  if (delivery.loss) {
    gap.type = HUTUGO_GAP_LOSS;
    gap_message_ = delivery.loss->what();
  }
  const std::uint32_t filled = delivery.filler ? 1 : 0;
  delivery_ = std::move(delivery);
  return {sizeof(HutugoGap), gap.type, filled, gap.expected, gap.found, gap.packets, gap_message_.c_str()};
}

std::optional<HutugoInfo> Decoder::next() {
  if (!delivery_) return {};
  skip();
  Delivery& delivery = *delivery_;
  if (delivery.filler && !delivery.filler->is_done()) {
    guess_cause_ = delivery.loss;
    header_ = delivery.filler->next();
    header_.info.flags |= HUTUGO_PACKET_LOST | HUTUGO_PACKET_INSERTED;
    is_open_ = true;
    if (delivery.filler->is_done() && header_.kind() == HUTUGO_AUDIO) look_ahead();
    return header_.describe({});
  }
  if (!std::exchange(delivery.packet_is_due, false)) return {};
  if (delivery.unreadable) {
    open_guess(nullptr, *delivery.unreadable);
  } else {
    open_received();
  }
  HutugoInfo described =
      header_.describe(delivery.unreadable ? std::span<const HutugoNote>() : packet_.notes());
  apply_timing(delivery.timing, described);
  return described;
}

}  // namespace hutugo
