// Decoding the output that is open. decoder_input.cpp chooses what that is.

#include "codec/decoder.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace hutugo {
namespace {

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

void Decoder::look_ahead() {
  const Index* index = packet_.index();
  if (index == nullptr) return;
  Worker worker;
  seams_.look_ahead(sound_of(packet_.header().info), index->slicing[0],
                    [&](const Sound& start, std::size_t slice) {
                      if (!packet_.is_whole(slice)) return false;
                      try {
                        worker.reader.open(packet_.slice_bytes(slice, worker.padded_body));
                        decode_audio_slice(worker.reader, start, index->slicing[0], slice);
                        return true;
                      } catch (const Error&) {
                        return false;
                      }
                    });
}

bool Decoder::decode_slice(const Content& content, const Picture* previous, std::size_t slice,
                           Worker& worker) {
  if (!packet_.is_whole(slice)) return false;
  try {
    SliceBytes bytes = packet_.slice_bytes(slice, worker.padded_body);
    if (ranks_) bytes.head = unmapper_.inner_head(slice, bytes.head);
    worker.reader.open(bytes);
    content.decode(slicing_, slice, workers_.needed_for(slice_is_exact_.size()) == 1, previous,
                   worker.reader);
    return true;
  } catch (const Error& error) {
    if (!is_damage(error.status())) throw;
    worker.refusal = error;
    return false;
  }
}

bool Decoder::open_maps(const Content& content) {
  // Only video has a picture, and `check` gives it no memory if no slice is whole.
  if (content.picture().planes[0] == nullptr) return true;
  const std::span<const std::uint8_t> head = packet_.index()->slices[0].head;
  if (!FrameUnmapper::is_mapped(head)) return true;
  try {
    ranks_.emplace(unmapper_.open(head, content.picture(), {slicing_[0], slicing_[1]}));
    return true;
  } catch (const Error& error) {
    if (!is_damage(error.status())) throw;
    per_worker_[0].refusal = error;
    return false;
  }
}

void Decoder::decode_slices(const Content& content, const Picture* previous) {
  const bool lost = header_.has(HUTUGO_PACKET_LOST);
  slicing_ = lost ? content.choose_slicing({}, false) : packet_.index()->slicing;
  const std::size_t count = content.slice_count(slicing_);
  slice_is_exact_.assign(count, 0);
  per_worker_.resize(std::max(per_worker_.size(), workers_.needed_for(count)));
  for (Worker& worker : per_worker_) worker.refusal.reset();
  ranks_.reset();
  const bool is_readable = !lost && open_maps(content);
  const Content& coded = ranks_ ? *ranks_ : content;
  if (ranks_) previous = unmapper_.ranks_of(previous, workers_);
  workers_.run(is_readable ? count : 0, [&](std::size_t slice, std::size_t worker) {
    slice_is_exact_[slice] = decode_slice(coded, previous, slice, per_worker_[worker]) ? 1 : 0;
  });
  damaged_.clear();
  for (std::size_t slice = 0; slice < count; ++slice) {
    if (slice_is_exact_[slice] == 0) damaged_.push_back({slice, std::nullopt});
  }
}

Readers Decoder::readers() {
  readers_.clear();
  for (Worker& worker : per_worker_) readers_.push_back(&worker.reader);
  return {workers_, readers_};
}

std::uint64_t Decoder::conceal_slices(const Content& content, const Picture* previous) {
  if (!guess_cause_ && !is_skipping_) packet_.find_remains(damaged_);
  // If nothing is left of the ranks, the guess need not keep to the values of their map.
  const auto has_remains = [](const DamagedSlice& slice) { return slice.remains.has_value(); };
  if (damaged_.size() == slice_is_exact_.size() && std::ranges::none_of(damaged_, has_remains))
    ranks_.reset();
  if (ranks_) {
    unmapper_.keep_inner_remains(damaged_);
    previous = unmapper_.ranks_of(previous, workers_);
  }
  const Content& coded = ranks_ ? *ranks_ : content;
  const std::uint64_t guessed =
      is_skipping_ ? repeat_video(coded.picture(), previous, {slicing_[0], slicing_[1]}, damaged_, readers())
                   : coded.conceal(slicing_, damaged_, previous, seams_, readers());
  // One rank may stand for a sample of 32 bits, which counts as two.
  return ranks_ ? std::min(2 * guessed, content.sample_count()) : guessed;
}

std::optional<Error> Decoder::fault(bool reference_is_right) const {
  if (guess_cause_) return guess_cause_;
  if (header_.placeholder && header_.has(HUTUGO_PACKET_LOST))
    return Error(HUTUGO_ERROR_DAMAGED,
                 "the packet is missing: all that is left of it is its place in the stream");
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
  for (const Worker& worker : per_worker_) {
    if (worker.refusal) return worker.refusal;
  }
  return Error(HUTUGO_ERROR_DAMAGED,
               "the packet is damaged" + std::string(repairable ? " beyond repair" : "") + ": " +
                   std::to_string(damaged_.size()) + " of its " + std::to_string(slice_is_exact_.size()) +
                   " slices fail their checksum");
}

void Decoder::count(bool exact, std::uint64_t samples_concealed) {
  const Repairs repairs = guess_cause_ ? Repairs() : packet_.unsealer().repairs();
  ++stats_.packets;
  stats_.packets_repaired += exact && repairs.damage ? 1 : 0;
  stats_.packets_concealed += exact ? 0 : 1;
  stats_.bits_repaired += repairs.bits;
  stats_.cells_rebuilt += repairs.cells;
  stats_.samples_concealed += samples_concealed;
  if (header_.placeholder) ++stats_.packets_missing;
  if (!delivery_) stats_.packets_missing += sequence_.missing_before(header_);
}

bool Decoder::has_right_reference(const Picture* previous) const {
  if (header_.kind() != HUTUGO_VIDEO || header_.has(HUTUGO_PACKET_KEY)) return true;
  return previous != nullptr && previous_is_exact_ && sequence_.leads_to(header_);
}

std::optional<Error> Decoder::fault_in_sequence() const {
  if (!delivery_) return sequence_.fault(header_);
  return delivery_->filler ? std::nullopt : delivery_->loss;
}

void Decoder::advance(bool exact) {
  sequence_.advance(header_, guess_cause_ ? std::nullopt : packet_.fingerprint());
  previous_is_exact_ = exact;
}

std::optional<Error> Decoder::decode(const HutugoData& data, Reference reference) {
  is_skipping_ = false;
  return decode_open(data, std::move(reference));
}

std::optional<Error> Decoder::decode_open(const HutugoData& data, Reference reference) {
  require_open();
  Content content(header_.info);
  content.locate(data);
  is_open_ = false;

  const HutugoKind kind = header_.kind();
  const Picture* previous = previous_.like(content.picture());
  const bool predicted = kind == HUTUGO_VIDEO && !header_.has(HUTUGO_PACKET_KEY);
  const bool reference_is_right = has_right_reference(previous);
  decode_slices(content, predicted ? previous : nullptr);
  std::optional<Error> problem = fault(reference_is_right);
  const bool exact = !problem;
  if (exact) problem = fault_in_sequence();

  // A placeholder cannot aim for the packet after it, but exact sound is not bent to meet one.
  const bool leaves_placeholder = sequence_.last() != nullptr && sequence_.last()->placeholder && exact;
  if (header_.has(HUTUGO_PACKET_START) || leaves_placeholder) seams_.clear();
  const bool bridges = kind == HUTUGO_AUDIO && conceals(kind) && seams_.needs_bridge(content.sound());
  if (bridges && !problem) {
    problem =
        Error(HUTUGO_ERROR_DAMAGED,
              "the packet before was lost, so the first samples of this one are changed to avoid a click");
  }

  const bool has_gaps = !damaged_.empty() || bridges;
  const std::uint64_t concealed = has_gaps && conceals(kind) ? conceal_slices(content, previous) : 0;
  const bool filled = damaged_.empty() || conceals(kind);
  if (ranks_ && filled) unmapper_.restore(content.picture(), workers_);
  count(exact, reference_is_right || !conceals(kind) ? concealed : content.sample_count());
  advance(exact);

  // A copy just for concealment would slow every clean stream, so it is made only once damage has been seen.
  const bool expects_damage =
      stats_.packets_repaired + stats_.packets_concealed + stats_.packets_missing != 0;
  if (kind == HUTUGO_VIDEO && filled && (reference || header_.referenced || expects_damage)) {
    previous_.keep(content.picture(), std::move(reference), workers_);
  } else {
    previous_.clear();
  }
  if (kind == HUTUGO_AUDIO && filled) seams_.keep(content.sound());
  if (problem && !conceals(kind)) throw Error(*problem);
  return problem;
}

std::optional<Error> Decoder::check() {
  require_open();
  Content content(header_.info);
  OwnMemory& memory = own_memory_[free_memory_];
  if (!header_.has(HUTUGO_PACKET_LOST) && packet_.has_whole_slice()) content.locate(memory.fit(header_.info));
  is_open_ = false;

  const Picture* previous = previous_.like(content.picture());
  const bool reference_is_right = has_right_reference(previous);
  decode_slices(content, header_.has(HUTUGO_PACKET_KEY) ? nullptr : previous);
  std::optional<Error> problem = fault(reference_is_right);
  count(!problem, 0);
  advance(!problem);
  seams_.clear();
  previous_.clear();
  if (header_.kind() == HUTUGO_VIDEO && header_.referenced && !problem) {
    if (ranks_) unmapper_.restore(content.picture(), workers_);
    previous_.keep(content.picture(), Reference(&memory, {[](void* /*opaque*/) {}, nullptr}), workers_);
    free_memory_ = 1 - free_memory_;
  }
  return problem;
}

void Decoder::skip() {
  if (!is_open_) return;
  if (!header_.referenced) {
    // The frame that is kept is no longer exact, but it is still the best to conceal from.
    is_open_ = false;
    advance(false);
    seams_.clear();
  } else if (header_.kind() == HUTUGO_VIDEO && conceals(HUTUGO_VIDEO)) {
    OwnMemory& memory = own_memory_[free_memory_];
    is_skipping_ = true;
    decode_open(memory.fit(header_.info), Reference(&memory, {[](void* /*opaque*/) {}, nullptr}));
    free_memory_ = 1 - free_memory_;
  } else {
    check();
  }
}

void Decoder::finish() const {
  if (const auto fault = sequence_.fault_at_end()) throw Error(*fault);
}

void Decoder::reset() {
  if (delivery_) is_open_ = false;
  delivery_.reset();
  gaps_.forget();
  sequence_.forget();
  previous_.clear();
  seams_.clear();
}

void Decoder::resume_anywhere() {
  reset();
  gaps_.assume_begun();
  sequence_.assume_begun();
}

BlockCounts Decoder::block_counts() const {
  BlockCounts total;
  for (const Worker& worker : per_worker_) {
    const BlockCounts& counts = worker.reader.counts;
    add(total.stored, counts.stored);
    add(total.constant, counts.constant);
    for (std::size_t coder = 0; coder < kCoderNumbers; ++coder) add(total.coded[coder], counts.coded[coder]);
  }
  return total;
}

}  // namespace hutugo
