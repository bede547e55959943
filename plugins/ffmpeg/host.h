/* FFmpeg's errors, logs and numbers, in the forms that the core takes. */
#pragma once

#include <hutugo/hutugo.h>
#include <hutugo/recording.h>

#include "ids.h"
#include "versions.h"

/* Logs the cause of a negative status, and gives FFmpeg's code for it. Any other status gives 0. */
int htg_check(void* log, int status);

/* Logs why something cannot be done, and gives back `error`. */
int htg_refuse(void* log, int error, const char* format, ...) av_printf_format(3, 4);

/* Keeps a warning from being given for every frame. Starts as zeros. */
typedef struct HtgOnce {
  uint64_t seen;
} HtgOnce;

/* True only the first time that it is asked about `event`, a small number such as a type of side data. */
bool htg_first_time(HtgOnce* once, unsigned event);

static inline bool htg_is_hutugo(const AVCodecParameters* parameters) {
  return parameters->codec_id == HTG_ID_VIDEO || parameters->codec_id == HTG_ID_AUDIO;
}

/* The kind of a stream for which htg_is_hutugo is true. */
static inline HutugoKind htg_kind(const AVCodecParameters* parameters) {
  return parameters->codec_id == HTG_ID_VIDEO ? HUTUGO_VIDEO : HUTUGO_AUDIO;
}

/* Walks a dictionary, starting from a `tag` of NULL. */
static inline const AVDictionaryEntry* htg_next_tag(const AVDictionary* tags, const AVDictionaryEntry* tag) {
  return av_dict_get(tags, "", tag, AV_DICT_IGNORE_SUFFIX);
}

/* A number as the value of one of the core's options. */
typedef struct HtgDigits {
  char text[24];
} HtgDigits;
HtgDigits htg_digits(int64_t number);

/* Lets the core keep a reference to `frame`, whose planes `data` points to. */
int htg_lend_frame(HutugoData* data, const AVFrame* frame);

/* The unit of the times that the file reader gives for a whole file or stream. */
#define HTG_NANOSECOND ((AVRational){1, 1000000000})

HutugoRational htg_rational(AVRational value);
AVRational htg_av_rational(HutugoRational value);

/* Both set a packet's time. `pts` may be AV_NOPTS_VALUE, and `duration` 0. The first does nothing if the time
 * base is unknown. */
void htg_set_time(HutugoInfo* info, int64_t pts, int64_t duration, AVRational time_base);
void htg_set_time_in_any_base(HutugoInfo* info, int64_t pts, int64_t duration, AVRational time_base);

/* How long a packet's samples last. 0 if it is not sound, or its rate is unknown. */
int64_t htg_duration_of_sound(const HutugoInfo* info, AVRational time_base);
