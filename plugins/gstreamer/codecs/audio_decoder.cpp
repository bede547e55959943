// hutugoaudiodec

#include <utility>

#include "codecs/audio_caps.hpp"
#include "codecs/decoder.hpp"
#include "codecs/packed_24.hpp"
#include "glue/media_types.hpp"
#include "glue/packet_pool.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

bool is_in_bytes(GstEvent* event) {
  const GstSegment* segment = nullptr;
  gst_event_parse_segment(event, &segment);
  return segment->format == GST_FORMAT_BYTES;
}

class AudioDecoder : public DecoderElement {
 public:
  using Class = GstAudioDecoderClass;

  explicit AudioDecoder(GstElement* element) : DecoderElement(element, HUTUGO_AUDIO) {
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
    implement<&AudioDecoder::source_query>(type->src_query);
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
    packed_.reset();
    offer(nullptr);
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
    // decodebin takes a stream that ends without caps for a broken one, even if it only has no samples.
    if (GST_EVENT_TYPE(given) == GST_EVENT_EOS && !format_) {
      const StatedFormat stated(Caps(gst_pad_get_current_caps(base()->sinkpad)).get());
      if (stated.info.kind == HUTUGO_AUDIO && follow_format(stated.info)) gst_audio_decoder_negotiate(base());
    }
    return base_class<Class>()->sink_event(base(), event.release());
  }

  /// While there is a choice of depths, the pad must admit to both, or it could not be linked to an element
  /// that takes only the other.
  gboolean source_query(GstQuery* query) {
    std::unique_lock lock(offer_mutex_);
    if (GST_QUERY_TYPE(query) != GST_QUERY_CAPS || !offer_) {
      lock.unlock();
      return base_class<Class>()->src_query(base(), query);
    }
    GstCaps* filter = nullptr;
    gst_query_parse_caps(query, &filter);
    const Caps result(filter == nullptr
                          ? gst_caps_ref(offer_.get())
                          : gst_caps_intersect_full(filter, offer_.get(), GST_CAPS_INTERSECT_FIRST));
    gst_query_set_caps_result(query, result.get());
    return TRUE;
  }

  void offer(GstCaps* caps) {
    const std::scoped_lock lock(offer_mutex_);
    offer_.reset(caps);
  }

  GstFlowReturn handle_frame(GstBuffer* input) {
    require_packets(input_caps_.get());
    Buffer output;
    const GstFlowReturn flow = take(input, [&](const Info& info) {
      if (!follow_format(info)) return GST_FLOW_NOT_NEGOTIATED;
      Buffer sound = decode_samples(info);
      if (!sound) return GST_FLOW_OK;
      if (!info.flagged(HUTUGO_PACKET_INSERTED)) {
        output = trimmed(std::move(sound), info, time_of(input));
        return GST_FLOW_OK;
      }
      // The base class has no frame for a packet that never came, so this goes straight to the pad.
      if (!place_inserted(sound.get(), info, base()->input_segment)) return GST_FLOW_OK;
      return gst_pad_push(base()->srcpad, sound.release());
    });
    const GstFlowReturn finished = gst_audio_decoder_finish_frame(base(), output.release(), 1);
    return remember(flow != GST_FLOW_OK ? flow : finished);
  }

  /// Cuts at the sample nearest to the segment's end. The base class rounds so as to keep one too many.
  Buffer trimmed(Buffer sound, const Info& info, GstClockTime start) {
    const GstClockTime stop = base()->input_segment.stop;
    if (!GST_CLOCK_TIME_IS_VALID(stop) || start >= stop) return sound;
    const guint64 samples = gst_util_uint64_scale_round(stop - start, info.sample_rate, GST_SECOND);
    if (samples == 0) return {};
    if (samples >= info.samples) return sound;
    return Buffer(gst_audio_buffer_truncate(sound.release(), output_format().audio.bpf, 0, samples));
  }

  [[nodiscard]] const AudioFormat& output_format() const { return packed_ ? *packed_ : *format_; }

  [[nodiscard]] bool downstream_takes(const AudioFormat& format) const {
    return !gst_caps_is_empty(Caps(gst_pad_peer_query_caps(base()->srcpad, format.caps.get())).get());
  }

  bool follow_format(const Info& info) {
    if (!format_ || !format_->describes(info)) {
      packed_ = format_.emplace(info).packed_to_24_bits();
      offer(packed_ ? gst_caps_merge(gst_caps_copy(packed_->caps.get()), gst_caps_copy(format_->caps.get()))
                    : nullptr);
      if (packed_ && !downstream_takes(*packed_)) packed_.reset();
      if (!gst_audio_decoder_set_output_caps(base(), output_format().caps.get())) {
        format_.reset();
        return false;
      }
      // decodebin links its pad only once that has caps, so only after this is downstream known.
      if (packed_) gst_audio_decoder_negotiate(base());
    }
    if (packed_ && gst_pad_needs_reconfigure(base()->srcpad) && !downstream_takes(*packed_)) stop_packing();
    return true;
  }

  void stop_packing() {
    packed_.reset();
    gst_audio_decoder_set_output_caps(base(), format_->caps.get());
  }

  /// Null if the packet is lost.
  Buffer decode_samples(const Info& info) {
    std::size_t size = std::size_t{info.samples} * format_->audio.bpf;
    PacketPool::Lease lease = pool_.take(size);
    planes_.resize(format_->planes());
    for (std::size_t i = 0; i < planes_.size(); ++i)
      planes_[i] = &lease.bytes[i * info.samples * format_->step()];
    const Outcome outcome = decode(data_in(planes_.data()));
    if (outcome == Outcome::lost || size == 0) return {};

    // The depth in a packet is only nominal. A guess may be rounded, but a true sample is never cut.
    if (packed_ && outcome == Outcome::exact && !fits_24_bits(lease.bytes.first(size), info.big_endian != 0))
      stop_packing();
    if (packed_) size = pack_24(lease.bytes.first(size), info.big_endian != 0);

    const AudioFormat& format = output_format();
    const GstAudioInfo& audio = format.audio;
    Buffer buffer = std::move(lease).into_buffer(size);
    if (format.planar()) gst_buffer_add_audio_meta(buffer.get(), &audio, info.samples, nullptr);
    if (!format.packet_order.empty() &&
        !gst_audio_buffer_reorder_channels(buffer.get(), GST_AUDIO_INFO_FORMAT(&audio), audio.channels,
                                           format.packet_order.data(), audio.position)) {
      throw Failure(GST_STREAM_ERROR_FORMAT, "cannot put the channels in GStreamer's order");
    }
    if (outcome == Outcome::concealed) GST_BUFFER_FLAG_SET(buffer.get(), GST_BUFFER_FLAG_CORRUPTED);
    return buffer;
  }

  Caps input_caps_;
  /// The samples as the packets have them, and as they are sent if 32-bit words are being packed into 24
  /// bits.
  std::optional<AudioFormat> format_;
  std::optional<AudioFormat> packed_;
  std::mutex offer_mutex_;
  Caps offer_;
  PacketPool pool_;
  std::vector<std::uint8_t*> planes_;
};

}  // namespace

GType audio_decoder_type() { return type_of<AudioDecoder>(GST_TYPE_AUDIO_DECODER, "GstHutugoAudioDec"); }

}  // namespace hutugo::gst
