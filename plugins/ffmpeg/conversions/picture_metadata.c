#include "conversions/picture_metadata.h"

#include "libavutil/pixdesc.h"

/* Ranges, chroma sitings and the code points of H.273 have the same numbers on both sides. */
_Static_assert((int)HUTUGO_RANGE_LIMITED == AVCOL_RANGE_MPEG && (int)HUTUGO_RANGE_FULL == AVCOL_RANGE_JPEG,
               "ranges");
_Static_assert(AVCHROMA_LOC_LEFT == 1, "chroma sitings");
#if HTG_HAS_ALPHA_MODE
_Static_assert((int)HUTUGO_ALPHA_PREMULTIPLIED == AVALPHA_MODE_PREMULTIPLIED &&
                   (int)HUTUGO_ALPHA_STRAIGHT == AVALPHA_MODE_STRAIGHT,
               "alpha modes");
#endif

/* Side data that is plain bytes, and the tags of the notes that carry it. */
static const struct {
  enum AVFrameSideDataType type;
  uint32_t tag;
} noted_side_data[] = {{AV_FRAME_DATA_ICC_PROFILE, 16}, {AV_FRAME_DATA_A53_CC, 17}};

static enum AVFieldOrder av_field_order(uint32_t order) {
  switch (order) {
    case HUTUGO_FIELDS_PROGRESSIVE:
      return AV_FIELD_PROGRESSIVE;
    case HUTUGO_FIELDS_TOP_FIRST:
      return AV_FIELD_TT;
    case HUTUGO_FIELDS_BOTTOM_FIRST:
      return AV_FIELD_BB;
    default:
      return AV_FIELD_UNKNOWN;
  }
}

static HutugoFieldOrder hutugo_field_order(enum AVFieldOrder order) {
  switch (order) {
    case AV_FIELD_PROGRESSIVE:
      return HUTUGO_FIELDS_PROGRESSIVE;
    case AV_FIELD_TT:
    case AV_FIELD_TB:
      return HUTUGO_FIELDS_TOP_FIRST;
    case AV_FIELD_BB:
    case AV_FIELD_BT:
      return HUTUGO_FIELDS_BOTTOM_FIRST;
    default:
      return HUTUGO_FIELDS_UNKNOWN;
  }
}

HtgLook htg_look_of_packet(const HutugoInfo* info) {
  /* FFmpeg prints these by name without checking, so a number that it has no name for must not reach it. */
  const bool colour = info->has & HUTUGO_HAS_COLOUR;
  return (HtgLook){
      av_color_range_name(info->range) ? info->range : AVCOL_RANGE_UNSPECIFIED,
      colour && av_color_primaries_name(info->primaries) ? info->primaries : AVCOL_PRI_UNSPECIFIED,
      colour && av_color_transfer_name(info->transfer) ? info->transfer : AVCOL_TRC_UNSPECIFIED,
      colour && av_color_space_name(info->matrix) ? info->matrix : AVCOL_SPC_UNSPECIFIED,
      av_chroma_location_name(info->chroma_siting) ? info->chroma_siting : AVCHROMA_LOC_UNSPECIFIED,
      av_field_order(info->field_order),
      htg_av_rational(info->pixel_aspect),
  };
}

HtgLook htg_look_of_frame(const AVFrame* frame) {
  return (HtgLook){frame->color_range,        frame->color_primaries, frame->color_trc,
                   frame->colorspace,         frame->chroma_location, htg_frame_field_order(frame),
                   frame->sample_aspect_ratio};
}

HtgLook htg_look_of_context(const AVCodecContext* codec) {
  return (HtgLook){codec->color_range,        codec->color_primaries,        codec->color_trc,
                   codec->colorspace,         codec->chroma_sample_location, codec->field_order,
                   codec->sample_aspect_ratio};
}

HtgLook htg_look_of_parameters(const AVCodecParameters* parameters) {
  return (HtgLook){parameters->color_range,        parameters->color_primaries, parameters->color_trc,
                   parameters->color_space,        parameters->chroma_location, parameters->field_order,
                   parameters->sample_aspect_ratio};
}

void htg_give_parameters(AVCodecParameters* parameters, const HtgLook* look) {
  parameters->color_range = look->range;
  parameters->color_primaries = look->primaries;
  parameters->color_trc = look->transfer;
  parameters->color_space = look->matrix;
  parameters->chroma_location = look->siting;
  parameters->field_order = look->field_order;
  parameters->sample_aspect_ratio = look->aspect;
}

void htg_give_context(AVCodecContext* codec, const HtgLook* look) {
  codec->color_range = look->range;
  codec->color_primaries = look->primaries;
  codec->color_trc = look->transfer;
  codec->colorspace = look->matrix;
  codec->chroma_sample_location = look->siting;
  codec->field_order = look->field_order;
  codec->sample_aspect_ratio = look->aspect;
}

HtgLook htg_look_overridden(HtgLook now, const HtgLook* first, const HtgLook* preferred) {
#define OVERRIDE(property, unknown) \
  if (now.property == first->property && preferred->property != (unknown)) now.property = preferred->property
  OVERRIDE(range, AVCOL_RANGE_UNSPECIFIED);
  OVERRIDE(primaries, AVCOL_PRI_UNSPECIFIED);
  OVERRIDE(transfer, AVCOL_TRC_UNSPECIFIED);
  OVERRIDE(matrix, AVCOL_SPC_UNSPECIFIED);
  OVERRIDE(siting, AVCHROMA_LOC_UNSPECIFIED);
  OVERRIDE(field_order, AV_FIELD_UNKNOWN);
#undef OVERRIDE
  if (now.aspect.num == first->aspect.num && now.aspect.den == first->aspect.den &&
      preferred->aspect.num > 0) {
    now.aspect = preferred->aspect;
  }
  return now;
}

HtgLook htg_look_completed(HtgLook look, const HtgLook* fallback) {
  const HtgLook unknown = htg_look_of_packet(&(HutugoInfo){0});
  if (look.aspect.num <= 0) look.aspect = unknown.aspect;
  return htg_look_overridden(look, &unknown, fallback);
}

bool htg_give_packet(HutugoInfo* info, const HtgLook* look) {
  /* A packet may hold a value that FFmpeg has no name for, which must survive a change to the others. */
  const HtgLook old = htg_look_of_packet(info);
  const bool range = look->range != old.range;
  const bool siting = look->siting != old.siting;
  const bool colour =
      look->primaries != old.primaries || look->transfer != old.transfer || look->matrix != old.matrix;
  const bool fields = hutugo_field_order(look->field_order) != hutugo_field_order(old.field_order);
  const bool aspect = look->aspect.num > 0 && av_cmp_q(look->aspect, old.aspect) != 0;
  if (range) info->range = look->range;
  if (siting) info->chroma_siting = look->siting;
  if (colour) {
    const bool had_colour = info->has & HUTUGO_HAS_COLOUR;
    if (!had_colour || look->primaries != old.primaries) info->primaries = look->primaries;
    if (!had_colour || look->transfer != old.transfer) info->transfer = look->transfer;
    if (!had_colour || look->matrix != old.matrix) info->matrix = look->matrix;
    info->has |= HUTUGO_HAS_COLOUR;
  }
  if (fields) info->field_order = hutugo_field_order(look->field_order);
  if (aspect) info->pixel_aspect = htg_rational(look->aspect);
  return range || siting || colour || fields || aspect;
}

bool htg_same_look(const HtgLook* a, const HtgLook* b) {
  HutugoInfo info = {0};
  htg_give_packet(&info, b);
  return !htg_give_packet(&info, a);
}

static HutugoInfo video_format(const AVCodecContext* codec, int width, int height, const HtgLook* look) {
  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.kind = HUTUGO_VIDEO;
  info.width = width;
  info.height = height;
  if (codec->framerate.num > 0) info.frame_rate = htg_rational(codec->framerate);
  htg_give_packet(&info, look);
  return info;
}

HutugoInfo htg_video_format(const AVCodecContext* codec, uint32_t pixel_format) {
  const HtgLook look = htg_look_of_context(codec);
  HutugoInfo info = video_format(codec, codec->width, codec->height, &look);
  info.pixel_format = pixel_format;
  return info;
}

static void copy_hdr_metadata(HutugoInfo* to, const HutugoInfo* from) {
  to->has |= from->has & (HUTUGO_HAS_MASTERING | HUTUGO_HAS_LIGHT_LEVEL);
  memcpy(to->mastering_xy, from->mastering_xy, sizeof to->mastering_xy);
  memcpy(to->mastering_luminance, from->mastering_luminance, sizeof to->mastering_luminance);
  to->max_content_light = from->max_content_light;
  to->max_average_light = from->max_average_light;
}

static void describe_mastering(HutugoInfo* info, const AVMasteringDisplayMetadata* mastering) {
  const HutugoRational unknown = {0, 0};
  info->has |= HUTUGO_HAS_MASTERING;
  for (int point = 0; point < 4; ++point) {
    const AVRational* xy = point < 3 ? mastering->display_primaries[point] : mastering->white_point;
    for (int i = 0; i < 2; ++i) {
      info->mastering_xy[point][i] = mastering->has_primaries ? htg_rational(xy[i]) : unknown;
    }
  }
  info->mastering_luminance[0] = mastering->has_luminance ? htg_rational(mastering->min_luminance) : unknown;
  info->mastering_luminance[1] = mastering->has_luminance ? htg_rational(mastering->max_luminance) : unknown;
}

void htg_describe_picture(HtgPictureDescriber* describer, const AVCodecContext* codec, const AVFrame* frame) {
  HutugoInfo* info = &describer->info;
  const HtgLook own = htg_look_of_frame(frame);
  if (!describer->started) describer->first = own;
  const HtgLook preferred = htg_look_of_context(codec);
  const HtgLook look = htg_look_overridden(own, &describer->first, &preferred);

  const HutugoInfo previous = *info;
  *info = video_format(codec, frame->width, frame->height, &look);
  /* A container's HDR metadata comes with the first frame only, so it holds until the transfer changes. */
  if (htg_look_of_packet(&previous).transfer == look.transfer) copy_hdr_metadata(info, &previous);
  describer->started = true;

  const AVFrameSideData* side = av_frame_get_side_data(frame, AV_FRAME_DATA_MASTERING_DISPLAY_METADATA);
  if (side) describe_mastering(info, (const AVMasteringDisplayMetadata*)side->data);
  if ((side = av_frame_get_side_data(frame, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL))) {
    const AVContentLightMetadata* light = (const AVContentLightMetadata*)side->data;
    info->has |= HUTUGO_HAS_LIGHT_LEVEL;
    info->max_content_light = light->MaxCLL;
    info->max_average_light = light->MaxFALL;
  }
  info->notes = describer->notes;
  info->note_count = 0;
  for (size_t i = 0; i < FF_ARRAY_ELEMS(noted_side_data); ++i) {
    if ((side = av_frame_get_side_data(frame, noted_side_data[i].type))) {
      describer->notes[info->note_count++] = (HutugoNote){noted_side_data[i].tag, side->data, side->size};
    }
  }
#if HTG_HAS_ALPHA_MODE
  describer->alpha = frame->alpha_mode != AVALPHA_MODE_UNSPECIFIED ? frame->alpha_mode : codec->alpha_mode;
  if (describer->alpha != AVALPHA_MODE_UNSPECIFIED)
    describer->notes[info->note_count++] = (HutugoNote){HUTUGO_NOTE_ALPHA, &describer->alpha, 1};
#endif
}

bool htg_mastering_of_packet(const HutugoInfo* info, AVMasteringDisplayMetadata* mastering) {
  if (!(info->has & HUTUGO_HAS_MASTERING)) return false;
  *mastering = (AVMasteringDisplayMetadata){.min_luminance = htg_av_rational(info->mastering_luminance[0]),
                                            .max_luminance = htg_av_rational(info->mastering_luminance[1]),
                                            .has_primaries = info->mastering_xy[0][0].den != 0,
                                            .has_luminance = info->mastering_luminance[1].den != 0};
  for (int point = 0; point < 4; ++point) {
    AVRational* xy = point < 3 ? mastering->display_primaries[point] : mastering->white_point;
    for (int i = 0; i < 2; ++i) xy[i] = htg_av_rational(info->mastering_xy[point][i]);
  }
  return true;
}

bool htg_light_level_of_packet(const HutugoInfo* info, AVContentLightMetadata* light) {
  *light = (AVContentLightMetadata){.MaxCLL = info->max_content_light, .MaxFALL = info->max_average_light};
  return info->has & HUTUGO_HAS_LIGHT_LEVEL;
}

/* Replaces any that came from the container. */
static bool attach(AVFrame* frame, enum AVFrameSideDataType type, const void* data, size_t size) {
  av_frame_remove_side_data(frame, type);
  const AVFrameSideData* side = av_frame_new_side_data(frame, type, size);
  if (side && size > 0) memcpy(side->data, data, size);
  return side != NULL;
}

int htg_attach_side_data(AVFrame* frame, const HutugoInfo* info) {
  AVMasteringDisplayMetadata mastering;
  AVContentLightMetadata light;
  bool attached = true;
  if (htg_mastering_of_packet(info, &mastering)) {
    attached &= attach(frame, AV_FRAME_DATA_MASTERING_DISPLAY_METADATA, &mastering, sizeof mastering);
  }
  if (htg_light_level_of_packet(info, &light)) {
    attached &= attach(frame, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL, &light, sizeof light);
  }
  for (size_t n = 0; n < info->note_count; ++n) {
    const HutugoNote* note = &info->notes[n];
    for (size_t i = 0; i < FF_ARRAY_ELEMS(noted_side_data); ++i) {
      if (note->tag == noted_side_data[i].tag) {
        attached &= attach(frame, noted_side_data[i].type, note->data, note->size);
      }
    }
  }
  return attached ? 0 : AVERROR(ENOMEM);
}

static const HutugoNote* find_note(const HutugoInfo* info, uint32_t tag) {
  for (size_t i = 0; i < info->note_count; ++i) {
    if (info->notes[i].tag == tag) return &info->notes[i];
  }
  return NULL;
}

bool htg_packets_carry(enum AVFrameSideDataType type) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(noted_side_data); ++i) {
    if (noted_side_data[i].type == type) return true;
  }
  return type == AV_FRAME_DATA_MASTERING_DISPLAY_METADATA || type == AV_FRAME_DATA_CONTENT_LIGHT_LEVEL;
}

bool htg_packet_has(const HutugoInfo* info, enum AVFrameSideDataType type) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(noted_side_data); ++i) {
    if (noted_side_data[i].type == type) return find_note(info, noted_side_data[i].tag) != NULL;
  }
  return (type == AV_FRAME_DATA_MASTERING_DISPLAY_METADATA && info->has & HUTUGO_HAS_MASTERING) ||
         (type == AV_FRAME_DATA_CONTENT_LIGHT_LEVEL && info->has & HUTUGO_HAS_LIGHT_LEVEL);
}

int htg_alpha_of_packet(const HutugoInfo* info) {
  const HutugoNote* note = find_note(info, HUTUGO_NOTE_ALPHA);
  const int alpha = note && note->size > 0 ? *(const uint8_t*)note->data : 0;
  return alpha == HUTUGO_ALPHA_PREMULTIPLIED || alpha == HUTUGO_ALPHA_STRAIGHT ? alpha : 0;
}
