#include "conversions/speakers.h"

#include <math.h>

/* The positions of a WAVE channel mask are in the same order on both sides. These are the rest. */
static const struct {
  HutugoSpeaker speaker;
  enum AVChannel channel;
} further_positions[] = {
    {HUTUGO_SPEAKER_NONE, AV_CHAN_UNKNOWN},
    {HUTUGO_SPEAKER_NONE, AV_CHAN_UNUSED},
    {HUTUGO_SPEAKER_LFE2, AV_CHAN_LOW_FREQUENCY_2},
    {HUTUGO_SPEAKER_TOP_SIDE_LEFT, AV_CHAN_TOP_SIDE_LEFT},
    {HUTUGO_SPEAKER_TOP_SIDE_RIGHT, AV_CHAN_TOP_SIDE_RIGHT},
    {HUTUGO_SPEAKER_BOTTOM_FRONT_CENTER, AV_CHAN_BOTTOM_FRONT_CENTER},
    {HUTUGO_SPEAKER_BOTTOM_FRONT_LEFT, AV_CHAN_BOTTOM_FRONT_LEFT},
    {HUTUGO_SPEAKER_BOTTOM_FRONT_RIGHT, AV_CHAN_BOTTOM_FRONT_RIGHT},
    {HUTUGO_SPEAKER_WIDE_LEFT, AV_CHAN_WIDE_LEFT},
    {HUTUGO_SPEAKER_WIDE_RIGHT, AV_CHAN_WIDE_RIGHT},
    {HUTUGO_SPEAKER_SURROUND_LEFT, AV_CHAN_SURROUND_DIRECT_LEFT},
    {HUTUGO_SPEAKER_SURROUND_RIGHT, AV_CHAN_SURROUND_DIRECT_RIGHT},
    {HUTUGO_SPEAKER_DOWNMIX_LEFT, AV_CHAN_STEREO_LEFT},
    {HUTUGO_SPEAKER_DOWNMIX_RIGHT, AV_CHAN_STEREO_RIGHT},
#ifdef AV_CH_SIDE_SURROUND_LEFT
    {HUTUGO_SPEAKER_SIDE_SURROUND_LEFT, AV_CHAN_SIDE_SURROUND_LEFT},
    {HUTUGO_SPEAKER_SIDE_SURROUND_RIGHT, AV_CHAN_SIDE_SURROUND_RIGHT},
    {HUTUGO_SPEAKER_TOP_SURROUND_LEFT, AV_CHAN_TOP_SURROUND_LEFT},
    {HUTUGO_SPEAKER_TOP_SURROUND_RIGHT, AV_CHAN_TOP_SURROUND_RIGHT},
#endif
#ifdef AV_CH_BINAURAL_LEFT
    {HUTUGO_SPEAKER_BINAURAL_LEFT, AV_CHAN_BINAURAL_LEFT},
    {HUTUGO_SPEAKER_BINAURAL_RIGHT, AV_CHAN_BINAURAL_RIGHT},
#endif
};

_Static_assert((int)HUTUGO_SPEAKER_AMBISONIC == AV_CHAN_AMBISONIC_BASE, "ambisonic components");

static bool is_ambisonic(int position) {
  return position >= AV_CHAN_AMBISONIC_BASE && position <= AV_CHAN_AMBISONIC_END;
}

/* Returns -1 if Hutugo has no name for the position. */
static int speaker_of(enum AVChannel channel) {
  if (is_ambisonic(channel)) return channel;
  if (channel >= AV_CHAN_FRONT_LEFT && channel <= AV_CHAN_TOP_BACK_RIGHT)
    return HUTUGO_SPEAKER_FRONT_LEFT + channel;
  for (size_t i = 0; i < FF_ARRAY_ELEMS(further_positions); ++i) {
    if (further_positions[i].channel == channel) return further_positions[i].speaker;
  }
  return -1;
}

static enum AVChannel channel_of(uint16_t speaker) {
  if (is_ambisonic(speaker)) return speaker;
  if (speaker >= HUTUGO_SPEAKER_FRONT_LEFT && speaker <= HUTUGO_SPEAKER_TOP_REAR_RIGHT) {
    return speaker - HUTUGO_SPEAKER_FRONT_LEFT;
  }
  for (size_t i = 0; i < FF_ARRAY_ELEMS(further_positions); ++i) {
    if (further_positions[i].speaker == speaker) return further_positions[i].channel;
  }
  return AV_CHAN_UNKNOWN;
}

int htg_describe_speakers(void* log, HutugoInfo* info, const AVChannelLayout* layout,
                          uint16_t speakers[HUTUGO_MAX_CHANNELS]) {
  if (layout->nb_channels < 1 || layout->nb_channels > HUTUGO_MAX_CHANNELS) {
    return htg_refuse(log, AVERROR(EINVAL), "Hutugo codes 1 to %d channels, not %d\n", HUTUGO_MAX_CHANNELS,
                      layout->nb_channels);
  }
  info->channels = layout->nb_channels;
  info->speakers = layout->order == AV_CHANNEL_ORDER_UNSPEC ? NULL : speakers;
  for (unsigned i = 0; info->speakers && i < info->channels; ++i) {
    const enum AVChannel channel = av_channel_layout_channel_from_index(layout, i);
    const int speaker = speaker_of(channel);
    if (speaker < 0) {
      char name[32];
      av_channel_name(name, sizeof name, channel);
      return htg_refuse(log, AVERROR(EINVAL), "Hutugo has no speaker position for channel %u, %s\n", i, name);
    }
    speakers[i] = speaker;
  }
  return 0;
}

/* Most of FFmpeg takes only a mask, or a whole set of ambisonic components and then a mask. */
static bool as_mask(const HutugoInfo* info, AVChannelLayout* layout) {
  uint32_t components = 0;
  while (components < info->channels && info->speakers[components] == HUTUGO_SPEAKER_AMBISONIC + components) {
    ++components;
  }
  const uint32_t root = (uint32_t)lrint(sqrt(components));
  if (root * root != components) return false;
  uint64_t mask = 0;
  for (uint32_t i = components; i < info->channels; ++i) {
    const enum AVChannel channel = channel_of(info->speakers[i]);
    if (channel >= 64 || mask >> channel != 0) return false;
    mask |= UINT64_C(1) << channel;
  }
  layout->order = components > 0 ? AV_CHANNEL_ORDER_AMBISONIC : AV_CHANNEL_ORDER_NATIVE;
  layout->u.mask = mask;
  return true;
}

bool htg_knows_speakers(const HutugoInfo* info) {
  for (uint32_t i = 0; info->speakers && i < info->channels; ++i) {
    if (info->speakers[i] != HUTUGO_SPEAKER_NONE && channel_of(info->speakers[i]) == AV_CHAN_UNKNOWN)
      return false;
  }
  return true;
}

int htg_channel_layout_of_packet(const HutugoInfo* info, AVChannelLayout* layout) {
  av_channel_layout_uninit(layout);
  layout->order = AV_CHANNEL_ORDER_UNSPEC;
  layout->nb_channels = info->channels;
  bool positioned = false;
  for (uint32_t i = 0; info->speakers && i < info->channels; ++i) {
    positioned |= info->speakers[i] != HUTUGO_SPEAKER_NONE;
  }
  if (!positioned || as_mask(info, layout)) return 0;

  layout->u.map = av_calloc(info->channels, sizeof *layout->u.map);
  if (!layout->u.map) return AVERROR(ENOMEM);
  layout->order = AV_CHANNEL_ORDER_CUSTOM;
  for (uint32_t i = 0; i < info->channels; ++i) layout->u.map[i].id = channel_of(info->speakers[i]);
  return 0;
}
