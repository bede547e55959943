#pragma once

// Streams for the elements to work on.

#include <hutugo/hutugo.hpp>

#include "plugins/gstreamer/pipeline.hpp"

namespace hutugo::test {

inline constexpr GstClockTime kFrameTime = 40 * GST_MSECOND;
inline constexpr int kSampleRate = 48'000;

inline const std::vector<std::string> kMainCoders = {"huffman", "tunstall", "golomb"};

/// Each coder that an element's `coder` property lists.
std::vector<std::string> coders_of(const char* factory);

/// Caps at 25 frames a second. `more` starts with a comma.
std::string video_caps(const std::string& format, int width, int height, const std::string& more = "");

/// Times frames at 25 a second.
Samples at_frame_rate(Samples frames, GstClockTime start = 0);

/// A pan over a photograph, in I420, by `step` pixels a frame. The width must be a multiple of 8, and the
/// rest even.
Samples photo_pan(int width, int height, int count, int step = 2);

/// Real speech as 16-bit stereo at kSampleRate, in buffers of 10 ms.
Samples speech(GstClockTime length, GstClockTime start = 0);

/// Prose, in buffers of `size` bytes with no caps or times.
Samples prose(std::size_t size);

/// Bytes that wander slowly, so that they compress as samples of any width.
Bytes drift(std::size_t size, std::uint64_t seed = 1);

/// Packets that the core codes itself, for formats that GStreamer's encoders are never given.
Samples packets_of(const Info& format, const Samples& packed, const Settings& settings = {});

/// Flips each bit with this probability.
Bytes with_bit_errors(Bytes bytes, double rate, std::uint64_t seed);

/// Zeroes each block of 1,316 bytes with this probability.
Bytes with_bursts(Bytes bytes, double rate, std::uint64_t seed);

}  // namespace hutugo::test
