#pragma once

// Frames of any pixel format, and their way through the C API.

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "models/pixels/pixel_format.hpp"
#include "support/files.hpp"

namespace hutugo::test {

/// How a frame's rows lie in memory.
struct RowOrder {
  /// Bytes between one row and the next.
  std::size_t gap = 0;
  bool bottom_up = false;
};

/// Which part of the photograph a frame shows.
struct View {
  std::size_t left = 0;
  std::size_t top = 0;
  bool mirrored = false;
  bool upside_down = false;
};

/// Each plane is a heap block that ends with its last row, so a sanitizer sees any access beyond it.
class Frame {
 public:
  /// Every byte, in the gaps too, starts as `filler`.
  Frame(const PixelFormat& format, std::uint32_t width, std::uint32_t height, RowOrder order = {},
        std::uint8_t filler = 0);
  Frame(Frame&&) = default;

  /// Components that are not colours, such as unused bits, become zeros.
  void paint(View view);
  /// Flips about one bit in `period` bytes of the rows, whether the format uses that bit or not.
  void scatter_bits(std::size_t period);

  [[nodiscard]] const hutugo::Picture& picture() const { return picture_; }
  [[nodiscard]] HutugoData data() const;
  /// The rows of all planes, end to end.
  [[nodiscard]] Bytes rows() const;
  /// The gaps, end to end.
  [[nodiscard]] Bytes gaps() const;

 private:
  [[nodiscard]] PlaneSize size_of(std::size_t plane) const;
  [[nodiscard]] std::uint8_t* row(std::size_t plane, std::size_t y) const {
    return picture_.planes[plane] + static_cast<std::ptrdiff_t>(y) * picture_.strides[plane];
  }

  hutugo::Picture picture_;
  RowOrder order_;
  std::array<Bytes, HUTUGO_MAX_PLANES> planes_;

  friend struct Difference;
};

/// How far some frames are from what they should be, over all components.
struct Difference {
  std::uint64_t samples = 0;
  std::uint64_t wrong = 0;
  /// Each error is a share of its sample's range.
  double squares = 0;

  void add(const Frame& frame, const Frame& original);
  [[nodiscard]] double psnr() const;
};

/// Options are written as "coder=tunstall parity=0". These two throw if a call is refused.
class FrameEncoder {
 public:
  explicit FrameEncoder(const std::string& options);
  Bytes encode(const Frame& frame);

 private:
  std::unique_ptr<HutugoEncoder, void (*)(HutugoEncoder*)> encoder_{nullptr, hutugo_encoder_free};
};

class FrameDecoder {
 public:
  explicit FrameDecoder(int threads = 1);
  /// Lends `frame` to the decoder, as the plugins do, so it must last until the next one has been decoded.
  HutugoStatus decode(std::span<const std::uint8_t> packet, const Frame& frame);
  [[nodiscard]] HutugoStats stats() const;

 private:
  std::unique_ptr<HutugoDecoder, void (*)(HutugoDecoder*)> decoder_{nullptr, hutugo_decoder_free};
};

}  // namespace hutugo::test
