#include "conversions/options.h"

#include "libavutil/opt.h"

/* Room for the options, their choices, and the empty row that ends a list. */
enum { MAX_ROWS = 128 };
/* Stands for the core's default, where that depends on the stream. */
enum { UNSET = -1 };

static AVOption video_rows[MAX_ROWS];
static AVOption audio_rows[MAX_ROWS];
static AVOption filter_rows[MAX_ROWS];

#define CLASS(name, rows)                                                      \
  {                                                                            \
    .class_name = (name), .item_name = av_default_item_name, .option = (rows), \
    .version = LIBAVUTIL_VERSION_INT                                           \
  }

const AVClass htg_video_encoder_class = CLASS("hutugo", video_rows);
const AVClass htg_audio_encoder_class = CLASS("hutugo_audio", audio_rows);
const AVClass htg_encode_filter_class = CLASS("hutugo_encode", filter_rows);

static int64_t default_value(const HutugoOption* option, uint32_t kinds) {
  kinds &= option->kinds;
  const int64_t first = hutugo_option_default(option, kinds & HUTUGO_VIDEO ? HUTUGO_VIDEO : HUTUGO_AUDIO);
  const int64_t last = hutugo_option_default(option, kinds & HUTUGO_AUDIO ? HUTUGO_AUDIO : HUTUGO_VIDEO);
  return first == last ? first : UNSET;
}

static void list_options(AVOption* rows, uint32_t kinds, int flags) {
  const AVOption* const last = rows + MAX_ROWS - 1;
  const HutugoOption* option;
  for (size_t index = 0; index < HTG_MAX_OPTIONS && (option = hutugo_option_at(index)); ++index) {
    const bool hosts_own = strcmp(option->name, "gop") == 0 || strcmp(option->name, "threads") == 0;
    if (hosts_own && !(flags & AV_OPT_FLAG_BSF_PARAM)) continue;
    if (!(option->users & HUTUGO_FOR_ENCODER) || !(option->kinds & kinds)) continue;
    if (option->choice_count >= (size_t)(last - rows)) return;

    const int64_t initial = default_value(option, kinds);
    AVOption* const row = rows++;
    *row = (AVOption){.name = option->name,
                      .help = option->help,
                      .offset = offsetof(HtgOptions, values) + index * sizeof(int64_t),
                      .type = AV_OPT_TYPE_INT64,
                      .default_val.i64 = initial,
                      .min = FFMIN(option->minimum, initial),
                      .max = FFMAX(option->maximum, initial),
                      .flags = flags,
                      .unit = option->choices ? option->name : NULL};
    for (size_t i = 0; option->choices && i < option->choice_count; ++i) {
      const HutugoChoice* choice = &option->choices[i];
      row->max = FFMAX(row->max, choice->value);
      *rows++ = (AVOption){.name = choice->name,
                           .help = choice->help,
                           .type = AV_OPT_TYPE_CONST,
                           .default_val.i64 = choice->value,
                           .flags = flags,
                           .unit = option->name};
    }
  }
}

/* FFmpeg reads an AVClass without calling its owner, so the lists are filled as the library loads. */
__attribute__((constructor)) static void list_all_options(void) {
  list_options(video_rows, HUTUGO_VIDEO, AV_OPT_FLAG_ENCODING_PARAM | AV_OPT_FLAG_VIDEO_PARAM);
  list_options(audio_rows, HUTUGO_AUDIO, AV_OPT_FLAG_ENCODING_PARAM | AV_OPT_FLAG_AUDIO_PARAM);
  list_options(filter_rows, HUTUGO_VIDEO | HUTUGO_AUDIO,
               AV_OPT_FLAG_BSF_PARAM | AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_AUDIO_PARAM);
}

static HutugoStatus set_option(HutugoEncoder* encoder, const HutugoOption* option, int64_t value) {
  for (size_t i = 0; i < option->choice_count; ++i) {
    if (option->choices[i].value == value) {
      return hutugo_encoder_set(encoder, option->name, option->choices[i].name);
    }
  }
  const HtgDigits digits = htg_digits(value);
  return hutugo_encoder_set(encoder, option->name, digits.text);
}

int htg_encoder_new(void* log, const HtgOptions* options, HutugoKind kind, HutugoEncoder** encoder) {
  HutugoStatus status = hutugo_encoder_new(kind, encoder);
  for (const AVOption* row = options->av_class->option; row->name && status == HUTUGO_OK; ++row) {
    if (row->type == AV_OPT_TYPE_CONST) continue;
    const size_t index = (row->offset - offsetof(HtgOptions, values)) / sizeof(int64_t);
    const HutugoOption* option = hutugo_option_at(index);
    if (option->kinds & kind && options->values[index] != row->default_val.i64) {
      status = set_option(*encoder, option, options->values[index]);
    }
  }
  return htg_check(log, status);
}
