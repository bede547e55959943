// The list of elements.

#include <algorithm>

#include "glue/element.hpp"
#include "typefind.hpp"

namespace hutugo::gst {
namespace {

struct Row {
  const char* name;
  guint rank;
  GType (*type)();
};

// The parser comes before the decoders and the demuxer, which take the same caps. encodebin must
// prefer the muxers of one container to hutugomux, and the stock muxers to all of them.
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
    {"hutugomatroskamux", GST_RANK_MARGINAL + 1, matroska_muxer_type},
    {"hutugomovmux", GST_RANK_MARGINAL + 1, mov_muxer_type},
    {"hutugonutmux", GST_RANK_MARGINAL + 1, nut_muxer_type},
    {"hutugohtgmux", GST_RANK_MARGINAL + 1, htg_muxer_type},
    {"rtphutugopay", GST_RANK_SECONDARY, payloader_type},
    {"rtphutugodepay", GST_RANK_SECONDARY, depayloader_type},
};

// No feature may have the plugin's name, or gst-inspect-1.0 would show it in place of the plugin.
gboolean register_all(GstPlugin* plugin) {
  return std::all_of(
             std::begin(kElements), std::end(kElements),
             [&](const Row& row) { return gst_element_register(plugin, row.name, row.rank, row.type()); }) &&
         register_typefinders(plugin);
}

}  // namespace
}  // namespace hutugo::gst

#define PACKAGE "hutugo"
GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, hutugo,
                  "Lossless codec for raw video, audio and bytes", hutugo::gst::register_all, HUTUGO_VERSION,
                  "BSD", "Hutugo", "Hutugo")
