#pragma once

// Tells libavformat what goes in a file's header: its streams and its tags.

#include "container/mux/container.hpp"
#include "libav/functions.hpp"

namespace hutugo::gst {

inline void free_libav_file(AVFormatContext* file) { libav().avformat_free_context(file); }
inline void free_libav_memory(void* memory) { libav().av_free(memory); }
using LibavFile = Owned<AVFormatContext, free_libav_file>;

/// Whether samples are stored big-endian although they arrive little-endian. MOV can say either, but the
/// qtdemux of GStreamer 1.22 takes all samples of 32 bits or more for big-endian, and would play noise.
inline bool swaps_bytes(ContainerId container, const OtherAudio& audio) {
  return container == ContainerId::mov && audio.depth >= 32 && audio.libav_name.ends_with("le");
}

/// Adds a stream for a track.
void add_libav_stream(AVFormatContext& file, ContainerId container, const Track& track);

/// Adds the tags and the rotation, once each track has its stream. Returns the names of whatever the
/// container has no place for.
std::set<std::string> add_libav_metadata(AVFormatContext& file, ContainerId container,
                                         const FileHeader& header);

}  // namespace hutugo::gst
