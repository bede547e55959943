#pragma once

// What only GStreamer knows travels in a packet's notes. docs/format.md has their layouts.

#include <array>
#include <hutugo/hutugo.hpp>
#include <optional>
#include <string_view>

#include "glue/owned.hpp"

namespace hutugo::gst {

enum class Tag : std::uint32_t { caps = 1, buffer = 2, spare_rows = 3, timecode = 4, captions = 5 };

/// The notes of a packet that is about to be encoded. It does not copy their bytes.
class Notes {
 public:
  /// An empty note is left out.
  void add(Tag tag, Bytes bytes) {
    if (!bytes.empty()) notes_.at(count_++) = {static_cast<std::uint32_t>(tag), bytes.data(), bytes.size()};
  }
  void add(Tag tag, std::string_view text) {
    add(tag, Bytes(reinterpret_cast<const std::uint8_t*>(text.data()), text.size()));
  }
  void attach_to(HutugoInfo& info) const {
    info.notes = notes_.data();
    info.note_count = count_;
  }

 private:
  std::array<HutugoNote, static_cast<std::size_t>(Tag::captions)> notes_{};
  std::size_t count_ = 0;
};

/// Empty if there is none.
Bytes find_note(const HutugoInfo& info, Tag tag);
std::string_view caps_note(const HutugoInfo& info);

/// Null unless the text, which is not trusted, is fixed caps.
Caps read_caps_note(std::string_view text);

/// The fields and features of `caps` that `known` lacks or has otherwise. Empty if there are none.
std::string caps_beyond(const GstCaps* caps, const GstCaps* known);

/// The inverse: lays `extra` over `caps`.
void overlay(GstCaps* caps, const GstCaps* extra);

using TimecodeNote = std::array<std::uint8_t, 17>;

/// Nothing if the buffer has no timecode meta.
std::optional<TimecodeNote> timecode_note(GstBuffer* buffer);

/// Gives a buffer the packet's timecode as a meta, if the packet has one.
void restore_timecode(const HutugoInfo& info, GstBuffer* buffer);

/// The packet's timecode as a tag has it, such as "01:00:00:00".
std::optional<std::string> timecode_text(const HutugoInfo& info);

/// What a buffer of bytes has, beside its PTS and duration.
struct BufferNote {
  /// A buffer's own flags, without those of its memory and its reference count.
  static constexpr std::uint32_t kFlags =
      ~std::uint32_t{GST_MINI_OBJECT_FLAG_LAST - 1} & ~GST_BUFFER_FLAG_TAG_MEMORY;

  std::uint32_t flags = 0;
  std::uint64_t offset = GST_BUFFER_OFFSET_NONE;
  std::uint64_t offset_end = GST_BUFFER_OFFSET_NONE;
  /// From the PTS, or from zero if there is none.
  std::int64_t dts = 0;
  bool has_dts = false;
  /// The segment was in time, not in bytes.
  bool timed = false;

  using Stored = std::array<std::uint8_t, 29>;
  [[nodiscard]] Stored store() const;

  /// A packet with no such note is a plain piece of a file.
  static BufferNote plain(std::uint64_t position, std::uint64_t size);
  static BufferNote of(const HutugoInfo& info);

  bool operator==(const BufferNote&) const = default;
};

}  // namespace hutugo::gst
