#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

extern "C" {
#include <libavcodec/avcodec.h>
}

namespace hutugo::bench {

template <auto free_function>
struct FreeByAddress {
  template <class T>
  void operator()(T* pointer) const {
    free_function(&pointer);
  }
};
using Frame = std::unique_ptr<AVFrame, FreeByAddress<av_frame_free>>;
using Packet = std::unique_ptr<AVPacket, FreeByAddress<av_packet_free>>;

/// Returns what a libav* call returned, or throws if that is an error.
int checked(int result, const char* action);

/// Raw material, all in memory.
struct Clip {
  HutugoKind kind = HUTUGO_BYTES;
  /// Bytes of raw data, by which ratios and speeds are reckoned.
  std::size_t size = 0;

  /// Video. FFmpeg has no pixel format for v210, so its frames are held as rows of grey bytes.
  std::string pixel_format;
  int width = 0;
  int height = 0;
  std::vector<Frame> frames;

  /// Audio: interleaved little-endian samples, in `bytes`.
  int sample_rate = 0;
  int channels = 0;
  int sample_bits = 0;

  std::vector<std::uint8_t> bytes;

  /// The audio's samples, at their own scale.
  [[nodiscard]] std::vector<std::int32_t> samples() const;

  /// Throws unless these planes hold frame `index`.
  void check_frame(std::size_t index, const std::uint8_t* const* planes, const int* strides) const;
};

/// The coded bytes of each row, and the rows, of a video clip's planes.
struct Planes {
  explicit Planes(const Clip& clip);

  std::size_t row_bytes[HUTUGO_MAX_PLANES];
  std::size_t rows[HUTUGO_MAX_PLANES];
  int count;

  [[nodiscard]] std::size_t frame_size() const;
};

Frame new_frame(AVPixelFormat format, int width, int height);

/// Raw video from a .nut file, up to `most_frames`; PCM from a .wav file; or any other file's bytes.
Clip load_clip(const std::string& path, std::size_t most_frames);

/// The clip's samples in another pixel format, picked and shifted but never filtered, so that a packed format
/// and its planar twin hold the same ones. "bayer_planes" is the twin of "bayer_rggb8".
Clip repacked(const Clip& clip, const std::string& pixel_format);

/// The first frames of a planar clip, repeated across a larger picture.
Clip tiled(const Clip& clip, int width, int height);

}  // namespace hutugo::bench
