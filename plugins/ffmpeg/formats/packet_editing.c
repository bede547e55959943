#include "formats/packet_editing.h"

HutugoStatus htg_describe_packet(const AVPacket* packet, HtgDescription* description) {
  HUTUGO_INIT(&description->info);
  const HutugoStatus status = hutugo_reader_new(&description->reader);
  return status < 0
             ? status
             : hutugo_reader_describe(description->reader, packet->data, packet->size, &description->info);
}

void htg_free_description(HtgDescription* description) {
  hutugo_reader_free(description->reader);
  description->reader = NULL;
}

int htg_erase_recording_data(AVPacket* packet) {
  HtgDescription own;
  int error = 0;
  if (htg_describe_packet(packet, &own) >= 0 && !(error = av_packet_make_writable(packet)))
    hutugo_packet_restamp(packet->data, packet->size, &own.info, 0);
  htg_free_description(&own);
  return error;
}

HutugoStatus htg_amend_packet(AVPacket* packet, const HutugoInfo* info) {
  /* A look takes only a few bytes, so the first guess at the new size is nearly always enough. */
  enum { USUAL_GROWTH = 4096 };
  size_t size = (size_t)packet->size + USUAL_GROWTH;
  HutugoStatus status = HUTUGO_NEED_MORE;
  while (status == HUTUGO_NEED_MORE) {
    const bool fits = size <= INT_MAX - AV_INPUT_BUFFER_PADDING_SIZE;
    AVBufferRef* buffer = fits ? av_buffer_alloc(size + AV_INPUT_BUFFER_PADDING_SIZE) : NULL;
    if (!buffer) return HUTUGO_ERROR_MEMORY;
    status = hutugo_packet_amend(packet->data, packet->size, info, buffer->data, size, &size);
    if (status == HUTUGO_OK) {
      memset(buffer->data + size, 0, AV_INPUT_BUFFER_PADDING_SIZE);
      packet->data = buffer->data;
      packet->size = (int)size;
      FFSWAP(AVBufferRef*, packet->buf, buffer);
    }
    av_buffer_unref(&buffer);
  }
  return status;
}
