/* Two calls that upstream/registration.py inserts into libavformat, so that they run for every muxer. They
 * leave alone any stream that Hutugo neither coded nor unpacked. */
#pragma once

#include "host.h"

/* Runs once the streams have their codec tags, and before the muxer sees them. */
int ff_hutugo_before_header(AVFormatContext* file);

/* Runs just before the muxer is given `packet`, and may replace its data or supply its duration. */
int ff_hutugo_before_packet(AVFormatContext* file, AVPacket* packet);
