#include "models/audio/conceal/seams.hpp"

#include <algorithm>
#include <tuple>

#include "models/audio/audio_model.hpp"

namespace hutugo {

Sound SoundSeams::Copy::make(const Sound& model, std::size_t samples) {
  const std::size_t plane_bytes = samples * model.stride();
  planes_.resize(model.planar ? model.channels : 1);
  bytes_.resize(planes_.size() * plane_bytes);
  for (std::size_t plane = 0; plane < planes_.size(); ++plane) planes_[plane] = &bytes_[plane * plane_bytes];
  format_ = model;
  format_.samples = samples;
  return like(model);
}

Sound SoundSeams::Copy::like(const Sound& model) const {
  const auto kind_of = [](const Sound& sound) {
    return std::tie(sound.sample_type, sound.sample_bytes, sound.channels);
  };
  Sound copy = format_;
  copy.planes = planes_.data();
  if (kind_of(copy) != kind_of(model)) copy.samples = 0;
  return copy;
}

void SoundSeams::keep(const Sound& sound) {
  // Every packet pays for this copy, so many channels each keep less.
  constexpr std::size_t kMostInAll = 16384;
  constexpr std::size_t kLeast = 32;
  const std::size_t count =
      std::min<std::size_t>({sound.samples, kContext, std::max(kMostInAll / sound.channels, kLeast)});
  const Sound copy = before_.make(sound, count);
  for (std::size_t plane = 0; plane < (sound.planar ? sound.channels : 1); ++plane) {
    std::copy_n(sound.at(plane, sound.samples - count), count * sound.stride(), copy.planes[plane]);
  }
  after_.clear();
  loose_.swap(newly_loose_);
  newly_loose_.clear();
}

void SoundSeams::clear() {
  before_.clear();
  after_.clear();
  loose_.clear();
  newly_loose_.clear();
}

void SoundSeams::look_ahead(const Sound& next, std::uint32_t length,
                            const std::function<bool(const Sound&, std::size_t)>& decode) {
  const Sound start = after_.make(next, std::min(next.samples, length));
  for (std::size_t slice = 0; slice < slice_count(start, length); ++slice) {
    if (!decode(start, slice)) return after_.clear();
  }
}

}  // namespace hutugo
