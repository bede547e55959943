#include "formats/tags.h"

#include <math.h>
#include <stdio.h>

#include "formats/side_data.h"
#include "libavutil/avstring.h"
#include "libavutil/display.h"

/* A display matrix is 3x3, by rows. Its first row says where a step to the right in the picture ends up, and
 * its second where a step down does. */
enum { MATRIX_SIZE = 9 * sizeof(int32_t), RIGHT_X = 0, RIGHT_Y = 1, DOWN_X = 3, DOWN_Y = 4 };

/* The picture is mirrored left to right first, and then turned clockwise. */
typedef struct Orientation {
  bool mirrored;
  double degrees;
} Orientation;

static Orientation orientation_of(const uint8_t* bytes) {
  int32_t matrix[9];
  memcpy(matrix, bytes, sizeof matrix);
  const bool mirrored = (double)matrix[RIGHT_X] * matrix[DOWN_Y] < (double)matrix[RIGHT_Y] * matrix[DOWN_X];
  const double sign = mirrored ? -1 : 1;
  return (Orientation){mirrored, atan2(sign * matrix[RIGHT_Y], sign * matrix[RIGHT_X]) * 180 / M_PI};
}

static int set_orientation(AVStream* stream, Orientation orientation) {
  int32_t matrix[9];
  av_display_rotation_set(matrix, orientation.degrees);
  if (orientation.mirrored) {
    matrix[RIGHT_X] = -matrix[RIGHT_X];
    matrix[RIGHT_Y] = -matrix[RIGHT_Y];
  }
  return htg_add_stream_side_data(stream, AV_PKT_DATA_DISPLAYMATRIX, matrix, sizeof matrix);
}

static int write_tag(AVFormatContext* file, HutugoFileWriter* writer, uint32_t stream, const char* name,
                     const char* value) {
  const HutugoStatus status = hutugo_file_writer_add_tag(writer, stream, name, value);
  if (status != HUTUGO_ERROR_ARGUMENT && status != HUTUGO_ERROR_LIMIT) return htg_check(file, status);
  av_log(file, AV_LOG_WARNING, ".htg drops the tag '%s': %s\n", name, hutugo_last_error());
  return 0;
}

static int write_orientation(AVFormatContext* file, HutugoFileWriter* writer, uint32_t stream,
                             Orientation orientation) {
  /* The matrix resolves a hundredth of a degree. Integers keep the locale's decimal comma out of the text. */
  enum { FULL_TURN = 36000 };
  const int hundredths = (int)(lrint(orientation.degrees * 100) + FULL_TURN) % FULL_TURN;
  char text[32];
  if (hundredths % 100 == 0) {
    snprintf(text, sizeof text, "%d", hundredths / 100);
  } else {
    snprintf(text, sizeof text, "%d.%02d", hundredths / 100, hundredths % 100);
  }
  const int error = hundredths != 0 ? write_tag(file, writer, stream, "rotation", text) : 0;
  return error || !orientation.mirrored ? error : write_tag(file, writer, stream, "flip", "horizontal");
}

int htg_write_tags(AVFormatContext* file, HutugoFileWriter* writer, uint32_t stream) {
  const AVStream* own = stream == HUTUGO_ALL_STREAMS ? NULL : file->streams[stream];
  const uint8_t* matrix = own ? htg_stream_side_data(own, AV_PKT_DATA_DISPLAYMATRIX, MATRIX_SIZE) : NULL;
  int error = matrix ? write_orientation(file, writer, stream, orientation_of(matrix)) : 0;
  for (const AVDictionaryEntry* tag = NULL;
       !error && (tag = htg_next_tag(own ? own->metadata : file->metadata, tag));) {
    /* Matroska's DURATION describes the file that was read, and would be wrong after an edit. */
    const bool stale =
        strcmp(tag->key, "DURATION") == 0 || (matrix && av_match_name(tag->key, "rotation,flip"));
    if (!stale) error = write_tag(file, writer, stream, tag->key, tag->value);
  }
  return error;
}

/* A dictionary has one value for each name, so the values of a repeated name are joined. */
static int add_tag(AVDictionary** tags, const HutugoTag* tag) {
  const bool repeated = av_dict_get(*tags, tag->name, NULL, 0) != NULL;
  const int error = repeated ? av_dict_set(tags, tag->name, ";", AV_DICT_APPEND) : 0;
  return error < 0 ? error : av_dict_set(tags, tag->name, tag->value, AV_DICT_APPEND);
}

int htg_read_file_tags(AVFormatContext* file, const HutugoFile* summary) {
  int error = 0;
  for (size_t i = 0; i < summary->tag_count && !error; ++i)
    error = add_tag(&file->metadata, &summary->tags[i]);
  return error;
}

/* Returns whether `tag` is about orientation. Unlike strtod, av_sscanf does not depend on the locale. */
static bool read_orientation(const HutugoTag* tag, Orientation* orientation) {
  if (strcmp(tag->name, "flip") == 0 && strcmp(tag->value, "horizontal") == 0)
    return orientation->mirrored = true;
  double degrees;
  if (strcmp(tag->name, "rotation") != 0 || av_sscanf(tag->value, "%lf", &degrees) != 1 || !isfinite(degrees))
    return false;
  orientation->degrees = fmod(degrees, 360);
  return true;
}

int htg_read_stream_tags(AVStream* stream, const HutugoStream* summary) {
  const bool video = stream->codecpar->codec_type == AVMEDIA_TYPE_VIDEO;
  Orientation orientation = {0};
  int error = 0;
  for (size_t i = 0; i < summary->tag_count && !error; ++i) {
    if (!video || !read_orientation(&summary->tags[i], &orientation))
      error = add_tag(&stream->metadata, &summary->tags[i]);
  }
  const bool upright = !orientation.mirrored && orientation.degrees == 0;
  return error || upright ? error : set_orientation(stream, orientation);
}
