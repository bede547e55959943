#include "codecs/video_frame.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace hutugo::gst {
namespace {

/// The flags that belong to the picture, and not to its place in one pipeline's stream.
constexpr std::uint32_t kFrameFlags = ~std::uint32_t{GST_BUFFER_FLAG_LAST - 1} | GST_BUFFER_FLAG_CORRUPTED |
                                      GST_BUFFER_FLAG_MARKER | GST_BUFFER_FLAG_GAP;

constexpr std::size_t kCaptionHeader = 3;

void restore_captions(Bytes note, GstBuffer* buffer) {
  while (note.size() > kCaptionHeader) {
    const std::size_t size =
        std::min<std::size_t>(GST_READ_UINT16_LE(&note[1]), note.size() - kCaptionHeader);
    if (size != 0 && note[0] >= GST_VIDEO_CAPTION_TYPE_CEA608_RAW &&
        note[0] <= GST_VIDEO_CAPTION_TYPE_CEA708_CDP) {
      gst_buffer_add_video_caption_meta(buffer, static_cast<GstVideoCaptionType>(note[0]),
                                        &note[kCaptionHeader], size);
    }
    note = note.subspan(kCaptionHeader + size);
  }
}

}  // namespace

MappedFrame::PlaneMap::~PlaneMap() {
  if (meta != nullptr) gst_video_meta_unmap(meta, plane, &map);
  if (buffer != nullptr) gst_buffer_unmap(buffer, &map);
}

MappedFrame::MappedFrame(GstBuffer* buffer, const VideoLayout& layout, GstMapFlags access)
    : buffer_(buffer), layout_(layout) {
  GstVideoMeta* meta = gst_buffer_get_video_meta(buffer);
  if (meta != nullptr && (meta->n_planes < layout.planes || meta->stride[0] == 0)) meta = nullptr;
  for (unsigned plane = 0; plane < layout.planes; ++plane) {
    map_plane(plane, meta, access);
    // The stride of a tiled plane counts tiles, and the core takes the plane as one range of bytes.
    if (layout.tiled() || layout.rows[plane] == 1) strides_[plane] = layout.row_bytes[plane];
    if (!holds_rows(plane, layout.rows[plane])) {
      throw Failure(GST_STREAM_ERROR_FORMAT,
                    "plane " + std::to_string(plane) + " needs " + std::to_string(layout.rows[plane]) +
                        " rows of " + std::to_string(layout.row_bytes[plane]) +
                        " bytes, but has a stride of " + std::to_string(strides_[plane]) +
                        " in a buffer of " + std::to_string(gst_buffer_get_size(buffer)) + " bytes");
    }
  }
}

void MappedFrame::map_plane(unsigned plane, GstVideoMeta* meta, GstMapFlags access) {
  PlaneMap& mapped = maps_[plane];
  int stride = layout_.video.stride[plane];
  void* start = nullptr;
  if (meta != nullptr && gst_video_meta_map(meta, plane, &mapped.map, &start, &stride, access)) {
    mapped.meta = meta;
    mapped.plane = plane;
  } else if (meta == nullptr && plane != 0) {
    mapped.map = maps_[0].map;
    start = mapped.map.data + std::min(layout_.video.offset[plane], mapped.map.size);
  } else if (meta == nullptr && gst_buffer_map(buffer_, &mapped.map, access)) {
    mapped.buffer = buffer_;
    start = mapped.map.data;
  }
  if (start == nullptr) throw Failure(GST_STREAM_ERROR_FAILED, "cannot map plane " + std::to_string(plane));
  planes_[plane] = static_cast<std::uint8_t*>(start);
  strides_[plane] = stride;
}

bool MappedFrame::holds_rows(unsigned plane, std::size_t rows) const {
  const auto row_bytes = static_cast<std::ptrdiff_t>(layout_.row_bytes[plane]);
  if (std::abs(strides_[plane]) < row_bytes) return false;
  // A meta with a map function of its own need not say how large the memory is.
  const GstMapInfo& map = maps_[plane].map;
  if (map.data == nullptr) return true;
  const std::ptrdiff_t first = planes_[plane] - map.data;
  const std::ptrdiff_t last = first + static_cast<std::ptrdiff_t>(rows - 1) * strides_[plane];
  return std::min(first, last) >= 0 &&
         std::max(first, last) + row_bytes <= static_cast<std::ptrdiff_t>(map.size);
}

HutugoData MappedFrame::lend() const {
  HutugoData lent = data();
  if (in_system_memory(buffer_)) {
    lent.release = unref;
    lent.opaque = gst_buffer_ref(buffer_);
  }
  return lent;
}

void MappedFrame::set_bits(std::uint64_t pattern) const {
  const std::uint64_t bits = GUINT64_TO_LE(pattern);
  const auto set = [bits](std::uint8_t* bytes, std::size_t size) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, size);
    word |= bits;
    std::memcpy(bytes, &word, size);
  };
  const std::size_t size = layout_.row_bytes[0];
  const std::size_t whole = size - size % sizeof bits;
  for (std::size_t y = 0; y < layout_.rows[0]; ++y) {
    std::uint8_t* row = planes_[0] + static_cast<std::ptrdiff_t>(y) * strides_[0];
    for (std::size_t x = 0; x < whole; x += sizeof bits) set(row + x, sizeof bits);
    set(row + whole, size - whole);
  }
}

void MappedFrame::clear_padding() const {
  if (!has_usual_layout(buffer_, layout_) || gst_buffer_n_memory(buffer_) != 1) return;
  const GstMapInfo& map = maps_[0].map;
  if (map.data == nullptr) return;
  for (unsigned plane = 0; plane < layout_.planes; ++plane) {
    const std::size_t used = layout_.row_bytes[plane];
    const auto stride = static_cast<std::size_t>(strides_[plane]);
    const std::size_t last = layout_.rows[plane] - 1;
    for (std::size_t row = 0; stride > used && row < last; ++row) {
      std::fill_n(planes_[plane] + row * stride + used, stride - used, 0);
    }
    std::uint8_t* end =
        plane + 1 < layout_.planes ? planes_[plane + 1] : map.data + std::min(map.size, layout_.video.size);
    std::fill(std::min(planes_[plane] + last * stride + used, end), end, 0);
  }
}

std::span<std::uint8_t> MappedFrame::spare_row(unsigned plane) const {
  const std::size_t rows = layout_.rows[plane];
  const bool woven = layout_.video.interlace_mode == GST_VIDEO_INTERLACE_MODE_INTERLEAVED ||
                     layout_.video.interlace_mode == GST_VIDEO_INTERLACE_MODE_MIXED;
  if (!woven || layout_.tiled() || layout_.video.finfo->h_sub[1] != 1 || layout_.height % 4 != 2 ||
      rows != layout_.height / 2 || maps_[plane].map.data == nullptr) {
    return {};
  }
  const GstVideoMeta* meta = maps_[plane].meta;
  const std::ptrdiff_t stride = meta != nullptr ? meta->stride[plane] : layout_.video.stride[plane];
  const GstMapInfo& map = maps_[plane].map;
  const std::ptrdiff_t end = static_cast<std::ptrdiff_t>(rows) * stride + layout_.row_bytes[plane];
  if (stride <= 0 || end > map.data + map.size - planes_[plane]) return {};
  // A buffer that was laid out by other rules may have the next plane there.
  for (const std::uint8_t* other : planes_) {
    if (other > planes_[plane] && other < planes_[plane] + end) return {};
  }
  return {planes_[plane] + rows * stride, layout_.row_bytes[plane]};
}

void MappedFrame::read_spare_rows(std::vector<std::uint8_t>& note) const {
  note.clear();
  for (unsigned plane = 1; plane < layout_.planes; ++plane) {
    const Bytes row = spare_row(plane);
    if (row.empty() && layout_.rows[plane] != layout_.height) return note.clear();
    note.insert(note.end(), row.begin(), row.end());
  }
}

void MappedFrame::write_spare_rows(Bytes note) const {
  for (unsigned plane = 1; plane < layout_.planes; ++plane) {
    const std::span<std::uint8_t> row = spare_row(plane);
    if (row.empty()) continue;
    // Without the note, the row before it in the same field is the best there is.
    const std::size_t rows = layout_.rows[plane];
    const std::uint8_t* above = planes_[plane] + (rows >= 2 ? rows - 2 : 0) * strides_[plane];
    std::copy_n(note.size() >= row.size() ? note.data() : above, row.size(), row.data());
    note = note.subspan(std::min(note.size(), row.size()));
  }
}

bool in_system_memory(GstBuffer* buffer) {
  const unsigned count = gst_buffer_n_memory(buffer);
  for (unsigned i = 0; i < count; ++i) {
    if (!gst_memory_is_type(gst_buffer_peek_memory(buffer, i), GST_ALLOCATOR_SYSMEM)) return false;
  }
  // Mapping several memories as one makes a copy that goes with the mapping.
  const GstVideoMeta* meta = gst_buffer_get_video_meta(buffer);
  return count == 1 || (meta != nullptr && meta->n_planes == count);
}

bool has_usual_layout(GstBuffer* buffer, const VideoLayout& layout) {
  const GstVideoMeta* meta = gst_buffer_get_video_meta(buffer);
  return meta == nullptr || (std::equal(meta->stride, meta->stride + layout.planes, layout.video.stride) &&
                             std::equal(meta->offset, meta->offset + layout.planes, layout.video.offset));
}

void FrameNotes::gather(GstBuffer* buffer, const MappedFrame& frame, std::uint32_t field_order,
                        Notes& notes) {
  const std::uint32_t flags = GST_BUFFER_FLAGS(buffer) & kFrameFlags;
  if (flags != field_flags(field_order)) {
    GST_WRITE_UINT32_LE(flags_.data(), flags);
    notes.add(Tag::buffer, flags_);
  }
  frame.read_spare_rows(spare_rows_);
  notes.add(Tag::spare_rows, spare_rows_);

  timecode_ = timecode_note(buffer);
  if (timecode_) notes.add(Tag::timecode, *timecode_);

  captions_.clear();
  void* place = nullptr;
  while (GstMeta* meta = gst_buffer_iterate_meta_filtered(buffer, &place, GST_VIDEO_CAPTION_META_API_TYPE)) {
    const auto* caption = reinterpret_cast<const GstVideoCaptionMeta*>(meta);
    if (caption->size > G_MAXUINT16) throw Failure(GST_STREAM_ERROR_ENCODE, "a caption is over 65535 bytes");
    captions_.insert(captions_.end(), {static_cast<std::uint8_t>(caption->caption_type),
                                       static_cast<std::uint8_t>(caption->size),
                                       static_cast<std::uint8_t>(caption->size >> 8U)});
    captions_.insert(captions_.end(), caption->data, caption->data + caption->size);
  }
  notes.add(Tag::captions, captions_);
}

void FrameNotes::restore(const HutugoInfo& info, GstBuffer* buffer) {
  const Bytes flags = find_note(info, Tag::buffer);
  GST_BUFFER_FLAG_SET(buffer, flags.size() >= sizeof flags_ ? GST_READ_UINT32_LE(flags.data()) & kFrameFlags
                                                            : field_flags(info.field_order));
  restore_timecode(info, buffer);
  restore_captions(find_note(info, Tag::captions), buffer);
}

}  // namespace hutugo::gst
