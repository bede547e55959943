#include "formats/packet_input.h"

/* A damaged header may claim any size, so memory is taken only about as fast as bytes arrive. */
enum { FIRST_STEP = 1 << 24 };

static int fill(AVIOContext* source, HtgPacketInput* input, size_t size) {
  AVPacket* window = input->window;
  while ((size_t)window->size < size && !input->at_end) {
    const int held = window->size;
    const int wanted = FFMIN(size - held, (size_t)FFMAX(held, FIRST_STEP));
    const int error = av_grow_packet(window, wanted);
    if (error < 0) return error;
    const int got = avio_read(source, window->data + held, wanted);
    av_shrink_packet(window, held + FFMAX(got, 0));
    if (got < 0 && got != AVERROR_EOF) return got;
    input->at_end = got <= 0;
  }
  return 0;
}

static void drop(AVPacket* window, size_t size) {
  if (size == 0) return;
  memmove(window->data, window->data + size, window->size - size);
  av_shrink_packet(window, window->size - size);
}

/* The packet is at the start of the window. Normally it is the whole window, and nothing is copied. */
static int take(AVPacket* window, int size, AVPacket* packet) {
  if (size == window->size) {
    av_packet_move_ref(packet, window);
    return 0;
  }
  const int error = av_new_packet(packet, size);
  if (error < 0) return error;
  memcpy(packet->data, window->data, size);
  drop(window, size);
  return 0;
}

int htg_next_packet(AVFormatContext* file, HtgPacketInput* input, AVPacket* packet) {
  AVPacket* window = input->window;
  for (;;) {
    HutugoRegion found;
    const HutugoStatus status = hutugo_packet_find(window->data, window->size, input->at_end, &found);
    if (status < 0) return htg_check(file, status);
    const size_t skipped = status == HUTUGO_END ? (size_t)window->size : found.offset;
    input->skipped += skipped;
    drop(window, skipped);
    if (status == HUTUGO_END) return AVERROR_EOF;

    if (status == HUTUGO_OK) {
      const int64_t position = avio_tell(file->pb) - window->size;
      const int error = take(window, found.size, packet);
      packet->pos = position;
      return error;
    }
    const int error = fill(file->pb, input, found.size);
    if (error) return error;
  }
}

void htg_restart_input(HtgPacketInput* input) {
  av_packet_unref(input->window);
  input->at_end = false;
  input->skipped = 0;
}
