#include <algorithm>
#include <cstring>
#include <utility>

#include "trial.hpp"

namespace hutugo::bench {
namespace {

using Context = std::unique_ptr<AVCodecContext, FreeByAddress<avcodec_free_context>>;

/// Frames that a new encoder gets before the watch starts. A decoder is warm from the pass before.
constexpr std::size_t kWarmUp = 2;

int open_with(AVCodecContext& context, const Options& options) {
  AVDictionary* dictionary = nullptr;
  for (const auto& [name, value] : options) av_dict_set(&dictionary, name.c_str(), value.c_str(), 0);
  const int result = avcodec_open2(&context, nullptr, &dictionary);
  const AVDictionaryEntry* unused = av_dict_get(dictionary, "", nullptr, AV_DICT_IGNORE_SUFFIX);
  const std::string unknown = unused != nullptr && result >= 0 ? unused->key : "";
  av_dict_free(&dictionary);
  if (!unknown.empty()) throw std::runtime_error("the codec has no option " + unknown);
  return result;
}

/// The bytes of an interleaved audio frame.
std::size_t audio_size(const AVFrame& frame) {
  return static_cast<std::size_t>(frame.nb_samples) * frame.ch_layout.nb_channels *
         av_get_bytes_per_sample(static_cast<AVSampleFormat>(frame.format));
}

class LibavcodecTrial : public Trial {
 public:
  LibavcodecTrial(const Clip& clip, Options options)
      : clip_(clip),
        options_(std::move(options)),
        codec_(avcodec_find_encoder_by_name(options_["codec"].c_str())) {
    if (codec_ == nullptr) throw std::runtime_error("libavcodec has no encoder " + options_["codec"]);
    options_.erase("codec");
    options_.try_emplace("threads", "1");
    if (clip.kind == HUTUGO_BYTES) throw Unsuited("it takes no bytes");
    const Context encoder = open_encoder();
    if (clip.kind == HUTUGO_AUDIO) cut_audio(*encoder);
    open_decoder(*encoder);
  }

  // An encoder that has had a short last frame of audio takes no more, so each pass opens its own.
  std::size_t encode(Stopwatch& watch, bool first) override {
    const Context encoder = open_encoder();
    std::int64_t time = 0;
    std::size_t size = encoder->extradata_size;
    const auto send = [&](AVFrame* frame) {
      if (frame != nullptr) frame->pts = std::exchange(time, time + std::max(frame->nb_samples, 1));
      checked(avcodec_send_frame(encoder.get(), frame), "encode");
      while (received(avcodec_receive_packet(encoder.get(), packet_.get()), "encode")) {
        size += packet_->size;
        if (first) packets_.emplace_back(av_packet_clone(packet_.get()));
        av_packet_unref(packet_.get());
      }
    };
    for (std::size_t index = 0; !first && index < kWarmUp && index + 1 < frames().size(); ++index) {
      send(frames()[frames().size() - 2 - index].get());
    }
    watch.start();
    for (const Frame& frame : frames()) send(frame.get());
    send(nullptr);
    watch.stop();
    return size;
  }

  void decode(Stopwatch& watch, bool first) override {
    std::size_t decoded = 0;
    const auto send = [&](const AVPacket* packet) {
      checked(avcodec_send_packet(decoder_.get(), packet), "decode");
      for (; received(avcodec_receive_frame(decoder_.get(), frame_.get()), "decode"); ++decoded) {
        if (first) watch.excluding([&] { check(decoded); });
        av_frame_unref(frame_.get());
      }
    };
    watch.start();
    for (const Packet& packet : packets_) send(packet.get());
    send(nullptr);
    watch.stop();
    require_exact(decoded == frames().size());
    avcodec_flush_buffers(decoder_.get());
  }

 private:
  static bool received(int result, const char* action) {
    return result != AVERROR(EAGAIN) && result != AVERROR_EOF && checked(result, action) >= 0;
  }

  [[nodiscard]] const std::vector<Frame>& frames() const {
    return clip_.kind == HUTUGO_VIDEO ? clip_.frames : audio_;
  }

  [[nodiscard]] Context open_encoder() const {
    Context encoder(avcodec_alloc_context3(codec_));
    if (clip_.kind == HUTUGO_VIDEO) {
      encoder->pix_fmt = static_cast<AVPixelFormat>(clip_.frames[0]->format);
      encoder->width = clip_.width;
      encoder->height = clip_.height;
      encoder->time_base = {1, 25};
    } else {
      encoder->sample_fmt = clip_.sample_bits == 16 ? AV_SAMPLE_FMT_S16 : AV_SAMPLE_FMT_S32;
      encoder->bits_per_raw_sample = clip_.sample_bits;
      encoder->sample_rate = clip_.sample_rate;
      encoder->time_base = {1, clip_.sample_rate};
      av_channel_layout_default(&encoder->ch_layout, clip_.channels);
    }
    const int result = open_with(*encoder, options_);
    if (result < 0 && !std::string_view(codec_->name).starts_with("hutugo"))
      throw Unsuited("it refuses the format");
    checked(result, "open the encoder");
    return encoder;
  }

  void open_decoder(const AVCodecContext& encoder) {
    const std::unique_ptr<AVCodecParameters, FreeByAddress<avcodec_parameters_free>> parameters(
        avcodec_parameters_alloc());
    decoder_.reset(avcodec_alloc_context3(avcodec_find_decoder(codec_->id)));
    checked(avcodec_parameters_from_context(parameters.get(), &encoder), "describe the stream");
    checked(avcodec_parameters_to_context(decoder_.get(), parameters.get()), "describe the stream");
    checked(open_with(*decoder_, {{"threads", options_["threads"]}}), "open the decoder");
  }

  /// Into frames of the size that the encoder asks for. FFmpeg holds 24 bits in the top of 32.
  void cut_audio(const AVCodecContext& encoder) {
    const std::vector<std::int32_t> samples = clip_.samples();
    const std::size_t step =
        static_cast<std::size_t>(encoder.frame_size > 0 ? encoder.frame_size : 4096) * clip_.channels;
    const std::size_t sample_bytes = av_get_bytes_per_sample(encoder.sample_fmt);
    for (std::size_t start = 0; start < samples.size(); start += step) {
      const std::size_t count = std::min(step, samples.size() - start);
      Frame frame(av_frame_alloc());
      frame->format = encoder.sample_fmt;
      frame->sample_rate = encoder.sample_rate;
      frame->nb_samples = static_cast<int>(count / clip_.channels);
      checked(av_channel_layout_copy(&frame->ch_layout, &encoder.ch_layout), "copy the layout");
      checked(av_frame_get_buffer(frame.get(), 0), "allocate a frame");
      for (std::size_t index = 0; index < count; ++index) {
        const std::int32_t value = samples[start + index] << (8 * sample_bytes - clip_.sample_bits);
        std::memcpy(frame->data[0] + index * sample_bytes, &value, sample_bytes);
      }
      audio_.push_back(std::move(frame));
    }
  }

  void check(std::size_t index) const {
    const AVFrame& original = *frames().at(index);
    // FFmpeg's H.264 decoder gives grey as the luma of 4:2:0.
    const bool grey_as_luma = codec_->id == AV_CODEC_ID_H264 && original.format == AV_PIX_FMT_GRAY8;
    require_exact((frame_->format == original.format || grey_as_luma) && frame_->width == original.width &&
                  frame_->height == original.height);
    if (clip_.kind == HUTUGO_VIDEO) return clip_.check_frame(index, frame_->data, frame_->linesize);
    require_exact(audio_size(*frame_) == audio_size(original) &&
                  std::memcmp(frame_->data[0], original.data[0], audio_size(original)) == 0);
  }

  const Clip& clip_;
  Options options_;
  const AVCodec* codec_;
  Context decoder_;
  std::vector<Frame> audio_;
  std::vector<Packet> packets_;
  Packet packet_{av_packet_alloc()};
  Frame frame_{av_frame_alloc()};
};

}  // namespace

std::unique_ptr<Trial> libavcodec_trial(const Clip& clip, const Options& options) {
  return std::make_unique<LibavcodecTrial>(clip, options);
}

}  // namespace hutugo::bench
