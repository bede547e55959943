#pragma once

// Sound for the audio tests, and its way through the model.

#include <functional>
#include <ostream>
#include <vector>

#include "models/audio/audio_model.hpp"
#include "support/files.hpp"

namespace hutugo::test {

struct SampleFormat {
  std::uint32_t type = HUTUGO_SAMPLE_SIGNED;
  std::uint32_t bytes = 2;
  bool big_endian = false;
  bool planar = false;
};
std::ostream& operator<<(std::ostream& out, const SampleFormat& format);

std::vector<SampleFormat> every_sample_format();

/// The value of a channel at a time: the integer itself, with silence at 0, or the float.
using Signal = std::function<double(std::size_t channel, std::size_t time)>;

/// Real speech, as 16-bit values. Each channel starts at another place.
double speech(std::size_t channel, std::size_t time);

/// Samples in planes of exactly their size, so that a sanitizer sees any access outside them.
class Clip {
 public:
  /// Every byte starts as kUnwritten.
  Clip(SampleFormat format, std::size_t channels, std::size_t samples);
  Clip(SampleFormat format, std::size_t channels, std::size_t samples, const Signal& signal);
  static constexpr std::uint8_t kUnwritten = 0xA5;

  [[nodiscard]] Sound sound();
  [[nodiscard]] Clip blank() const { return {format_, channels_, samples_}; }
  [[nodiscard]] std::size_t size() const { return planes.size() * planes[0].size(); }

  [[nodiscard]] double value(std::size_t channel, std::size_t time);
  void set_bits(std::size_t channel, std::size_t time, std::uint64_t bits);

  std::vector<Bytes> planes;

 private:
  SampleFormat format_;
  std::size_t channels_;
  std::size_t samples_;
  std::vector<std::uint8_t*> pointers_;
};

struct CodedSlice {
  Bytes head;
  /// With kPadding more bytes.
  Bytes padded_body;

  [[nodiscard]] std::size_t body_size() const { return padded_body.size() - kPadding; }
  [[nodiscard]] SliceBytes bytes(std::span<const Hole> holes = {}) const {
    return {head, {padded_body.data(), body_size()}, holes};
  }
  bool operator==(const CodedSlice&) const = default;
};

struct CodedSound {
  std::uint32_t length;
  std::vector<CodedSlice> slices;

  [[nodiscard]] std::size_t size() const;
};

CodedSound encode_clip(Clip& clip, CodingSettings settings, bool small = false);
void decode_slice(const CodedSound& coded, std::size_t slice, Clip& into);

/// Expects the clip to come back exactly, and returns its coded size.
std::size_t round_trip(Clip clip, CodingSettings settings);

inline constexpr CodingSettings kFast = {.effort = Effort::fast};
inline constexpr CodingSettings kBest = {.effort = Effort::best};

}  // namespace hutugo::test
