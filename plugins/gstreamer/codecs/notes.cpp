#include "codecs/notes.hpp"

#include <gst/video/video.h>

#include <algorithm>

namespace hutugo::gst {
namespace {

// GStreamer's parser recurses at each of these, so their number bounds the stack that a hostile note can use.
constexpr std::string_view kOpeningBrackets = "<[{";
constexpr std::ptrdiff_t kMostBrackets = 200;

constexpr std::uint8_t kHasDts = 1;
constexpr std::uint8_t kTimed = 2;

std::optional<GstVideoTimeCode> timecode_of(const HutugoInfo& info) {
  const Bytes note = find_note(info, Tag::timecode);
  if (note.size() < TimecodeNote().size()) return {};
  constexpr unsigned kKnownFlags =
      GST_VIDEO_TIME_CODE_FLAGS_DROP_FRAME | GST_VIDEO_TIME_CODE_FLAGS_INTERLACED;
  GstVideoTimeCode code{};
  code.config = {GST_READ_UINT32_LE(&note[0]), GST_READ_UINT32_LE(&note[4]),
                 static_cast<GstVideoTimeCodeFlags>(note[16] & kKnownFlags), nullptr};
  code.frames = GST_READ_UINT32_LE(&note[8]);
  code.hours = note[12];
  code.minutes = note[13];
  code.seconds = note[14];
  code.field_count = note[15];
  if (code.config.fps_d == 0 || !gst_video_time_code_is_valid(&code)) return {};
  return code;
}

}  // namespace

Bytes find_note(const HutugoInfo& info, Tag tag) {
  for (const HutugoNote& note : std::span(info.notes, info.note_count)) {
    if (note.tag == static_cast<std::uint32_t>(tag))
      return {static_cast<const std::uint8_t*>(note.data), note.size};
  }
  return {};
}

std::string_view caps_note(const HutugoInfo& info) {
  const Bytes note = find_note(info, Tag::caps);
  return {reinterpret_cast<const char*>(note.data()), note.size()};
}

Caps read_caps_note(std::string_view text) {
  const auto opens = [](char letter) { return kOpeningBrackets.find(letter) != std::string_view::npos; };
  if (text.empty() || std::count_if(text.begin(), text.end(), opens) > kMostBrackets) return {};
  Caps caps(gst_caps_from_string(std::string(text).c_str()));
  return caps && gst_caps_is_fixed(caps.get()) ? std::move(caps) : Caps();
}

std::string caps_beyond(const GstCaps* caps, const GstCaps* known) {
  const Caps rest(gst_caps_copy(caps));
  GstStructure* fields = gst_caps_get_structure(rest.get(), 0);
  gst_structure_filter_and_map_in_place(
      fields,
      [](GQuark name, GValue* value, void* other) -> gboolean {
        const GValue* same = gst_structure_id_get_value(static_cast<GstStructure*>(other), name);
        return same == nullptr || gst_value_compare(value, same) != GST_VALUE_EQUAL;
      },
      gst_caps_get_structure(known, 0));
  return gst_structure_n_fields(fields) == 0 ? "" : to_string(rest.get());
}

void overlay(GstCaps* caps, const GstCaps* extra) {
  gst_structure_foreach(
      gst_caps_get_structure(extra, 0),
      [](GQuark name, const GValue* value, void* fields) -> gboolean {
        gst_structure_id_set_value(static_cast<GstStructure*>(fields), name, value);
        return TRUE;
      },
      gst_caps_get_structure(caps, 0));
  // A decoder's output is in system memory, whatever the note says; this is the one other feature it has.
  constexpr const char* kFields = "format:Interlaced";
  if (gst_caps_features_contains(gst_caps_get_features(extra, 0), kFields)) {
    gst_caps_set_features(caps, 0, gst_caps_features_new(kFields, nullptr));
  }
}

std::optional<TimecodeNote> timecode_note(GstBuffer* buffer) {
  const GstVideoTimeCodeMeta* meta = gst_buffer_get_video_time_code_meta(buffer);
  if (meta == nullptr) return {};
  TimecodeNote note{};
  GST_WRITE_UINT32_LE(&note[0], meta->tc.config.fps_n);
  GST_WRITE_UINT32_LE(&note[4], meta->tc.config.fps_d);
  GST_WRITE_UINT32_LE(&note[8], meta->tc.frames);
  note[12] = meta->tc.hours;
  note[13] = meta->tc.minutes;
  note[14] = meta->tc.seconds;
  note[15] = meta->tc.field_count;
  note[16] = meta->tc.config.flags;
  return note;
}

void restore_timecode(const HutugoInfo& info, GstBuffer* buffer) {
  if (const std::optional<GstVideoTimeCode> code = timecode_of(info))
    gst_buffer_add_video_time_code_meta(buffer, &*code);
}

std::optional<std::string> timecode_text(const HutugoInfo& info) {
  const std::optional<GstVideoTimeCode> code = timecode_of(info);
  if (!code) return {};
  const char separator = (code->config.flags & GST_VIDEO_TIME_CODE_FLAGS_DROP_FRAME) != 0 ? ';' : ':';
  return Text(g_strdup_printf("%02u:%02u:%02u%c%02u", code->hours, code->minutes, code->seconds, separator,
                              code->frames))
      .get();
}

BufferNote::Stored BufferNote::store() const {
  Stored bytes{};
  GST_WRITE_UINT32_LE(&bytes[0], flags);
  GST_WRITE_UINT64_LE(&bytes[4], offset);
  GST_WRITE_UINT64_LE(&bytes[12], offset_end);
  GST_WRITE_UINT64_LE(&bytes[20], dts);
  bytes[28] = (has_dts ? kHasDts : 0) | (timed ? kTimed : 0);
  return bytes;
}

BufferNote BufferNote::plain(std::uint64_t position, std::uint64_t size) {
  return {.offset = position, .offset_end = position + size};
}

BufferNote BufferNote::of(const HutugoInfo& info) {
  const Bytes bytes = find_note(info, Tag::buffer);
  if (bytes.size() < Stored().size()) return plain(info.position, info.size);
  return {.flags = GST_READ_UINT32_LE(&bytes[0]),
          .offset = GST_READ_UINT64_LE(&bytes[4]),
          .offset_end = GST_READ_UINT64_LE(&bytes[12]),
          .dts = static_cast<std::int64_t>(GST_READ_UINT64_LE(&bytes[20])),
          .has_dts = (bytes[28] & kHasDts) != 0,
          .timed = (bytes[28] & kTimed) != 0};
}

}  // namespace hutugo::gst
