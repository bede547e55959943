/* Takes packets from the core's file reader, and reports the damage that it finds between them. */
#pragma once

#include "conversions/options.h"

/* Starts as zeros, and must not move once it is open. */
typedef struct HtgPacketInput {
  AVFormatContext* file;
  HutugoFileReader* reader;
  /* Where the reader's offset 0 lies in the input, and the bytes from there on; 0 if the input cannot seek.
   */
  int64_t origin;
  int64_t size;
  /* FFmpeg's code for the latest read that failed. */
  int read_error;
} HtgPacketInput;

int htg_open_input(HtgPacketInput* input, AVFormatContext* file, const HtgOptions* options);
void htg_close_input(HtgPacketInput* input);

/* As htg_check, for a call of `input->reader`: a failed read keeps the code that FFmpeg gave it. */
int htg_check_input(const HtgPacketInput* input, HutugoStatus status);

/* Gives the next packet's bytes, position and flags, or AVERROR_EOF. `info` lasts until the next call. */
int htg_next_packet(HtgPacketInput* input, AVPacket* packet, HutugoInfo* info);
