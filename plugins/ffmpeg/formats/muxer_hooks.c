#include "formats/muxer_hooks.h"

#include "formats/container_limits.h"

int ff_hutugo_before_header(AVFormatContext* file) { return htg_warn_of_dropped_metadata(file); }

int ff_hutugo_before_packet(AVFormatContext* file, AVPacket* packet) {
  if (htg_is_hutugo(file->streams[packet->stream_index]->codecpar)) htg_warn_of_large_packet(file, packet);
  return 0;
}
