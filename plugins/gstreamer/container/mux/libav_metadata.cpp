#include <gst/tag/tag.h>

#include <algorithm>
#include <cstring>
#include <string_view>

#include "container/mux/libav_header.hpp"

namespace hutugo::gst {
namespace {

using Tags = std::map<std::string, std::string>;

/// The tags for which libavformat writes an atom in a MOV file. Matroska and NUT take any tag.
constexpr std::string_view kMovFileTags[] = {"album",     "artist", "author", "comment",
                                             "copyright", "date",   "genre",  "keywords",
                                             "location",  "make",   "model",  "title"};

/// From FFmpeg 6.1, the Matroska muxer turns a display matrix into a projection.
constexpr bool kMatroskaHasRotation = LIBAVFORMAT_VERSION_INT >= AV_VERSION_INT(60, 16, 100);

void set_tags(const Tags& tags, AVDictionary*& dictionary) {
  for (const auto& [key, value] : tags) {
    if (libav().av_dict_set(&dictionary, key.c_str(), value.c_str(), 0) < 0) throw std::bad_alloc();
  }
}

void set_display_matrix(const Metadata& metadata, AVStream& stream) {
  std::array<std::int32_t, 9> matrix{};
  libav().av_display_rotation_set(matrix.data(), metadata.rotation());
  // A mirror that comes before the turn negates the matrix's first row.
  if (metadata.is_flipped())
    std::transform(matrix.begin(), matrix.begin() + 2, matrix.begin(), std::negate());
#if HUTUGO_HAS_CODED_SIDE_DATA
  AVCodecParameters& codec = *stream.codecpar;
  const AVPacketSideData* entry = libav().av_packet_side_data_new(
      &codec.coded_side_data, &codec.nb_coded_side_data, AV_PKT_DATA_DISPLAYMATRIX, sizeof matrix, 0);
  std::uint8_t* data = entry != nullptr ? entry->data : nullptr;
#else
  std::uint8_t* data = libav().av_stream_new_side_data(&stream, AV_PKT_DATA_DISPLAYMATRIX, sizeof matrix);
#endif
  if (data == nullptr) throw std::bad_alloc();
  std::memcpy(data, matrix.data(), sizeof matrix);
}

/// MOV has a fixed list of languages, which libavformat does not export. So this writes the header of a small
/// file in memory, and looks at the language that it was given.
bool mov_has_language(const char* code) {
  // The language is 24 bytes after the atom's name, and this value means "unspecified".
  constexpr std::string_view kMediaHeader = "mdhd";
  constexpr std::size_t kLanguageOffset = 24;
  constexpr unsigned kUnspecified = 0x7FFF;

  AVFormatContext* made = nullptr;
  if (code == nullptr || libav().avformat_alloc_output_context2(&made, nullptr, "mov", nullptr) < 0)
    return false;
  const LibavFile trial(made);
  Track silence;
  silence.other_audio = OtherAudio::of(parse_caps("audio/x-raw, format=S16LE, rate=8000, channels=1").get());
  add_libav_stream(*trial, ContainerId::mov, silence);
  set_tags({{kLanguageTag, code}}, trial->streams[0]->metadata);
  if (libav().avio_open_dyn_buf(&trial->pb) < 0) throw std::bad_alloc();
  AVDictionary* options = nullptr;
  libav().av_dict_set(&options, "movflags", "empty_moov", 0);
  const bool written = libav().avformat_write_header(trial.get(), &options) >= 0;
  libav().av_dict_free(&options);
  std::uint8_t* bytes = nullptr;
  const std::size_t size = libav().avio_close_dyn_buf(std::exchange(trial->pb, nullptr), &bytes);
  const Owned<std::uint8_t, free_libav_memory> owned(bytes);

  // With no samples the duration is unknown, and the atom may be of version 1, whose three times are wider.
  const std::size_t atom = std::string_view(reinterpret_cast<char*>(bytes), size).find(kMediaHeader);
  constexpr std::size_t kWiderBy = 12;
  if (!written || atom == std::string_view::npos || atom + kLanguageOffset + kWiderBy + 2 > size)
    return false;
  const std::size_t field = atom + kLanguageOffset + (bytes[atom + kMediaHeader.size()] == 1 ? kWiderBy : 0);
  return GST_READ_UINT16_BE(bytes + field) != kUnspecified;
}

/// Fits tags to MOV, in which a track has only a title, a language and a timecode.
class MovTags {
 public:
  explicit MovTags(std::set<std::string>& dropped) : dropped_(dropped) {}

  void add_to_file(const std::string& key, const std::string& value) {
    // QuickTime's description is what libavformat calls the comment.
    const std::string name = key == GST_TAG_DESCRIPTION ? GST_TAG_COMMENT : key;
    const bool has_atom =
        std::find(std::begin(kMovFileTags), std::end(kMovFileTags), name) != std::end(kMovFileTags);
    if (!has_atom || file_.emplace(name, value).first->second != value) dropped_.insert(key);
  }

  /// Returns the tags that stay on the track. The others go to the file, unless it has one of that name.
  Tags add_to_track(const Tags& tags) {
    Tags kept;
    for (const auto& [key, value] : tags) {
      if (key == kLanguageTag) {
        add_language(value, kept);
      } else if (key == kTimecodeTag || key == GST_TAG_TITLE) {
        kept[key] = value;
        if (key == GST_TAG_TITLE) file_.emplace(key, value);
      } else {
        add_to_file(key, value);
      }
    }
    return kept;
  }

  [[nodiscard]] const Tags& file() const { return file_; }

 private:
  void add_language(const std::string& code, Tags& track) {
    if (code == "und") return;
    // The list has the bibliographic code of some languages, and the terminological code of others.
    for (const char* spelling : {code.c_str(), gst_tag_get_language_code_iso_639_2T(code.c_str())}) {
      if (!mov_has_language(spelling)) continue;
      track[kLanguageTag] = spelling;
      return;
    }
    dropped_.insert("the language " + code);
  }

  std::set<std::string>& dropped_;
  Tags file_;
};

bool keeps_speakers(ContainerId container, const OtherAudio& audio) {
  // The other codecs have the speakers in their own headers.
  return audio.codec != OtherAudio::Codec::pcm || audio.has_usual_speakers() ||
         (container == ContainerId::mov && audio.wave_mask() != 0);
}

}  // namespace

std::set<std::string> add_libav_metadata(AVFormatContext& file, ContainerId container,
                                         const FileHeader& header) {
  std::set<std::string> dropped;
  const bool is_mov = container == ContainerId::mov;
  MovTags mov(dropped);
  if (is_mov) {
    for (const auto& [key, value] : header.metadata.tags) mov.add_to_file(key, value);
  }
  for (unsigned index = 0; const Track& track : header.tracks) {
    AVStream& stream = *file.streams[index++];
    Tags tags = track.metadata.tags;
    if (is_mov || (container == ContainerId::matroska && kMatroskaHasRotation)) {
      if (track.metadata.is_turned()) set_display_matrix(track.metadata, stream);
      tags.erase(kRotationTag);
      tags.erase(kFlipTag);
    } else if (track.metadata.is_turned()) {
      dropped.insert("the rotation, except as a tag that only hutugovideodec obeys");
    }
    set_tags(is_mov ? mov.add_to_track(tags) : tags, stream.metadata);
    if (track.other_audio && !keeps_speakers(container, *track.other_audio))
      dropped.insert("the speakers' positions");
  }
  set_tags(is_mov ? mov.file() : header.metadata.tags, file.metadata);
  return dropped;
}

}  // namespace hutugo::gst
