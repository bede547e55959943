/* Reads and changes what a coded packet says about itself, without decoding it. */
#pragma once

#include "host.h"

/* A packet's header and notes, with the object that owns their memory. */
typedef struct HtgDescription {
  HutugoReader* reader;
  HutugoInfo info;
} HtgDescription;

/* Logs nothing. Call htg_free_description whatever it returns. */
HutugoStatus htg_describe_packet(const AVPacket* packet, HtgDescription* description);
void htg_free_description(HtgDescription* description);

/* The first packet of a .htg file carries the file's tags. This erases them, so that they do not travel,
 * unseen, into another container. A packet that is too damaged to change is left as it is. */
int htg_erase_recording_data(AVPacket* packet);

/* Replaces the data of a video packet with a copy that has the look of `info`. Logs nothing. */
HutugoStatus htg_amend_packet(AVPacket* packet, const HutugoInfo* info);
