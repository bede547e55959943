/* Everything that differs between FFmpeg 5.1 and 9, and FFmpeg's private headers. */
#pragma once

#include <stdbool.h>

#include "libavcodec/avcodec.h"
#include "libavcodec/version.h"
#include "libavformat/avformat.h"
#include "libavformat/version.h"
#include "libavutil/frame.h"
#include "libavutil/mem.h"
#include "libavutil/version.h"

#if LIBAVCODEC_VERSION_INT < AV_VERSION_INT(59, 37, 100)
#error "Hutugo needs FFmpeg 5.1 or later"
#endif

/* Declarations move between these from one release to the next, so they are taken together. */
#include "libavcodec/bsf_internal.h"
#include "libavcodec/codec_internal.h"
#include "libavcodec/decode.h"
#include "libavcodec/encode.h"
#include "libavcodec/internal.h"
#include "libavformat/demux.h"
#include "libavformat/internal.h"
#include "libavformat/mux.h"

/* From 6.0 a thread-safe init is the default, and this bit means the opposite. */
#if LIBAVCODEC_VERSION_MAJOR < 60
#define HTG_CODEC_CAPS (FF_CODEC_CAP_INIT_THREADSAFE | FF_CODEC_CAP_INIT_CLEANUP | FF_CODEC_CAP_AUTO_THREADS)
#else
#define HTG_CODEC_CAPS (FF_CODEC_CAP_INIT_CLEANUP | FF_CODEC_CAP_AUTO_THREADS)
#endif

/* Before 6.1, a decoder must declare that a packet may give several frames of sound. */
#if LIBAVCODEC_VERSION_INT < AV_VERSION_INT(60, 31, 100)
#define HTG_CAP_SUBFRAMES AV_CODEC_CAP_SUBFRAMES
#else
#define HTG_CAP_SUBFRAMES 0
#endif

/* 6.0 renames a frame's duration. */
#if LIBAVUTIL_VERSION_MAJOR < 58
#define HTG_FRAME_DURATION pkt_duration
#else
#define HTG_FRAME_DURATION duration
#endif

/* From 6.0 a muxer's public fields are a struct of their own, and from 7.0 a demuxer's. */
#if LIBAVFORMAT_VERSION_MAJOR < 60
typedef AVOutputFormat HtgMuxerType;
#define HTG_MUXER_PUBLIC(...) __VA_ARGS__
#else
typedef FFOutputFormat HtgMuxerType;
#define HTG_MUXER_PUBLIC(...) .p = {__VA_ARGS__}
#endif

#if LIBAVFORMAT_VERSION_MAJOR < 61
typedef AVInputFormat HtgDemuxerType;
#define HTG_DEMUXER_PUBLIC(...) __VA_ARGS__
#define HTG_DEMUXER_CLEANUP FF_FMT_INIT_CLEANUP
#else
typedef FFInputFormat HtgDemuxerType;
#define HTG_DEMUXER_PUBLIC(...) .p = {__VA_ARGS__}
#define HTG_DEMUXER_CLEANUP FF_INFMT_FLAG_INIT_CLEANUP
#endif

/* 6.1 turns these three fields of a frame into flags, and 8.0 drops the fields. */
#ifdef AV_FRAME_FLAG_KEY
#define HTG_FRAME_GET(frame, field, flag) (((frame)->flags & (flag)) != 0)
#define HTG_FRAME_SET(frame, field, flag, on) \
  ((frame)->flags = ((frame)->flags & ~(flag)) | ((on) ? (flag) : 0))
#else
#define HTG_FRAME_GET(frame, field, flag) ((frame)->field != 0)
#define HTG_FRAME_SET(frame, field, flag, on) ((frame)->field = (on))
#endif

static inline enum AVFieldOrder htg_frame_field_order(const AVFrame* frame) {
  if (!HTG_FRAME_GET(frame, interlaced_frame, AV_FRAME_FLAG_INTERLACED)) return AV_FIELD_PROGRESSIVE;
  return HTG_FRAME_GET(frame, top_field_first, AV_FRAME_FLAG_TOP_FIELD_FIRST) ? AV_FIELD_TT : AV_FIELD_BB;
}

static inline void htg_frame_set_flags(AVFrame* frame, bool key, bool interlaced, bool top_first) {
  HTG_FRAME_SET(frame, key_frame, AV_FRAME_FLAG_KEY, key);
  HTG_FRAME_SET(frame, interlaced_frame, AV_FRAME_FLAG_INTERLACED, interlaced);
  HTG_FRAME_SET(frame, top_field_first, AV_FRAME_FLAG_TOP_FIELD_FIRST, top_first);
}

/* 6.1 moves a stream's side data into its parameters, and gives those a frame rate. */
#if LIBAVCODEC_VERSION_INT < AV_VERSION_INT(60, 30, 100)
#define HTG_NEW_SIDE_DATA(stream, type, size) av_stream_new_side_data(stream, type, size)
#define HTG_SIDE_DATA(stream) ((stream)->side_data)
#define HTG_SIDE_DATA_COUNT(stream) ((stream)->nb_side_data)
#define HTG_PARAMETERS_FRAME_RATE(parameters) ((AVRational){0, 1})
#else
static inline uint8_t* htg_side_data_bytes(const AVPacketSideData* side) { return side ? side->data : NULL; }
#define HTG_NEW_SIDE_DATA(stream, type, size)                                       \
  htg_side_data_bytes(av_packet_side_data_new(&(stream)->codecpar->coded_side_data, \
                                              &(stream)->codecpar->nb_coded_side_data, type, size, 0))
#define HTG_SIDE_DATA(stream) ((stream)->codecpar->coded_side_data)
#define HTG_SIDE_DATA_COUNT(stream) ((stream)->codecpar->nb_coded_side_data)
#define HTG_PARAMETERS_FRAME_RATE(parameters) ((parameters)->framerate)
#endif

/* From 6.1 the Matroska muxer writes a display matrix, as a projection. */
#define HTG_MATROSKA_KEEPS_ROTATION (LIBAVFORMAT_VERSION_INT >= AV_VERSION_INT(60, 16, 100))

/* From 6.1 the command cuts sound into frames after its filters, and loses none when it rebuilds them. It
 * also insists that an encoder which takes frames of any size has no `frame_size`. */
#define HTG_ENCODER_GATHERS_SOUND (LIBAVCODEC_VERSION_INT < AV_VERSION_INT(60, 31, 100))

/* 8.0 makes an encoder's lists of formats private. */
#ifdef CODEC_SAMPLEFMTS_ARRAY
#define HTG_SAMPLE_FORMATS(array) CODEC_SAMPLEFMTS_ARRAY(array)
#else
#define HTG_SAMPLE_FORMATS(array) .p.sample_fmts = (array)
#endif

/* From 8.1 a frame says whether its alpha is premultiplied. */
#define HTG_HAS_ALPHA_MODE (LIBAVUTIL_VERSION_INT >= AV_VERSION_INT(60, 26, 100))
