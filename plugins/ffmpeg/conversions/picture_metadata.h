/* What FFmpeg and a Hutugo packet each say about a picture besides its samples. */
#pragma once

#include "host.h"
#include "libavutil/mastering_display_metadata.h"

/* The properties that a frame, a codec context and a stream's parameters all have. */
typedef struct HtgLook {
  enum AVColorRange range;
  enum AVColorPrimaries primaries;
  enum AVColorTransferCharacteristic transfer;
  enum AVColorSpace matrix;
  enum AVChromaLocation siting;
  enum AVFieldOrder field_order;
  AVRational aspect;
} HtgLook;

HtgLook htg_look_of_packet(const HutugoInfo* info);
HtgLook htg_look_of_frame(const AVFrame* frame);
HtgLook htg_look_of_context(const AVCodecContext* codec);
void htg_give_context(AVCodecContext* codec, const HtgLook* look);

/* `now`, except that each property that is still as in `first` is taken from `preferred`, if that knows it.
 */
HtgLook htg_look_overridden(HtgLook now, const HtgLook* first, const HtgLook* preferred);

enum { HTG_MAX_NOTES = 2 };

/* Describes the frames of one stream in turn. Starts as zeros. */
typedef struct HtgPictureDescriber {
  bool started;
  HtgLook first;
  HutugoInfo info;
  HutugoNote notes[HTG_MAX_NOTES];
} HtgPictureDescriber;

/* Fills `describer->info`, all but the pixel format and the time. It points into `frame`. What `codec` says
 * stands in for what the first frame said, because that is where options such as -color_range end up. */
void htg_describe_picture(HtgPictureDescriber* describer, const AVCodecContext* codec, const AVFrame* frame);

/* These two are false if the packet has none. */
bool htg_mastering_of_packet(const HutugoInfo* info, AVMasteringDisplayMetadata* mastering);
bool htg_light_level_of_packet(const HutugoInfo* info, AVContentLightMetadata* light);

/* Gives `frame` the side data that its packet has. */
int htg_attach_side_data(AVFrame* frame, const HutugoInfo* info);
