/* Channel layouts. */
#pragma once

#include "host.h"

/* Sets the channels and speakers of `info`, which then points to `speakers`. A position that Hutugo has no
 * name for is refused. */
int htg_describe_speakers(void* log, HutugoInfo* info, const AVChannelLayout* layout,
                          uint16_t speakers[HUTUGO_MAX_CHANNELS]);

/* False if this version of FFmpeg has no name for one of the packet's speaker positions. */
bool htg_knows_speakers(const HutugoInfo* info);

/* Replaces `layout` with the packet's. */
int htg_channel_layout_of_packet(const HutugoInfo* info, AVChannelLayout* layout);
