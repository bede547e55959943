#include <gtest/gtest.h>

#include <bit>
#include <cfenv>
#include <cmath>
#include <random>

#include "codec-core/models/audio/clip.hpp"
#include "simd/level.hpp"

namespace hutugo::test {
namespace {

constexpr SampleFormat kS16 = {};
constexpr SampleFormat kS32 = {HUTUGO_SAMPLE_SIGNED, 4};
constexpr SampleFormat kF32 = {HUTUGO_SAMPLE_FLOAT, 4};
constexpr SampleFormat kF64 = {HUTUGO_SAMPLE_FLOAT, 8};

/// Speech that uses every bit of the format.
Signal speech_for(SampleFormat format) {
  const double gain =
      format.type == HUTUGO_SAMPLE_FLOAT ? 0.7 / 32768 : std::ldexp(0.7, 8 * format.bytes - 16);
  return [gain](std::size_t channel, std::size_t time) { return gain * speech(channel, time); };
}

double coded_size(SampleFormat format, const Signal& signal, CodingSettings settings = kBest) {
  return static_cast<double>(round_trip(Clip(format, 2, 8192, signal), settings));
}

/// Channels of many kinds: speech, its echo, tones, noise, silence, extremes and arbitrary bits.
Clip random_clip(std::mt19937_64& random) {
  const std::vector<SampleFormat> formats = every_sample_format();
  const SampleFormat format = formats[random() % formats.size()];
  const std::size_t channels = 1 + random() % (random() % 4 == 0 ? 20 : 3);
  const std::size_t samples = 1 + random() % (random() % 4 == 0 ? 100 : 3000);
  const double full = format.type == HUTUGO_SAMPLE_FLOAT ? 1 : std::ldexp(1, 8 * format.bytes - 1);
  std::vector<unsigned> kinds(channels);
  for (unsigned& kind : kinds) kind = random() % 7;
  const double gain =
      std::ldexp(full, -static_cast<int>(random() % 12)) / (random() % 2 == 0 ? 32768 : 32767);
  const std::size_t burst = 1 + random() % 700;
  Clip clip(format, channels, samples, [&](std::size_t channel, std::size_t time) {
    const double values[] = {gain * speech(0, time),
                             gain * speech(0, time + 1),
                             full * std::sin(0.01 * static_cast<double>(time * (channel + 1))),
                             time / burst % 2 == 0 ? gain * static_cast<std::int16_t>(random()) : 0,
                             0,
                             time / burst % 2 == 0 ? full : -full,
                             -gain * speech(0, time) / 4};
    return values[kinds[channel]];
  });
  for (std::size_t stray = random() % 3; stray > 0; --stray)
    clip.set_bits(random() % channels, random() % samples, random());
  return clip;
}

TEST(AudioModel, EveryFormatIsExactAndCompresses) {
  for (const SampleFormat format : every_sample_format()) {
    for (const std::size_t channels : {1, 2, 3, 18}) {
      SCOPED_TRACE(testing::Message() << format << ", " << channels << " channels");
      const Clip clip(format, channels, 2101, speech_for(format));
      EXPECT_LT(round_trip(clip, kFast), clip.size() * 95 / 100);
      EXPECT_LT(round_trip(clip, kBest), clip.size() * 95 / 100);
    }
  }
}

TEST(AudioModel, AnySampleCountIsExact) {
  for (std::size_t samples = 1; samples < 20000; samples += 1 + samples / 130 * 97) {
    SCOPED_TRACE(samples);
    round_trip(Clip(kS16, 2, samples, speech), kFast);
    round_trip(Clip(kS16, 2, samples, speech), kBest);
  }
}

TEST(AudioModel, ManyChannelsAreExact) {
  for (const std::size_t channels : {384, 1023, 1024}) {
    for (const bool planar : {false, true}) {
      const Clip clip({.planar = planar}, channels, 300, speech);
      EXPECT_LT(round_trip(clip, kBest), clip.size() * 2 / 3);
    }
  }
}

TEST(AudioModel, EveryCoderWorks) {
  for (const Coder& coder : coders()) {
    SCOPED_TRACE(coder.name);
    EXPECT_LT(coded_size(kS16, speech, {.coder = coder.number, .effort = Effort::best}),
              1.5 * coded_size(kS16, speech));
  }
}

TEST(AudioModel, RandomClipsAreExactAndTheSameAtEveryLevel) {
  const simd::Level usual = simd::active_level();
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    Clip clip = random_clip(random);
    const CodingSettings settings = trial % 3 == 0 ? kFast : kBest;
    const CodedSound expected = encode_clip(clip, settings);
    for (const simd::Level level : simd::supported_levels()) {
      simd::set_active_level(level);
      EXPECT_TRUE(encode_clip(clip, settings).slices == expected.slices) << simd::name_of(level);
      round_trip(clip, settings);
    }
  }
  simd::set_active_level(usual);
}

TEST(AudioModel, TheCallersRoundingModeChangesNothing) {
  Clip clip(kF32, 2, 4096,
            [](std::size_t channel, std::size_t time) { return speech(channel, time) / 32767; });
  const CodedSound expected = encode_clip(clip, kBest);
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) {
    Clip decoded = clip.blank();
    std::fesetround(mode);
    const CodedSound coded = encode_clip(clip, kBest);
    decode_slice(expected, 0, decoded);
    EXPECT_EQ(std::fegetround(), mode);
    std::fesetround(FE_TONEAREST);
    EXPECT_TRUE(coded.slices == expected.slices);
    EXPECT_TRUE(decoded.planes == clip.planes);
  }
}

TEST(AudioModel, ExtremesDoNotOverflow) {
  for (const std::size_t period : {1, 2, 3, 50, 1000}) {
    const Clip clip(kS32, 2, 5000, [&](std::size_t channel, std::size_t time) {
      return (time / period + channel) % 2 == 0 ? INT32_MAX : INT32_MIN;
    });
    round_trip(clip, kFast);
    round_trip(clip, kBest);
  }
}

TEST(AudioModel, SpecialFloatsKeepTheirBitsAndCostLittle) {
  const std::vector<std::uint64_t> singles = {0x80000000, 0x7F800000, 0xFF800000, 0x7FC00000,
                                              0xFFA12345, 1,          0x807FFFFF};
  const std::vector<std::uint64_t> doubles = {
      1ULL << 63, 0x7FFULL << 52, 0xFFFULL << 52, 0x7FF8ULL << 48, ~0ULL, 1, 0x800FULL << 48};
  for (const SampleFormat format : {kF32, kF64}) {
    Clip clip(format, 2, 8192,
              [](std::size_t channel, std::size_t time) { return speech(channel, time) / 32768; });
    const std::size_t plain = round_trip(clip, kBest);
    std::size_t time = 0;
    for (const std::uint64_t bits : format.bytes == 4 ? singles : doubles)
      clip.set_bits(1, time += 1000, bits);
    EXPECT_LT(round_trip(clip, kBest), plain * 115 / 100) << format;
  }
}

TEST(AudioModel, FloatsOfEveryExponentAreExact) {
  for (const SampleFormat format : {kF32, kF64}) {
    const unsigned fraction = format.bytes == 4 ? 23 : 52;
    const std::uint64_t exponents = format.bytes == 4 ? 256 : 2048;
    std::mt19937_64 random(2);
    for (std::uint64_t exponent = 0; exponent < exponents;
         exponent += exponent < 40 || exponent + 40 > exponents ? 1 : 11) {
      Clip clip(format, 1, 256, [](std::size_t, std::size_t) { return 0; });
      for (std::size_t time = 0; time < 40; ++time) {
        const std::uint64_t lower = exponent - std::min<std::uint64_t>(exponent, time);
        clip.set_bits(0, time, (random() % 2 * exponents + lower) << fraction | random() >> (64 - fraction));
      }
      EXPECT_LT(round_trip(clip, kBest), clip.size()) << "a stored slice would prove nothing";
    }
  }
}

TEST(AudioModel, ScaledIntegersCompressLikeIntegers) {
  const double sixteen = coded_size(kS16, speech);
  const auto deep = [](std::size_t channel, std::size_t time) {
    return std::round(speech(channel, time) * 201.3);
  };
  const double twenty_four = coded_size(kS32, deep);
  for (const SampleFormat format : {kF32, kF64}) {
    for (const double unit : {1.0, 32768.0, 32767.0}) {
      EXPECT_LT(coded_size(format, [&](std::size_t channel,
                                       std::size_t time) { return speech(channel, time) / unit; }),
                1.01 * sixteen)
          << format << " over " << unit;
    }
    for (const double unit : {8388608.0, 8388607.0}) {
      EXPECT_LT(coded_size(format,
                           [&](std::size_t channel, std::size_t time) { return deep(channel, time) / unit; }),
                1.01 * twenty_four)
          << format << " over " << unit;
    }
  }
  EXPECT_LT(coded_size(kF32, [](std::size_t channel,
                                std::size_t time) { return speech(channel, time) * (1.0F / 32767); }),
            1.01 * sixteen);
}

TEST(AudioModel, DoublesThatHoldFloatsCompressLikeFloats) {
  const auto single = [](std::size_t channel, std::size_t time) {
    return static_cast<float>(speech(channel, time) * 0.7e-4);
  };
  EXPECT_LT(coded_size(kF64, single), 1.01 * coded_size(kF32, single));
}

TEST(AudioModel, LongIntegersCompressLikeTheShortOnesTheyHold) {
  const double sixteen = coded_size(kS16, speech);
  for (const int shift : {0, 20, 48}) {
    const auto shifted = [&](std::size_t channel, std::size_t time) {
      return std::ldexp(speech(channel, time), shift);
    };
    EXPECT_LT(coded_size({HUTUGO_SAMPLE_SIGNED, 8}, shifted), 1.01 * sixteen) << shift;
  }
}

TEST(AudioModel, UnusedLowBitsAreFree) {
  for (const CodingSettings settings : {kFast, kBest}) {
    const auto shifted = [](std::size_t channel, std::size_t time) {
      return speech(channel, time) * (channel == 0 ? 65536 : 8);
    };
    EXPECT_LT(coded_size(kS32, shifted, settings), coded_size(kS16, speech, settings) + 16);
  }
}

TEST(AudioModel, ARelatedChannelCostsLittle) {
  for (const CodingSettings settings : {kFast, kBest}) {
    const auto with_gain = [&](double gain) {
      return coded_size(
          kS16,
          [&](std::size_t channel, std::size_t time) { return speech(0, time) * (channel == 0 ? 1 : gain); },
          settings);
    };
    const double alone = with_gain(0);
    EXPECT_LT(with_gain(1), 1.01 * alone);
    EXPECT_LT(with_gain(-1), 1.01 * alone);
    EXPECT_LT(with_gain(0.75), 1.5 * alone);
  }
}

TEST(AudioModel, BestEffortFindsADelayBetweenChannels) {
  const Bytes hiss = noise(9000);
  const auto delayed = [&](std::size_t delay) {
    return coded_size(kS16, [&](std::size_t channel, std::size_t time) {
      return 17 * (hiss[time + channel * delay] - 128);
    });
  };
  EXPECT_LT(delayed(2), 0.9 * delayed(100));
}

TEST(AudioModel, BestEffortBeatsFastOnSpeech) {
  EXPECT_LT(coded_size(kS16, speech, kBest), 0.97 * coded_size(kS16, speech, kFast));
}

TEST(AudioModel, BestEffortIsNoWorseOnPureTonesAndLargeOffsets) {
  const Bytes hiss = noise(9000);
  const Signal signals[] = {
      [](std::size_t channel, std::size_t time) {
        return 7e6 * std::sin(0.06 * static_cast<double>(time * (channel + 1)));
      },
      [](std::size_t channel, std::size_t time) {
        return 2e9 * std::sin(0.004 * static_cast<double>(time * (channel + 1)));
      },
      [&](std::size_t channel, std::size_t time) { return 1e9 + hiss[time + 500 * channel] / 16.0; }};
  for (const Signal& signal : signals) {
    EXPECT_LT(coded_size(kS32, signal, kBest), 1.02 * coded_size(kS32, signal, kFast)) << &signal - signals;
  }
}

TEST(AudioModel, SilenceIsOneByteASlice) {
  for (const SampleFormat format : every_sample_format()) {
    EXPECT_EQ(coded_size(format, [](std::size_t, std::size_t) { return 0; }), 1) << format;
  }
  EXPECT_LT(coded_size(kS16, [](std::size_t, std::size_t) { return 1235; }), 120);
}

TEST(AudioModel, NoiseGrowsByUnderOnePercent) {
  for (const SampleFormat format : every_sample_format()) {
    Clip clip(format, 19, 600);
    std::uint64_t seed = 0;
    for (Bytes& plane : clip.planes) plane = noise(plane.size(), ++seed);
    EXPECT_LT(round_trip(clip, kBest), clip.size() * 101 / 100) << format;
  }
}

TEST(AudioModel, ChangedBytesNeverCrashTheDecoder) {
  std::mt19937_64 random(3);
  int refused = 0;
  for (int trial = 0; trial < 150; ++trial) {
    Clip clip = random_clip(random);
    const CodedSound coded = encode_clip(clip, kBest);
    for (int change = 0; change < 40; ++change) {
      CodedSound changed = coded;
      CodedSlice& slice = changed.slices[0];
      const std::size_t reach =
          1 + (change % 2 == 0 ? std::min<std::size_t>(40, slice.body_size()) : slice.body_size());
      (change % 8 == 7 ? slice.head[random() % slice.head.size()] : slice.padded_body[random() % reach]) ^=
          1 + random() % 255;
      try {
        decode_slice(changed, 0, clip);
      } catch (const Error& error) {
        EXPECT_EQ(error.status() == HUTUGO_ERROR_DAMAGED || error.status() == HUTUGO_ERROR_UNSUPPORTED, true);
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, 500);
}

TEST(AudioModel, ACutSliceIsRefused) {
  Clip clip(kF32, 2, 500, speech_for(kF32));
  CodedSound coded = encode_clip(clip, kBest);
  while (coded.slices[0].body_size() > 0) {
    coded.slices[0].padded_body.pop_back();
    EXPECT_THROW(decode_slice(coded, 0, clip), Error);
  }
}

TEST(AudioModel, WrongFormatsAreRefusedByName) {
  const std::pair<Sound, const char*> cases[] = {
      {{nullptr, 4, 2, false, false, 1, 1}, "type is 4"},
      {{nullptr, HUTUGO_SAMPLE_SIGNED, 5, false, false, 1, 1}, "5 bytes; an integer"},
      {{nullptr, HUTUGO_SAMPLE_FLOAT, 2, false, false, 1, 1}, "2 bytes; a float"},
      {{.channels = 0, .samples = 1}, "channels is 0"},
      {{.channels = 1025, .samples = 1}, "channels is 1025"},
      {{.channels = 1, .samples = 0}, "each channel in a packet is 0"},
      {{.channels = 1, .samples = kMaxSamples + 1}, "from 1 to 1048576"},
      {{.channels = 65, .samples = kMaxSamples}, "all channels"}};
  for (const auto& [sound, words] : cases) {
    try {
      check_sound(sound);
      ADD_FAILURE() << words;
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
    }
  }
  for (const std::uint32_t length : {0, 255, 32769})
    EXPECT_THROW(slice_count({.channels = 2, .samples = 1}, length), Error);
}

TEST(AudioModel, RecommendedPacketsAreWithinTheLimits) {
  EXPECT_EQ(recommended_samples(44100, 2), 8192);
  EXPECT_EQ(recommended_samples(96000, 2), 16384);
  for (const std::uint32_t rate : {0U, 1U, 8000U, 384000U, UINT32_MAX}) {
    for (const std::uint32_t channels : {1, 6, 1024}) {
      EXPECT_NO_THROW(check_sound({.channels = channels, .samples = recommended_samples(rate, channels)}));
    }
  }
}

}  // namespace
}  // namespace hutugo::test
