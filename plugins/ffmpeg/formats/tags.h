/* The tags of a .htg file, to and from FFmpeg's metadata. Rotation is a tag to Hutugo, and a display matrix
 * in a stream's side data to FFmpeg. */
#pragma once

#include "host.h"

/* `stream` is a stream's number, or HUTUGO_ALL_STREAMS. A tag that the file cannot hold gets a warning. */
int htg_write_tags(AVFormatContext* file, HutugoFileWriter* writer, uint32_t stream);

int htg_read_file_tags(AVFormatContext* file, const HutugoFile* summary);
int htg_read_stream_tags(AVStream* stream, const HutugoStream* summary);
