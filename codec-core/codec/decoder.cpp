#include "codec/decoder.hpp"

#include <string>
#include <utility>

namespace hutugo {
namespace {

/// Beyond this a gap is only reported, so that a small packet cannot demand unbounded work.
constexpr std::uint64_t kMaxStandIns = 100;

bool is_damage(const Error& error) {
  return error.status() == HUTUGO_ERROR_DAMAGED || error.status() == HUTUGO_ERROR_TRUNCATED ||
         error.status() == HUTUGO_ERROR_FOREIGN;
}

void add(BlockCount& total, const BlockCount& part) {
  total.blocks += part.blocks;
  total.symbols += part.symbols;
}

}  // namespace

Decoder::Decoder() { workers_.set_threads(options_.get<std::size_t>(Option::threads, HUTUGO_VIDEO)); }

void Decoder::set(std::string_view option, std::string_view value) {
  options_.set(HUTUGO_FOR_DECODER, option, value);
  workers_.set_threads(options_.get<std::size_t>(Option::threads, HUTUGO_VIDEO));
}

bool Decoder::conceals(HutugoKind kind) const {
  return options_.get<OnDamage>(Option::on_damage, kind) == OnDamage::conceal;
}

HutugoInfo Decoder::open(std::span<const std::uint8_t> bytes) {
  is_open_ = false;
  stands_in_.reset();
  try {
    packet_.open(bytes);
  } catch (const Error& error) {
    // The length of a buffer cannot be guessed. The next packet's position will tell it.
    const Header* last = sequence_.last();
    if (!is_damage(error) || last == nullptr || last->kind() == HUTUGO_BYTES || !conceals(last->kind()))
      throw;
    open_stand_in(nullptr, error);
    return header_.describe({});
  }

  header_ = packet_.header();
  HutugoInfo& info = header_.info;
  const auto most_pixels = options_.get<std::uint64_t>(Option::max_pixels, HUTUGO_VIDEO);
  if (std::uint64_t{info.width} * info.height > most_pixels) {
    throw Error(HUTUGO_ERROR_LIMIT, "the frame is " + std::to_string(info.width) + "x" +
                                        std::to_string(info.height) + ", but max-pixels is " +
                                        std::to_string(most_pixels));
  }
  packet_.open_slices(workers_);
  if (packet_.index() == nullptr) info.flags |= HUTUGO_PACKET_LOST;
  is_open_ = true;
  HutugoInfo described = header_.describe(packet_.notes());
  described.missing = sequence_.missing_before(header_);
  return described;
}

void Decoder::open_stand_in(const Header* next, const Error& cause) {
  stands_in_ = cause;
  sequence_.guess_successor(next, header_);
  is_open_ = true;
}

std::optional<HutugoInfo> Decoder::open_missing() {
  if (!is_open_)
    throw Error(HUTUGO_ERROR_ARGUMENT, "no packet is open: hutugo_decoder_open must succeed first");
  const std::uint64_t missing = sequence_.missing_before(header_);
  if (missing == 0 || missing > kMaxStandIns || !conceals(header_.kind())) return {};
  const std::optional<Error> gap = sequence_.fault(header_);
  if (!gap) return {};
  open_stand_in(&packet_.header(), *gap);
  ++stats_.packets_missing;
  if (missing == 1 && header_.kind() == HUTUGO_AUDIO) look_ahead();
  return header_.describe({});
}

void Decoder::look_ahead() {
  const Index* index = packet_.index();
  if (index == nullptr) return;
  Lane lane;
  seams_.look_ahead(sound_of(packet_.header().info), index->slicing[0],
                    [&](const Sound& start, std::size_t slice) {
                      if (!packet_.is_whole(slice)) return false;
                      try {
                        lane.reader.open(packet_.slice_bytes(slice, lane.padded_body));
                        decode_audio_slice(lane.reader, start, index->slicing[0], slice);
                        return true;
                      } catch (const Error&) {
                        return false;
                      }
                    });
}

bool Decoder::decode_slice(const Content& content, const Picture* previous, std::size_t slice, Lane& lane) {
  if (!packet_.is_whole(slice)) return false;
  try {
    lane.reader.open(packet_.slice_bytes(slice, lane.padded_body));
    content.decode(slicing_, slice, workers_.lanes(slice_is_exact_.size()) == 1, previous, lane.reader);
    return true;
  } catch (const Error& error) {
    if (!is_damage(error)) throw;
    lane.refusal = error;
    return false;
  }
}

void Decoder::decode_slices(const Content& content, const Picture* previous) {
  const bool lost = header_.has(HUTUGO_PACKET_LOST);
  slicing_ = lost ? content.choose_slicing({}, false) : packet_.index()->slicing;
  const std::size_t count = content.slice_count(slicing_);
  slice_is_exact_.assign(count, 0);
  lanes_.resize(std::max(lanes_.size(), workers_.lanes(count)));
  for (Lane& lane : lanes_) lane.refusal.reset();
  workers_.run(lost ? 0 : count, [&](std::size_t slice, std::size_t lane) {
    slice_is_exact_[slice] = decode_slice(content, previous, slice, lanes_[lane]) ? 1 : 0;
  });
  damaged_.clear();
  for (std::size_t slice = 0; slice < count; ++slice) {
    if (slice_is_exact_[slice] == 0) damaged_.push_back({slice, std::nullopt});
  }
}

std::optional<Error> Decoder::fault(bool reference_is_right) const {
  if (stands_in_) return stands_in_;
  const bool lost = header_.has(HUTUGO_PACKET_LOST);
  // Parity may make up for a cut. Without parity it is a fault even if it took only the header's copy.
  const bool repairable = packet_.unsealer().packet().layout.form == Form::repair;
  if (auto cut = packet_.cut(); cut && (lost || !damaged_.empty() || !repairable)) return cut;
  if (lost)
    return Error(HUTUGO_ERROR_DAMAGED, "the packet's table of slices is damaged, so all of it is lost");
  if (!reference_is_right) {
    return Error(HUTUGO_ERROR_DAMAGED, "frame " + std::to_string(header_.info.position) +
                                           " is predicted from one that is missing or damaged");
  }
  if (damaged_.empty()) return {};
  for (const Lane& lane : lanes_) {
    if (lane.refusal) return lane.refusal;
  }
  return Error(HUTUGO_ERROR_DAMAGED,
               "the packet is damaged" + std::string(repairable ? " beyond repair" : "") + ": " +
                   std::to_string(damaged_.size()) + " of its " + std::to_string(slice_is_exact_.size()) +
                   " slices fail their checksum");
}

void Decoder::count(bool exact, std::uint64_t samples_concealed) {
  const Repairs repairs = stands_in_ ? Repairs() : packet_.unsealer().repairs();
  ++stats_.packets;
  stats_.packets_repaired += exact && repairs.damage ? 1 : 0;
  stats_.packets_concealed += exact ? 0 : 1;
  stats_.bits_repaired += repairs.bits;
  stats_.cells_rebuilt += repairs.cells;
  stats_.samples_concealed += samples_concealed;
  stats_.packets_missing += sequence_.missing_before(header_);
}

std::optional<Error> Decoder::decode(const HutugoData& data, Reference reference) {
  if (!is_open_)
    throw Error(HUTUGO_ERROR_ARGUMENT, "no packet is open: hutugo_decoder_open must succeed first");
  Content content(header_.info);
  content.locate(data);
  is_open_ = false;

  const HutugoKind kind = header_.kind();
  const Picture* previous = previous_.like(content.picture());
  const bool predicted = kind == HUTUGO_VIDEO && !header_.has(HUTUGO_PACKET_KEY);
  const bool reference_is_right =
      !predicted || (previous != nullptr && previous_is_exact_ && sequence_.leads_to(header_));
  decode_slices(content, predicted ? previous : nullptr);
  std::optional<Error> problem = fault(reference_is_right);
  const bool exact = !problem;
  if (exact) problem = sequence_.fault(header_);

  if (header_.has(HUTUGO_PACKET_START)) seams_.clear();
  const bool bridges = kind == HUTUGO_AUDIO && conceals(kind) && seams_.needs_bridge(content.sound());
  if (bridges && !problem) {
    problem =
        Error(HUTUGO_ERROR_DAMAGED,
              "the packet before was lost, so the first samples of this one are changed to avoid a click");
  }

  std::uint64_t concealed = 0;
  if ((!damaged_.empty() || bridges) && conceals(kind)) {
    if (!stands_in_) packet_.find_remains(damaged_);
    concealed = content.conceal(slicing_, damaged_, previous, seams_, lanes_[0].reader);
  }
  count(exact, reference_is_right || !conceals(kind) ? concealed : content.sample_count());
  sequence_.advance(header_, stands_in_ ? std::nullopt : packet_.fingerprint());
  previous_is_exact_ = exact;

  // A copy just for concealment would slow every clean stream, so it is made only once damage has been seen.
  const bool expects_damage =
      stats_.packets_repaired + stats_.packets_concealed + stats_.packets_missing != 0;
  const bool filled = damaged_.empty() || conceals(kind);
  if (kind == HUTUGO_VIDEO && filled && (reference || header_.referenced || expects_damage)) {
    previous_.keep(content.picture(), std::move(reference), workers_);
  } else {
    previous_.clear();
  }
  if (kind == HUTUGO_AUDIO && filled) seams_.keep(content.sound());
  if (problem && !conceals(kind)) throw Error(*problem);
  return problem;
}

void Decoder::finish() const {
  if (const auto fault = sequence_.fault_at_end()) throw Error(*fault);
}

void Decoder::reset() {
  sequence_.forget();
  previous_.clear();
  seams_.clear();
}

BlockCounts Decoder::block_counts() const {
  BlockCounts total;
  for (const Lane& lane : lanes_) {
    const BlockCounts& counts = lane.reader.counts;
    add(total.stored, counts.stored);
    add(total.constant, counts.constant);
    for (std::size_t coder = 0; coder < kCoderNumbers; ++coder) add(total.coded[coder], counts.coded[coder]);
  }
  return total;
}

}  // namespace hutugo
