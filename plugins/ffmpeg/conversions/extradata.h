/* A stream's extradata: the name of the raw codec that it was packed from, if any, and then its format.
 *
 * Packets describe themselves, so extradata is optional. It lets FFmpeg know a stream whose first packet lies
 * beyond the few megabytes that it probes. */
#pragma once

#include "host.h"

/* A stream's format, with the memory that it points to. */
typedef struct HtgFormat {
  HutugoInfo info;
  uint16_t speakers[HUTUGO_MAX_CHANNELS];
} HtgFormat;

/* Replaces `*extradata` and `*size`. `raw_codec` may be AV_CODEC_ID_NONE. */
int htg_write_extradata(void* log, const HutugoInfo* info, enum AVCodecID raw_codec, uint8_t** extradata,
                        int* size);

/* Returns false if the extradata states no format of this kind. */
bool htg_format_in_extradata(const uint8_t* extradata, int size, HutugoKind kind, HtgFormat* format);

/* AV_CODEC_ID_NONE if the extradata names none. */
enum AVCodecID htg_raw_codec_in_extradata(const AVCodecParameters* parameters);
