#include "formats/packet_queue.h"

int htg_queue_init(HtgPacketQueue* queue, int64_t bytes_to_keep) {
  queue->bytes_to_keep = bytes_to_keep;
  if (!(queue->packets = av_fifo_alloc2(1, sizeof(AVPacket*), AV_FIFO_FLAG_AUTO_GROW)))
    return AVERROR(ENOMEM);
  av_fifo_auto_grow_limit(queue->packets, SIZE_MAX);
  return 0;
}

static void drop_front(HtgPacketQueue* queue, size_t count) {
  AVPacket* packet;
  for (; count > 0 && av_fifo_read(queue->packets, &packet, 1) >= 0; --count) av_packet_free(&packet);
  htg_queue_rewind(queue);
}

void htg_queue_clear(HtgPacketQueue* queue) { drop_front(queue, SIZE_MAX); }

void htg_queue_free(HtgPacketQueue* queue) {
  if (queue->packets) htg_queue_clear(queue);
  av_fifo_freep2(&queue->packets);
}

int htg_queue_push(HtgPacketQueue* queue, AVPacket* packet) {
  AVPacket* queued = av_packet_alloc();
  if (!queued || av_fifo_write(queue->packets, &queued, 1) < 0) {
    av_packet_free(&queued);
    av_packet_unref(packet);
    return AVERROR(ENOMEM);
  }
  av_packet_move_ref(queued, packet);
  return 0;
}

int htg_queue_pop(HtgPacketQueue* queue, AVPacket* packet) {
  if (queue->given_bytes >= queue->bytes_to_keep) {
    drop_front(queue, queue->given);
    queue->bytes_to_keep = 0;
  }
  AVPacket* next;
  if (av_fifo_peek(queue->packets, &next, 1, queue->given) < 0) return AVERROR(EAGAIN);
  ++queue->given;
  queue->given_bytes += next->size;
  return av_packet_ref(packet, next);
}

bool htg_queue_can_rewind(const HtgPacketQueue* queue) { return queue->bytes_to_keep > 0; }

void htg_queue_rewind(HtgPacketQueue* queue) {
  queue->given = 0;
  queue->given_bytes = 0;
}
