/* Packets that the demuxer has read and may still have to give.
 *
 * It reads ahead to meet each stream. And since a seek makes libavformat forget the packets that it probed,
 * which a pipe cannot give again, the first packets of a pipe stay queued even after they are given. */
#pragma once

#include "host.h"
#include "libavutil/fifo.h"

/* Starts as zeros. */
typedef struct HtgPacketQueue {
  AVFifo* packets;
  /* Once this many bytes have been given, packets are no longer kept, and this becomes 0. */
  int64_t bytes_to_keep;
  size_t given;
  int64_t given_bytes;
} HtgPacketQueue;

int htg_queue_init(HtgPacketQueue* queue, int64_t bytes_to_keep);
void htg_queue_free(HtgPacketQueue* queue);

/* Moves `packet` to the back. */
int htg_queue_push(HtgPacketQueue* queue, AVPacket* packet);

/* Gives the next packet, or AVERROR(EAGAIN) if there is none. */
int htg_queue_pop(HtgPacketQueue* queue, AVPacket* packet);

/* Whether the queue still has every packet from the start, so that new ones must pass through it too. */
bool htg_queue_can_rewind(const HtgPacketQueue* queue);
void htg_queue_rewind(HtgPacketQueue* queue);
void htg_queue_clear(HtgPacketQueue* queue);
