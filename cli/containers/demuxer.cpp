#include "containers/demuxer.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>
#include <set>
#include <stdexcept>

#include "libav/functions.hpp"
#include "printable.hpp"

namespace hutugo::cli {
namespace {

/// libavformat reads a larger packet straight into place, so this need only cover the container's own bytes.
constexpr int kReadBuffer = 64 << 10;

/// A Matroska block's heading, with the sizes of up to 256 laced packets, is shorter than this.
constexpr std::size_t kLongestHeading = 4096;

/// libavformat recovers from most damage, and tells of it only in its log, which the whole process shares.
/// This is the first error logged since the last was taken.
std::optional<std::string> logged_error;

void note_error(void* /*context*/, int level, const char* format, va_list values) {
  constexpr int kLevelBits = 0xFF;  // The bits above choose a colour.
  if ((level & kLevelBits) > AV_LOG_ERROR || logged_error) return;
  char text[256];
  std::vsnprintf(text, sizeof text, format, values);
  const std::string_view line = text;
  // NUT's demuxer says this of every Hutugo stream, and carries on.
  if (line.starts_with("Unknown codec tag")) return;
  logged_error = "libavformat says " + visible(line.substr(0, line.find('\n')));
}

/// The system's libavformat does not know Hutugo's codecs, but it passes on their tags.
bool is_hutugo(const AVStream& stream) {
  constexpr std::uint32_t kWaveTag = 0x4854;
  const std::uint32_t tag = stream.codecpar->codec_tag;
  if (stream.codecpar->codec_type == AVMEDIA_TYPE_VIDEO) return tag == MKTAG('H', 'T', 'G', 'O');
  return stream.codecpar->codec_type == AVMEDIA_TYPE_AUDIO &&
         (tag == MKTAG('H', 'T', 'G', 'A') || tag == kWaveTag);
}

class LibavDemuxer : public Demuxer {
 public:
  LibavDemuxer(const Libav& libav, Input& input) : av_(libav), input_(input) {}
  LibavDemuxer(const LibavDemuxer&) = delete;
  LibavDemuxer& operator=(const LibavDemuxer&) = delete;

  ~LibavDemuxer() override {
    av_.av_packet_free(&packet_);
    av_.avformat_close_input(&file_);
    if (io_ != nullptr) av_.av_free(io_->buffer);
    av_.avio_context_free(&io_);
  }

  /// This is apart from the constructor so that the destructor frees what a failure leaves.
  void read_header(const ContainerFormat& format) {
    av_.av_log_set_callback(note_error);
    logged_error.reset();
    const AVInputFormat* reader = av_.av_find_input_format(format.name);
    if (reader == nullptr) {
      throw std::runtime_error(input_.name() + " is " + format.title +
                               ", which this libavformat cannot read");
    }
    auto* buffer = static_cast<std::uint8_t*>(av_.av_malloc(kReadBuffer));
    if (buffer != nullptr) io_ = av_.avio_alloc_context(buffer, kReadBuffer, 0, this, read, nullptr, seek);
    if (io_ == nullptr) av_.av_free(buffer);
    packet_ = av_.av_packet_alloc();
    file_ = av_.avformat_alloc_context();
    if (io_ == nullptr || packet_ == nullptr || file_ == nullptr) throw std::bad_alloc();
    file_->pb = io_;
    file_->flags |= AVFMT_FLAG_NOPARSE | AVFMT_FLAG_NOFILLIN;

    // A MOV's edit list may hide or repeat packets. Each must be checked, and only once.
    AVDictionary* options = nullptr;
    av_.av_dict_set(&options, "advanced_editlist", "0", 0);
    const int result = av_.avformat_open_input(&file_, "", reader, &options);
    av_.av_dict_free(&options);
    // What was logged about a header that could be read concerns its optional parts, and loses no packet.
    if (succeeded(result)) logged_error.reset();
  }

  [[nodiscard]] TagList tags() const override { return file_ != nullptr ? list(file_->metadata) : TagList(); }

  [[nodiscard]] std::vector<Track> tracks() const override {
    std::vector<Track> tracks;
    for (unsigned index = 0; file_ != nullptr && index < file_->nb_streams; ++index) {
      const AVStream& stream = *file_->streams[index];
      const char* kind = av_.av_get_media_type_string(stream.codecpar->codec_type);
      tracks.push_back({kind != nullptr ? kind : "unknown",
                        is_hutugo(stream) ? "" : codec_name(*stream.codecpar), list(stream.metadata)});
      add_orientation(stream, tracks.back().tags);
    }
    return tracks;
  }

  std::optional<ContainerPacket> next() override {
    while (file_ != nullptr) {
      const std::int64_t heading_before = packet_->pos;
      const std::size_t laced_so_far = laced_before_ + packet_->size;
      av_.av_packet_unref(packet_);
      const int result = av_.av_read_frame(file_, packet_);
      if (result == AVERROR_EOF && !read_failure_) break;
      if (!succeeded(result)) break;
      laced_before_ = packet_->pos == heading_before ? laced_so_far : 0;
      const AVStream& stream = *file_->streams[packet_->stream_index];
      if (!is_hutugo(stream)) {
        check_for_mislabelling(stream);
        continue;
      }
      // Matroska gives a stream with a FourCC only decoding times. Hutugo never reorders, so they are the
      // same.
      const std::int64_t time = packet_->pts != AV_NOPTS_VALUE ? packet_->pts : packet_->dts;
      return ContainerPacket{
          static_cast<std::uint32_t>(stream.index),
          bytes(),
          packet_offset(),
          time != AV_NOPTS_VALUE ? std::optional(time) : std::nullopt,
          std::max<std::int64_t>(packet_->duration, 0),
          {static_cast<std::uint32_t>(stream.time_base.num),
           static_cast<std::uint32_t>(stream.time_base.den)},
      };
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::uint64_t> locate_packet() const override {
    std::vector<std::uint8_t> stored(kLongestHeading + bytes().size());
    stored.resize(input_.read_at(packet_offset(), stored));
    const auto found =
        std::search(stored.begin(), stored.end(), packet_->data, packet_->data + packet_->size);
    if (found == stored.end()) return std::nullopt;
    return packet_offset() + (found - stored.begin());
  }

  std::optional<std::string> take_fault() override { return std::exchange(logged_error, std::nullopt); }

 private:
  [[nodiscard]] std::span<const std::uint8_t> bytes() const {
    return {packet_->data, static_cast<std::size_t>(packet_->size)};
  }

  [[nodiscard]] std::uint64_t packet_offset() const {
    return std::max<std::int64_t>(packet_->pos, 0) + laced_before_;
  }

  /// One flipped bit in a codec's tag would otherwise hide a whole stream from the check.
  void check_for_mislabelling(const AVStream& stream) {
    const bool is_first_packet = other_streams_seen_.insert(stream.index).second;
    if (is_first_packet && hutugo_probe(bytes().data(), bytes().size()) > 0) {
      logged_error =
          "stream " + std::to_string(stream.index) + " holds Hutugo packets, but is not labelled so";
    }
  }

  /// Throws for a failure that says nothing about the file's bytes, and keeps any other for take_fault().
  bool succeeded(int result) {
    if (read_failure_) std::rethrow_exception(read_failure_);
    if (result >= 0) return true;
    char cause[AV_ERROR_MAX_STRING_SIZE];
    av_.av_strerror(result, cause, sizeof cause);
    if (!logged_error) logged_error = std::string("libavformat says ") + cause;
    return false;
  }

  /// A codec that FFmpeg has no name for, such as that of a MOV's timecode track, goes by its FourCC.
  [[nodiscard]] std::string codec_name(const AVCodecParameters& codec) const {
    if (codec.codec_id != AV_CODEC_ID_NONE || codec.codec_tag == 0)
      return av_.avcodec_get_name(codec.codec_id);
    std::string fourcc;
    for (std::uint32_t tag = codec.codec_tag; tag != 0; tag >>= 8U) fourcc += static_cast<char>(tag);
    return visible(fourcc);
  }

  [[nodiscard]] TagList list(const AVDictionary* dictionary) const {
    TagList tags;
    const AVDictionaryEntry* entry = nullptr;
    while ((entry = av_.av_dict_get(dictionary, "", entry, AV_DICT_IGNORE_SUFFIX)) != nullptr) {
      tags.emplace_back(entry->key, entry->value);
    }
    return tags;
  }

  void add_orientation(const AVStream& stream, TagList& tags) const {
    std::size_t size = 0;
#if HUTUGO_HAS_CODED_SIDE_DATA
    const AVPacketSideData* side_data = av_.av_packet_side_data_get(
        stream.codecpar->coded_side_data, stream.codecpar->nb_coded_side_data, AV_PKT_DATA_DISPLAYMATRIX);
    const std::uint8_t* matrix = side_data != nullptr ? side_data->data : nullptr;
    if (side_data != nullptr) size = side_data->size;
#else
    const std::uint8_t* matrix = av_.av_stream_get_side_data(&stream, AV_PKT_DATA_DISPLAYMATRIX, &size);
#endif
    std::int32_t entries[9];
    if (matrix == nullptr || size < sizeof entries) return;
    std::memcpy(entries, matrix, sizeof entries);
    // A negative determinant means a mirror image. Negating the first row takes the mirroring out.
    if (std::int64_t{entries[0]} * entries[4] < std::int64_t{entries[1]} * entries[3]) {
      tags.emplace_back("flip", "horizontal");
      for (std::int32_t& entry : std::span(entries).first(2)) entry = -std::max(entry, -INT32_MAX);
    }
    const double clockwise = std::fmod(360 - av_.av_display_rotation_get(entries), 360);
    if (std::isnan(clockwise) || clockwise == 0) return;
    char degrees[32];
    std::snprintf(degrees, sizeof degrees, "%g", clockwise);
    tags.emplace_back("rotation", degrees);
  }

  static int read(void* demuxer, std::uint8_t* buffer, int size) {
    auto& self = *static_cast<LibavDemuxer*>(demuxer);
    try {
      const std::size_t count = self.input_.read({buffer, static_cast<std::size_t>(size)}, 1);
      return count > 0 ? static_cast<int>(count) : AVERROR_EOF;
    } catch (...) {
      self.read_failure_ = std::current_exception();
      return AVERROR(EIO);
    }
  }

  static std::int64_t seek(void* demuxer, std::int64_t offset, int whence) {
    Input& input = static_cast<LibavDemuxer*>(demuxer)->input_;
    if (whence == AVSEEK_SIZE) return static_cast<std::int64_t>(input.size().value_or(0));
    if ((whence & ~AVSEEK_FORCE) != SEEK_SET || offset < 0 || !input.seek(offset)) return AVERROR(EINVAL);
    return offset;
  }

  const Libav& av_;
  Input& input_;
  AVIOContext* io_ = nullptr;
  /// It is null if the file could not be opened.
  AVFormatContext* file_ = nullptr;
  AVPacket* packet_ = nullptr;
  /// A Matroska block may hold several packets, which all get its offset. These bytes precede the latest.
  std::size_t laced_before_ = 0;
  std::set<int> other_streams_seen_;
  /// An exception must not pass through libavformat, so it waits here.
  std::exception_ptr read_failure_;
};

const Libav& libav_for(const Input& input, const ContainerFormat& format) {
  try {
    return libav();
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(input.name() + " is " + format.title + "; " + error.what());
  }
}

}  // namespace

std::unique_ptr<Demuxer> Demuxer::open(Input& input, const ContainerFormat& format) {
  auto demuxer = std::make_unique<LibavDemuxer>(libav_for(input, format), input);
  demuxer->read_header(format);
  return demuxer;
}

}  // namespace hutugo::cli
