#include "conversions/options.h"

#include "libavutil/avstring.h"
#include "libavutil/opt.h"

/* Room for the options, their choices, and the empty row that ends a list. */
enum { MAX_ROWS = 128 };
/* Stands for the core's default, where that depends on the stream. */
enum { UNSET = -1 };

/* The command gives a bare -coder to every encoder that has such an option, so we may be handed a name that
 * was meant for FFV1 or H.264. Knowing those names lets us say so, where FFmpeg would report a bad number. */
static const char* const foreign_coders[] = {"rice", "range_def", "range_tab", "ac", "cabac", "cavlc", "vlc"};
enum { FOREIGN_CODER = -1 };

enum {
  BOTH_KINDS = HUTUGO_VIDEO | HUTUGO_AUDIO,
  BOTH_FLAGS = AV_OPT_FLAG_VIDEO_PARAM | AV_OPT_FLAG_AUDIO_PARAM
};

#define DEFINE_CLASS(component, name)                                         \
  static AVOption component##_rows[MAX_ROWS];                                 \
  const AVClass htg_##component##_class = {.class_name = (name),              \
                                           .item_name = av_default_item_name, \
                                           .option = component##_rows,        \
                                           .version = LIBAVUTIL_VERSION_INT}

DEFINE_CLASS(video_encoder, "hutugo");
DEFINE_CLASS(audio_encoder, "hutugo_audio");
DEFINE_CLASS(video_decoder, "hutugo");
DEFINE_CLASS(audio_decoder, "hutugo_audio");
DEFINE_CLASS(encode_filter, "hutugo_encode");
DEFINE_CLASS(decode_filter, "hutugo_decode");
DEFINE_CLASS(demuxer, "hutugo");

/* Which of the core's options one component offers. */
typedef struct Listing {
  AVOption* rows;
  uint32_t user;
  uint32_t kinds;
  int flags;
  /* The names to leave out, because FFmpeg has an option of its own for each. */
  const char* omitted;
} Listing;

static const char encoder_omits[] = "gop,threads";
static const char decoder_omits[] = "threads,on-damage,max-pixels";

static const Listing listings[] = {
    {video_encoder_rows, HUTUGO_FOR_ENCODER, HUTUGO_VIDEO,
     AV_OPT_FLAG_ENCODING_PARAM | AV_OPT_FLAG_VIDEO_PARAM, encoder_omits},
    {audio_encoder_rows, HUTUGO_FOR_ENCODER, HUTUGO_AUDIO,
     AV_OPT_FLAG_ENCODING_PARAM | AV_OPT_FLAG_AUDIO_PARAM, encoder_omits},
    {video_decoder_rows, HUTUGO_FOR_DECODER, HUTUGO_VIDEO,
     AV_OPT_FLAG_DECODING_PARAM | AV_OPT_FLAG_VIDEO_PARAM, decoder_omits},
    {audio_decoder_rows, HUTUGO_FOR_DECODER, HUTUGO_AUDIO,
     AV_OPT_FLAG_DECODING_PARAM | AV_OPT_FLAG_AUDIO_PARAM, decoder_omits},
    {encode_filter_rows, HUTUGO_FOR_ENCODER, BOTH_KINDS, AV_OPT_FLAG_BSF_PARAM | BOTH_FLAGS, ""},
    {decode_filter_rows, HUTUGO_FOR_DECODER, BOTH_KINDS, AV_OPT_FLAG_BSF_PARAM | BOTH_FLAGS, ""},
    {demuxer_rows, HUTUGO_FOR_DECODER, BOTH_KINDS, AV_OPT_FLAG_DECODING_PARAM, decoder_omits},
};

static int64_t default_value(const HutugoOption* option, uint32_t kinds) {
  kinds &= option->kinds;
  const int64_t first = hutugo_option_default(option, kinds & HUTUGO_VIDEO ? HUTUGO_VIDEO : HUTUGO_AUDIO);
  const int64_t last = hutugo_option_default(option, kinds & HUTUGO_AUDIO ? HUTUGO_AUDIO : HUTUGO_VIDEO);
  return first == last ? first : UNSET;
}

static bool is_coder(const HutugoOption* option) { return strcmp(option->name, "coder") == 0; }

static AVOption named_value(const HutugoOption* option, const HutugoChoice* choice, int flags) {
  return (AVOption){.name = choice->name,
                    .help = choice->help,
                    .type = AV_OPT_TYPE_CONST,
                    .default_val.i64 = choice->value,
                    .flags = flags,
                    .unit = option->name};
}

/* Writes the rows for the option at `index` of the core's table, and returns the row after them. */
static AVOption* list_option(AVOption* rows, const Listing* listing, size_t index) {
  const HutugoOption* option = hutugo_option_at(index);
  const int64_t initial = default_value(option, listing->kinds);
  AVOption* const row = rows++;
  *row = (AVOption){.name = option->name,
                    .help = option->help,
                    .offset = offsetof(HtgOptions, values) + index * sizeof(int64_t),
                    .type = AV_OPT_TYPE_INT64,
                    .default_val.i64 = initial,
                    .min = FFMIN(option->minimum, initial),
                    .max = FFMAX(option->maximum, initial),
                    .flags = listing->flags,
                    .unit = option->choices ? option->name : NULL};
  for (size_t i = 0; option->choices && i < option->choice_count; ++i) {
    row->max = FFMAX(row->max, option->choices[i].value);
    *rows++ = named_value(option, &option->choices[i], listing->flags);
  }
  if (is_coder(option) && listing->flags & AV_OPT_FLAG_ENCODING_PARAM) {
    row->min = FOREIGN_CODER;
    /* Having no flags keeps these out of the help. */
    for (size_t i = 0; i < FF_ARRAY_ELEMS(foreign_coders); ++i)
      *rows++ = named_value(option, &(HutugoChoice){foreign_coders[i], NULL, FOREIGN_CODER}, 0);
  }
  return rows;
}

/* FFmpeg reads an AVClass without calling its owner, so the lists are filled as the library loads. */
__attribute__((constructor)) static void list_all_options(void) {
  for (const Listing* listing = listings; listing < listings + FF_ARRAY_ELEMS(listings); ++listing) {
    AVOption* rows = listing->rows;
    const HutugoOption* option;
    for (size_t index = 0; index < HTG_MAX_OPTIONS && (option = hutugo_option_at(index)); ++index) {
      const bool applies = option->users & listing->user && option->kinds & listing->kinds;
      const size_t needed = 1 + option->choice_count + FF_ARRAY_ELEMS(foreign_coders);
      const bool fits = (size_t)(rows - listing->rows) + needed < MAX_ROWS;
      if (applies && fits && !av_match_name(option->name, listing->omitted))
        rows = list_option(rows, listing, index);
    }
  }
}

typedef HutugoStatus (*SetOption)(void* object, const char* option, const char* value);

/* Gives `object` each option that differs from its default. */
static int apply_options(void* log, const HtgOptions* options, uint32_t kinds, SetOption set, void* object) {
  for (const AVOption* row = options->av_class->option; row->name; ++row) {
    if (row->type == AV_OPT_TYPE_CONST) continue;
    const size_t index = (row->offset - offsetof(HtgOptions, values)) / sizeof(int64_t);
    const HutugoOption* option = hutugo_option_at(index);
    const int64_t value = options->values[index];
    if (!(option->kinds & kinds) || value == row->default_val.i64) continue;
    if (is_coder(option) && value == FOREIGN_CODER) {
      return htg_refuse(log, AVERROR(EINVAL),
                        "-coder names another codec's coder, not one of Hutugo's. If it is meant for the "
                        "video encoder alone, write -coder:v\n");
    }
    const HtgDigits digits = htg_digits(value);
    const char* text = digits.text;
    for (size_t i = 0; i < option->choice_count; ++i) {
      if (option->choices[i].value == value) text = option->choices[i].name;
    }
    const int error = htg_check(log, set(object, option->name, text));
    if (error) return error;
  }
  return 0;
}

static HutugoStatus set_on_encoder(void* encoder, const char* option, const char* value) {
  return hutugo_encoder_set(encoder, option, value);
}

static HutugoStatus set_on_decoder(void* decoder, const char* option, const char* value) {
  return hutugo_decoder_set(decoder, option, value);
}

static HutugoStatus set_on_reader(void* reader, const char* option, const char* value) {
  return hutugo_file_reader_set(reader, option, value);
}

int htg_encoder_new(void* log, const HtgOptions* options, HutugoKind kind, HutugoEncoder** encoder) {
  int error = htg_check(log, hutugo_encoder_new(kind, encoder));
  if (error || (error = apply_options(log, options, kind, set_on_encoder, *encoder))) return error;
  const char* warning = hutugo_encoder_warning(*encoder);
  if (warning) av_log(log, AV_LOG_WARNING, "%s\n", warning);
  return 0;
}

int htg_decoder_new(void* log, const HtgOptions* options, HutugoDecoder** decoder) {
  const int error = htg_check(log, hutugo_decoder_new(decoder));
  return error ? error : apply_options(log, options, BOTH_KINDS, set_on_decoder, *decoder);
}

int htg_file_reader_new(void* log, const HtgOptions* options, HutugoFileReader** reader) {
  const int error = htg_check(log, hutugo_file_reader_new(reader));
  return error ? error : apply_options(log, options, BOTH_KINDS, set_on_reader, *reader);
}
