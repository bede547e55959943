/* Hutugo's part of the RTP muxer, which the RTSP and SAP muxers use too. The core makes the payloads, and
 * libavformat writes their RTP headers and the RTCP reports.
 *
 * upstream/registration.py declares these functions in rtpenc.h, inserts the calls to them, and adds the
 * options. The muxer's `hutugo` field is a Sender, or NULL if the stream is of another codec. */

#include "formats/packet_editing.h"
#include "libavformat/rtpenc.h"
#include "libavutil/opt.h"
#include "libavutil/time.h"
#include "rtp/clock.h"

typedef struct Sender {
  HutugoRtpSender* core;
  /* The least by which the system's clock has been ahead of a packet's timestamp, in microseconds. */
  int64_t least_lag;
} Sender;

/* Runs at the end of the muxer's write_header. */
int ff_hutugo_rtp_start(AVFormatContext* muxer) {
  RTPMuxContext* rtp = muxer->priv_data;
  AVStream* stream = muxer->streams[0];
  if (!htg_is_hutugo(stream->codecpar)) {
    if (rtp->hutugo_rtp_parity != 0) {
      av_log(muxer, AV_LOG_WARNING, "-rtp-parity is for Hutugo's codecs, so %s is sent without it\n",
             avcodec_get_name(stream->codecpar->codec_id));
    }
    return 0;
  }
  avpriv_set_pts_info(stream, 32, 1, HUTUGO_RTP_CLOCK_RATE);
  const HtgDigits parity = htg_digits(rtp->hutugo_rtp_parity);
  const HtgDigits window = htg_digits(rtp->hutugo_parity_window);
  Sender* sender = rtp->hutugo = av_mallocz(sizeof *sender);
  if (!sender) return AVERROR(ENOMEM);
  sender->least_lag = INT64_MAX;
  HutugoStatus status = hutugo_rtp_sender_new(&sender->core);
  if (status == HUTUGO_OK) status = hutugo_rtp_sender_set(sender->core, "parity", parity.text);
  if (status == HUTUGO_OK) status = hutugo_rtp_sender_set(sender->core, "parity-window", window.text);
  return htg_check(muxer, status);
}

/* When a packet's first burst and its latest one began, and how long after the first the latest was due. */
typedef struct Pacing {
  int64_t start;
  int64_t burst_start;
  int64_t burst_delay;
} Pacing;

/* Times are in microseconds. A sender that was held up catches up at twice the pace, and no faster: sent
 * together, the bursts that are overdue would overflow the receiver's socket. */
static void wait_for_burst(Pacing* pacing, int64_t delay) {
  if (delay == pacing->burst_delay) return;
  const int64_t due = FFMAX(pacing->start + delay, pacing->burst_start + (delay - pacing->burst_delay) / 2);
  const int64_t wait = due - av_gettime_relative();
  if (wait > 0) av_usleep(wait);
  pacing->burst_start = av_gettime_relative();
  pacing->burst_delay = delay;
}

/* By what factor to shorten the waits. They hold up whatever makes the packets, so a source that needs most
 * of each frame's time would otherwise fall ever further behind. */
static int haste_for(Sender* sender, int64_t pts) {
  enum { LAG_FOR_EACH_STEP = 250000, MOST_HASTE = 4 };
  if (pts == AV_NOPTS_VALUE) return 1;
  const int64_t lag = av_sat_sub64(av_gettime_relative(), av_rescale_q(pts, HTG_RTP_TICK, AV_TIME_BASE_Q));
  sender->least_lag = FFMIN(sender->least_lag, lag);
  return (int)FFMIN(1 + av_sat_sub64(lag, sender->least_lag) / LAG_FOR_EACH_STEP, MOST_HASTE);
}

static int send_datagrams(AVFormatContext* muxer, int haste) {
  RTPMuxContext* rtp = muxer->priv_data;
  const Sender* sender = rtp->hutugo;
  const int64_t now = av_gettime_relative();
  Pacing pacing = {now, now, 0};
  HutugoRtpOutgoing datagram;
  HUTUGO_INIT(&datagram);
  HutugoStatus status;
  while ((status = hutugo_rtp_sender_pull(sender->core, &datagram)) == HUTUGO_OK) {
    if (rtp->hutugo_pace) wait_for_burst(&pacing, datagram.delay / 1000 / haste);
    memcpy(rtp->buf, datagram.header, datagram.header_size);
    if (datagram.data_size != 0) memcpy(rtp->buf + datagram.header_size, datagram.data, datagram.data_size);
    rtp->timestamp = datagram.timestamp;
    ff_rtp_send_data(muxer, rtp->buf, (int)(datagram.header_size + datagram.data_size), (int)datagram.marker);
  }
  return htg_check(muxer, status);
}

/* A receiver may start from a packet's own timestamp. So where the caller has moved a packet in time, as
 * `-ss 5 -c copy` does, that is brought up to date. One that is too damaged to change is left as it is. */
static int restamp_if_moved(AVPacket* packet) {
  if (packet->pts == AV_NOPTS_VALUE) return 0;
  HtgDescription own;
  int error = 0;
  if (htg_describe_packet(packet, &own) >= 0 &&
      !htg_rtp_times_agree(htg_rtp_own_time(&own.info), packet->pts) &&
      !(error = av_packet_make_writable(packet))) {
    own.info.flags &= ~(HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION);
    htg_set_time(&own.info, packet->pts, packet->duration, HTG_RTP_TICK);
    hutugo_packet_restamp(packet->data, packet->size, &own.info, 0);
  }
  htg_free_description(&own);
  return error;
}

/* Takes the place of the muxer's own payload formats, once it has set `cur_timestamp`. */
int ff_hutugo_rtp_send(AVFormatContext* muxer, AVPacket* packet) {
  const RTPMuxContext* rtp = muxer->priv_data;
  Sender* sender = rtp->hutugo;
  int error = restamp_if_moved(packet);
  if (error) return error;
  const HutugoRtpPacket whole = {
      .struct_size = sizeof whole,
      .data = packet->data,
      .size = packet->size,
      .kind = htg_kind(muxer->streams[0]->codecpar),
      .flags = packet->flags & AV_PKT_FLAG_KEY ? HUTUGO_PACKET_KEY : 0,
      .timestamp = rtp->cur_timestamp,
      .duration = av_rescale_q(packet->duration, HTG_RTP_TICK, HTG_NANOSECOND),
  };
  error = htg_check(muxer, hutugo_rtp_sender_push(sender->core, &whole, rtp->max_payload_size));
  return error ? error : send_datagrams(muxer, haste_for(sender, packet->pts));
}

/* Runs at the start of the muxer's write_trailer, so that the last parity goes before RTCP's goodbye. */
void ff_hutugo_rtp_finish(AVFormatContext* muxer) {
  const RTPMuxContext* rtp = muxer->priv_data;
  const Sender* sender = rtp->hutugo;
  if (sender && muxer->pb && htg_check(muxer, hutugo_rtp_sender_finish(sender->core)) == 0)
    send_datagrams(muxer, 1);
}

/* This is the muxer's deinit. */
void ff_hutugo_rtp_stop(AVFormatContext* muxer) {
  RTPMuxContext* rtp = muxer->priv_data;
  if (rtp->hutugo) hutugo_rtp_sender_free(((Sender*)rtp->hutugo)->core);
  av_freep(&rtp->hutugo);
}

/* Runs when a muxer such as RTSP's opens an RTP muxer for one of its streams. Datagrams that do not go
 * straight to a socket are gathered and written together, so there is no point in pacing them. */
void ff_hutugo_rtp_pass_options(AVFormatContext* outer, int is_socket, AVDictionary** options) {
  static const char* const names[] = {"rtp-parity", "parity-window", "pace"};
  for (size_t i = 0; i < FF_ARRAY_ELEMS(names); ++i) {
    int64_t value;
    if (av_opt_get_int(outer, names[i], AV_OPT_SEARCH_CHILDREN, &value) >= 0)
      av_dict_set_int(options, names[i], value, 0);
  }
  if (!is_socket) av_dict_set_int(options, "pace", 0, 0);
}
