#pragma once

// The system's libavformat, loaded on first use. Linking to it would make every start of the command, and
// every pipeline, load the hundred or so libraries that it needs, which takes time and hundreds of megabytes
// of address space.

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/display.h>
}

namespace hutugo {

/// FFmpeg 6.1 moved a stream's side data into its codec parameters.
#define HUTUGO_HAS_CODED_SIDE_DATA (LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 100))

/// The functions that the command and the GStreamer plugin call. Their types come from FFmpeg's headers.
class Libav {
  friend const Libav& libav();

  Libav();
  [[nodiscard]] void* find(const char* name) const;

  /// It is declared first, because the functions are looked up in it.
  void* library_;

 public:
#define HUTUGO_LIBAV_FUNCTION(name) decltype(&::name) name = reinterpret_cast<decltype(&::name)>(find(#name))
  HUTUGO_LIBAV_FUNCTION(av_channel_layout_default);
  HUTUGO_LIBAV_FUNCTION(av_channel_layout_from_mask);
  HUTUGO_LIBAV_FUNCTION(av_dict_free);
  HUTUGO_LIBAV_FUNCTION(av_dict_get);
  HUTUGO_LIBAV_FUNCTION(av_dict_set);
  HUTUGO_LIBAV_FUNCTION(av_dict_set_int);
  HUTUGO_LIBAV_FUNCTION(av_display_rotation_get);
  HUTUGO_LIBAV_FUNCTION(av_display_rotation_set);
  HUTUGO_LIBAV_FUNCTION(av_find_input_format);
  HUTUGO_LIBAV_FUNCTION(av_free);
  HUTUGO_LIBAV_FUNCTION(av_get_media_type_string);
  HUTUGO_LIBAV_FUNCTION(av_log_set_callback);
  HUTUGO_LIBAV_FUNCTION(av_malloc);
  HUTUGO_LIBAV_FUNCTION(av_mallocz);
  HUTUGO_LIBAV_FUNCTION(av_packet_alloc);
  HUTUGO_LIBAV_FUNCTION(av_packet_free);
  HUTUGO_LIBAV_FUNCTION(av_packet_new_side_data);
  HUTUGO_LIBAV_FUNCTION(av_packet_unref);
  HUTUGO_LIBAV_FUNCTION(av_read_frame);
  HUTUGO_LIBAV_FUNCTION(av_rescale_q);
  HUTUGO_LIBAV_FUNCTION(av_strerror);
  HUTUGO_LIBAV_FUNCTION(av_write_frame);
  HUTUGO_LIBAV_FUNCTION(av_write_trailer);
  HUTUGO_LIBAV_FUNCTION(avcodec_descriptor_get_by_name);
  HUTUGO_LIBAV_FUNCTION(avcodec_get_name);
  HUTUGO_LIBAV_FUNCTION(avformat_alloc_context);
  HUTUGO_LIBAV_FUNCTION(avformat_alloc_output_context2);
  HUTUGO_LIBAV_FUNCTION(avformat_close_input);
  HUTUGO_LIBAV_FUNCTION(avformat_free_context);
  HUTUGO_LIBAV_FUNCTION(avformat_new_stream);
  HUTUGO_LIBAV_FUNCTION(avformat_open_input);
  HUTUGO_LIBAV_FUNCTION(avformat_write_header);
  HUTUGO_LIBAV_FUNCTION(avio_alloc_context);
  HUTUGO_LIBAV_FUNCTION(avio_close_dyn_buf);
  HUTUGO_LIBAV_FUNCTION(avio_context_free);
  HUTUGO_LIBAV_FUNCTION(avio_open_dyn_buf);
#if HUTUGO_HAS_CODED_SIDE_DATA
  HUTUGO_LIBAV_FUNCTION(av_packet_side_data_get);
  HUTUGO_LIBAV_FUNCTION(av_packet_side_data_new);
#else
  HUTUGO_LIBAV_FUNCTION(av_stream_get_side_data);
  HUTUGO_LIBAV_FUNCTION(av_stream_new_side_data);
#endif
#undef HUTUGO_LIBAV_FUNCTION
};

/// Throws if the library cannot be loaded.
const Libav& libav();

}  // namespace hutugo
