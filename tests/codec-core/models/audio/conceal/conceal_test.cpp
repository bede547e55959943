#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "codec-core/models/audio/clip.hpp"
#include "codec-core/simd/twins.hpp"

namespace hutugo::test {
namespace {

constexpr CodingSettings kTunstall = {.coder = kTunstallCoder, .effort = Effort::best, .resilient = true};

double chord(std::size_t channel, std::size_t time) {
  const auto at = static_cast<double>(time + 37 * channel);
  return 9000 * std::sin(0.031 * at) + 5000 * std::sin(0.0123 * at + 1);
}

/// One packet, after the one before it has been decoded.
class Reception {
 public:
  static constexpr std::size_t kStart = 2000;

  Reception(SampleFormat format, std::size_t channels, std::size_t samples, const Signal& signal,
            CodingSettings settings, bool small = false)
      : sent(format, channels, samples,
             [&](std::size_t channel, std::size_t time) { return signal(channel, kStart + time); }),
        received(sent.blank()),
        coded(encode_clip(sent, settings, small)) {
    seams.keep(Clip(format, channels, kStart, signal).sound());
  }

  /// Wrecks the holes of one slice, and loses its head too if there are none. Returns the doubtful samples.
  std::uint64_t damage(std::size_t index, const std::vector<Hole>& holes) {
    for (std::size_t slice = 0; slice < coded.slices.size(); ++slice) {
      if (slice != index) decode_slice(coded, slice, received);
    }
    CodedSlice wrecked = coded.slices[index];
    for (const Hole hole : holes) {
      std::copy_n(noise(hole.end, hole.begin).begin(), hole.end - hole.begin,
                  wrecked.padded_body.begin() + hole.begin);
    }
    DamagedSlice damaged = {index, std::nullopt};
    if (!holes.empty()) damaged.remains = wrecked.bytes(holes);
    BlockReader reader;
    return conceal_audio(received.sound(), seams, coded.length, {&damaged, 1}, reader);
  }
  std::uint64_t lose_body(std::size_t index) { return damage(index, {{0, coded.slices[index].body_size()}}); }

  template <class Visit>
  void for_each_sample(Visit visit) {
    const Sound sound = sent.sound();
    for (std::size_t channel = 0; channel < sound.channels; ++channel) {
      for (std::size_t time = 0; time < sound.samples; ++time) visit(channel, time);
    }
  }

  std::uint64_t wrong_samples() {
    const Sound right = sent.sound();
    const Sound got = received.sound();
    std::uint64_t wrong = 0;
    for_each_sample([&](std::size_t channel, std::size_t time) {
      wrong += std::memcmp(right.at(channel, time), got.at(channel, time), right.sample_bytes) != 0 ? 1 : 0;
    });
    return wrong;
  }

  /// In decibels.
  double signal_to_noise() {
    double signal = 0;
    double error = 0;
    for_each_sample([&](std::size_t channel, std::size_t time) {
      signal += std::pow(sent.value(channel, time), 2);
      error += std::pow(sent.value(channel, time) - received.value(channel, time), 2);
    });
    return 10 * std::log10(signal / error);
  }

  /// The largest step of `clip`, with those from the packet before it and to the one after.
  double largest_step(Clip& clip, const Signal& signal) {
    const std::size_t samples = clip.sound().samples;
    double largest = 0;
    for_each_sample([&](std::size_t channel, std::size_t time) {
      const double value = clip.value(channel, time);
      largest = std::max(largest, std::abs(value - (time == 0 ? signal(channel, kStart - 1)
                                                              : clip.value(channel, time - 1))));
      if (time + 1 == samples)
        largest = std::max(largest, std::abs(value - signal(channel, kStart + samples)));
    });
    return largest;
  }

  Clip sent;
  Clip received;
  CodedSound coded;
  SoundSeams seams;
};

TEST(AudioConcealment, ALostPacketOfTonesCarriesOnInTime) {
  for (const SampleFormat format : every_sample_format()) {
    if (format.bytes == 1) continue;
    Reception packet(format, 2, 2048, chord, kBest);
    EXPECT_EQ(packet.damage(0, {}), 2 * 2048);
    EXPECT_GT(packet.signal_to_noise(), 25) << format;
  }
}

TEST(AudioConcealment, ALostSliceMeetsBothItsNeighboursWithoutAClick) {
  // Its pitch glides, so no continuation arrives in phase by luck.
  const Signal glide = [](std::size_t channel, std::size_t time) {
    const auto at = static_cast<double>(time + 900 * channel);
    return 12000 * std::sin(0.01 * at + 4e-7 * at * at);
  };
  for (std::size_t slice = 0; slice < 3; ++slice) {
    Reception packet({}, 2, 3 * 8192, glide, kBest, true);
    ASSERT_EQ(packet.coded.slices.size(), 3);
    EXPECT_EQ(packet.lose_body(slice), 2 * 8192);
    EXPECT_LE(packet.wrong_samples(), 2 * 8192);
    EXPECT_LT(packet.largest_step(packet.received, glide), 1.3 * packet.largest_step(packet.sent, glide))
        << slice;
  }
}

TEST(AudioConcealment, SpeechHasNoClickWhereverAPacketIsLost) {
  for (std::size_t start = 0; start < 100000; start += 6007) {
    const Signal words = [&](std::size_t channel, std::size_t time) { return speech(channel, start + time); };
    Reception packet({}, 1, 4096, words, kBest);
    packet.lose_body(0);
    const auto bend = [&](std::size_t time) { return std::abs(words(0, time + 1) - words(0, time)); };
    double usual = 2;
    for (std::size_t back = 1; back < 200; ++back) usual = std::max(usual, bend(Reception::kStart - back));
    EXPECT_LE(std::abs(packet.received.value(0, 0) - words(0, Reception::kStart - 1)), 1.5 * usual) << start;
    EXPECT_NEAR(packet.received.value(0, 4095), packet.sent.value(0, 4095),
                1 + std::abs(packet.sent.value(0, 4095)) / 100);
  }
}

TEST(AudioConcealment, EveryLevelGuessesTheSameSamplesAsTheScalarKernels) {
  for (const std::size_t samples : {5, 333, 4096}) {
    expect_same_at_every_level([&] {
      Reception packet({HUTUGO_SAMPLE_FLOAT, 8}, 2, samples, speech, kBest);
      packet.damage(0, {});
      return packet.received.planes[0];
    });
  }
}

TEST(AudioConcealment, WithNothingToGoOnItIsSilent) {
  Reception packet({HUTUGO_SAMPLE_UNSIGNED, 1}, 2, 500, chord, kBest);
  const Bytes silence(1000, 0x80);
  packet.seams.clear();
  packet.damage(0, {});
  EXPECT_EQ(packet.received.planes[0], silence);
  packet.seams.keep(Clip({}, 3, 500, chord).sound());
  packet.damage(0, {});
  EXPECT_EQ(packet.received.planes[0], silence) << "a tail in another format must be ignored";
}

TEST(AudioConcealment, TunstallLosesLittleToAHole) {
  for (const std::size_t eighths : {2, 4, 6, 7}) {
    Reception packet({}, 2, 8192, speech, kTunstall);
    const std::size_t begin = packet.coded.slices[0].body_size() * eighths / 8 / 256 * 256;
    const std::uint64_t doubtful = packet.damage(0, {{begin, begin + 256}});
    EXPECT_GT(packet.wrong_samples(), 0);
    EXPECT_LT(doubtful, 2 * 8192 / 3) << eighths;
  }
}

TEST(AudioConcealment, ShortStretchesBetweenHolesMakeNoClick) {
  const Bytes hiss = noise(20000);
  std::mt19937_64 random(5);
  for (int trial = 0; trial < 150; ++trial) {
    const double level = std::ldexp(1, -static_cast<int>(random() % 7));
    const Signal signal = [&](std::size_t channel, std::size_t time) {
      return chord(channel, time + 100 * trial) + level * hiss[time + 999 * channel];
    };
    Reception packet({}, 2, 4096, signal, kTunstall);
    const std::size_t size = packet.coded.slices[0].body_size();
    const std::size_t begin = random() % size;
    packet.damage(0, {{begin, std::min(size, begin + 1 + random() % 1316)}});
    EXPECT_LT(packet.largest_step(packet.received, signal), 1.5 * packet.largest_step(packet.sent, signal))
        << trial;
  }
}

TEST(AudioConcealment, NoWrongSampleGoesUncounted) {
  std::mt19937_64 random(4);
  const std::vector<SampleFormat> formats = every_sample_format();
  const Bytes hiss = noise(40000);
  int salvaged = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const SampleFormat format = formats[random() % formats.size()];
    const std::size_t channels = 1 + random() % 3;
    const std::size_t samples = 1 + random() % 3000;
    const Signal signal = [&](std::size_t channel, std::size_t time) {
      return trial % 2 == 0 ? 0.1 * (speech(0, time) + speech(channel, time) / 3)
                            : hiss[time + channel * (trial % 4)] - 128.0;
    };
    Reception packet(format, channels, samples, signal, trial % 5 == 0 ? kBest : kTunstall);
    const std::size_t size = packet.coded.slices[0].body_size();
    if (size == 0) continue;
    const std::size_t begin = random() % size;
    const std::uint64_t doubtful = packet.damage(0, {{begin, std::min(size, begin + 1 + random() % 256)}});
    EXPECT_LE(packet.wrong_samples(), doubtful) << trial;
    EXPECT_LE(doubtful, channels * samples) << trial;
    salvaged += doubtful < channels * samples ? 1 : 0;
  }
  EXPECT_GT(salvaged, 150);
}

}  // namespace
}  // namespace hutugo::test
