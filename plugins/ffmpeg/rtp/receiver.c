#include "rtp/receiver.h"

#include <inttypes.h>

#include "formats/demuxer_streams.h"
#include "formats/packet_editing.h"

static bool is_ours(const RTPDynamicProtocolHandler* handler) {
  return handler == &ff_hutugo_video_handler || handler == &ff_hutugo_audio_handler;
}

PayloadContext* htg_rtp_receiver_of(const RTSPStream* stream) {
  return is_ours(stream->dynamic_handler) ? stream->dynamic_protocol_context : NULL;
}

static av_cold int init(AVFormatContext* session, int stream_index, PayloadContext* receiver) {
  if (stream_index < 0) return AVERROR_INVALIDDATA;
  AVStream* stream = session->streams[stream_index];
  receiver->session = session;
  receiver->stream_index = stream_index;
  avpriv_set_pts_info(stream, 64, 1, HUTUGO_RTP_CLOCK_RATE);
  /* libavformat has taken the clock rate of the SDP for that of mono sound. The first packet will say. */
  stream->codecpar->sample_rate = 0;
  av_channel_layout_uninit(&stream->codecpar->ch_layout);
  return htg_check(session, hutugo_rtp_receiver_new(&receiver->core));
}

static av_cold void close_receiver(PayloadContext* receiver) {
  HutugoRtpStats total;
  HUTUGO_INIT(&total);
  hutugo_rtp_receiver_stats(receiver->core, &total);
  if (total.datagrams_rebuilt + total.packets_incomplete + total.packets_lost > 0) {
    av_log(receiver->session, AV_LOG_WARNING,
           "Stream %d: %" PRIu64 " datagrams rebuilt from RTP parity, %" PRIu64
           " packets incomplete (%" PRIu64 " bytes missing), %" PRIu64 " packets lost\n",
           receiver->stream_index, total.datagrams_rebuilt, total.packets_incomplete, total.bytes_missing,
           total.packets_lost);
  }
  hutugo_rtp_receiver_free(receiver->core);
}

/* Runs whenever RTSP starts to play: at first, and after a pause or a seek. */
void ff_hutugo_rtp_reset(RTPDemuxContext* rtp) {
  if (!is_ours(rtp->handler)) return;
  PayloadContext* receiver = rtp->dynamic_protocol_context;
  hutugo_rtp_receiver_reset(receiver->core);
  receiver->interrupted |= receiver->clock.running;
  receiver->ending = 0;
}

/* libavformat does not give a handler the SSRC, but has just noted it. */
static uint32_t latest_ssrc(const PayloadContext* receiver) {
  const RTSPState* state = receiver->session->priv_data;
  for (int i = 0; i < state->nb_rtsp_streams; ++i) {
    if (htg_rtp_receiver_of(state->rtsp_streams[i]) == receiver)
      return ((const RTPDemuxContext*)state->rtsp_streams[i]->transport_priv)->ssrc;
  }
  return 0;
}

/* The timestamps are left to libavformat where they must agree with its own: beside a stream of another
 * codec, in a recording of known length, and once RTSP has paused or sought. */
static void set_time(PayloadContext* receiver, uint32_t timestamp, int64_t own, AVPacket* packet) {
  const RTSPState* state = receiver->session->priv_data;
  if (receiver->session->duration > 0 || state->seek_timestamp != 0) return;
  const HtgRtpClock* peer = NULL;
  for (int i = 0; i < state->nb_rtsp_streams; ++i) {
    const PayloadContext* other = htg_rtp_receiver_of(state->rtsp_streams[i]);
    if (!other || other->interrupted) return;
    if (other != receiver && other->clock.running) peer = &other->clock;
  }
  packet->pts = packet->dts = htg_rtp_clock_advance(&receiver->clock, peer, timestamp, own);
}

static int64_t duration_of(const HutugoInfo* info) {
  const AVRational time_base = htg_av_rational(info->time_base);
  if (info->kind == HUTUGO_AUDIO) return htg_duration_of_sound(info, HTG_RTP_TICK);
  if (!(info->flags & HUTUGO_PACKET_HAS_DURATION) || time_base.num == 0) return 0;
  return FFMAX(av_rescale_q(info->duration, time_base, HTG_RTP_TICK), 0);
}

static int describe_stream(PayloadContext* receiver, AVStream* stream, HutugoInfo format) {
  receiver->described = true;
  format.time_base = htg_rational(HTG_RTP_TICK);
  return htg_describe_stream(receiver->session, stream, &format);
}

/* A packet with holes is not flagged as corrupt, since the decoder may well repair it. One that cannot be
 * read at all is given out too, for the decoder to report. */
static int fill_packet(PayloadContext* receiver, AVStream* stream, const HutugoRtpPacket* joined,
                       AVPacket* packet) {
  if (joined->size > INT_MAX - AV_INPUT_BUFFER_PADDING_SIZE) return AVERROR(ERANGE);
  int error = av_new_packet(packet, (int)joined->size);
  if (error) return error;
  memcpy(packet->data, joined->data, joined->size);
  packet->stream_index = stream->index;
  if (joined->flags & HUTUGO_PACKET_KEY) packet->flags |= AV_PKT_FLAG_KEY;

  HtgDescription own;
  const bool readable = htg_describe_packet(packet, &own) >= 0 && own.info.kind == htg_kind(stream->codecpar);
  if (readable) packet->duration = duration_of(&own.info);
  if (readable && !receiver->described) error = describe_stream(receiver, stream, own.info);
  set_time(receiver, joined->timestamp, readable ? htg_rtp_own_time(&own.info) : AV_NOPTS_VALUE, packet);
  htg_free_description(&own);
  if (error) av_packet_unref(packet);
  return error;
}

static int take_datagram(PayloadContext* receiver, HutugoRtpIncoming datagram) {
  datagram.ssrc = latest_ssrc(receiver);
  if (datagram.ssrc != receiver->ssrc) {
    /* What the old sender left unfinished is dropped, since it would be timed as the new one's. */
    hutugo_rtp_receiver_reset(receiver->core);
    receiver->clock.follows = false;
    receiver->ssrc = datagram.ssrc;
  }
  return htg_check(receiver->session, hutugo_rtp_receiver_push(receiver->core, &datagram));
}

/* Takes a datagram, unless `payload` is NULL, and gives one packet. session.c asks for any others. */
static int parse_packet(AVFormatContext* session, PayloadContext* receiver, AVStream* stream,
                        AVPacket* packet, uint32_t* timestamp, const uint8_t* payload, int size,
                        uint16_t sequence, int flags) {
  (void)flags;
  const HutugoRtpIncoming datagram = {.struct_size = sizeof datagram,
                                      .payload = payload,
                                      .size = size,
                                      .sequence = sequence,
                                      .timestamp = *timestamp};
  /* Otherwise libavformat would stamp `packet` even if it stays empty. */
  *timestamp = RTP_NOTS_VALUE;
  int error = payload ? take_datagram(receiver, datagram) : 0;
  if (error) return error;
  HutugoRtpPacket joined;
  HUTUGO_INIT(&joined);
  const HutugoStatus status = hutugo_rtp_receiver_pull(receiver->core, &joined);
  if (status != HUTUGO_OK) return status < 0 ? htg_check(session, status) : AVERROR(EAGAIN);
  if (!(error = fill_packet(receiver, stream, &joined, packet))) *timestamp = joined.timestamp;
  return error;
}

#define HANDLER(type, id)                                                            \
  {                                                                                  \
    .enc_name = HUTUGO_RTP_ENCODING_NAME, .codec_type = (type), .codec_id = (id),    \
    .priv_data_size = sizeof(PayloadContext), .init = init, .close = close_receiver, \
    .parse_packet = parse_packet                                                     \
  }

const RTPDynamicProtocolHandler ff_hutugo_video_handler = HANDLER(AVMEDIA_TYPE_VIDEO, HTG_ID_VIDEO);
const RTPDynamicProtocolHandler ff_hutugo_audio_handler = HANDLER(AVMEDIA_TYPE_AUDIO, HTG_ID_AUDIO);
