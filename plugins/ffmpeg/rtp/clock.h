/* The timestamps of packets that come by RTP.
 *
 * RTP's timestamps start at a random number in each stream, so libavformat can line up sound and pictures
 * only by RTCP reports, which are optional, and only to within some milliseconds. But each Hutugo packet also
 * holds the time that its sender gave it. So a stream starts at that time, and then follows RTP's. */
#pragma once

#include <hutugo/rtp.h>

#include "host.h"

/* Every time here counts in this unit. */
#define HTG_RTP_TICK ((AVRational){1, HUTUGO_RTP_CLOCK_RATE})

/* One stream's latest packet. Starts as zeros. */
typedef struct HtgRtpClock {
  /* There has been a packet. */
  bool running;
  /* RTP's next timestamp will have the same origin as `timestamp`. */
  bool follows;
  uint32_t timestamp;
  int64_t pts;
  /* By the system's monotonic clock. */
  int64_t arrival;
} HtgRtpClock;

/* The timestamp inside a packet, or AV_NOPTS_VALUE. */
int64_t htg_rtp_own_time(const HutugoInfo* info);

/* Whether a packet's own time is `pts`, but for a container's rounding. */
bool htg_rtp_times_agree(int64_t own, int64_t pts);

/* Returns the pts of a packet that has just arrived. `peer` is the running clock of another stream in the
 * session, or NULL. */
int64_t htg_rtp_clock_advance(HtgRtpClock* clock, const HtgRtpClock* peer, uint32_t timestamp, int64_t own);
