#include <malloc.h>

#include <algorithm>
#include <array>

#include "trial.hpp"

namespace hutugo::bench {
namespace {

/// What `hutugo compress` puts in a packet.
constexpr std::size_t kBytesInPacket = 1 << 20;

void succeed(HutugoStatus status) {
  if (status != HUTUGO_OK) throw std::runtime_error(hutugo_last_error());
}

std::size_t heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

template <class Owner>
std::size_t heap_held_by(Owner& owner) {
  const std::size_t before = heap_in_use();
  owner.reset();
  return before - heap_in_use();
}

/// Lends memory to the codec, as both plugins do, so that it need not copy a frame to keep it.
class Loan {
 public:
  explicit Loan(const std::uint8_t* bytes) { planes_[0] = const_cast<std::uint8_t*>(bytes); }
  explicit Loan(const AVFrame& frame) {
    std::copy_n(frame.data, HUTUGO_MAX_PLANES, planes_.begin());
    std::copy_n(frame.linesize, HUTUGO_MAX_PLANES, strides_.begin());
  }

  const HutugoData* data() {
    HUTUGO_INIT(&data_);
    data_.planes = planes_.data();
    data_.strides = strides_.data();
    data_.release = [](void*) {};
    return &data_;
  }

 private:
  std::array<std::uint8_t*, HUTUGO_MAX_PLANES> planes_{};
  std::array<std::ptrdiff_t, HUTUGO_MAX_PLANES> strides_{};
  HutugoData data_{};
};

class CoreTrial : public Trial {
 public:
  CoreTrial(const Clip& clip, Options options) : clip_(clip), video_(clip.kind == HUTUGO_VIDEO) {
    if (clip.kind == HUTUGO_AUDIO) {
      sample_step_ = clip.channels * clip.sample_bits / 8;
      step_ = sample_step_ * hutugo_audio_packet_samples(clip.sample_rate, clip.channels);
    }
    HutugoEncoder* encoder = nullptr;
    HutugoDecoder* decoder = nullptr;
    succeed(hutugo_encoder_new(clip.kind, &encoder));
    encoder_.reset(encoder);
    succeed(hutugo_decoder_new(&decoder));
    decoder_.reset(decoder);
    options.try_emplace("threads", "1");
    for (const auto& [name, value] : options)
      succeed(hutugo_encoder_set(encoder, name.c_str(), value.c_str()));
    succeed(hutugo_decoder_set(decoder, "threads", options["threads"].c_str()));

    decoded_bytes_.resize(clip.bytes.size());
    for (std::size_t index = 0; video_ && index < decoded_frames_.size(); ++index) {
      const AVFrame& model = *clip.frames[0];
      decoded_frames_[index] = new_frame(static_cast<AVPixelFormat>(model.format), model.width, model.height);
    }
  }

  std::size_t encode(Stopwatch& watch, bool first) override {
    HutugoInfo info;
    HUTUGO_INIT(&info);
    info.kind = clip_.kind;
    info.pixel_format = video_ ? hutugo_pixel_format_from_name(clip_.pixel_format.c_str()) : 0;
    info.width = clip_.width;
    info.height = clip_.height;
    info.sample_type = clip_.kind == HUTUGO_AUDIO ? HUTUGO_SAMPLE_SIGNED : 0;
    info.sample_bytes = clip_.sample_bits / 8;
    info.sample_rate = clip_.sample_rate;
    info.channels = clip_.channels;
    const std::size_t count = video_ ? clip_.frames.size() : (clip_.size - 1) / step_ + 1;
    std::size_t total = 0;
    watch.start();
    for (std::size_t index = 0; index < count; ++index) {
      Loan loan = video_ ? Loan(*clip_.frames[index]) : Loan(&clip_.bytes[index * step_]);
      const std::size_t bytes = std::min(step_, clip_.size - index * step_);
      if (clip_.kind == HUTUGO_AUDIO) info.samples = bytes / sample_step_;
      if (clip_.kind == HUTUGO_BYTES) info.size = bytes;
      if (clip_.kind == HUTUGO_BYTES && index + 1 == count) info.flags = HUTUGO_PACKET_END;
      std::size_t size = 0;
      succeed(hutugo_encode(encoder_.get(), &info, loan.data(), &size));
      packet_.resize(std::max(packet_.size(), size));
      succeed(hutugo_encoder_write(encoder_.get(), packet_.data(), size, nullptr));
      if (first) packets_.emplace_back(packet_.data(), packet_.data() + size);
      total += size;
    }
    watch.stop();
    hutugo_encoder_reset(encoder_.get());
    return total;
  }

  void decode(Stopwatch& watch, bool first) override {
    HutugoInfo info;
    HUTUGO_INIT(&info);
    watch.start();
    for (std::size_t index = 0; index < packets_.size(); ++index) {
      succeed(hutugo_decoder_open(decoder_.get(), packets_[index].data(), packets_[index].size(), &info));
      const AVFrame* frame = decoded_frames_[index % decoded_frames_.size()].get();
      Loan loan = video_ ? Loan(*frame) : Loan(&decoded_bytes_[index * step_]);
      succeed(hutugo_decode(decoder_.get(), loan.data()));
      if (first && video_) watch.excluding([&] { clip_.check_frame(index, frame->data, frame->linesize); });
    }
    watch.stop();
    if (first) require_exact(decoded_bytes_ == clip_.bytes);
    hutugo_decoder_reset(decoder_.get());
  }

  std::size_t close() override { return std::max(heap_held_by(encoder_), heap_held_by(decoder_)); }

 private:
  const Clip& clip_;
  bool video_;
  /// The raw bytes of audio or bytes in a packet, and in one sample of all the channels.
  std::size_t step_ = kBytesInPacket;
  std::size_t sample_step_ = 1;
  std::vector<std::uint8_t> packet_;
  std::vector<std::vector<std::uint8_t>> packets_;
  /// The decoder keeps one while it writes the other.
  std::array<Frame, 2> decoded_frames_;
  std::vector<std::uint8_t> decoded_bytes_;
  std::unique_ptr<HutugoEncoder, void (*)(HutugoEncoder*)> encoder_{nullptr, hutugo_encoder_free};
  std::unique_ptr<HutugoDecoder, void (*)(HutugoDecoder*)> decoder_{nullptr, hutugo_decoder_free};
};

}  // namespace

std::unique_ptr<Trial> core_trial(const Clip& clip, const Options& options) {
  return std::make_unique<CoreTrial>(clip, options);
}

}  // namespace hutugo::bench
