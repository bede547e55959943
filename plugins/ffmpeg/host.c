#include "host.h"

#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

int htg_refuse(void* log, int error, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  av_vlog(log, AV_LOG_ERROR, format, arguments);
  va_end(arguments);
  return error;
}

static int error_code(int status) {
  switch (status) {
    case HUTUGO_ERROR_ARGUMENT:
      return AVERROR(EINVAL);
    case HUTUGO_ERROR_UNSUPPORTED:
      return AVERROR(ENOSYS);
    case HUTUGO_ERROR_LIMIT:
      return AVERROR(ERANGE);
    case HUTUGO_ERROR_MEMORY:
      return AVERROR(ENOMEM);
    case HUTUGO_ERROR_IO:
      return AVERROR(EIO);
    case HUTUGO_ERROR_INTERNAL:
      return AVERROR_BUG;
    default:
      return AVERROR_INVALIDDATA;
  }
}

int htg_check(void* log, int status) {
  return status < 0 ? htg_refuse(log, error_code(status), "%s\n", hutugo_last_error()) : 0;
}

bool htg_first_time(HtgOnce* once, unsigned event) {
  const uint64_t bit = UINT64_C(1) << FFMIN(event, 63);
  const bool first = !(once->seen & bit);
  once->seen |= bit;
  return first;
}

HtgDigits htg_digits(int64_t number) {
  HtgDigits digits;
  snprintf(digits.text, sizeof digits.text, "%" PRId64, number);
  return digits;
}

static void release_frame(void* opaque) {
  AVFrame* frame = opaque;
  av_frame_free(&frame);
}

int htg_lend_frame(HutugoData* data, const AVFrame* frame) {
  data->opaque = av_frame_clone(frame);
  data->release = release_frame;
  return data->opaque ? 0 : AVERROR(ENOMEM);
}

HutugoRational htg_rational(AVRational value) {
  return value.num >= 0 && value.den > 0 ? (HutugoRational){value.num, value.den} : (HutugoRational){0, 0};
}

AVRational htg_av_rational(HutugoRational value) {
  if (value.den == 0) return (AVRational){0, 1};
  if (value.num <= INT_MAX && value.den <= INT_MAX) return (AVRational){value.num, value.den};
  AVRational nearest;
  av_reduce(&nearest.num, &nearest.den, value.num, value.den, INT_MAX);
  return nearest;
}

void htg_set_time(HutugoInfo* info, int64_t pts, int64_t duration, AVRational time_base) {
  if (time_base.num > 0 && time_base.den > 0) htg_set_time_in_any_base(info, pts, duration, time_base);
}

void htg_set_time_in_any_base(HutugoInfo* info, int64_t pts, int64_t duration, AVRational time_base) {
  info->time_base = time_base.num > 0 ? htg_rational(time_base) : (HutugoRational){0, 0};
  if (pts != AV_NOPTS_VALUE) {
    info->flags |= HUTUGO_PACKET_HAS_PTS;
    info->pts = pts;
  }
  if (duration > 0) {
    info->flags |= HUTUGO_PACKET_HAS_DURATION;
    info->duration = duration;
  }
}

int64_t htg_duration_of_sound(const HutugoInfo* info, AVRational time_base) {
  if (info->sample_rate == 0 || info->sample_rate > INT_MAX || time_base.num <= 0) return 0;
  return av_rescale_q(info->samples, (AVRational){1, (int)info->sample_rate}, time_base);
}
