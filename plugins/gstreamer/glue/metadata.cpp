#include "glue/metadata.hpp"

#include <gst/tag/tag.h>
#include <gst/video/video.h>

#include <algorithm>
#include <cmath>
#include <string_view>

namespace hutugo::gst {
namespace {

struct Names {
  const char* gstreamer;
  const char* file;
};

/// Any other tag has the same name in a file as in GStreamer.
constexpr Names kRenamed[] = {
    {GST_TAG_ALBUM_ARTIST, "album_artist"},
    {GST_TAG_ALBUM_VOLUME_NUMBER, "disc"},
    {GST_TAG_DATE_TIME, "date"},
    {GST_TAG_DEVICE_MANUFACTURER, "make"},
    {GST_TAG_DEVICE_MODEL, "model"},
    {GST_TAG_ENCODED_BY, "encoded_by"},
    {GST_TAG_LANGUAGE_CODE, kLanguageTag},
    {GST_TAG_TRACK_NUMBER, "track"},
};

/// These describe how a stream was coded or stored, and are no longer true once it is in another file.
constexpr std::string_view kAboutTheEncoding[] = {
    GST_TAG_APPLICATION_NAME,
    GST_TAG_AUDIO_CODEC,
    GST_TAG_BITRATE,
    GST_TAG_CODEC,
    GST_TAG_CONTAINER_FORMAT,
    GST_TAG_DURATION,
    GST_TAG_ENCODER,
    GST_TAG_ENCODER_VERSION,
    GST_TAG_MAXIMUM_BITRATE,
    GST_TAG_MINIMUM_BITRATE,
    GST_TAG_NOMINAL_BITRATE,
    GST_TAG_SERIAL,
    GST_TAG_VIDEO_CODEC,
    "channel-mode",
    "container-specific-track-id",
    "has-crc",
    "private-qt-tag",
};

constexpr const char* kOrientationNames[] = {"rotate-90",      "rotate-180",     "rotate-270",
                                             "flip-rotate-0",  "flip-rotate-90", "flip-rotate-180",
                                             "flip-rotate-270"};

struct Turn {
  int rotation;
  bool flipped;
};

/// In the order of GstVideoOrientationMethod.
constexpr Turn kTurns[] = {{0, false}, {90, false}, {180, false}, {270, false},
                           {0, true},  {180, true}, {270, true},  {90, true}};

bool is_about_the_encoding(std::string_view name) {
  return std::find(std::begin(kAboutTheEncoding), std::end(kAboutTheEncoding), name) !=
         std::end(kAboutTheEncoding);
}

std::string renamed(const std::string& name, const char* Names::*from, const char* Names::*to) {
  for (const Names& row : kRenamed) {
    if (name == row.*from) return row.*to;
  }
  return name;
}

std::string lower_case(const std::string& text) { return Text(g_ascii_strdown(text.c_str(), -1)).get(); }

std::string text_of(const GValue* value) {
  if (G_VALUE_HOLDS_STRING(value)) return g_value_get_string(value);
  const Text text(gst_value_serialize(value));
  return text ? text.get() : "";
}

void add_extended_comment(const std::string& comment, Metadata& metadata) {
  const std::size_t equals = comment.find('=');
  if (equals == 0 || equals == std::string::npos) {
    metadata.tags.emplace(GST_TAG_COMMENT, comment);
    return;
  }
  // Matroska has its keys in capitals.
  std::string key = comment.substr(0, equals);
  if (std::none_of(key.begin(), key.end(), [](char letter) { return g_ascii_islower(letter); }))
    key = lower_case(key);
  if (!is_about_the_encoding(key)) metadata.tags[key] = comment.substr(equals + 1);
}

void add_from_gstreamer(const GstTagList* list, const std::string& name, Metadata& metadata) {
  std::string joined;
  for (unsigned i = 0; const GValue* value = gst_tag_list_get_value_index(list, name.c_str(), i); ++i) {
    if (GST_VALUE_HOLDS_SAMPLE(value) || GST_VALUE_HOLDS_BUFFER(value)) {
      metadata.binary_tags.insert(name);
    } else if (name == GST_TAG_EXTENDED_COMMENT) {
      add_extended_comment(text_of(value), metadata);
    } else {
      joined += (i == 0 ? "" : ", ") + text_of(value);
    }
  }
  if (name == GST_TAG_LANGUAGE_CODE) {
    if (const char* three_letters = gst_tag_get_language_code_iso_639_2B(joined.c_str()))
      joined = three_letters;
  }
  if (!joined.empty()) metadata.tags[renamed(name, &Names::gstreamer, &Names::file)] = joined;
}

/// False if GStreamer has no such tag, or if the tag's type would not give the same text back.
bool add_to_gstreamer(const std::string& name, const std::string& text, GstTagList* list) {
  if (!gst_tag_exists(name.c_str())) return false;
  GValue storage = G_VALUE_INIT;
  const Owned<GValue, g_value_unset> value(g_value_init(&storage, gst_tag_get_type(name.c_str())));
  if (G_VALUE_HOLDS_STRING(value.get())) {
    g_value_set_string(value.get(), text.c_str());
  } else if (G_VALUE_TYPE(value.get()) == GST_TYPE_DATE_TIME) {
    GstDateTime* time = gst_date_time_new_from_iso8601_string(text.c_str());
    if (time == nullptr) return false;
    g_value_take_boxed(value.get(), time);
  } else if (!G_TYPE_IS_FUNDAMENTAL(G_VALUE_TYPE(value.get())) ||
             !gst_value_deserialize(value.get(), text.c_str()) || text_of(value.get()) != text) {
    return false;
  }
  gst_tag_list_add_value(list, GST_TAG_MERGE_APPEND, name.c_str(), value.get());
  return true;
}

/// GStreamer's own function says what each name means, so that videoflip and the sinks agree with the file.
Turn turn_in(const GstTagList* list) {
  GstVideoOrientationMethod method = GST_VIDEO_ORIENTATION_IDENTITY;
  gst_video_orientation_from_tag(const_cast<GstTagList*>(list), &method);
  return kTurns[static_cast<std::size_t>(method) < std::size(kTurns) ? method : 0];
}

/// False if GStreamer has no name for it, as for an angle that is not a right one.
bool add_orientation(const Metadata& metadata, GstTagList* list) {
  for (const char* name : kOrientationNames) {
    const TagList candidate(gst_tag_list_new(GST_TAG_IMAGE_ORIENTATION, name, nullptr));
    const Turn turn = turn_in(candidate.get());
    if (turn.rotation != metadata.rotation() || turn.flipped != metadata.is_flipped()) continue;
    gst_tag_list_insert(list, candidate.get(), GST_TAG_MERGE_REPLACE);
    return true;
  }
  return false;
}

}  // namespace

Metadata Metadata::of(const GstTagList* list) {
  Metadata metadata;
  for (int n = 0; list != nullptr && n < gst_tag_list_n_tags(list); ++n) {
    const std::string name = gst_tag_list_nth_tag_name(list, n);
    if (name != GST_TAG_IMAGE_ORIENTATION && !is_about_the_encoding(name))
      add_from_gstreamer(list, name, metadata);
  }
  if (list != nullptr && gst_tag_list_get_tag_size(list, GST_TAG_IMAGE_ORIENTATION) != 0) {
    const Turn turn = turn_in(list);
    metadata.tags.erase(kRotationTag);
    metadata.tags.erase(kFlipTag);
    if (turn.rotation != 0) metadata.tags[kRotationTag] = std::to_string(turn.rotation);
    if (turn.flipped) metadata.tags[kFlipTag] = "horizontal";
  }
  return metadata;
}

Metadata Metadata::of(std::span<const HutugoTag> file_tags) {
  Metadata metadata;
  for (const HutugoTag& tag : file_tags) {
    std::string& value = metadata.tags[tag.name];
    value.append(value.empty() ? "" : ", ").append(tag.value);
  }
  return metadata;
}

double Metadata::rotation() const {
  const auto tag = tags.find(kRotationTag);
  const double degrees = tag != tags.end() ? g_ascii_strtod(tag->second.c_str(), nullptr) : 0;
  return std::isfinite(degrees) ? degrees - 360 * std::floor(degrees / 360) : 0;
}

bool Metadata::is_flipped() const {
  const auto tag = tags.find(kFlipTag);
  return tag != tags.end() && tag->second == "horizontal";
}

TagList Metadata::to_tag_list() const {
  gst_tag_register_musicbrainz_tags();
  TagList list(gst_tag_list_new_empty());
  const bool has_orientation = add_orientation(*this, list.get());
  for (const auto& [key, value] : tags) {
    if (has_orientation && (key == kRotationTag || key == kFlipTag)) continue;
    // A file's text is not trusted, and GStreamer takes only UTF-8 that is not empty.
    if (value.empty()) continue;
    std::string text = Text(g_utf8_make_valid(value.c_str(), -1)).get();
    const std::string name = renamed(lower_case(key), &Names::file, &Names::gstreamer);
    if (name == GST_TAG_LANGUAGE_CODE) {
      if (const char* two_letters = gst_tag_get_language_code_iso_639_1(text.c_str())) text = two_letters;
    }
    if (add_to_gstreamer(name, text, list.get())) continue;
    const std::string comment = Text(g_utf8_make_valid(key.c_str(), -1)).get() + ("=" + text);
    gst_tag_list_add(list.get(), GST_TAG_MERGE_APPEND, GST_TAG_EXTENDED_COMMENT, comment.c_str(), nullptr);
  }
  return list;
}

}  // namespace hutugo::gst
