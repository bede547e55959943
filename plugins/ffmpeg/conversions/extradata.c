#include "conversions/extradata.h"

int htg_write_extradata(void* log, const HutugoInfo* info, enum AVCodecID raw_codec, uint8_t** extradata,
                        int* size) {
  /* rawvideo is what video unpacks to anyway. */
  const bool named = raw_codec != AV_CODEC_ID_NONE && raw_codec != AV_CODEC_ID_RAWVIDEO;
  uint8_t bytes[HUTUGO_MAX_EXTRADATA];
  size_t length;
  const int error = htg_check(
      log, hutugo_extradata_write(info, named ? avcodec_get_name(raw_codec) : NULL, bytes, &length));
  if (error) return error;
  uint8_t* padded = av_mallocz(length + AV_INPUT_BUFFER_PADDING_SIZE);
  if (!padded) return AVERROR(ENOMEM);
  av_free(*extradata);
  *extradata = memcpy(padded, bytes, length);
  *size = (int)length;
  return 0;
}

bool htg_format_in_extradata(const uint8_t* extradata, int size, HutugoKind kind, HtgFormat* format) {
  HUTUGO_INIT(&format->info);
  return size > 0 && hutugo_extradata_read(extradata, size, &format->info, format->speakers) == HUTUGO_OK &&
         format->info.kind == kind;
}

enum AVCodecID htg_raw_codec_in_extradata(const AVCodecParameters* parameters) {
  if (parameters->extradata_size <= 0 || !memchr(parameters->extradata, 0, parameters->extradata_size)) {
    return AV_CODEC_ID_NONE;
  }
  const AVCodecDescriptor* descriptor = avcodec_descriptor_get_by_name((const char*)parameters->extradata);
  return descriptor ? descriptor->id : AV_CODEC_ID_NONE;
}
