#include "formats/side_data.h"

const uint8_t* htg_stream_side_data(const AVStream* stream, enum AVPacketSideDataType type, size_t size) {
  for (int i = 0; i < HTG_SIDE_DATA_COUNT(stream); ++i) {
    const AVPacketSideData* side = &HTG_SIDE_DATA(stream)[i];
    if (side->type == type && side->size >= size) return side->data;
  }
  return NULL;
}

int htg_add_stream_side_data(AVStream* stream, enum AVPacketSideDataType type, const void* data,
                             size_t size) {
  uint8_t* copy = HTG_NEW_SIDE_DATA(stream, type, size);
  if (!copy) return AVERROR(ENOMEM);
  memcpy(copy, data, size);
  return 0;
}
