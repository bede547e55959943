#include "codecs/notes.hpp"

#include <algorithm>

namespace hutugo::gst {
namespace {

// GStreamer's parser recurses at each of these, so their number bounds the stack that a hostile note can use.
constexpr std::string_view kOpeningBrackets = "<[{";
constexpr std::ptrdiff_t kMostBrackets = 200;

constexpr std::uint8_t kHasDts = 1;
constexpr std::uint8_t kTimed = 2;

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
