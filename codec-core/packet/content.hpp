#pragma once

// The one place that knows which model serves which kind of stream.

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "models/audio/audio_model.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {

/// The numbers that say how a packet is cut into slices. Video has two, and the others only the first.
using Slicing = std::array<std::uint32_t, 2>;

/// A packet's frame, samples or bytes.
class Content {
 public:
  /// `info` must have passed check_info.
  explicit Content(const HutugoInfo& info);
  /// This stands for a frame that is already located, such as a rank frame.
  explicit Content(const Picture& picture) : kind_(HUTUGO_VIDEO), picture_(picture), size_(0) {}

  /// Says where the caller keeps it. Throws if a pointer or a stride is wrong.
  void locate(const HutugoData& data);

  /// `small` asks for slices that lose little to one hole.
  [[nodiscard]] Slicing choose_slicing(const CodingSettings& settings, bool small) const;
  /// Throws if `slicing` does not suit it.
  [[nodiscard]] std::size_t slice_count(Slicing slicing) const;
  /// Over all planes or channels.
  [[nodiscard]] std::uint64_t sample_count() const;

  void encode(Slicing slicing, std::size_t slice, const Picture* previous, BlockWriter& writer) const;
  /// `in_order` says that no later slice has been begun, so that their memory is free to use.
  void decode(Slicing slicing, std::size_t slice, bool in_order, const Picture* previous,
              BlockReader& reader) const;
  /// Returns the number of samples that may be wrong.
  std::uint64_t conceal(Slicing slicing, std::span<const DamagedSlice> damaged, const Picture* previous,
                        SoundSeams& seams, const Readers& readers) const;

  [[nodiscard]] const Picture& picture() const { return picture_; }
  [[nodiscard]] const Sound& sound() const { return sound_; }

 private:
  [[nodiscard]] std::span<std::uint8_t> byte_slice(Slicing slicing, std::size_t slice) const;
  [[nodiscard]] std::size_t bytes_after(Slicing slicing, std::size_t slice) const {
    return size_ - std::min(size_, (slice + 1) * slicing[0]);
  }

  std::uint32_t kind_;
  Picture picture_;
  Sound sound_;
  std::uint8_t* bytes_ = nullptr;
  std::size_t size_;
};

}  // namespace hutugo
