#include "codecs/decoding.h"

#include <inttypes.h>

#include "libavutil/pixdesc.h"
#include "libavutil/timestamp.h"

static const char* kind_name(uint32_t kind) {
  return kind == HUTUGO_VIDEO ? "video" : kind == HUTUGO_AUDIO ? "audio" : "bytes";
}

int htg_decoding_init(HtgDecoding* decoding, void* log, const HtgOptions* options) {
  decoding->log = log;
  decoding->route.format = AV_PIX_FMT_NONE;
  return htg_decoder_new(log, options, &decoding->core);
}

void htg_decoding_close(HtgDecoding* decoding) {
  const HutugoStats* total = &decoding->reported;
  if (total->packets_repaired + total->packets_concealed > 0) {
    av_log(decoding->log, AV_LOG_WARNING,
           "Damaged packets: %" PRIu64 " repaired, %" PRIu64 " concealed (%" PRIu64 " bits repaired, %" PRIu64
           " cells rebuilt, %" PRIu64 " samples concealed)\n",
           total->packets_repaired, total->packets_concealed, total->bits_repaired, total->cells_rebuilt,
           total->samples_concealed);
  }
  hutugo_decoder_free(decoding->core);
  decoding->core = NULL;
  av_buffer_pool_uninit(&decoding->pool);
}

static int check_picture(HtgDecoding* decoding) {
  const uint32_t format = decoding->info.pixel_format;
  if (format != decoding->routed_format) decoding->route = htg_pixel_route(format);
  decoding->routed_format = format;
  if (decoding->route.format != AV_PIX_FMT_NONE) return 0;
  return htg_refuse(decoding->log, AVERROR(ENOSYS),
                    "FFmpeg has no equivalent of the pixel format %s; decode this stream with GStreamer\n",
                    hutugo_pixel_format_name(format));
}

static int check_sound(const HtgDecoding* decoding) {
  const HutugoInfo* info = &decoding->info;
  if (info->channels > HTG_MAX_CHANNELS) {
    return htg_refuse(decoding->log, AVERROR(ENOSYS),
                      "The stream has %" PRIu32 " channels, and FFmpeg takes %d; decode it with GStreamer\n",
                      info->channels, HTG_MAX_CHANNELS);
  }
  if (info->sample_rate > INT_MAX) {
    return htg_refuse(decoding->log, AVERROR(ENOSYS), "FFmpeg cannot hold a sample rate of %" PRIu32 "\n",
                      info->sample_rate);
  }
  return 0;
}

void htg_decoding_reset(HtgDecoding* decoding) {
  hutugo_decoder_reset(decoding->core);
  decoding->has_more = false;
}

/* The core judges whether a jump before the packet is an edit, a loss or a repeat. */
static int send_packet(HtgDecoding* decoding, const AVPacket* packet, AVRational time_base) {
  const int64_t pts = packet->pts != AV_NOPTS_VALUE ? packet->pts : packet->dts;
  decoding->is_timed = pts != AV_NOPTS_VALUE;
  HutugoInfo timing;
  HUTUGO_INIT(&timing);
  htg_set_time_in_any_base(&timing, pts, packet->duration, time_base);
  HutugoGap gap;
  HUTUGO_INIT(&gap);
  const int error = htg_check(decoding->log, hutugo_decoder_send(decoding->core, packet->data, packet->size,
                                                                 decoding->is_timed ? &timing : NULL, &gap));
  if (error || gap.type == HUTUGO_GAP_NONE) return error;
  const int level = gap.type == HUTUGO_GAP_LOSS     ? AV_LOG_ERROR
                    : gap.type == HUTUGO_GAP_REPEAT ? AV_LOG_WARNING
                                                    : AV_LOG_VERBOSE;
  av_log(decoding->log, level, "At pts %s, %s\n", av_ts2str(pts), gap.message);
  return 0;
}

int htg_decoding_open(HtgDecoding* decoding, const AVPacket* packet, AVRational time_base, HutugoKind kind) {
  const int error = decoding->has_more ? 0 : send_packet(decoding, packet, time_base);
  if (error) return error;
  HutugoInfo* info = &decoding->info;
  HUTUGO_INIT(info);
  const HutugoStatus status = hutugo_decoder_next(decoding->core, info);
  const bool inserted = status == HUTUGO_OK && info->flags & HUTUGO_PACKET_INSERTED;
  decoding->has_more = inserted;
  if (status != HUTUGO_OK) return status < 0 ? htg_check(decoding->log, status) : AVERROR(EAGAIN);

  /* Without the container's timestamp, the core's times are in the packet's own time base. */
  const bool timed = decoding->is_timed && info->flags & HUTUGO_PACKET_HAS_PTS;
  decoding->pts = timed ? info->pts : AV_NOPTS_VALUE;
  decoding->duration = !inserted ? packet->duration : timed ? info->duration : 0;
  if (info->kind != kind) {
    return htg_refuse(decoding->log, AVERROR_INVALIDDATA, "A packet holds %s, in a stream of %s\n",
                      kind_name(info->kind), kind_name(kind));
  }
  return kind == HUTUGO_VIDEO ? check_picture(decoding) : check_sound(decoding);
}

static int decode(HtgDecoding* decoding, const HutugoData* data) {
  const HutugoStatus status = hutugo_decode(decoding->core, data);
  if (status < 0) return htg_check(decoding->log, status);
  /* A loss is reported once, and not again for each frame that fills it. */
  if (status == HUTUGO_CONCEALED && !(decoding->info.flags & HUTUGO_PACKET_INSERTED)) {
    av_log(decoding->log, AV_LOG_ERROR, "Concealed damage at pts %s: %s\n", av_ts2str(decoding->pts),
           hutugo_last_error());
  }
  const HutugoStats before = decoding->reported;
  HutugoStats* now = &decoding->reported;
  HUTUGO_INIT(now);
  hutugo_decoder_stats(decoding->core, now);
  if (now->packets_repaired > before.packets_repaired) {
    av_log(decoding->log, AV_LOG_WARNING,
           "Repaired damage at pts %s: %" PRIu64 " bits repaired, %" PRIu64 " cells rebuilt\n",
           av_ts2str(decoding->pts), now->bits_repaired - before.bits_repaired,
           now->cells_rebuilt - before.cells_rebuilt);
  }
  return status;
}

static AVBufferRef* pooled_buffer(HtgDecoding* decoding, size_t size) {
  if (!decoding->pool || size > decoding->pool_size) {
    av_buffer_pool_uninit(&decoding->pool);
    decoding->pool = av_buffer_pool_init(size + HTG_UNPACK_PADDING, av_buffer_allocz);
    decoding->pool_size = size;
  }
  return decoding->pool ? av_buffer_pool_get(decoding->pool) : NULL;
}

static void release_buffer(void* opaque) {
  AVBufferRef* buffer = opaque;
  av_buffer_unref(&buffer);
}

static int decode_and_unpack(HtgDecoding* decoding, const HtgPixelRoute* route, AVFrame* frame) {
  const HutugoInfo* info = &decoding->info;
  size_t row_bytes[HUTUGO_MAX_PLANES];
  size_t rows[HUTUGO_MAX_PLANES];
  const int planes =
      hutugo_pixel_format_planes(info->pixel_format, info->width, info->height, row_bytes, rows);
  if (planes < 0) return htg_check(decoding->log, planes);
  size_t offsets[HUTUGO_MAX_PLANES + 1] = {0};
  for (int i = 0; i < planes; ++i) offsets[i + 1] = offsets[i] + row_bytes[i] * rows[i];

  AVBufferRef* buffer = pooled_buffer(decoding, offsets[planes]);
  AVBufferRef* lent = buffer ? av_buffer_ref(buffer) : NULL;
  int result = AVERROR(ENOMEM);
  if (lent) {
    HtgPlanes coded = {0};
    for (int i = 0; i < planes; ++i) {
      coded.planes[i] = buffer->data + offsets[i];
      coded.strides[i] = row_bytes[i];
    }
    result = decode(decoding,
                    &(HutugoData){sizeof(HutugoData), coded.planes, coded.strides, release_buffer, lent});
    if (result >= 0 && !htg_unpack_picture(route, &coded, frame) && result != HUTUGO_CONCEALED) {
      result =
          htg_refuse(decoding->log, AVERROR(ENOSYS),
                     "A %s frame has bits set outside its samples, which %s would lose; decode this stream "
                     "with GStreamer\n",
                     hutugo_pixel_format_name(info->pixel_format), av_get_pix_fmt_name(route->format));
    }
  }
  av_buffer_unref(&buffer);
  return result;
}

int htg_decode_picture(HtgDecoding* decoding, const HtgPixelRoute* route, AVFrame* frame) {
  if (route->unpacks) return decode_and_unpack(decoding, route, frame);
  const HtgPlanes planes = htg_frame_planes(route, frame);
  HutugoData data = {.struct_size = sizeof data, .planes = planes.planes, .strides = planes.strides};
  const int error = htg_lend_frame(&data, frame);
  return error ? error : decode(decoding, &data);
}

int htg_decode_sound(HtgDecoding* decoding, const HtgSamples* samples) {
  const HutugoInfo* info = &decoding->info;
  const HtgSampleLayout layout = htg_layout_of_packet(info);
  HutugoData data = {.struct_size = sizeof data, .planes = samples->planes};
  if (htg_same_layout(&layout, &samples->layout, info->channels)) return decode(decoding, &data);

  AVBufferRef* buffer = pooled_buffer(decoding, (size_t)info->samples * info->channels * layout.bytes);
  if (!buffer) return AVERROR(ENOMEM);
  uint8_t* planes[HTG_MAX_CHANNELS];
  const HtgSamples coded = htg_samples_at(buffer->data, &layout, info, planes);
  data.planes = planes;
  int result = decode(decoding, &data);
  if (result >= 0 && !htg_move_samples(&coded, samples, info) && result != HUTUGO_CONCEALED) {
    result = htg_refuse(decoding->log, AVERROR(ENOSYS),
                        "Samples of %" PRIu32
                        " bytes have bits set outside their %d nominal bits, which the "
                        "output's format would lose\n",
                        layout.bytes, htg_nominal_bits(info));
  }
  av_buffer_unref(&buffer);
  return result;
}
