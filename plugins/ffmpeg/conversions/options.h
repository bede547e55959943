/* AVOptions made from the core's table of options, so that a new coder or option needs no change here. */
#pragma once

#include "host.h"

enum { HTG_MAX_OPTIONS = 32 };

/* The start of an encoder's or a filter's private data. */
typedef struct HtgOptions {
  const AVClass* av_class;
  int64_t values[HTG_MAX_OPTIONS]; /* For each row of the core's table. */
} HtgOptions;

/* The encoders leave out the options that libavcodec has itself: -g and -threads. */
extern const AVClass htg_video_encoder_class;
extern const AVClass htg_audio_encoder_class;
extern const AVClass htg_encode_filter_class;

/* Makes an encoder with these options. `log` names the caller in messages. */
int htg_encoder_new(void* log, const HtgOptions* options, HutugoKind kind, HutugoEncoder** encoder);
