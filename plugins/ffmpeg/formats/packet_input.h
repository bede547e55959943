/* Cuts the bytes of a .htg file or pipe into packets. */
#pragma once

#include "host.h"

typedef struct HtgPacketInput {
  /* Bytes that were read and are not yet in a packet. */
  AVPacket* window;
  bool at_end;
  /* Bytes that belonged to no packet, since the caller last cleared this. */
  int64_t skipped;
} HtgPacketInput;

/* Gives the next packet's bytes and position, or AVERROR_EOF. */
int htg_next_packet(AVFormatContext* file, HtgPacketInput* input, AVPacket* packet);

/* Forgets what was read, after a seek. */
void htg_restart_input(HtgPacketInput* input);
