#include "rtp/clock.h"

#include "libavutil/time.h"

/* Matroska rounds timestamps to a millisecond. */
enum { ROUNDING = HUTUGO_RTP_CLOCK_RATE / 1000 };

/* Packets of one programme that arrive together are no further apart in time than this, which allows for the
 * longest packets of sound. Streams that are further apart come from senders with different clocks. */
enum { MOST_SKEW = 2 * HUTUGO_RTP_CLOCK_RATE };

/* Any sum of times below this fits in 64 bits. */
static const int64_t latest_time = INT64_C(1) << 56;

int64_t htg_rtp_own_time(const HutugoInfo* info) {
  const AVRational time_base = htg_av_rational(info->time_base);
  if (!(info->flags & HUTUGO_PACKET_HAS_PTS) || time_base.num == 0) return AV_NOPTS_VALUE;
  const int64_t time = av_rescale_q(info->pts, time_base, HTG_RTP_TICK);
  return time > -latest_time && time < latest_time ? time : AV_NOPTS_VALUE;
}

static bool is_within(int64_t own, int64_t pts, int64_t margin) {
  return own != AV_NOPTS_VALUE && pts >= own - margin && pts <= own + margin;
}

bool htg_rtp_times_agree(int64_t own, int64_t pts) { return is_within(own, pts, ROUNDING); }

static int64_t time_by_arrival(const HtgRtpClock* clock, int64_t now) {
  return clock->pts + (now - clock->arrival);
}

static int64_t next_pts(const HtgRtpClock* clock, const HtgRtpClock* peer, uint32_t timestamp, int64_t own,
                        int64_t now) {
  if (clock->follows) {
    const int64_t pts = clock->pts + (int32_t)(timestamp - clock->timestamp);
    return htg_rtp_times_agree(own, pts) ? own : pts;
  }
  /* A sender that started again goes on from where the one before stopped. */
  if (clock->running) return time_by_arrival(clock, now) + 1;
  if (!peer) return own != AV_NOPTS_VALUE ? own : 0;
  const int64_t pts = time_by_arrival(peer, now);
  return is_within(own, pts, MOST_SKEW) ? own : pts;
}

int64_t htg_rtp_clock_advance(HtgRtpClock* clock, const HtgRtpClock* peer, uint32_t timestamp, int64_t own) {
  const int64_t now = av_rescale_q(av_gettime_relative(), AV_TIME_BASE_Q, HTG_RTP_TICK);
  *clock = (HtgRtpClock){true, true, timestamp, next_pts(clock, peer, timestamp, own, now), now};
  return clock->pts;
}
