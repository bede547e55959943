/* What FFmpeg and a Hutugo packet each say about a picture besides its samples. */
#pragma once

#include "host.h"
#include "libavutil/mastering_display_metadata.h"

/* A look is how a picture is to be shown: the properties that a frame, a codec context and a stream's
 * parameters all have. */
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
HtgLook htg_look_of_parameters(const AVCodecParameters* parameters);
void htg_give_context(AVCodecContext* codec, const HtgLook* look);
void htg_give_parameters(AVCodecParameters* parameters, const HtgLook* look);

/* Changes only the fields of `info` that disagree with `look`, and returns whether there were any. */
bool htg_give_packet(HutugoInfo* info, const HtgLook* look);

bool htg_same_look(const HtgLook* a, const HtgLook* b);

/* `look`, with each property that it does not know taken from `fallback`. */
HtgLook htg_look_completed(HtgLook look, const HtgLook* fallback);

/* Applies a correction to one frame's look, `now`. `first` is how the stream began, and `preferred` is how it
 * should have begun. A property that has changed since `first` is left alone, and so is one that `preferred`
 * does not know. */
HtgLook htg_look_overridden(HtgLook now, const HtgLook* first, const HtgLook* preferred);

/* The format of a stream, as far as it is known before the first frame. */
HutugoInfo htg_video_format(const AVCodecContext* codec, uint32_t pixel_format);

/* An ICC profile, captions and the alpha mode. */
enum { HTG_MAX_NOTES = 3 };

/* Describes the frames of one stream in turn. Starts as zeros. */
typedef struct HtgPictureDescriber {
  bool started;
  HtgLook first;
  HutugoInfo info;
  HutugoNote notes[HTG_MAX_NOTES];
  uint8_t alpha;
} HtgPictureDescriber;

/* Fills in `describer->info`, all but the pixel format and the time. Its notes point into `frame`. The look
 * of `codec` corrects that of the frames, because options such as -color_range end up there. */
void htg_describe_picture(HtgPictureDescriber* describer, const AVCodecContext* codec, const AVFrame* frame);

/* These two return false if the packet has no such metadata. */
bool htg_mastering_of_packet(const HutugoInfo* info, AVMasteringDisplayMetadata* mastering);
bool htg_light_level_of_packet(const HutugoInfo* info, AVContentLightMetadata* light);

/* Gives `frame` the side data that its packet has. */
int htg_attach_side_data(AVFrame* frame, const HutugoInfo* info);

/* Whether Hutugo's packets have a place for this type of side data, and whether this packet has some. */
bool htg_packets_carry(enum AVFrameSideDataType type);
bool htg_packet_has(const HutugoInfo* info, enum AVFrameSideDataType type);

/* A HutugoAlpha, or 0 if the packet does not say. */
int htg_alpha_of_packet(const HutugoInfo* info);
