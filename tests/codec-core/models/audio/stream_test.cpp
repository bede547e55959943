// Sound through the C API, with packets lost on the way.

#include <gtest/gtest.h>
#include <hutugo/hutugo.h>

#include <cmath>
#include <memory>

#include "codec-core/models/audio/clip.hpp"

namespace hutugo::test {
namespace {

using Samples = std::vector<std::int16_t>;

/// A stereo recording, as packets.
class Recording {
 public:
  static constexpr std::size_t kPackets = 6;
  static constexpr std::size_t kChannels = 2;
  static constexpr std::size_t kLength = 4096;
  /// The values in a packet.
  static constexpr std::size_t kValues = kChannels * kLength;

  explicit Recording(const Signal& signal,
                     std::initializer_list<std::pair<const char*, const char*>> options = {})
      : sent(kPackets * kValues) {
    for (std::size_t i = 0; i < sent.size(); ++i)
      sent[i] = static_cast<std::int16_t>(signal(i % kChannels, i / kChannels));
    HutugoEncoder* encoder = nullptr;
    EXPECT_EQ(hutugo_encoder_new(HUTUGO_AUDIO, &encoder), HUTUGO_OK);
    for (const auto& option : options)
      EXPECT_EQ(hutugo_encoder_set(encoder, option.first, option.second), HUTUGO_OK);
    HutugoInfo info;
    HUTUGO_INIT(&info);
    info.sample_type = HUTUGO_SAMPLE_SIGNED;
    info.sample_bytes = 2;
    info.sample_rate = 44100;
    info.channels = kChannels;
    info.samples = kLength;
    for (std::size_t index = 0; index < kPackets; ++index) {
      std::size_t size = 0;
      EXPECT_EQ(hutugo_encode(encoder, &info, lend(&sent[index * kValues]), &size), HUTUGO_OK);
      EXPECT_EQ(hutugo_encoder_write(encoder, packets.emplace_back(size).data(), size, nullptr), HUTUGO_OK);
    }
    hutugo_encoder_free(encoder);
  }

  /// Decodes `packets` as a player would, with a concealment frame for each that is missing.
  void play() {
    HutugoDecoder* decoder = nullptr;
    ASSERT_EQ(hutugo_decoder_new(&decoder), HUTUGO_OK);
    const std::unique_ptr<HutugoDecoder, decltype(&hutugo_decoder_free)> owner(decoder, hutugo_decoder_free);
    HutugoInfo info;
    HUTUGO_INIT(&info);
    for (const Bytes& packet : packets) {
      for (bool stands_in = true; stands_in;) {
        ASSERT_EQ(hutugo_decoder_open(decoder, packet.data(), packet.size(), &info), HUTUGO_OK);
        stands_in = hutugo_decoder_open_missing(decoder, &info) == HUTUGO_OK;
        const std::size_t start = received.size();
        received.resize(start + info.samples * kChannels);
        statuses.push_back(hutugo_decode(decoder, lend(&received[start])));
      }
    }
    ASSERT_EQ(received.size(), sent.size());
    HUTUGO_INIT(&stats);
    hutugo_decoder_stats(decoder, &stats);
  }

  [[nodiscard]] std::size_t wrong_values(std::size_t first_packet, std::size_t end_packet) const {
    std::size_t wrong = 0;
    for (std::size_t i = first_packet * kValues; i < end_packet * kValues; ++i)
      wrong += sent[i] != received[i] ? 1 : 0;
    return wrong;
  }

  /// The largest step that was played, as a multiple of the largest that was sent.
  [[nodiscard]] double click() const { return largest_step(received) / largest_step(sent); }

  Samples sent;
  std::vector<Bytes> packets;
  Samples received;
  std::vector<HutugoStatus> statuses;
  HutugoStats stats{};

 private:
  static double largest_step(const Samples& samples) {
    int largest = 0;
    for (std::size_t i = kChannels; i < samples.size(); ++i)
      largest = std::max(largest, std::abs(samples[i] - samples[i - kChannels]));
    return largest;
  }

  const HutugoData* lend(std::int16_t* samples) {
    plane_ = reinterpret_cast<std::uint8_t*>(samples);
    HUTUGO_INIT(&data_);
    data_.planes = &plane_;
    return &data_;
  }

  std::uint8_t* plane_ = nullptr;
  HutugoData data_{};
};

/// Its pitch glides, so no guess arrives in phase by luck. A step to silence would be 25 times its largest.
double siren(std::size_t channel, std::size_t time) {
  const auto at = static_cast<double>(time + 900 * channel);
  return 12000 * std::sin(0.02 * at + 4e-7 * at * at);
}

TEST(AudioStream, MissingPacketsLeaveNoClickAndTheRestExact) {
  for (const std::size_t lost : {1, 2, 3}) {
    SCOPED_TRACE(lost);
    Recording recording(siren);
    recording.packets.erase(recording.packets.begin() + 1, recording.packets.begin() + 1 + lost);
    ASSERT_NO_FATAL_FAILURE(recording.play());
    EXPECT_LT(recording.click(), 1.3);
    EXPECT_EQ(recording.wrong_values(0, 1) + recording.wrong_values(1 + lost, 6), 0);
    EXPECT_EQ(recording.statuses[lost], HUTUGO_CONCEALED);
    EXPECT_EQ(recording.statuses[1 + lost], HUTUGO_OK);
    EXPECT_EQ(recording.stats.samples_concealed, lost * Recording::kValues);
  }
}

TEST(AudioStream, ADamagedBodyLeavesNoClickAndTheRestExact) {
  for (std::size_t index = 0; index < 6; ++index) {
    SCOPED_TRACE(index);
    Recording recording(siren);
    recording.packets[index][recording.packets[index].size() / 2] ^= 0xFF;
    ASSERT_NO_FATAL_FAILURE(recording.play());
    EXPECT_LT(recording.click(), 1.3);
    EXPECT_EQ(recording.wrong_values(0, index) + recording.wrong_values(index + 1, 6), 0);
    EXPECT_EQ(recording.stats.packets_concealed, 1);
  }
}

TEST(AudioStream, AfterAnUnreadablePacketABridgeAvoidsTheClickAndIsReported) {
  for (std::size_t index = 1; index < 4; ++index) {
    SCOPED_TRACE(index);
    Recording recording(siren);
    recording.packets[index] = noise(1000);
    ASSERT_NO_FATAL_FAILURE(recording.play());
    EXPECT_LT(recording.click(), 1.3);
    EXPECT_EQ(recording.statuses[index + 1], HUTUGO_CONCEALED);
    EXPECT_LE(recording.wrong_values(index + 1, 6), Recording::kChannels * 128);
    EXPECT_LE(recording.wrong_values(0, 6), recording.stats.samples_concealed);
    EXPECT_EQ(recording.statuses[index + 2], HUTUGO_OK);
  }
}

TEST(AudioStream, WithoutParityTunstallLosesLessToABurstThanHuffman) {
  const Bytes hiss = noise(30000);
  const auto concealed_with = [&](const char* coder) {
    const Recording whole([&](std::size_t channel,
                              std::size_t time) { return siren(channel, time) + hiss[time + 999 * channel]; },
                          {{"coder", coder}, {"parity", "0"}});
    std::uint64_t total = 0;
    for (std::size_t at = 0; at + 1316 <= whole.packets[2].size(); at += 658) {
      SCOPED_TRACE(testing::Message() << coder << " at " << at);
      Recording recording = whole;
      std::fill_n(&recording.packets[2][at], 1316, 0);
      recording.play();
      if (testing::Test::HasFatalFailure()) break;
      EXPECT_LT(recording.click(), 1.5);
      EXPECT_GT(recording.wrong_values(0, 6), 0);
      EXPECT_LE(recording.wrong_values(0, 6), recording.stats.samples_concealed);
      total += recording.stats.samples_concealed;
    }
    return static_cast<double>(total);
  };
  EXPECT_LT(concealed_with("tunstall"), 0.8 * concealed_with("huffman"));
}

TEST(AudioStream, AGuessAtSteadyTonesKeepsTheirPhase) {
  Recording recording([](std::size_t channel, std::size_t time) {
    return 9000 * std::sin(0.031 * static_cast<double>(time + channel)) +
           5000 * std::sin(0.17 * static_cast<double>(time));
  });
  recording.packets.erase(recording.packets.begin() + 2);
  ASSERT_NO_FATAL_FAILURE(recording.play());
  double signal = 0;
  double error = 0;
  for (std::size_t i = 2 * Recording::kValues; i < 3 * Recording::kValues; ++i) {
    signal += std::pow(recording.sent[i], 2);
    error += std::pow(recording.sent[i] - recording.received[i], 2);
  }
  // A shift of one sample would leave 21 dB.
  EXPECT_GT(10 * std::log10(signal / error), 30);
}

}  // namespace
}  // namespace hutugo::test
