/* Warns of what FFmpeg's other containers cannot hold, where their own muxers say nothing. */
#pragma once

#include "host.h"

/* Covers Hutugo's streams, and the raw video that hutugo_decode makes of them. */
int htg_warn_of_dropped_metadata(AVFormatContext* file);
