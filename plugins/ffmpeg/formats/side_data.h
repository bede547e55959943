/* The side data of a stream, wherever this version of FFmpeg keeps it. */
#pragma once

#include "host.h"

/* Returns NULL unless the stream has such side data, of at least `size` bytes. */
const uint8_t* htg_stream_side_data(const AVStream* stream, enum AVPacketSideDataType type, size_t size);
int htg_add_stream_side_data(AVStream* stream, enum AVPacketSideDataType type, const void* data, size_t size);
