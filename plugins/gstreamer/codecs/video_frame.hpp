#pragma once

// A raw frame's buffer: its planes, and the details that travel beside them.

#include <vector>

#include "codecs/notes.hpp"
#include "codecs/video_caps.hpp"
#include "glue/packet_pool.hpp"

namespace hutugo::gst {

/// The planes of a buffer, which must outlive this. Throws if they do not lie inside it.
class MappedFrame {
 public:
  MappedFrame(GstBuffer* buffer, const VideoLayout& layout, GstMapFlags access);

  /// The planes, which the core copies if it needs them later.
  [[nodiscard]] HutugoData data() const { return data_in(planes_.data(), strides_.data()); }

  /// The same, but if the buffer is in_system_memory(), the core gets a reference to it in place of a copy.
  [[nodiscard]] HutugoData lend() const;

  /// Sets bits in every pixel of the first plane. `pattern` covers eight bytes, the first in its lowest bits.
  void set_bits(std::uint64_t pattern) const;

  /// Zeroes what lies between the rows of a buffer in the usual layout, so that a raw file is repeatable.
  void clear_padding() const;

  /// GStreamer's interlaced 4:2:0 has as many chroma rows in one field as in the other. At some heights that
  /// is one row more than the format has, and it holds the colour of the picture's last line.
  void read_spare_rows(std::vector<std::uint8_t>& note) const;
  void write_spare_rows(Bytes note) const;

 private:
  struct PlaneMap {
    GstBuffer* buffer = nullptr;
    GstVideoMeta* meta = nullptr;
    unsigned plane = 0;
    GstMapInfo map{};

    PlaneMap() = default;
    PlaneMap(const PlaneMap&) = delete;
    PlaneMap& operator=(const PlaneMap&) = delete;
    ~PlaneMap();
  };

  void map_plane(unsigned plane, GstVideoMeta* meta, GstMapFlags access);
  [[nodiscard]] bool holds_rows(unsigned plane, std::size_t rows) const;
  [[nodiscard]] std::span<std::uint8_t> spare_row(unsigned plane) const;

  GstBuffer* buffer_;
  const VideoLayout& layout_;
  std::array<PlaneMap, HUTUGO_MAX_PLANES> maps_;
  std::array<std::uint8_t*, HUTUGO_MAX_PLANES> planes_{};
  std::array<std::ptrdiff_t, HUTUGO_MAX_PLANES> strides_{};
};

/// Whether pointers into the buffer stay good, once it is unmapped, for as long as it is held.
bool in_system_memory(GstBuffer* buffer);

/// Whether the buffer's planes are where its caps alone would put them.
bool has_usual_layout(GstBuffer* buffer, const VideoLayout& layout);

/// Gathers a frame's flags, timecode, captions and spare rows as notes, which last until the next frame.
class FrameNotes {
 public:
  void gather(GstBuffer* buffer, const MappedFrame& frame, std::uint32_t field_order, Notes& notes);

  /// Puts a packet's flags, timecode and captions on its frame.
  static void restore(const HutugoInfo& info, GstBuffer* buffer);

 private:
  std::array<std::uint8_t, 4> flags_{};
  std::optional<TimecodeNote> timecode_;
  std::vector<std::uint8_t> spare_rows_;
  std::vector<std::uint8_t> captions_;
};

}  // namespace hutugo::gst
