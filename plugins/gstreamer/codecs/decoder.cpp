#include "codecs/decoder.hpp"

#include <utility>

#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

/// What a packet says about itself. It is blank if it cannot be read, and the decoder will then say why.
Info header_of(Bytes packet) {
  try {
    return Reader().describe(packet);
  } catch (const Exception&) {
    return {};
  }
}

}  // namespace

void DecoderElement::install_properties(void* type, HutugoKind kind) {
  Options::install(type, HUTUGO_FOR_DECODER, kind);
  install_stats(type, "Packets decoded, and damage repaired, concealed or lost");
}

void DecoderElement::get_property(unsigned id, GValue* value) {
  if (id != kStatsProperty) return options_.get(id, value);
  const std::scoped_lock lock(counts_mutex_);
  give_stats(value, {{"packets", counts_.packets},
                     {"packets-repaired", counts_.packets_repaired},
                     {"packets-concealed", counts_.packets_concealed},
                     {"packets-missing", counts_.packets_missing},
                     {"bits-repaired", counts_.bits_repaired},
                     {"cells-rebuilt", counts_.cells_rebuilt},
                     {"samples-concealed", counts_.samples_concealed},
                     {"bytes-skipped", bytes_skipped_}});
}

Decoder& DecoderElement::core() {
  Decoder& decoder = core_ ? *core_ : core_.emplace();
  options_.apply([&](const char* name, const char* value) { decoder.set(name, value); });
  return decoder;
}

bool DecoderElement::send(GstBuffer* packet, Bytes bytes) {
  const std::optional<std::int64_t> time = if_valid(time_of(packet));
  // A buffer of bytes keeps its own times, which say nothing about gaps, so for it this stays blank.
  Info timing;
  if (time && kind_ != HUTUGO_BYTES) {
    // Matroska stores no duration for a frame of video whose rate varies, but the packet has one.
    const bool lacks_duration = kind_ == HUTUGO_VIDEO && !GST_BUFFER_DURATION_IS_VALID(packet);
    stamp(timing, time, lacks_duration ? duration_of(header_of(bytes)) : GST_BUFFER_DURATION(packet));
  }
  Gap gap;
  try {
    gap = core().send(bytes, time || kind_ == HUTUGO_BYTES ? &timing : nullptr);
  } catch (const Exception& error) {
    if (!is_damage(error)) throw;
    update_counts();
    report("a packet was lost: ", error.what());
    count(Damage::of_skipped(bytes.size()));
    return false;
  }
  update_counts();
  if (gap.type == HUTUGO_GAP_LOSS) report("", gap.message);
  if (gap.type == HUTUGO_GAP_REPEAT) warn(gap.message);
  return true;
}

GstFlowReturn DecoderElement::take(GstBuffer* packet, const Output& output) {
  if (failed_) return GST_FLOW_ERROR;
  if (had_enough_) return GST_FLOW_EOS;
  const Mapping bytes(packet);
  if (std::exchange(may_jump_, trick_mode_) && header_of(bytes.bytes()).flagged(HUTUGO_PACKET_KEY)) restart();
  if (!send(packet, bytes.bytes())) return GST_FLOW_OK;
  while (const std::optional<Info> info = core().next()) {
    if (info->kind != kind_) {
      throw Failure(GST_STREAM_ERROR_WRONG_TYPE, std::string("the packet is ") + medium_of(info->kind) +
                                                     "/x-hutugo, but this decoder takes " + medium_of(kind_) +
                                                     "/x-hutugo");
    }
    is_filling_ = info->flagged(HUTUGO_PACKET_INSERTED);
    if (const GstFlowReturn flow = output(*info); flow != GST_FLOW_OK) return flow;
  }
  return GST_FLOW_OK;
}

DecoderElement::Outcome DecoderElement::decode(const HutugoData& data) {
  Outcome outcome = Outcome::exact;
  std::string cause;
  try {
    // Not core(), which may throw before the decoder has taken over the frame's memory.
    if (core_ && !core_->decode(data))
      std::tie(outcome, cause) = std::pair(Outcome::concealed, hutugo_last_error());
  } catch (const Exception& error) {
    if (!is_damage(error)) throw;
    std::tie(outcome, cause) = std::pair(Outcome::lost, error.what());
  }
  update_counts();
  if (outcome == Outcome::lost) report("a packet was lost: ", cause);
  if (outcome == Outcome::concealed && !is_filling_) report("damage was concealed: ", cause);
  return outcome;
}

// With on-damage=fail, a frame that nobody checked could hide the damage that should stop the stream.
bool DecoderElement::may_pass_over() const { return !trick_mode_ && options_.text("on-damage") != "fail"; }

GstFlowReturn DecoderElement::remember(GstFlowReturn flow) {
  had_enough_ = flow == GST_FLOW_EOS && !trick_mode_;
  return flow;
}

void DecoderElement::update_counts() {
  const std::scoped_lock lock(counts_mutex_);
  if (core_) counts_ = core_->stats();
}

void DecoderElement::report(const char* prefix, const std::string& cause) {
  stop_if_strict(cause);
  warn(prefix + cause, GST_STREAM_ERROR_DECODE);
}

void DecoderElement::stop_if_strict(const std::string& cause) {
  if (options_.text("on-damage") != "fail") return;
  failed_ = true;
  throw Failure(GST_STREAM_ERROR_DECODE, cause);
}

void DecoderElement::notice(GstEvent* event) {
  if (GST_EVENT_TYPE(event) == GST_EVENT_SEGMENT && kind_ != HUTUGO_BYTES) {
    const GstSegment* segment = nullptr;
    gst_event_parse_segment(event, &segment);
    trick_mode_ = segment->rate < 0 || (segment->flags & GST_SEGMENT_FLAG_TRICKMODE) != 0;
    may_jump_ = true;
    had_enough_ = false;
  }
  if (const std::optional<Damage> damage = Damage::of(event)) count(*damage);
}

void DecoderElement::count(const Damage& damage) {
  {
    const std::scoped_lock lock(counts_mutex_);
    bytes_skipped_ += damage.skipped_bytes;
  }
  stop_if_strict(damage.message);
}

void DecoderElement::finish() {
  if (!core_ || failed_) return;
  try {
    core_->finish();
  } catch (const Exception& error) {
    report("", error.what());
  }
}

void DecoderElement::restart() {
  if (core_) core_->reset();
  failed_ = had_enough_ = false;
}

}  // namespace hutugo::gst
