#include "conversions/pixels.h"

#include <stdlib.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/pixdesc.h"

/* A layout that FFmpeg lacks, and the FFmpeg format that holds the same samples. */
struct HtgEquivalent {
  const char* name;
  enum AVPixelFormat format;
  /* If only the order of the planes differs: the plane of `format` that each coded plane is. */
  uint8_t plane_order[HUTUGO_MAX_PLANES];
  /* Otherwise: for each coded plane, the group of bit fields that repeats along a row, from its lowest bit. A
   * field is a letter and a width in bits. The letter is a component of `format`, or X for padding. So
   * "U10 Y10 V10 A2" is a 32-bit word with U in its lowest ten bits. */
  const char* groups[HUTUGO_MAX_PLANES];
  /* The group starts from its highest bit instead. */
  bool big_endian;
};

#define TEN_BIT_LUMA "Y10 Y10 Y10 X2"
#define TEN_BIT_CHROMA "U10 V10 U10 X2 V10 U10 V10 X2"

static const HtgEquivalent equivalents[] = {
    {"yv12", AV_PIX_FMT_YUV420P, .plane_order = {0, 2, 1}},
    {"yvu9", AV_PIX_FMT_YUV410P, .plane_order = {0, 2, 1}},
    {"rgbp", AV_PIX_FMT_GBRP, .plane_order = {2, 0, 1}},
    {"bgrp", AV_PIX_FMT_GBRP, .plane_order = {1, 0, 2}},
    {"p012le", AV_PIX_FMT_P016LE, .plane_order = {0, 1}},
    {"p012be", AV_PIX_FMT_P016BE, .plane_order = {0, 1}},
    {"bgr10a2_le", AV_PIX_FMT_GBRAP10, .groups = {"B10 G10 R10 A2"}},
    {"rgb10a2_le", AV_PIX_FMT_GBRAP10, .groups = {"R10 G10 B10 A2"}},
    {"argb64", AV_PIX_FMT_GBRAP16, .groups = {"A16 R16 G16 B16"}},
    {"argb64_le", AV_PIX_FMT_GBRAP16, .groups = {"A16 R16 G16 B16"}},
    {"argb64_be", AV_PIX_FMT_GBRAP16, .groups = {"A16 R16 G16 B16"}, true},
    {"abgr64_le", AV_PIX_FMT_GBRAP16, .groups = {"A16 B16 G16 R16"}},
    {"abgr64_be", AV_PIX_FMT_GBRAP16, .groups = {"A16 B16 G16 R16"}, true},
    {"rbga", AV_PIX_FMT_GBRAP, .groups = {"R8 B8 G8 A8"}},
    {"nv61", AV_PIX_FMT_YUV422P, .groups = {"Y8", "V8 U8"}},
    {"av12", AV_PIX_FMT_YUVA420P, .groups = {"Y8", "U8 V8", "A8"}},
    {"vyuy", AV_PIX_FMT_YUV422P, .groups = {"V8 Y8 U8 Y8"}},
    {"v308", AV_PIX_FMT_YUV444P, .groups = {"Y8 U8 V8"}},
    {"iyu2", AV_PIX_FMT_YUV444P, .groups = {"U8 Y8 V8"}},
    {"ayuv", AV_PIX_FMT_YUVA444P, .groups = {"A8 Y8 U8 V8"}},
    {"vuya", AV_PIX_FMT_YUVA444P, .groups = {"V8 U8 Y8 A8"}},
    {"v210", AV_PIX_FMT_YUV422P10, .groups = {"U10 Y10 V10 X2 Y10 U10 Y10 X2 V10 Y10 U10 X2 Y10 V10 Y10 X2"}},
    {"uyvp", AV_PIX_FMT_YUV422P10, .groups = {"U10 Y10 V10 Y10"}, true},
    {"v216", AV_PIX_FMT_YUV422P16, .groups = {"U16 Y16 V16 Y16"}},
    {"y212le", AV_PIX_FMT_YUV422P12, .groups = {"X4 Y12 X4 U12 X4 Y12 X4 V12"}},
    {"y212be", AV_PIX_FMT_YUV422P12, .groups = {"Y12 X4 U12 X4 Y12 X4 V12 X4"}, true},
    {"y216le", AV_PIX_FMT_YUV422P16, .groups = {"Y16 U16 Y16 V16"}},
    {"y216be", AV_PIX_FMT_YUV422P16, .groups = {"Y16 U16 Y16 V16"}, true},
    {"y410", AV_PIX_FMT_YUVA444P10, .groups = {"U10 Y10 V10 A2"}},
    {"y412_le", AV_PIX_FMT_YUVA444P12, .groups = {"X4 U12 X4 Y12 X4 V12 X4 A12"}},
    {"y412_be", AV_PIX_FMT_YUVA444P12, .groups = {"U12 X4 Y12 X4 V12 X4 A12 X4"}, true},
    {"y416_le", AV_PIX_FMT_YUVA444P16, .groups = {"U16 Y16 V16 A16"}},
    {"y416_be", AV_PIX_FMT_YUVA444P16, .groups = {"U16 Y16 V16 A16"}, true},
    {"gray10_le32", AV_PIX_FMT_GRAY10, .groups = {TEN_BIT_LUMA}},
    {"nv12_10le32", AV_PIX_FMT_YUV420P10, .groups = {TEN_BIT_LUMA, TEN_BIT_CHROMA}},
    {"nv16_10le32", AV_PIX_FMT_YUV422P10, .groups = {TEN_BIT_LUMA, TEN_BIT_CHROMA}},
    {"nv12_10le40", AV_PIX_FMT_YUV420P10, .groups = {"Y10 Y10 Y10 Y10", "U10 V10 U10 V10"}},
    {"nv16_10le40", AV_PIX_FMT_YUV422P10, .groups = {"Y10 Y10 Y10 Y10", "U10 V10 U10 V10"}},
};

int htg_pixel_format(void* log, enum AVPixelFormat format, uint32_t* number) {
  const char* name = av_get_pix_fmt_name(format);
  *number = name ? hutugo_pixel_format_from_name(name) : 0;
  if (*number != 0) return 0;
  const bool on_device = name && av_pix_fmt_desc_get(format)->flags & AV_PIX_FMT_FLAG_HWACCEL;
  return htg_refuse(log, AVERROR(EINVAL), "Hutugo cannot code the pixel format %s%s\n", name ? name : "none",
                    on_device ? ", whose frames are on a device; fetch them with the hwdownload filter" : "");
}

HtgPixelRoute htg_pixel_route(uint32_t number) {
  const char* name = hutugo_pixel_format_name(number);
  if (!name) return (HtgPixelRoute){.format = AV_PIX_FMT_NONE};
  /* av_get_pix_fmt also tries the name with "le" or "be" after it, which would be another layout. */
  const enum AVPixelFormat same = av_get_pix_fmt(name);
  if (same != AV_PIX_FMT_NONE && strcmp(av_get_pix_fmt_name(same), name) == 0) {
    return (HtgPixelRoute){.format = same};
  }
  for (size_t i = 0; i < FF_ARRAY_ELEMS(equivalents); ++i) {
    const HtgEquivalent* row = &equivalents[i];
    if (strcmp(row->name, name) == 0) return (HtgPixelRoute){row->format, row, row->groups[0] != NULL};
  }
  return (HtgPixelRoute){.format = AV_PIX_FMT_NONE};
}

HtgPlanes htg_frame_planes(const HtgPixelRoute* route, const AVFrame* frame) {
  HtgPlanes result;
  for (int i = 0; i < HUTUGO_MAX_PLANES; ++i) {
    const int plane = route && route->equivalent ? route->equivalent->plane_order[i] : i;
    result.planes[i] = frame->data[plane];
    result.strides[i] = frame->linesize[plane];
  }
  return result;
}

/* Components are numbered as FFmpeg numbers them: Y or R, U or G, V or B, and then A. */
enum { MAX_FIELDS = 16, COMPONENTS = 4, NO_COMPONENT = COMPONENTS };

typedef struct Field {
  int component;
  int bits;
  int first_bit;
  int rank; /* How many fields of its component come before it. */
} Field;

typedef struct Group {
  Field fields[MAX_FIELDS];
  int field_count;
  /* How many fields each component has. */
  int samples[COMPONENTS + 1];
  int bytes;
} Group;

static Group parse_group(const char* text) {
  /* Each component has two letters, so half of a letter's place is its component's number. */
  static const char letters[] = "YRUGVBAAX";
  Group group = {0};
  int bit = 0;
  while (*text) {
    const int component = (strchr(letters, *text) - letters) / 2;
    char* end;
    const int bits = strtol(text + 1, &end, 10);
    group.fields[group.field_count++] = (Field){component, bits, bit, group.samples[component]++};
    bit += bits;
    text = end + strspn(end, " ");
  }
  group.bytes = bit / 8;
  return group;
}

/* The same field in each group of a row. */
typedef struct Column {
  const uint8_t* source;
  int source_step;
  int shift;
  uint32_t mask;
  bool big_endian;
  int count;
} Column;

static inline uint32_t field_at(const Column* column, int index) {
  const uint8_t* word = column->source + (ptrdiff_t)index * column->source_step;
  return (column->big_endian ? AV_RB32(word) : AV_RL32(word)) >> column->shift & column->mask;
}

/* Returns false if a padding bit is set. */
static bool unpack_row(const Group* group, bool big_endian, const uint8_t* row, int y, AVFrame* frame) {
  const AVPixFmtDescriptor* format = av_pix_fmt_desc_get(frame->format);
  const int pixels =
      group->samples[0] ? group->samples[0] : FFMAX(group->samples[1], 1) << format->log2_chroma_w;
  const int whole_groups = frame->width / pixels;
  uint32_t stray = 0;
  for (int i = 0; i < group->field_count; ++i) {
    const Field field = group->fields[i];
    const int shift = big_endian ? 32 - field.first_bit % 8 - field.bits : field.first_bit % 8;
    Column column = {row + field.first_bit / 8, group->bytes, shift,
                     (1U << field.bits) - 1,    big_endian,   whole_groups};
    if (field.component == NO_COMPONENT) {
      for (int x = 0; x < column.count; ++x) stray |= field_at(&column, x);
      continue;
    }
    const AVComponentDescriptor* component = &format->comp[field.component];
    const bool chroma = field.component == 1 || field.component == 2;
    const int width = AV_CEIL_RSHIFT(frame->width, chroma ? format->log2_chroma_w : 0);
    const int step = group->samples[field.component];
    /* Two bits of alpha are spread over the whole range, so that opaque stays opaque. */
    const uint32_t scale = ((1U << component->depth) - 1) / column.mask;
    uint8_t* out = frame->data[component->plane] + (ptrdiff_t)y * frame->linesize[component->plane];
    column.count = (width - field.rank + step - 1) / step;
    if (component->depth > 8) {
      for (int x = 0; x < column.count; ++x)
        AV_WN16(out + 2 * (field.rank + x * step), field_at(&column, x) * scale);
    } else {
      for (int x = 0; x < column.count; ++x) out[field.rank + x * step] = field_at(&column, x);
    }
  }
  return stray == 0;
}

bool htg_unpack_picture(const HtgPixelRoute* route, const HtgPlanes* coded, AVFrame* frame) {
  const HtgEquivalent* layout = route->equivalent;
  const int chroma_shift = av_pix_fmt_desc_get(frame->format)->log2_chroma_h;
  bool clean = true;
  for (int plane = 0; plane < HUTUGO_MAX_PLANES && layout->groups[plane]; ++plane) {
    const Group group = parse_group(layout->groups[plane]);
    const int rows = AV_CEIL_RSHIFT(frame->height, plane == 1 ? chroma_shift : 0);
    for (int y = 0; y < rows; ++y) {
      clean &=
          unpack_row(&group, layout->big_endian, coded->planes[plane] + y * coded->strides[plane], y, frame);
    }
  }
  return clean;
}
