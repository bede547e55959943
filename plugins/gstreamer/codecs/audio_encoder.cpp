// hutugoaudioenc. It is not a GstAudioEncoder, which takes only interleaved samples.

#include <hutugo/recording.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "codecs/audio_caps.hpp"
#include "codecs/encoder.hpp"
#include "codecs/notes.hpp"
#include "glue/filter.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

/// A timestamp may be this far from the count of samples without being a gap, since containers round them.
constexpr std::int64_t kJitter = 2 * GST_MSECOND;

bool is_queue_or_own_muxer(GstElement* element) {
  const std::string_view type = G_OBJECT_TYPE_NAME(element);
  return type.starts_with("GstQueue") || (type.starts_with("GstHutugo") && type.ends_with("Mux"));
}

class AudioEncoder : public Filter<EncoderElement> {
 public:
  explicit AudioEncoder(GstElement* element) : Filter(element, HUTUGO_AUDIO) {
    gst_segment_init(&segment_, GST_FORMAT_TIME);
  }

  static void define(Class* type) {
    describe_element(type, "Hutugo audio encoder", "Codec/Encoder/Audio",
                     "Compresses raw audio without loss");
    add_template(type, "sink", GST_PAD_SINK, raw_audio_caps());
    add_template(type, "src", GST_PAD_SRC, stream_caps(HUTUGO_AUDIO));
    Options::install(type, HUTUGO_FOR_ENCODER, HUTUGO_AUDIO);
  }

  void stopped() override {
    EncoderElement::stopped();
    forget();
    format_.reset();
  }

 private:
  bool take_event(Event event) override {
    notice(event.get());
    switch (GST_EVENT_TYPE(event.get())) {
      case GST_EVENT_CAPS:
        drain();
        return set_format(caps_of(event));
      case GST_EVENT_SEGMENT:
        drain();
        gst_event_copy_segment(event.get(), &segment_);
        if (segment_.format == GST_FORMAT_TIME) break;
        gst_segment_init(&segment_, GST_FORMAT_TIME);
        return push_segment(GST_FORMAT_TIME);
      case GST_EVENT_GAP:
      case GST_EVENT_SEGMENT_DONE:
      case GST_EVENT_EOS:
        drain();
        break;
      case GST_EVENT_FLUSH_STOP:
        restart();
        forget();
        break;
      default:
        break;
    }
    return push(std::move(event));
  }

  void forget() {
    waiting_ = 0;
    clock_ = {};
    timeline_ = {};
  }

  bool set_format(const GstCaps* caps) {
    clock_ = {now(), 0};
    const Info info = format_.emplace(caps).describe();
    usual_packet_samples_ = hutugo_audio_packet_samples(info.sample_rate, info.channels);
    set_packet_samples(usual_packet_samples_);
    sources_.resize(format_->planes());
    planes_.resize(format_->planes());

    // Long packets are smaller, but a live stream cannot wait for them.
    const Query latency(gst_query_new_latency());
    gboolean live = TRUE;
    if (gst_pad_peer_query(sink(), latency.get()))
      gst_query_parse_latency(latency.get(), &live, nullptr, nullptr);
    live_ = live != FALSE;
    // Longer packets need less parity. But a muxer that waits for one would hold up its other streams for
    // longer than a queue allows, and so would a sink that waits for its first packet.
    later_packet_samples_ = !live_ && is_alone_in_a_file()
                                ? hutugo_file_packet_samples(core().get(), info.sample_rate, info.channels)
                                : packet_samples_;
    return push(Event(gst_event_new_caps(described_caps(info).get())));
  }

  /// Whether the packets reach a sink that writes a file, by a way that no other stream shares.
  [[nodiscard]] bool is_alone_in_a_file() const {
    for (Object next = element_after(Pad(gst_element_get_static_pad(element(), "src")).get()); next;) {
      if (GST_IS_URI_HANDLER(next.get())) return true;
      auto* passage = GST_ELEMENT_CAST(next.get());
      const Pad source(gst_element_get_static_pad(passage, "src"));
      if (!source || !is_queue_or_own_muxer(passage) || passage->numsinkpads != 1) break;
      next = element_after(source.get());
    }
    return false;
  }

  /// If this changes the length, no samples may be waiting. A long packet waits until a third of another
  /// has come, and takes that in too if the stream ends there: by itself, so little would be too small for
  /// its parity to make up for a loss. The packet then still lasts no more than a second.
  void set_packet_samples(std::size_t samples) {
    packet_samples_ = samples;
    capacity_ = samples > usual_packet_samples_ ? samples + samples / 3 : samples;
    gathered_.resize(capacity_ * format_->audio.bpf);
  }

  /// Finds the planes of a buffer, and returns its samples.
  std::size_t locate(GstBuffer* buffer, const Mapping& bytes) {
    const GstAudioMeta* meta = format_->planar() ? gst_buffer_get_audio_meta(buffer) : nullptr;
    const std::size_t samples = meta != nullptr ? meta->samples : bytes.size() / format_->audio.bpf;
    const std::size_t length = samples * format_->step();
    bool fits = meta != nullptr ? meta->info.channels == format_->audio.channels
                                : bytes.size() % format_->audio.bpf == 0;
    for (std::size_t plane = 0; fits && plane < sources_.size(); ++plane) {
      const std::size_t offset = meta != nullptr ? meta->offsets[plane] : plane * length;
      fits = offset + length <= bytes.size();
      sources_[plane] = bytes.data() + offset;
    }
    if (!fits) {
      throw Failure(GST_STREAM_ERROR_FORMAT, "a buffer of " + std::to_string(bytes.size()) +
                                                 " bytes does not hold whole samples of " +
                                                 std::to_string(format_->audio.bpf) + " bytes");
    }
    return samples;
  }

  GstFlowReturn take_buffer(Buffer buffer) override {
    if (!format_) return GST_FLOW_NOT_NEGOTIATED;
    const Mapping bytes(buffer.get());
    const std::size_t samples = locate(buffer.get(), bytes);
    GstFlowReturn flow = follow_time(buffer.get());
    const std::size_t step = format_->step();
    for (std::size_t done = 0, count = 0; done < samples && flow == GST_FLOW_OK; done += count) {
      count = std::min(samples - done, capacity_ - waiting_);
      if (waiting_ == 0 && capacity_ == packet_samples_ && (live_ || count == packet_samples_)) {
        for (std::size_t i = 0; i < planes_.size(); ++i) planes_[i] = sources_[i] + done * step;
        flow = send(count);
        continue;
      }
      for (std::size_t i = 0; i < planes_.size(); ++i) {
        std::copy_n(sources_[i] + done * step, count * step, &gathered_[(i * capacity_ + waiting_) * step]);
      }
      waiting_ += count;
      if (waiting_ == capacity_) flow = send_gathered(packet_samples_);
    }
    return flow;
  }

  /// Time is kept by counting samples. A timestamp that disagrees with the count ends the packet and restarts
  /// it.
  GstFlowReturn follow_time(GstBuffer* buffer) {
    const std::optional<std::int64_t> pts = if_valid(GST_BUFFER_PTS(buffer));
    const bool broken = GST_BUFFER_IS_DISCONT(buffer);
    const bool jumps = pts && (live_ || broken || !sent_any() || std::abs(*pts - now(waiting_)) > kJitter);
    const GstFlowReturn flow = broken || jumps ? drain() : GST_FLOW_OK;
    if (jumps) clock_ = {*pts, 0};
    discontinuous_ = discontinuous_ || broken;
    return flow;
  }

  [[nodiscard]] bool sent_any() const { return clock_.samples + waiting_ != 0; }

  /// The time of the first sample that has not been sent, or of a later one.
  [[nodiscard]] std::int64_t now(std::size_t later = 0) const {
    return clock_.start +
           (format_ ? to_nanoseconds(clock_.samples + later, {1, format_->describe().sample_rate}) : 0);
  }

  GstFlowReturn drain() override { return waiting_ == 0 ? GST_FLOW_OK : send_gathered(waiting_); }

  /// Sends the first of the samples that are waiting, and moves the rest to the front.
  GstFlowReturn send_gathered(std::size_t samples) {
    const std::size_t step = format_->step();
    for (std::size_t i = 0; i < planes_.size(); ++i) planes_[i] = &gathered_[i * capacity_ * step];
    waiting_ -= samples;
    const GstFlowReturn flow = send(samples);
    if (waiting_ == 0) return flow;
    for (std::uint8_t* plane : planes_) std::copy_n(plane + samples * step, waiting_ * step, plane);
    return flow;
  }

  GstFlowReturn send(std::size_t samples) {
    const GstClockTime pts = now();
    const GstClockTime duration = now(samples) - pts;
    clock_.samples += samples;

    Info info = format_->describe();
    info.samples = samples;
    stamp(info, timeline_.place(segment_, pts), duration);
    Notes notes;
    notes.add(Tag::caps, format_->caps_note);
    notes.attach_to(info);

    Buffer packet = encode(info, data_in(planes_.data()));
    set_packet_samples(later_packet_samples_);
    GST_BUFFER_PTS(packet.get()) = GST_BUFFER_DTS(packet.get()) = pts;
    GST_BUFFER_DURATION(packet.get()) = duration;
    if (std::exchange(discontinuous_, false)) GST_BUFFER_FLAG_SET(packet.get(), GST_BUFFER_FLAG_DISCONT);
    return push(std::move(packet));
  }

  std::optional<AudioFormat> format_;
  std::size_t packet_samples_ = 0;
  std::size_t usual_packet_samples_ = 0;
  std::size_t later_packet_samples_ = 0;
  bool live_ = false;

  GstSegment segment_{};
  Timeline timeline_;
  struct {
    std::int64_t start = 0;
    std::uint64_t samples = 0;
  } clock_;
  bool discontinuous_ = false;

  /// Samples that wait for a packet to fill, in planes of `capacity_`.
  std::vector<std::uint8_t> gathered_;
  std::size_t capacity_ = 0;
  std::size_t waiting_ = 0;
  std::vector<std::uint8_t*> sources_;
  std::vector<std::uint8_t*> planes_;
};

}  // namespace

GType audio_encoder_type() { return type_of<AudioEncoder>(GST_TYPE_ELEMENT, "GstHutugoAudioEnc"); }

}  // namespace hutugo::gst
