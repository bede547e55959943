#include "container/mux/formats.hpp"

#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

constexpr std::string_view kAllOtherAudio = " audio/x-raw audio/x-flac audio/mpeg audio/x-opus ";

// encodebin tries first a muxer whose caps equal the profile's, whatever its rank. Matroska's list has a
// second entry so that it never does, and matroskamux keeps the profiles that have no Hutugo stream.
constexpr ContainerFormat kFormats[] = {
    {ContainerId::matroska, "matroska", "Matroska", "Matroska", "video/x-matroska",
     "video/x-matroska; audio/x-matroska", " mkv mka mk3d ", kAllOtherAudio},
    {ContainerId::mov, "mov", "QuickTime", "MOV", "video/quicktime, variant=apple", "video/quicktime",
     " mov qt ", " audio/x-raw audio/mpeg "},
    {ContainerId::nut, "nut", "NUT", "NUT", "application/x-nut", "application/x-nut", " nut ",
     kAllOtherAudio},
    {ContainerId::htg, "hutugo", "A .htg file, all of which is protected", "a .htg file", kContainerType,
     kContainerType, " htg ", ""},
};

/// The extensions of well-known containers that hutugomux does not write.
constexpr std::string_view kOtherExtensions =
    " 3g2 3gp aac aif aiff asf avi caf dv f4v flac flv gif ismv m2t m2ts m4a m4v mj2 mp3 mp4 mpeg mpg mts mxf"
    " oga ogg ogv opus rm ts vob w64 wav webm wma wmv y4m ";

bool lists(std::string_view list, std::string_view word) {
  return !word.empty() && list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

/// In lower case, without the dot.
std::string extension_of(std::string_view file_name) {
  const std::size_t dot = file_name.rfind('.');
  if (dot == std::string_view::npos) return {};
  return Text(g_ascii_strdown(std::string(file_name.substr(dot + 1)).c_str(), -1)).get();
}

}  // namespace

bool ContainerFormat::holds_audio(std::string_view media_type) const {
  return lists(other_audio, media_type);
}

std::span<const ContainerFormat> container_formats() { return kFormats; }

const ContainerFormat* format_of_file(std::string_view file_name) {
  for (const ContainerFormat& format : kFormats) {
    if (lists(format.extensions, extension_of(file_name))) return &format;
  }
  return nullptr;
}

const ContainerFormat& format_within(const GstCaps* allowed, const ContainerFormat& preferred) {
  const auto fits = [&](const ContainerFormat& format) {
    const std::string sound_only = format.id == ContainerId::matroska ? "; audio/x-matroska" : "";
    return gst_caps_can_intersect(allowed, parse_caps(format.caps + sound_only).get());
  };
  if (fits(preferred)) return preferred;
  for (const ContainerFormat& format : kFormats) {
    if (fits(format)) return format;
  }
  throw Failure(GST_STREAM_ERROR_FORMAT,
                "Hutugo streams go in Matroska, MOV, NUT or .htg, but not in " + to_string(allowed));
}

std::optional<std::string> misleading_name(std::string_view file_name, const ContainerFormat& written) {
  const std::string extension = extension_of(file_name);
  const ContainerFormat* named = format_of_file(file_name);
  if (named == &written || (named == nullptr && !lists(kOtherExtensions, extension))) return {};
  return "the file's name ends in ." + extension + ", but it is written as " + written.title +
         (named != nullptr ? "" : ": this muxer writes only .mkv, .mov, .nut and .htg");
}

}  // namespace hutugo::gst
