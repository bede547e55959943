#include "models/audio/spans.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <type_traits>

#include "models/audio/leftovers.hpp"

namespace hutugo::audio {
namespace {

/// Floats that were never integers get integers of this many bits. Wider ones would only carry bits that the
/// largest floats do not have.
constexpr int kFloatIntegerBits = 24;

std::uint32_t word(std::int32_t value) { return static_cast<std::uint32_t>(value); }

/// Returns the bit whose flip turns an unsigned 64-bit sample into a signed one, and back.
std::uint64_t flip_of(const Sound& sound) {
  return sound.sample_type == HUTUGO_SAMPLE_UNSIGNED ? std::uint64_t{1} << 63 : 0;
}

std::int64_t long_at(const FloatWords& words, std::size_t time, std::uint64_t flip) {
  return static_cast<std::int64_t>((std::uint64_t{word(words.high[time])} << 32 | word(words.low[time])) ^
                                   flip);
}

/// Converts floats that are integers on an OddScale. `Float` is their type.
template <class Float>
struct OddlyScaled {
  using Bits = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;

  static Bits bits_of(std::int32_t integer, OddScale scale) {
    return std::bit_cast<Bits>(static_cast<Float>(integer * scale.factor / scale.divisor));
  }

  /// Returns whether the integers give every float back.
  static bool to_integers(const FloatWords floats, OddScale scale, std::int32_t* integers) {
    const double inverse = scale.divisor / scale.factor;
    for (std::size_t time = 0; time < floats.count; ++time) {
      Bits bits = word(floats.high[time]);
      if constexpr (sizeof(Float) == 8) bits = bits << 32 | word(floats.low[time]);
      const double scaled = std::bit_cast<Float>(bits) * inverse;
      if (!(std::abs(scaled) < 0x1p30)) return false;
      integers[time] = static_cast<std::int32_t>(scaled + std::copysign(0.5, scaled));
      if (bits_of(integers[time], scale) != bits) return false;
    }
    return true;
  }

  static void to_floats(const std::int32_t* integers, OddScale scale, const FloatWords floats) {
    for (std::size_t time = 0; time < floats.count; ++time) {
      const Bits bits = bits_of(integers[time], scale);
      floats.high[time] = static_cast<std::int32_t>(bits >> (8 * sizeof(Float) - 32));
      if constexpr (sizeof(Float) == 8) floats.low[time] = static_cast<std::int32_t>(bits);
    }
  }
};

}  // namespace

SpanConverter::SpanConverter(const Sound& sound, const SlicePlan& plan, Scratch::Scope& scope)
    : sound_(sound),
      plan_(plan),
      kernels_(simd::kernels<SampleKernels>()),
      float_kernels_(simd::kernels<FloatKernels>()),
      words_in_sample_(ceil_div(sound.sample_bytes, 4)) {
  if (sound.is_scaled())
    float_words_ = scope.take<std::int32_t>(words_in_sample_ * plan.area.channels * plan.pitch()).data();
}

template <class Kernel>
void SpanConverter::move_words(std::size_t span, std::int32_t* planes, Kernel kernel) const {
  const SliceArea& area = plan_.area;
  const std::size_t together = sound_.planar ? 1 : area.channels;
  for (std::size_t channel = 0; channel < area.channels; channel += together) {
    const Frames frames = {sound_.at(area.first_channel + channel, area.begin + span * plan_.span_length()),
                           sound_.stride(),
                           together * words_in_sample_,
                           plan_.length_of_span(span),
                           std::min(sound_.sample_bytes, 4U),
                           sound_.big_endian,
                           sound_.sample_type == HUTUGO_SAMPLE_UNSIGNED && words_in_sample_ == 1};
    kernel(frames, planes + channel * words_in_sample_ * plan_.pitch(), plan_.pitch());
  }
}

FloatWords SpanConverter::floats_of(std::size_t channel, std::size_t count) const {
  std::int32_t* first = float_words_ + channel * words_in_sample_ * plan_.pitch();
  if (words_in_sample_ == 1) return {first, nullptr, count};
  std::int32_t* second = first + plan_.pitch();
  return sound_.big_endian ? FloatWords{first, second, count} : FloatWords{second, first, count};
}

unsigned SpanConverter::make_integers(std::size_t span) const {
  unsigned inexact = 0;
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel) {
    const std::size_t index = span * plan_.area.channels + channel;
    const FloatWords floats = floats_of(channel, plan_.padded_length_of(index));
    plan_.segments[index].inexact =
        float_kernels_.to_integers(floats, plan_.span_scales[span].top, plan_.samples_of(index));
    inexact |= plan_.segments[index].inexact;
  }
  return inexact;
}

bool SpanConverter::try_odd_scale(std::size_t span, OddScale scale) const {
  const auto to_integers =
      words_in_sample_ == 1 ? OddlyScaled<float>::to_integers : OddlyScaled<double>::to_integers;
  const std::size_t first = span * plan_.area.channels;
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel) {
    if (!to_integers(floats_of(channel, plan_.padded_length_of(first)), scale,
                     plan_.samples_of(first + channel)))
      return false;
  }

  return true;
}

/// If the floats are scaled integers, they become exact once the largest fills 32 bits. Their low bits are
/// then dropped as unused.
void SpanConverter::choose_float_scale(std::size_t span) const {
  const std::size_t count = round_up(plan_.length_of_span(span), kRow);
  FloatSurvey seen;
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel)
    float_kernels_.survey(floats_of(channel, count), seen);
  const FloatWords kind = floats_of(0, count);
  SpanScale& scale = plan_.span_scales[span];
  const std::uint64_t high_bits = seen.high_bits | 1U << kind.fraction_bits();
  const std::uint64_t used = kind.low == nullptr ? high_bits : high_bits << 32 | seen.low_bits;
  const int precision = Leftovers::significand_bits(kind) - std::countr_zero(used);
  // Even 1/32767 has 16 significant bits, which 16-bit samples over a power of two never have.
  for (std::size_t odd = 0; precision >= 16 && odd < kOddScales.size(); ++odd) {
    if (!try_odd_scale(span, kOddScales[odd])) continue;
    scale.odd_scale = static_cast<int>(odd + 1);
    return;
  }
  scale.top = (seen.peak >> kind.fraction_bits()) + 1;
  if ((make_integers(span) & kInexactValues) == 0) return;
  scale.precision = precision;
  scale.top += 31 - std::min(precision, kFloatIntegerBits);
  static_cast<void>(make_integers(span));
}

void SpanConverter::shorten_integers(std::size_t span, BitWriter& leftovers) const {
  const std::size_t count = plan_.length_of_span(span);
  const std::uint64_t flip = flip_of(sound_);
  std::uint64_t magnitudes = 0;
  std::uint64_t used = 0;
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel) {
    const FloatWords words = floats_of(channel, count);
    for (std::size_t time = 0; time < count; ++time) {
      const std::int64_t value = long_at(words, time, flip);
      magnitudes |= value ^ value >> 63;
      used |= value;
    }
  }
  const int top = std::max(0, static_cast<int>(std::bit_width(magnitudes)) - 31);
  const int precision = std::max(0, top - std::countr_zero(used));
  plan_.span_scales[span] = {0, top, precision};
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel) {
    const std::size_t index = span * plan_.area.channels + channel;
    const FloatWords words = floats_of(channel, count);
    std::int32_t* integers = plan_.samples_of(index);
    for (std::size_t time = 0; time < count; ++time)
      integers[time] = static_cast<std::int32_t>(long_at(words, time, flip) >> top);
    std::fill(integers + count, integers + plan_.padded_length_of(index), 0);
    const auto below_top = [top](std::int32_t low) { return word(low) % (std::uint64_t{1} << top); };
    if (std::none_of(words.low, words.low + count, below_top)) continue;
    plan_.segments[index].inexact = kInexactValues;
    for (std::size_t time = 0; time < count; ++time)
      leftovers.put(below_top(words.low[time]) >> (top - precision), precision);
  }
}

void SpanConverter::lengthen_integers(std::size_t span, BitReader* leftovers) const {
  const SpanScale scale = plan_.span_scales[span];
  if (scale.odd_scale != 0 || scale.top > 32 || scale.precision > scale.top)
    malformed("64-bit integers have a scale out of range");
  const std::uint64_t flip = flip_of(sound_);
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel) {
    const std::size_t index = span * plan_.area.channels + channel;
    const FloatWords words = floats_of(channel, plan_.length_of(index));
    const std::int32_t* integers = plan_.samples_of(index);
    const bool has_leftovers = leftovers != nullptr && plan_.segments[index].inexact != 0;
    for (std::size_t time = 0; time < words.count; ++time) {
      std::uint64_t bits = (std::int64_t{integers[time]} << scale.top) ^ flip;
      if (has_leftovers) bits |= leftovers->get(scale.precision) << (scale.top - scale.precision);
      words.high[time] = static_cast<std::int32_t>(bits >> 32);
      words.low[time] = static_cast<std::int32_t>(bits);
    }
  }
  move_words(span, float_words_, kernels_.narrow);
}

void SpanConverter::load(std::size_t span, BitWriter& leftovers) const {
  const std::size_t first = span * plan_.area.channels;
  const std::size_t count = plan_.length_of_span(span);
  std::int32_t* planes = sound_.is_scaled() ? float_words_ : plan_.samples_of(first);
  move_words(span, planes, kernels_.widen);
  for (std::size_t plane = 0; plane < plan_.area.channels * words_in_sample_; ++plane) {
    std::fill_n(planes + plane * plan_.pitch() + count, round_up(count, kRow) - count, 0);
  }
  if (!sound_.is_scaled()) return;
  if (!sound_.is_float()) return shorten_integers(span, leftovers);
  choose_float_scale(span);
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel) {
    const unsigned inexact = plan_.segments[first + channel].inexact;
    if (inexact == 0) continue;
    Leftovers(floats_of(channel, count), plan_.samples_of(first + channel), inexact,
              plan_.span_scales[span].precision)
        .write(leftovers);
  }
}

void SpanConverter::store(std::size_t span, BitReader* leftovers) const {
  std::size_t index = span * plan_.area.channels;
  if (!sound_.is_scaled()) return move_words(span, plan_.samples_of(index), kernels_.narrow);
  if (!sound_.is_float()) return lengthen_integers(span, leftovers);
  const SpanScale scale = plan_.span_scales[span];
  for (std::size_t channel = 0; channel < plan_.area.channels; ++channel, ++index) {
    const FloatWords floats = floats_of(channel, plan_.length_of(index));
    if (scale.precision > Leftovers::significand_bits(floats))
      malformed("floats are more precise than their type");
    if (scale.odd_scale == 0) {
      float_kernels_.to_floats(plan_.samples_of(index), scale.top,
                               floats_of(channel, plan_.padded_length_of(index)));
    } else {
      const auto to_floats =
          words_in_sample_ == 1 ? OddlyScaled<float>::to_floats : OddlyScaled<double>::to_floats;
      to_floats(plan_.samples_of(index), kOddScales[scale.odd_scale - 1], floats);
    }
    if (leftovers != nullptr && plan_.segments[index].inexact != 0) {
      Leftovers(floats, plan_.samples_of(index), plan_.segments[index].inexact, scale.precision)
          .read(*leftovers);
    }
  }
  move_words(span, float_words_, kernels_.narrow);
}

}  // namespace hutugo::audio
