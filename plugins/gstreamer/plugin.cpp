// The list of elements, and the typefinder.

#include <algorithm>
#include <optional>

#include "codecs/codec.hpp"
#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

struct Row {
  const char* name;
  guint rank;
  GType (*type)();
};

// The parser comes before the decoders and the demuxer, which take the same caps.
constexpr Row kElements[] = {
    {"hutugovideoenc", GST_RANK_SECONDARY, video_encoder_type},
    {"hutugovideodec", GST_RANK_PRIMARY, video_decoder_type},
    {"hutugoaudioenc", GST_RANK_SECONDARY, audio_encoder_type},
    {"hutugoaudiodec", GST_RANK_PRIMARY, audio_decoder_type},
    {"hutugoenc", GST_RANK_NONE, bytes_encoder_type},
    {"hutugodec", GST_RANK_PRIMARY, bytes_decoder_type},
    {"hutugoparse", GST_RANK_PRIMARY + 2, parser_type},
    {"hutugodemux", GST_RANK_PRIMARY + 1, demuxer_type},
    {"hutugomux", GST_RANK_MARGINAL, muxer_type},
    {"rtphutugopay", GST_RANK_SECONDARY, payloader_type},
    {"rtphutugodepay", GST_RANK_SECONDARY, depayloader_type},
};

constexpr std::size_t kFirstLook = 4096;
constexpr std::size_t kLongestLook = std::size_t{16} << 20U;

/// Up to `size` bytes from the start, as many as upstream has so far.
Bytes peek(GstTypeFind* find, std::size_t size) {
  if (const guint64 length = gst_type_find_get_length(find); length != 0)
    size = std::min<guint64>(size, length);
  for (; size != 0; size = size * 3 / 4) {
    if (const std::uint8_t* bytes = gst_type_find_peek(find, 0, size)) return {bytes, size};
  }
  return {};
}

std::optional<HutugoInfo> first_packet(Bytes bytes) {
  HutugoReader* made = nullptr;
  if (hutugo_reader_new(&made) != HUTUGO_OK) return {};
  const Reader reader(made);
  auto info = blank<HutugoInfo>();
  for (HutugoRegion found{}; hutugo_packet_find(bytes.data(), bytes.size(), 1, &found) == HUTUGO_OK;
       bytes = bytes.subspan(found.offset + found.size)) {
    if (hutugo_reader_describe(made, bytes.data() + found.offset, found.size, &info) >= 0) return info;
  }
  return {};
}

void suggest(GstTypeFind* find, guint certainty, Bytes bytes) {
  const std::optional<HutugoInfo> info = first_packet(bytes);
  const Caps caps =
      info && info->stream_count <= 1 ? stream_caps(info->kind, false) : parse_caps(kContainerType);
  gst_type_find_suggest(find, certainty, caps.get());
}

/// Runs early, and claims only a file that starts as Hutugo's: Matroska and MOV have its packets too.
void find_at_start(GstTypeFind* find, void* /*data*/) {
  const Bytes bytes = peek(find, kFirstLook);
  if (!bytes.empty() && hutugo_probe(bytes.data(), bytes.size()) >= GST_TYPE_FIND_MAXIMUM) {
    suggest(find, GST_TYPE_FIND_MAXIMUM, bytes);
  }
}

/// Runs if no finder was sure. It looks further, for a file whose start is damaged or cut off.
void find_within(GstTypeFind* find, void* /*data*/) {
  for (std::size_t size = kFirstLook; size <= kLongestLook; size *= 4) {
    const Bytes bytes = peek(find, size);
    if (bytes.empty()) return;
    if (hutugo_probe(bytes.data(), bytes.size()) > 0 || first_packet(bytes)) {
      return suggest(find, GST_TYPE_FIND_NEARLY_CERTAIN, bytes);
    }
    if (bytes.size() < size) return;
  }
}

// No feature may have the plugin's name, or gst-inspect-1.0 would show it in place of the plugin.
gboolean register_all(GstPlugin* plugin) {
  const Caps files = parse_caps(std::string(kAnyStream) + ";" + kContainerType);
  return std::all_of(
             std::begin(kElements), std::end(kElements),
             [&](const Row& row) { return gst_element_register(plugin, row.name, row.rank, row.type()); }) &&
         gst_type_find_register(plugin, "hutugo_typefind", GST_RANK_PRIMARY + 1, find_at_start, "htg",
                                files.get(), nullptr, nullptr) &&
         gst_type_find_register(plugin, "hutugo_typefind_damaged", GST_RANK_NONE, find_within, nullptr,
                                files.get(), nullptr, nullptr);
}

}  // namespace
}  // namespace hutugo::gst

#define PACKAGE "hutugo"
GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, hutugo,
                  "Lossless codec for raw video, audio and bytes", hutugo::gst::register_all, HUTUGO_VERSION,
                  "BSD", "Hutugo", "Hutugo")
