#include "formats/packet_input.h"

#include <inttypes.h>

#include "formats/packet_editing.h"
#include "libavutil/opt.h"

static int64_t read_at(void* opaque, uint64_t offset, uint8_t* data, size_t size) {
  HtgPacketInput* input = opaque;
  AVIOContext* source = input->file->pb;
  int64_t result = input->size > 0 ? avio_seek(source, input->origin + offset, SEEK_SET) : 0;
  if (result >= 0) result = avio_read(source, data, FFMIN(size, INT_MAX));
  if (result >= 0 || result == AVERROR_EOF) return FFMAX(result, 0);
  input->read_error = (int)result;
  return -1;
}

static void release_buffer(void* opaque) {
  AVBufferRef* buffer = opaque;
  av_buffer_unref(&buffer);
}

/* The reader fills FFmpeg's own buffers, so a packet is a reference and not a copy. */
static int allocate_buffer(void* pool, size_t size, HutugoBuffer* lent) {
  (void)pool;
  AVBufferRef* buffer = av_buffer_alloc(size + AV_INPUT_BUFFER_PADDING_SIZE);
  if (!buffer) return -1;
  memset(buffer->data + size, 0, AV_INPUT_BUFFER_PADDING_SIZE);
  *lent = (HutugoBuffer){buffer->data, size, release_buffer, buffer};
  return 0;
}

/* With -follow, a file is read as a pipe is: its present size is not its end. */
static bool can_seek(AVIOContext* source) {
  int64_t follows = 0;
  if (source->av_class) av_opt_get_int(source, "follow", AV_OPT_SEARCH_CHILDREN, &follows);
  return source->seekable & AVIO_SEEKABLE_NORMAL && !follows;
}

static int64_t present_size(const HtgPacketInput* input) {
  const int64_t size = avio_size(input->file->pb) - input->origin;
  return FFMAX(size, 0);
}

int htg_check_input(const HtgPacketInput* input, HutugoStatus status) {
  return status == HUTUGO_ERROR_IO && input->read_error ? input->read_error : htg_check(input->file, status);
}

static int use_input(HtgPacketInput* input, int64_t size) {
  input->size = size;
  return htg_check_input(input, hutugo_file_reader_use_input(input->reader, read_at, input, size));
}

int htg_open_input(HtgPacketInput* input, AVFormatContext* file, const HtgOptions* options) {
  input->file = file;
  input->origin = avio_tell(file->pb);
  int error = htg_file_reader_new(file, options, &input->reader);
  if (!error) error = htg_check(file, hutugo_file_reader_use_buffers(input->reader, allocate_buffer, NULL));
  return error ? error : use_input(input, can_seek(file->pb) ? present_size(input) : 0);
}

void htg_close_input(HtgPacketInput* input) {
  hutugo_file_reader_free(input->reader);
  input->reader = NULL;
}

/* A file that is still being recorded plays past the size that it had when it was opened. */
static int follow_growth(HtgPacketInput* input) {
  const int64_t size = input->size > 0 ? present_size(input) : 0;
  return size > input->size ? use_input(input, size) : 0;
}

/* A repeat or a missing end spoils nothing in the packet that follows. */
static bool leaves_a_hole(const HutugoItem* item) {
  return item->damage && item->type != HUTUGO_ITEM_REPEAT && item->type != HUTUGO_ITEM_UNFINISHED;
}

static int report(const HtgPacketInput* input, const HutugoItem* item) {
  AVFormatContext* file = input->file;
  const int level = leaves_a_hole(item) ? AV_LOG_ERROR : item->damage ? AV_LOG_WARNING : AV_LOG_INFO;
  if (item->type == HUTUGO_ITEM_STRAY) {
    av_log(file, level, "Skipped %zu bytes at offset %" PRId64 ", which are damaged or not Hutugo's\n",
           item->size, input->origin + (int64_t)item->offset);
  } else if (item->message[0] != '\0') {
    av_log(file, level, "%s\n", item->message);
  }
  return item->damage && file->error_recognition & AV_EF_EXPLODE ? AVERROR_INVALIDDATA : 0;
}

static int take_bytes(const HutugoItem* item, AVPacket* packet) {
  if (item->size > INT_MAX - AV_INPUT_BUFFER_PADDING_SIZE) return AVERROR(ERANGE);
  packet->data = (uint8_t*)item->data;
  packet->size = (int)item->size;
  if (!item->buffer) return av_packet_make_refcounted(packet);
  return (packet->buf = av_buffer_ref(item->buffer)) ? 0 : AVERROR(ENOMEM);
}

int htg_next_packet(HtgPacketInput* input, AVPacket* packet, HutugoInfo* info) {
  int error = follow_growth(input);
  bool after_hole = false;
  HutugoItem item;
  do {
    if (error) return error;
    HUTUGO_INIT(&item);
    HUTUGO_INIT(info);
    const HutugoStatus status = hutugo_file_reader_next_item(input->reader, &item, info);
    if (status != HUTUGO_OK) return status < 0 ? htg_check_input(input, status) : AVERROR_EOF;
    error = report(input, &item);
    after_hole |= leaves_a_hole(&item);
  } while (error || (item.type != HUTUGO_ITEM_PACKET && item.type != HUTUGO_ITEM_PLACEHOLDER));

  error = take_bytes(&item, packet);
  if (!error && info->flags & HUTUGO_PACKET_START) error = htg_erase_recording_data(packet);
  if (error) {
    av_packet_unref(packet);
    return error;
  }
  packet->pos = item.type == HUTUGO_ITEM_PACKET ? input->origin + (int64_t)item.offset : -1;
  if (info->flags & HUTUGO_PACKET_KEY) packet->flags |= AV_PKT_FLAG_KEY;
  if (after_hole) packet->flags |= AV_PKT_FLAG_CORRUPT;
  return 0;
}
