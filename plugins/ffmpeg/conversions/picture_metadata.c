#include "conversions/picture_metadata.h"

#include "libavutil/pixdesc.h"

/* Ranges, chroma sitings and the code points of H.273 have the same numbers on both sides. */
_Static_assert((int)HUTUGO_RANGE_LIMITED == AVCOL_RANGE_MPEG && (int)HUTUGO_RANGE_FULL == AVCOL_RANGE_JPEG,
               "ranges");
_Static_assert(AVCHROMA_LOC_LEFT == 1, "chroma sitings");

/* Side data that is plain bytes, and the tags of the notes that carry it. */
static const struct {
  enum AVFrameSideDataType type;
  uint32_t tag;
} noted_side_data[HTG_MAX_NOTES] = {{AV_FRAME_DATA_ICC_PROFILE, 16}, {AV_FRAME_DATA_A53_CC, 17}};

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

static void describe_look(HutugoInfo* info, const HtgLook* look) {
  info->range = look->range;
  info->chroma_siting = look->siting;
  info->primaries = look->primaries;
  info->transfer = look->transfer;
  info->matrix = look->matrix;
  const bool colour = look->primaries != AVCOL_PRI_UNSPECIFIED || look->transfer != AVCOL_TRC_UNSPECIFIED ||
                      look->matrix != AVCOL_SPC_UNSPECIFIED;
  info->has = (info->has & ~HUTUGO_HAS_COLOUR) | (colour ? HUTUGO_HAS_COLOUR : 0);
  info->field_order = hutugo_field_order(look->field_order);
  info->pixel_aspect = look->aspect.num > 0 ? htg_rational(look->aspect) : (HutugoRational){0, 0};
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

  /* A container's HDR metadata comes with the first frame only, so it holds until the transfer changes. */
  if (!describer->started || info->transfer != look.transfer) HUTUGO_INIT(info);
  describer->started = true;
  info->kind = HUTUGO_VIDEO;
  info->flags = 0;
  info->width = frame->width;
  info->height = frame->height;
  info->frame_rate = codec->framerate.num > 0 ? htg_rational(codec->framerate) : (HutugoRational){0, 0};
  describe_look(info, &look);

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
  for (int i = 0; i < HTG_MAX_NOTES; ++i) {
    if ((side = av_frame_get_side_data(frame, noted_side_data[i].type))) {
      describer->notes[info->note_count++] = (HutugoNote){noted_side_data[i].tag, side->data, side->size};
    }
  }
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
    for (int i = 0; i < HTG_MAX_NOTES; ++i) {
      if (note->tag == noted_side_data[i].tag) {
        attached &= attach(frame, noted_side_data[i].type, note->data, note->size);
      }
    }
  }
  return attached ? 0 : AVERROR(ENOMEM);
}
