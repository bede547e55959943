#include "models/audio/conceal/channel_values.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "models/audio/sample_values.hpp"

namespace hutugo::audio {
namespace {

/// Calls `visit` with the size of a sample as a constant, if samples are little-endian signed integers of 2
/// to 4 bytes. Returns whether they are.
template <class Visit>
bool with_plain_integers(const Sound& sound, Visit visit) {
  if (sound.sample_type != HUTUGO_SAMPLE_SIGNED || sound.big_endian) return false;
  if (sound.sample_bytes == 2) visit.template operator()<2>();
  if (sound.sample_bytes == 3) visit.template operator()<3>();
  if (sound.sample_bytes == 4) visit.template operator()<4>();
  return sound.sample_bytes >= 2 && sound.sample_bytes <= 4;
}

}  // namespace

void append_values(const Sound& sound, std::size_t channel, std::size_t begin, std::size_t end,
                   std::vector<double>& values) {
  if (begin >= end) return;
  values.resize(values.size() + end - begin);
  const std::span<double> added = std::span(values).last(end - begin);
  const std::uint8_t* first = sound.at(channel, begin);
  const std::size_t stride = sound.stride();
  const bool is_done = with_plain_integers(sound, [&]<int kBytes> {
    constexpr int kSpareBits = 32 - 8 * kBytes;
    for (std::size_t i = 0; i < added.size(); ++i) {
      std::uint32_t bits = 0;
      std::memcpy(&bits, first + i * stride, kBytes);
      added[i] = static_cast<std::int32_t>(bits << kSpareBits) >> kSpareBits;
    }
  });
  for (std::size_t i = 0; !is_done && i < added.size(); ++i)
    added[i] = sample_value(sound, channel, begin + i);
}

void set_values(const Sound& sound, std::size_t channel, std::size_t begin, std::span<const double> values) {
  std::uint8_t* first = sound.at(channel, begin);
  const std::size_t stride = sound.stride();
  const bool is_done = with_plain_integers(sound, [=]<int kBytes> {
    constexpr std::int64_t kHalf = std::int64_t{1} << (8 * kBytes - 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      // Truncation rounds down once the value has been made positive.
      const double raised = std::min(std::max(values[i] + (kHalf + 0.5), 0.0), 2.0 * kHalf - 1);
      const std::int64_t whole = static_cast<std::int64_t>(raised) - kHalf;
      std::memcpy(first + i * stride, &whole, kBytes);
    }
  });
  for (std::size_t i = 0; !is_done && i < values.size(); ++i)
    set_sample_value(sound, channel, begin + i, values[i]);
}

}  // namespace hutugo::audio
