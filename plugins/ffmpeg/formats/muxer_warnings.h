/* Warns of what the .htg muxer is given and has no place for. `once` keeps each warning from being repeated.
 */
#pragma once

#include "host.h"

/* Chapters, programs, dispositions and the streams' side data. */
void htg_warn_of_unwritten_metadata(AVFormatContext* file, HtgOnce* once);

/* A packet's side data, and a request that it should be hidden. */
void htg_warn_of_unwritten_side_data(AVFormatContext* file, const AVPacket* packet, HtgOnce* once);
