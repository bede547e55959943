/* FFmpeg's errors, logs and numbers, in the forms that the core takes. */
#pragma once

#include <hutugo/hutugo.h>

#include "ids.h"
#include "versions.h"

/* Logs the cause of a negative status, and gives FFmpeg's code for it. Any other status gives 0. */
int htg_check(void* log, int status);

/* Logs why something cannot be done, and gives back `error`. */
int htg_refuse(void* log, int error, const char* format, ...) av_printf_format(3, 4);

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
