/* AVOptions made from the core's table of options, so that a new coder or option needs no change here. */
#pragma once

#include "host.h"

enum { HTG_MAX_OPTIONS = 32 };

/* The private data of a codec, filter or demuxer starts with this. */
typedef struct HtgOptions {
  const AVClass* av_class;
  /* One value for each row of the core's table. */
  int64_t values[HTG_MAX_OPTIONS];
} HtgOptions;

/* The codecs leave out the options that libavcodec has itself, such as -g and -threads. */
extern const AVClass htg_video_encoder_class;
extern const AVClass htg_audio_encoder_class;
extern const AVClass htg_video_decoder_class;
extern const AVClass htg_audio_decoder_class;
extern const AVClass htg_encode_filter_class;
extern const AVClass htg_decode_filter_class;
extern const AVClass htg_demuxer_class;

/* Each makes one of the core's objects with these options. `log` names the caller in messages. The caller
 * frees the object, even after a failure. */
int htg_encoder_new(void* log, const HtgOptions* options, HutugoKind kind, HutugoEncoder** encoder);
int htg_decoder_new(void* log, const HtgOptions* options, HutugoDecoder** decoder);
int htg_file_reader_new(void* log, const HtgOptions* options, HutugoFileReader** reader);
