#pragma once

// libavcodec in process. Each function throws, and so fails the test, when FFmpeg returns an error.

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/frame.h>
}

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace hutugo::test {

template <class T, void (*free)(T**)>
struct Freer {
  void operator()(T* object) const { free(&object); }
};
using Frame = std::unique_ptr<AVFrame, Freer<AVFrame, av_frame_free>>;
using Packet = std::unique_ptr<AVPacket, Freer<AVPacket, av_packet_free>>;
using Codec = std::unique_ptr<AVCodecContext, Freer<AVCodecContext, avcodec_free_context>>;
using Input = std::unique_ptr<AVFormatContext, Freer<AVFormatContext, avformat_close_input>>;

/// Its message is what FFmpeg logged.
struct LibavError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

int check(int result);

/// What FFmpeg has logged, at the level of warnings and above, since the last call.
std::string take_log();

/// The message of the LibavError that `action` throws, or "no error".
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const LibavError& error) {
    return error.what();
  }
  return "no error";
}

/// Part of a photograph's bytes, `shift` bytes to the right, in every plane, whatever the format means by
/// them.
Frame picture(AVPixelFormat format, int width, int height, int shift = 0);

/// Seeded noise in every bit. `layout` is as FFmpeg spells it: "5.1(side)", "384 channels".
Frame sound(AVSampleFormat format, const std::string& layout, int samples);

/// The bytes of every row or sample, without padding.
Bytes content(const AVFrame& frame);

/// Options are as in "coder=golomb:g=4". An encoder takes its format from `like`.
Codec encoder_for(const AVFrame& like, const std::string& options = "");
Codec decoder_named(const std::string& name, const std::string& options = "");

/// Hutugo has no delay, so each of these gives its output at once.
Packet encode(const Codec& encoder, const AVFrame& frame);
Frame decode(const Codec& decoder, const AVPacket& packet);
Frame round_trip(const AVFrame& frame, const std::string& options = "");

Input open_input(const std::string& path);

/// Null at the end of the input.
Packet next_packet(const Input& input);

/// Every frame of a file's first stream.
std::vector<Frame> play(const std::string& path);

inline Bytes content(const AVPacket& packet) { return {packet.data, packet.data + packet.size}; }

}  // namespace hutugo::test
