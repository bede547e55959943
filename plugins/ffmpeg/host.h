/* FFmpeg's errors, logs and numbers, in the forms that the core takes. */
#pragma once

#include <hutugo/hutugo.h>

#include "ids.h"
#include "versions.h"

/* Logs the cause of a negative status, and gives FFmpeg's code for it. Any other status gives 0. */
int htg_check(void* log, int status);

/* Logs why something cannot be done, and gives back `error`. */
int htg_refuse(void* log, int error, const char* format, ...) av_printf_format(3, 4);

static inline bool htg_is_hutugo(const AVCodecParameters* parameters) {
  return parameters->codec_id == HTG_ID_VIDEO || parameters->codec_id == HTG_ID_AUDIO;
}

/* Walks a dictionary, starting from a `tag` of NULL. */
static inline const AVDictionaryEntry* htg_next_tag(const AVDictionary* tags, const AVDictionaryEntry* tag) {
  return av_dict_get(tags, "", tag, AV_DICT_IGNORE_SUFFIX);
}

/* NULL unless the stream has such side data, of at least `size` bytes. */
const uint8_t* htg_stream_side_data(const AVStream* stream, enum AVPacketSideDataType type, size_t size);

/* A number as the value of one of the core's options. */
typedef struct HtgDigits {
  char text[24];
} HtgDigits;
HtgDigits htg_digits(int64_t number);

/* Lets the core keep a reference to `frame`, whose planes `data` points to. */
int htg_lend_frame(HutugoData* data, const AVFrame* frame);

HutugoRational htg_rational(AVRational value);
AVRational htg_av_rational(HutugoRational value);

/* Sets a packet's time. `pts` may be AV_NOPTS_VALUE, and `duration` 0. */
void htg_set_time(HutugoInfo* info, int64_t pts, int64_t duration, AVRational time_base);
