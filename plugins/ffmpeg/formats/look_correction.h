/* Makes options such as -color_range and -aspect take effect during -c copy.
 *
 * Those options change only the stream's parameters. Decoders believe the packets, and some containers store
 * no colour at all, so the correction has to be written into each packet. */
#pragma once

#include "conversions/picture_metadata.h"

/* For one video stream of a muxer. Starts as zeros. */
typedef struct HtgLookCorrection {
  /* How the stream said that it began, and how the muxer was told that it should. */
  HtgLook original;
  HtgLook wanted;
  bool had_packet;
  bool is_needed;
  bool warned;
} HtgLookCorrection;

/* Call this before the muxer writes the extradata, which is corrected too. */
int htg_start_correction(HtgLookCorrection* correction, AVFormatContext* file, AVStream* stream);

/* Replaces the packet's data if its look has to change. */
int htg_correct_packet(HtgLookCorrection* correction, AVFormatContext* file, AVPacket* packet);
