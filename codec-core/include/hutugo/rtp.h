/* Hutugo over RTP: a sender cuts packets into the payloads of datagrams, and a receiver joins them again.
 * The caller's RTP stack writes and reads the RTP header itself. What hutugo.h says of errors, ownership,
 * threads and growth holds here too. It is valid C99.
 *
 * There are two clocks. A `timestamp` is RTP's: it counts at HUTUGO_RTP_CLOCK_RATE from any origin, and wraps
 * round. A `time` is the caller's own, in nanoseconds, and never goes on the wire. A caller who has no use
 * for times may leave them zero.
 *
 * docs/rtp.md shows the calls in order, and docs/format/rtp.md specifies the payloads.
 */
#ifndef HUTUGO_RTP_H
#define HUTUGO_RTP_H

#include <hutugo/hutugo.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The two halves of an SDP file's rtpmap, for every kind of stream. */
#define HUTUGO_RTP_ENCODING_NAME "HUTUGO"
#define HUTUGO_RTP_CLOCK_RATE 90000

/* A `time` that is unknown. So is any other that is negative. */
#define HUTUGO_RTP_NO_TIME (-1)

/* A Hutugo packet, as a sender takes it and a receiver gives it. */
typedef struct HutugoRtpPacket {
  size_t struct_size;
  const uint8_t* data;
  size_t size;
  uint32_t kind;      /* HutugoKind */
  uint32_t flags;     /* HUTUGO_PACKET_KEY or 0. A sender ignores the other bits. */
  uint32_t timestamp; /* A sender uses only differences, so the RTP stack may add an offset of its own. */
  int64_t time;       /* From a receiver, that of the packet's first datagram. */
  int64_t duration;   /* To a sender, in nanoseconds. If 0, the time since the packet before is used. */
  size_t missing;     /* From a receiver: how many of the bytes never arrived, and are zeros. */
} HutugoRtpPacket;

/* ---- Sending ---- */

/* Sends one stream. */
typedef struct HutugoRtpSender HutugoRtpSender;

/* A datagram to send. Its RTP payload is `header` followed by `data`. */
typedef struct HutugoRtpOutgoing {
  size_t struct_size;
  const uint8_t* header; /* Valid until the next call on the sender. */
  size_t header_size;
  const uint8_t* data; /* A part of the packet that was pushed, so that it need not be copied; or NULL. */
  size_t data_size;
  uint32_t marker;    /* RTP's marker bit */
  uint32_t timestamp; /* These two are those of a packet that was pushed. */
  int64_t time;
  /* How many nanoseconds after the first datagram of the same push to send this one, so that a large packet
   * does not overflow the receiver's socket. At most 25 ms, and 3/4 of the packet's duration. */
  int64_t delay;
} HutugoRtpOutgoing;

/* The caller frees `*sender`, which is NULL after a failure. */
HUTUGO_API HutugoStatus hutugo_rtp_sender_new(HutugoRtpSender** sender);
HUTUGO_API void hutugo_rtp_sender_free(HutugoRtpSender* sender); /* NULL is allowed. */

/* Sets an option to a decimal integer. It applies from the next packet.
 *   parity         extra datagrams from which lost ones are rebuilt, for each 100: 0, the default, to 100
 *   parity-window  the most milliseconds that parity spans, and so the delay it adds: 1 to 10,000, by
 *                  default 100 */
HUTUGO_API HutugoStatus hutugo_rtp_sender_set(HutugoRtpSender* sender, const char* option, const char* value);

/* Takes the next packet, whose bytes must stay unchanged until its last datagram has been sent. Every
 * datagram of the packet before must have been pulled. `max_payload` is the most bytes that a datagram may
 * have after its RTP header. An empty packet gives no datagram, and one of 4 GiB is HUTUGO_ERROR_LIMIT. */
HUTUGO_API HutugoStatus hutugo_rtp_sender_push(HutugoRtpSender* sender, const HutugoRtpPacket* packet,
                                               size_t max_payload);

/* Makes the parity that is still owed ready to be pulled. Call it when the stream ends or pauses. */
HUTUGO_API HutugoStatus hutugo_rtp_sender_finish(HutugoRtpSender* sender);

/* Gives the next datagram, or HUTUGO_NEED_MORE. Send them in order, with consecutive sequence numbers. */
HUTUGO_API HutugoStatus hutugo_rtp_sender_pull(HutugoRtpSender* sender, HutugoRtpOutgoing* datagram);

/* ---- Receiving ---- */

/* Receives one stream. */
typedef struct HutugoRtpReceiver HutugoRtpReceiver;

/* A datagram that arrived: its RTP payload, and three fields of its RTP header. */
typedef struct HutugoRtpIncoming {
  size_t struct_size;
  const uint8_t* payload;
  size_t size;
  uint32_t sequence; /* The 16-bit sequence number */
  uint32_t timestamp;
  uint32_t ssrc; /* A new value ends the stream, and starts another. */
  int64_t time;
} HutugoRtpIncoming;

typedef struct HutugoRtpStats {
  size_t struct_size;
  uint64_t packets;
  uint64_t packets_incomplete; /* Given out with zeros for what never arrived. */
  uint64_t packets_lost;       /* Not given out, because too little arrived. */
  uint64_t bytes_missing;      /* In the incomplete packets. */
  uint64_t datagrams_ignored;  /* Malformed, repeated or late, or from before a late start's first key. */
  uint64_t datagrams_rebuilt;  /* Lost, and made again from parity datagrams. */
} HutugoRtpStats;

/* The caller frees `*receiver`, which is NULL after a failure. */
HUTUGO_API HutugoStatus hutugo_rtp_receiver_new(HutugoRtpReceiver** receiver);
HUTUGO_API void hutugo_rtp_receiver_free(HutugoRtpReceiver* receiver); /* NULL is allowed. */

/* Takes a datagram, and copies what it needs. Datagrams may be missing or repeated, but must be in order, as
 * a jitter buffer leaves them. One that is malformed is counted, and is not an error. */
HUTUGO_API HutugoStatus hutugo_rtp_receiver_push(HutugoRtpReceiver* receiver,
                                                 const HutugoRtpIncoming* datagram);

/* Gives the next packet that is ready for a decoder, or HUTUGO_NEED_MORE. Its bytes are valid until the next
 * call on the receiver. One datagram may make several packets ready, so pull until there is none. */
HUTUGO_API HutugoStatus hutugo_rtp_receiver_pull(HutugoRtpReceiver* receiver, HutugoRtpPacket* packet);

/* The most nanoseconds by which a packet is ready after its `time`, if deadlines are kept. It depends on the
 * sender's parity and on the kind of stream, so it may change with any push. */
HUTUGO_API int64_t hutugo_rtp_receiver_latency(const HutugoRtpReceiver* receiver);

/* The `time` at which to stop waiting for datagrams that seem to be lost, or HUTUGO_RTP_NO_TIME. A live
 * caller that has no datagram by then calls hutugo_rtp_receiver_expire, and pulls. Other callers need
 * neither, since later datagrams end the wait too. */
HUTUGO_API int64_t hutugo_rtp_receiver_deadline(const HutugoRtpReceiver* receiver);
HUTUGO_API HutugoStatus hutugo_rtp_receiver_expire(HutugoRtpReceiver* receiver, int64_t now);

/* Says that no more is coming, which makes ready whatever is unfinished. */
HUTUGO_API HutugoStatus hutugo_rtp_receiver_finish(HutugoRtpReceiver* receiver);

/* Drops whatever has not been pulled, and starts again at a key packet. Call it after a seek. */
HUTUGO_API void hutugo_rtp_receiver_reset(HutugoRtpReceiver* receiver);

/* Totals since the receiver was made. */
HUTUGO_API void hutugo_rtp_receiver_stats(const HutugoRtpReceiver* receiver, HutugoRtpStats* stats);

#ifdef __cplusplus
}
#endif

#endif /* HUTUGO_RTP_H */
