// libFLAC gets and gives its own 32-bit samples, with no MD5, so no conversion counts against it.

#include <FLAC/stream_decoder.h>
#include <FLAC/stream_encoder.h>

#include <algorithm>
#include <cstring>

#include "trial.hpp"

// libFLAC exports this, but its public header leaves it out.
extern "C" FLAC__bool FLAC__stream_encoder_set_do_md5(FLAC__StreamEncoder* encoder, FLAC__bool value);

namespace hutugo::bench {
namespace {

class FlacTrial : public Trial {
 public:
  FlacTrial(const Clip& clip, unsigned level) : clip_(clip), level_(level), samples_(clip.samples()) {}

  std::size_t encode(Stopwatch& watch, bool /*first*/) override {
    const std::unique_ptr<FLAC__StreamEncoder, decltype(&FLAC__stream_encoder_delete)> owner(
        FLAC__stream_encoder_new(), FLAC__stream_encoder_delete);
    FLAC__StreamEncoder* encoder = owner.get();
    FLAC__stream_encoder_set_channels(encoder, clip_.channels);
    FLAC__stream_encoder_set_bits_per_sample(encoder, clip_.sample_bits);
    FLAC__stream_encoder_set_sample_rate(encoder, clip_.sample_rate);
    FLAC__stream_encoder_set_compression_level(encoder, level_);
    FLAC__stream_encoder_set_do_md5(encoder, 0);
    coded_.clear();
    if (FLAC__stream_encoder_init_stream(encoder, write_coded, nullptr, nullptr, nullptr, this) !=
        FLAC__STREAM_ENCODER_INIT_STATUS_OK) {
      throw Unsuited("it refuses the format");
    }
    watch.start();
    const bool done = FLAC__stream_encoder_process_interleaved(encoder, samples_.data(),
                                                               samples_.size() / clip_.channels) != 0 &&
                      FLAC__stream_encoder_finish(encoder) != 0;
    watch.stop();
    if (!done) throw std::runtime_error(FLAC__stream_encoder_get_resolved_state_string(encoder));
    return coded_.size();
  }

  void decode(Stopwatch& watch, bool first) override {
    const std::unique_ptr<FLAC__StreamDecoder, decltype(&FLAC__stream_decoder_delete)> decoder(
        FLAC__stream_decoder_new(), FLAC__stream_decoder_delete);
    read_ = 0;
    keep_ = first;
    FLAC__stream_decoder_init_stream(
        decoder.get(), read_coded, nullptr, nullptr, nullptr, nullptr, write_samples, nullptr,
        [](const FLAC__StreamDecoder*, FLAC__StreamDecoderErrorStatus, void*) {}, this);
    watch.start();
    const bool done = FLAC__stream_decoder_process_until_end_of_stream(decoder.get()) != 0;
    watch.stop();
    require_exact(done && decoded_ == samples_);
  }

 private:
  static FLAC__StreamEncoderWriteStatus write_coded(const FLAC__StreamEncoder* /*encoder*/,
                                                    const FLAC__byte* bytes, std::size_t size,
                                                    std::uint32_t /*samples*/, std::uint32_t /*frame*/,
                                                    void* trial) {
    std::vector<std::uint8_t>& coded = static_cast<FlacTrial*>(trial)->coded_;
    coded.insert(coded.end(), bytes, bytes + size);
    return FLAC__STREAM_ENCODER_WRITE_STATUS_OK;
  }

  static FLAC__StreamDecoderReadStatus read_coded(const FLAC__StreamDecoder* /*decoder*/, FLAC__byte* bytes,
                                                  std::size_t* size, void* trial) {
    FlacTrial& self = *static_cast<FlacTrial*>(trial);
    *size = std::min(*size, self.coded_.size() - self.read_);
    std::memcpy(bytes, self.coded_.data() + self.read_, *size);
    self.read_ += *size;
    return *size > 0 ? FLAC__STREAM_DECODER_READ_STATUS_CONTINUE
                     : FLAC__STREAM_DECODER_READ_STATUS_END_OF_STREAM;
  }

  static FLAC__StreamDecoderWriteStatus write_samples(const FLAC__StreamDecoder* /*decoder*/,
                                                      const FLAC__Frame* frame,
                                                      const FLAC__int32* const* channels, void* trial) {
    FlacTrial& self = *static_cast<FlacTrial*>(trial);
    for (unsigned index = 0; self.keep_ && index < frame->header.blocksize; ++index) {
      for (unsigned channel = 0; channel < frame->header.channels; ++channel) {
        self.decoded_.push_back(channels[channel][index]);
      }
    }
    return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
  }

  const Clip& clip_;
  unsigned level_;
  std::vector<std::int32_t> samples_;
  std::vector<std::uint8_t> coded_;
  std::size_t read_ = 0;
  bool keep_ = false;
  std::vector<std::int32_t> decoded_;
};

}  // namespace

std::unique_ptr<Trial> flac_trial(const Clip& clip, const Options& options) {
  if (clip.kind != HUTUGO_AUDIO) throw Unsuited("it takes only audio");
  return std::make_unique<FlacTrial>(clip, std::stoi(options.at("level")));
}

}  // namespace hutugo::bench
