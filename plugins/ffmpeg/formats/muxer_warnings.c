#include "formats/muxer_warnings.h"

#include "conversions/picture_metadata.h"
#include "formats/packet_editing.h"

/* Side data that is lost only if the coded packets do not have it too. */
static const struct {
  enum AVPacketSideDataType outside;
  enum AVFrameSideDataType inside;
} carried_side_data[] = {
    {AV_PKT_DATA_MASTERING_DISPLAY_METADATA, AV_FRAME_DATA_MASTERING_DISPLAY_METADATA},
    {AV_PKT_DATA_CONTENT_LIGHT_LEVEL, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL},
    {AV_PKT_DATA_ICC_PROFILE, AV_FRAME_DATA_ICC_PROFILE},
    {AV_PKT_DATA_A53_CC, AV_FRAME_DATA_A53_CC},
};

static bool is_all_zeros(const AVPacketSideData* side) {
  for (size_t i = 0; i < side->size; ++i) {
    if (side->data[i] != 0) return false;
  }
  return true;
}

/* A packet that cannot be read is given the benefit of the doubt, and so is a stream that has none yet. */
static bool is_carried(const AVPacket* packet, enum AVFrameSideDataType type) {
  if (!packet) return true;
  HtgDescription own;
  const bool carried = htg_describe_packet(packet, &own) < 0 || htg_packet_has(&own.info, type);
  htg_free_description(&own);
  return carried;
}

static bool is_lost(const AVPacketSideData* side, const AVPacket* packet) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(carried_side_data); ++i) {
    if (side->type == carried_side_data[i].outside) return !is_carried(packet, carried_side_data[i].inside);
  }
  switch (side->type) {
    /* This is written as tags. */
    case AV_PKT_DATA_DISPLAYMATRIX:
    /* The packets describe themselves, or these only tell how the source was coded or stored. */
    case AV_PKT_DATA_NEW_EXTRADATA:
    case AV_PKT_DATA_PARAM_CHANGE:
    case AV_PKT_DATA_PALETTE:
    case AV_PKT_DATA_QUALITY_STATS:
    case AV_PKT_DATA_CPB_PROPERTIES:
    case AV_PKT_DATA_MPEGTS_STREAM_ID:
      return false;
    default:
      /* Zeros are the default: no samples to skip, the main audio service, a flat picture. */
      return !is_all_zeros(side);
  }
}

static void check_side_data(AVFormatContext* file, const AVPacketSideData* list, int count,
                            const AVPacket* packet, HtgOnce* once) {
  for (const AVPacketSideData* side = list; count > 0; --count, ++side) {
    if (is_lost(side, packet) && htg_first_time(once, side->type))
      av_log(file, AV_LOG_WARNING, ".htg drops the side data '%s'\n", av_packet_side_data_name(side->type));
  }
}

void htg_warn_of_unwritten_metadata(AVFormatContext* file, HtgOnce* once) {
  if (file->nb_chapters > 0) av_log(file, AV_LOG_WARNING, ".htg drops the chapters; Matroska keeps them\n");
  if (file->nb_programs > 0)
    av_log(file, AV_LOG_WARNING, ".htg drops the grouping of streams into programs\n");
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    const AVStream* stream = file->streams[i];
    check_side_data(file, HTG_SIDE_DATA(stream), HTG_SIDE_DATA_COUNT(stream), NULL, once);
    /* The command sets "default" unasked. */
    const int disposition = stream->disposition & ~AV_DISPOSITION_DEFAULT;
    if (disposition) {
      const char* name = av_disposition_to_string(disposition);
      av_log(file, AV_LOG_WARNING, ".htg drops the disposition '%s' of stream %u\n", name ? name : "unknown",
             i);
    }
  }
}

void htg_warn_of_unwritten_side_data(AVFormatContext* file, const AVPacket* packet, HtgOnce* once) {
  const AVStream* stream = file->streams[packet->stream_index];
  if (stream->nb_frames == 0)
    check_side_data(file, HTG_SIDE_DATA(stream), HTG_SIDE_DATA_COUNT(stream), packet, once);
  check_side_data(file, packet->side_data, packet->side_data_elems, packet, once);
  if (packet->flags & AV_PKT_FLAG_DISCARD && htg_first_time(once, AV_PKT_DATA_NB))
    av_log(file, AV_LOG_WARNING, ".htg has no edit list, so frames that the input hides will be shown\n");
}
