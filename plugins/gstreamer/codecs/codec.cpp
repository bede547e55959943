#include "codecs/codec.hpp"

#include <utility>

#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

constexpr const char* kSkippedEvent = "HutugoSkipped";

}  // namespace

void check(int status, GstStreamError code) {
  if (status == HUTUGO_ERROR_MEMORY) throw std::bad_alloc();
  if (status < 0) throw Failure(code, hutugo_last_error());
}

Event skipped_event(std::uint64_t bytes) {
  return Event(gst_event_new_custom(
      GST_EVENT_CUSTOM_DOWNSTREAM, gst_structure_new(kSkippedEvent, "bytes", G_TYPE_UINT64, bytes, nullptr)));
}

std::string skipped_message(std::uint64_t bytes) {
  return "the stream is damaged: " + std::to_string(bytes) + " bytes are in no packet that can be read";
}

bool is_damage(HutugoStatus status) {
  return status == HUTUGO_ERROR_DAMAGED || status == HUTUGO_ERROR_TRUNCATED || status == HUTUGO_ERROR_FOREIGN;
}

Reader make_reader() {
  HutugoReader* made = nullptr;
  check(hutugo_reader_new(&made), GST_STREAM_ERROR_DEMUX);
  return Reader(made);
}

Buffer Encoder::encode(const HutugoInfo& info, const HutugoData& data) {
  try {
    if (!core_) {
      HutugoEncoder* made = nullptr;
      check(hutugo_encoder_new(kind_, &made), GST_STREAM_ERROR_ENCODE);
      core_.reset(made);
    }
    options_.apply([this](const char* name, const char* value) {
      check(hutugo_encoder_set(core_.get(), name, value), GST_STREAM_ERROR_ENCODE);
    });
  } catch (...) {
    if (data.release != nullptr) data.release(data.opaque);
    throw;
  }
  std::size_t size = 0;
  check(hutugo_encode(core_.get(), &info, &data, &size), GST_STREAM_ERROR_ENCODE);
  PacketPool::Block block = pool_.take(size);
  std::uint32_t flags = 0;
  check(hutugo_encoder_write(core_.get(), block.bytes.data(), block.bytes.size(), &flags),
        GST_STREAM_ERROR_ENCODE);
  Buffer packet = std::move(block).into_buffer(size);
  if ((flags & HUTUGO_PACKET_KEY) == 0) GST_BUFFER_FLAG_SET(packet.get(), GST_BUFFER_FLAG_DELTA_UNIT);
  return packet;
}

void Encoder::restart() {
  if (core_) hutugo_encoder_reset(core_.get());
}

void Encoder::stopped() {
  restart();
  pool_.clear();
}

void Decoder::install_properties(void* type, HutugoKind kind) {
  Options::install(type, HUTUGO_FOR_DECODER, kind);
  install_stats(type, "Packets decoded, and damage repaired, concealed or lost");
}

void Decoder::get_property(unsigned id, GValue* value) {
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

HutugoDecoder* Decoder::core() {
  if (!core_) {
    HutugoDecoder* made = nullptr;
    check(hutugo_decoder_new(&made), GST_STREAM_ERROR_DECODE);
    core_.reset(made);
  }
  options_.apply([this](const char* name, const char* value) {
    check(hutugo_decoder_set(core_.get(), name, value), GST_STREAM_ERROR_DECODE);
  });
  return core_.get();
}

std::optional<HutugoInfo> Decoder::open(Bytes packet) {
  auto info = blank<HutugoInfo>();
  const HutugoStatus status = hutugo_decoder_open(core(), packet.data(), packet.size(), &info);
  if (status < 0 && judge(status) == Outcome::lost) {
    count_skipped(packet.size());
    return {};
  }
  if (info.kind != kind_) {
    throw Failure(GST_STREAM_ERROR_WRONG_TYPE, std::string("the packet is ") + medium_of(info.kind) +
                                                   "/x-hutugo, but this decoder takes " + medium_of(kind_) +
                                                   "/x-hutugo");
  }
  return info;
}

GstFlowReturn Decoder::take(GstBuffer* packet, const Output& output) {
  if (failed_) return GST_FLOW_ERROR;
  if (had_enough_) return GST_FLOW_EOS;
  const Mapping bytes(packet);
  std::optional<HutugoInfo> info = open(bytes.bytes());
  if (info && std::exchange(may_jump_, trick_mode_) && info->missing != 0 &&
      (info->flags & HUTUGO_PACKET_KEY) != 0) {
    restart();
    info = open(bytes.bytes());
  }
  auto stand_in = blank<HutugoInfo>();
  while (info && info->missing != 0 && hutugo_decoder_open_missing(core_.get(), &stand_in) == HUTUGO_OK) {
    const GstFlowReturn flow = output(stand_in, pts_of(*info).value_or(0) - pts_of(stand_in).value_or(0));
    if (flow != GST_FLOW_OK) return flow;
    info = open(bytes.bytes());
  }
  return info ? output(*info, {}) : GST_FLOW_OK;
}

GstFlowReturn Decoder::remember(GstFlowReturn flow) {
  had_enough_ = flow == GST_FLOW_EOS && !trick_mode_;
  return flow;
}

Decoder::Outcome Decoder::decode(const HutugoData& data) { return judge(hutugo_decode(core_.get(), &data)); }

Decoder::Outcome Decoder::judge(HutugoStatus status) {
  const std::string cause = status == HUTUGO_OK ? "" : hutugo_last_error();
  {
    const std::scoped_lock lock(counts_mutex_);
    hutugo_decoder_stats(core_.get(), &counts_);
  }
  if (status == HUTUGO_OK) return Outcome::exact;
  if (status < 0 && !is_damage(status)) throw Failure(GST_STREAM_ERROR_DECODE, cause);
  stop_if_strict(cause);
  warn((status < 0 ? "a packet was lost: " : "damage was concealed: ") + cause);
  return status < 0 ? Outcome::lost : Outcome::concealed;
}

void Decoder::stop_if_strict(const std::string& cause) {
  if (options_.text("on-damage") != "fail") return;
  failed_ = true;
  throw Failure(GST_STREAM_ERROR_DECODE, cause);
}

void Decoder::notice(GstEvent* event) {
  if (GST_EVENT_TYPE(event) == GST_EVENT_SEGMENT && kind_ != HUTUGO_BYTES) {
    const GstSegment* segment = nullptr;
    gst_event_parse_segment(event, &segment);
    trick_mode_ = segment->rate < 0 || (segment->flags & GST_SEGMENT_FLAG_TRICKMODE) != 0;
    may_jump_ = true;
    had_enough_ = false;
  }
  guint64 bytes = 0;
  if (gst_event_has_name(event, kSkippedEvent) &&
      gst_structure_get_uint64(gst_event_get_structure(event), "bytes", &bytes)) {
    count_skipped(bytes);
  }
}

void Decoder::count_skipped(std::uint64_t bytes) {
  {
    const std::scoped_lock lock(counts_mutex_);
    bytes_skipped_ += bytes;
  }
  stop_if_strict(skipped_message(bytes));
}

void Decoder::finish() {
  if (!core_ || failed_ || hutugo_decoder_finish(core_.get()) >= 0) return;
  const std::string cause = hutugo_last_error();
  stop_if_strict(cause);
  warn(cause);
}

void Decoder::restart() {
  if (core_) hutugo_decoder_reset(core_.get());
  failed_ = had_enough_ = false;
}

void require_packets(const GstCaps* caps) {
  if (caps == nullptr || says_parsed(caps, false)) {
    throw Failure(GST_STREAM_ERROR_FORMAT,
                  "the input is not cut into packets: put hutugoparse before this element");
  }
}

}  // namespace hutugo::gst
