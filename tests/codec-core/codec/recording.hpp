#pragma once

// Clips of real media, and the way of an application through the C API with them.

#include <gtest/gtest.h>
#include <hutugo/hutugo.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace hutugo::test {

/// What goes into one packet, packed.
struct Raw {
  Info info;
  Bytes bytes;
};
using Clip = std::vector<Raw>;
using Packets = std::vector<Bytes>;

/// A window on a photograph at 25 frames a second, which moves `step` pixels in each.
Clip video_clip(const std::string& format, std::uint32_t width, std::uint32_t height, std::size_t frames,
                std::size_t step = 3);
/// 16-bit speech at 48 kHz, with `samples` of each channel in a packet.
Clip audio_clip(std::uint32_t channels, std::uint32_t samples, std::size_t packets);
Clip byte_clip(const Bytes& bytes, std::size_t packet_size);
Bytes english(std::size_t size);
/// Video, audio and bytes, each in three packets of a few KB.
std::vector<Clip> small_clips();

Packets encode_clip(const Clip& clip, const Settings& settings = {});
Bytes join(const Packets& packets);

/// The pointers in its `info` are null.
struct Played {
  Info info;
  Bytes bytes;
  bool exact = false;
  std::string complaint;
};

struct Playback {
  std::vector<Played> outputs;
  /// What was thrown for packets, and at the end.
  std::vector<Exception> errors;
  /// Bytes that belong to no packet.
  std::size_t skipped = 0;
  HutugoStats stats{};

  /// 'e' for each exact output, and 'c' for each concealed one.
  [[nodiscard]] std::string verdicts() const;
};

/// Decodes each packet, with concealment frames for those that are missing, and goes on after errors.
Playback play_packets(const Packets& packets, const Settings& settings = {});
Playback play(std::span<const std::uint8_t> file, const Settings& settings = {});

/// All of the clip came out, and was reported as exact.
testing::AssertionResult is_exact(const Playback& playback, const Clip& clip);
/// Whatever was reported as exact is the clip's own, from the place that it claims.
testing::AssertionResult is_honest(const Playback& playback, const Clip& clip);

/// The call throws this status, with a message that has these words in it.
testing::AssertionResult refuses(const std::function<void()>& call, HutugoStatus status,
                                 const std::string& words);
/// The first error is like that.
testing::AssertionResult failed_with(const Playback& playback, HutugoStatus status, const std::string& words);

/// The standard's distributions differ between libraries, so only this generator's own output is used.
using Random = std::mt19937_64;
inline constexpr std::size_t kDatagram = 1316;

void flip_bits(Bytes& bytes, double rate, Random& random);
/// Zeroes each datagram's worth with this probability.
void lose_datagrams(Bytes& bytes, double rate, Random& random);

/// The number in an environment variable, or `usual` if it is not set.
std::size_t count_from_environment(const char* name, std::size_t usual);

}  // namespace hutugo::test
