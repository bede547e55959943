// hutugoaudiodec

#include <utility>

#include "codecs/audio_caps.hpp"
#include "codecs/codec.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

bool is_in_bytes(GstEvent* event) {
  const GstSegment* segment = nullptr;
  gst_event_parse_segment(event, &segment);
  return segment->format == GST_FORMAT_BYTES;
}

class AudioDecoder : public Decoder {
 public:
  using Class = GstAudioDecoderClass;

  explicit AudioDecoder(GstElement* element) : Decoder(element, HUTUGO_AUDIO) {
    gst_audio_decoder_set_drainable(base(), FALSE);
    gst_audio_decoder_set_use_default_pad_acceptcaps(base(), TRUE);
    GST_PAD_SET_ACCEPT_TEMPLATE(GST_AUDIO_DECODER_SINK_PAD(element));
  }

  static void define(Class* type) {
    describe_element(type, "Hutugo audio decoder", "Codec/Decoder/Audio",
                     "Decodes Hutugo audio, and repairs or conceals damage");
    add_template(type, "sink", GST_PAD_SINK, parse_caps(kAudioPackets));
    add_template(type, "src", GST_PAD_SRC, raw_audio_caps());
    install_properties(type, HUTUGO_AUDIO);
    implement<&AudioDecoder::set_format>(type->set_format);
    implement<&AudioDecoder::handle_frame>(type->handle_frame);
    implement<&AudioDecoder::flush>(type->flush);
    implement<&AudioDecoder::stop>(type->stop);
    implement<&AudioDecoder::sink_event>(type->sink_event);
    type->getcaps = template_caps<GstAudioDecoder>;
  }

 private:
  [[nodiscard]] GstAudioDecoder* base() const { return GST_AUDIO_DECODER_CAST(element()); }

  gboolean set_format(GstCaps* caps) {
    input_caps_.reset(gst_caps_ref(caps));
    return TRUE;
  }

  void flush(gboolean hard) {
    if (hard) restart();
  }

  gboolean stop() {
    input_caps_.reset();
    format_.reset();
    pool_.clear();
    return TRUE;
  }

  gboolean sink_event(GstEvent* given) {
    Event event(given);
    notice(event.get());
    // The base class would drop a file's segment in bytes, and then fail with no word of why.
    if (GST_EVENT_TYPE(given) == GST_EVENT_SEGMENT && !gst_pad_has_current_caps(base()->sinkpad) &&
        is_in_bytes(given))
      require_packets(nullptr);
    return base_class<Class>()->sink_event(base(), event.release());
  }

  GstFlowReturn handle_frame(GstBuffer* input) {
    require_packets(input_caps_.get());
    Buffer output;
    const GstFlowReturn flow = take(input, [&](const HutugoInfo& info, std::optional<std::int64_t> lead) {
      if (!follow_format(info)) return GST_FLOW_NOT_NEGOTIATED;
      output = decode_samples(info);
      if (!lead && output) output = trimmed(std::move(output), info, time_of(input));
      if (!lead || !output) return GST_FLOW_OK;
      // The base class has no frame for a packet that never came, so its stand-in goes straight to the pad.
      Buffer stand_in = std::exchange(output, {});
      if (!place_stand_in(stand_in.get(), info, *lead, time_of(input), base()->input_segment))
        return GST_FLOW_OK;
      return gst_pad_push(base()->srcpad, stand_in.release());
    });
    const GstFlowReturn finished = gst_audio_decoder_finish_frame(base(), output.release(), 1);
    return remember(flow != GST_FLOW_OK ? flow : finished);
  }

  /// Cuts at the sample nearest to the segment's end. The base class rounds so as to keep one too many.
  Buffer trimmed(Buffer sound, const HutugoInfo& info, GstClockTime start) {
    const GstClockTime stop = base()->input_segment.stop;
    if (!GST_CLOCK_TIME_IS_VALID(stop) || start >= stop) return sound;
    const guint64 samples = gst_util_uint64_scale_round(stop - start, info.sample_rate, GST_SECOND);
    if (samples == 0) return {};
    if (samples >= info.samples) return sound;
    return Buffer(gst_audio_buffer_truncate(sound.release(), format_->audio.bpf, 0, samples));
  }

  bool follow_format(const HutugoInfo& info) {
    if (format_ && format_->describes(info)) return true;
    if (!gst_audio_decoder_set_output_caps(base(), format_.emplace(info).caps.get())) format_.reset();
    return format_.has_value();
  }

  /// Null if the packet is lost.
  Buffer decode_samples(const HutugoInfo& info) {
    const GstAudioInfo& audio = format_->audio;
    const std::size_t size = std::size_t{info.samples} * audio.bpf;
    PacketPool::Block block = pool_.take(size);
    planes_.resize(format_->planes());
    for (std::size_t i = 0; i < planes_.size(); ++i)
      planes_[i] = &block.bytes[i * info.samples * format_->step()];
    auto data = blank<HutugoData>();
    data.planes = planes_.data();
    const Outcome outcome = decode(data);
    if (outcome == Outcome::lost || size == 0) return {};

    Buffer buffer = std::move(block).into_buffer(size);
    if (format_->planar()) gst_buffer_add_audio_meta(buffer.get(), &audio, info.samples, nullptr);
    if (!format_->packet_order.empty() &&
        !gst_audio_buffer_reorder_channels(buffer.get(), GST_AUDIO_INFO_FORMAT(&audio), audio.channels,
                                           format_->packet_order.data(), audio.position)) {
      throw Failure(GST_STREAM_ERROR_FORMAT, "cannot put the channels in GStreamer's order");
    }
    if (outcome == Outcome::concealed) GST_BUFFER_FLAG_SET(buffer.get(), GST_BUFFER_FLAG_CORRUPTED);
    return buffer;
  }

  Caps input_caps_;
  std::optional<AudioFormat> format_;
  PacketPool pool_;
  std::vector<std::uint8_t*> planes_;
};

}  // namespace

GType audio_decoder_type() { return type_of<AudioDecoder>(GST_TYPE_AUDIO_DECODER, "GstHutugoAudioDec"); }

}  // namespace hutugo::gst
