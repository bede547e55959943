/* Channel layouts. */
#pragma once

#include "host.h"

/* Sets the channels and speakers of `info`, which then points to `speakers`. A position that Hutugo has no
 * name for is refused. */
int htg_describe_speakers(void* log, HutugoInfo* info, const AVChannelLayout* layout,
                          uint16_t speakers[HUTUGO_MAX_CHANNELS]);

/* Replaces `layout` with the packet's. */
int htg_channel_layout_of_packet(const HutugoInfo* info, AVChannelLayout* layout);
