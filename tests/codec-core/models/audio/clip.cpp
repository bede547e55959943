#include "codec-core/models/audio/clip.hpp"

#include <gtest/gtest.h>

#include "models/audio/sample_values.hpp"

namespace hutugo::test {

std::ostream& operator<<(std::ostream& out, const SampleFormat& format) {
  return out << " suf"[format.type] << 8 * format.bytes << (format.big_endian ? "be" : "le")
             << (format.planar ? " planar" : "");
}

std::vector<SampleFormat> every_sample_format() {
  std::vector<SampleFormat> formats;
  for (const bool planar : {false, true}) {
    for (const bool big_endian : {false, true}) {
      for (const std::uint32_t bytes : {1, 2, 3, 4, 8}) {
        formats.push_back({HUTUGO_SAMPLE_SIGNED, bytes, big_endian, planar});
        formats.push_back({HUTUGO_SAMPLE_UNSIGNED, bytes, big_endian, planar});
      }
      for (const std::uint32_t bytes : {4, 8})
        formats.push_back({HUTUGO_SAMPLE_FLOAT, bytes, big_endian, planar});
    }
  }
  return formats;
}

double speech(std::size_t channel, std::size_t time) {
  static const std::vector<std::int16_t> samples = media_speech();
  return samples[(40000 + channel * 7919 + time) % samples.size()];
}

Clip::Clip(SampleFormat format, std::size_t channels, std::size_t samples)
    : planes(format.planar ? channels : 1,
             Bytes(samples * format.bytes * (format.planar ? 1 : channels), kUnwritten)),
      format_(format),
      channels_(channels),
      samples_(samples) {}

Clip::Clip(SampleFormat format, std::size_t channels, std::size_t samples, const Signal& signal)
    : Clip(format, channels, samples) {
  const Sound all = sound();
  for (std::size_t channel = 0; channel < channels; ++channel) {
    for (std::size_t time = 0; time < samples; ++time)
      audio::set_sample_value(all, channel, time, signal(channel, time));
  }
}

Sound Clip::sound() {
  pointers_.resize(planes.size());
  for (std::size_t plane = 0; plane < planes.size(); ++plane) pointers_[plane] = planes[plane].data();
  return {pointers_.data(),
          format_.type,
          format_.bytes,
          format_.big_endian,
          format_.planar,
          static_cast<std::uint32_t>(channels_),
          static_cast<std::uint32_t>(samples_)};
}

double Clip::value(std::size_t channel, std::size_t time) {
  return audio::sample_value(sound(), channel, time);
}

void Clip::set_bits(std::size_t channel, std::size_t time, std::uint64_t bits) {
  std::uint8_t* sample = sound().at(channel, time);
  std::memcpy(sample, &bits, format_.bytes);
  if (format_.big_endian) std::reverse(sample, sample + format_.bytes);
}

std::size_t CodedSound::size() const {
  std::size_t total = 0;
  for (const CodedSlice& slice : slices) total += slice.head.size() + slice.body_size();
  return total;
}

CodedSound encode_clip(Clip& clip, CodingSettings settings, bool small) {
  // One writer for all tests, so that its scratch memory holds what earlier slices left there.
  static BlockWriter writer;
  writer.settings = settings;
  const Sound sound = clip.sound();
  check_sound(sound);
  CodedSound coded = {choose_slice_length(sound, settings, small), {}};
  for (std::size_t slice = 0; slice < slice_count(sound, coded.length); ++slice) {
    writer.head.clear();
    writer.body.clear();
    encode_audio_slice(sound, coded.length, slice, writer);
    coded.slices.push_back({{writer.head.bytes().begin(), writer.head.bytes().end()},
                            {writer.body.bytes().begin(), writer.body.bytes().end()}});
    coded.slices.back().padded_body.resize(writer.body.size() + kPadding);
  }
  return coded;
}

void decode_slice(const CodedSound& coded, std::size_t slice, Clip& into) {
  static BlockReader reader;
  reader.open(coded.slices[slice].bytes());
  decode_audio_slice(reader, into.sound(), coded.length, slice);
  reader.close();
}

std::size_t round_trip(Clip clip, CodingSettings settings) {
  const CodedSound coded = encode_clip(clip, settings);
  Clip decoded = clip.blank();
  // Backwards, so that a slice that wrote past its own samples would spoil another's.
  for (std::size_t slice = coded.slices.size(); slice-- > 0;) decode_slice(coded, slice, decoded);
  EXPECT_TRUE(decoded.planes == clip.planes);
  return coded.size();
}

}  // namespace hutugo::test
