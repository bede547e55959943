/* Pixel formats. Hutugo uses FFmpeg's name wherever FFmpeg has the layout. The layouts that only GStreamer
 * has are handed over in an FFmpeg format that holds the same samples. */
#pragma once

#include "host.h"

/* A frame's planes, as the core takes them. */
typedef struct HtgPlanes {
  uint8_t* planes[HUTUGO_MAX_PLANES];
  ptrdiff_t strides[HUTUGO_MAX_PLANES];
} HtgPlanes;

typedef struct HtgEquivalent HtgEquivalent;

/* The way from one of Hutugo's pixel formats to one of FFmpeg's. */
typedef struct HtgPixelRoute {
  enum AVPixelFormat format;       /* AV_PIX_FMT_NONE if there is no way. */
  const HtgEquivalent* equivalent; /* NULL if the two are the same. */
  bool unpacks;                    /* The samples must be moved, by htg_unpack_picture. */
} HtgPixelRoute;

/* Hutugo's number for a format. One that it lacks is refused by name. */
int htg_pixel_format(void* log, enum AVPixelFormat format, uint32_t* number);

HtgPixelRoute htg_pixel_route(uint32_t number);

/* The planes of `frame`, in the order in which they are coded. `route` is one that does not unpack, or NULL
 * to keep the frame's own order. */
HtgPlanes htg_frame_planes(const HtgPixelRoute* route, const AVFrame* frame);

/* Moves each sample of `coded` to its plane of `frame`. Returns false if a bit outside the samples is set. */
bool htg_unpack_picture(const HtgPixelRoute* route, const HtgPlanes* coded, AVFrame* frame);

/* Bytes past the end of a plane that htg_unpack_picture may read. */
enum { HTG_UNPACK_PADDING = 64 };
