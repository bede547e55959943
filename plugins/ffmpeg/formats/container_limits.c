#include "formats/container_limits.h"

#include "conversions/raw_codec.h"
#include "formats/side_data.h"
#include "libavutil/avstring.h"
#include "libavutil/display.h"
#include "libavutil/opt.h"
#include "libavutil/pixdesc.h"

enum {
  KEEPS_RANGE = 1 << 0,
  KEEPS_COLOUR = 1 << 1,
  /* Primaries, transfer and matrix are written only if all three are known. */
  KEEPS_COMPLETE_COLOUR = 1 << 2,
  KEEPS_SITING = 1 << 3,
  KEEPS_FIELD_ORDER = 1 << 4,
  KEEPS_ROTATION = 1 << 5,
  KEEPS_CHAPTERS = 1 << 6,
  /* Raw video is identified by a FourCC, and not every pixel format has one. */
  TAGS_RAW_VIDEO = 1 << 7,
};

typedef struct Container {
  const char* muxer;
  const char* title;
  unsigned traits;
  /* The only tags of a file that it keeps, or NULL if it keeps any. */
  const char* tags;
} Container;

static const Container containers[] = {
    {"matroska", "Matroska",
     TAGS_RAW_VIDEO | KEEPS_RANGE | KEEPS_COLOUR | KEEPS_SITING | KEEPS_FIELD_ORDER | KEEPS_CHAPTERS |
         (HTG_MATROSKA_KEEPS_ROTATION ? KEEPS_ROTATION : 0),
     NULL},
    {"mov", "MOV",
     TAGS_RAW_VIDEO | KEEPS_COMPLETE_COLOUR | KEEPS_FIELD_ORDER | KEEPS_ROTATION | KEEPS_CHAPTERS,
     "artist,title,author,album,date,comment,genre,copyright,make,model,location,keywords,xmp,timecode,"
     "creation_time"},
    {"nut", "NUT", TAGS_RAW_VIDEO | KEEPS_CHAPTERS, NULL},
    {"avi", "AVI", TAGS_RAW_VIDEO, "artist,title,album,date,comment,genre,copyright,language,track,timecode"},
    {"yuv4mpegpipe", "Y4M", KEEPS_RANGE | KEEPS_SITING | KEEPS_FIELD_ORDER, ""},
    {"rtp", "RTP", 0, "title"},
    {"rtsp", "RTSP", 0, "title"},
};

/* Tags that describe the file that was read, and so are no loss. */
static const char bookkeeping_tags[] = "encoder,major_brand,minor_version,compatible_brands";

static const Container* container_of(const AVFormatContext* file) {
  for (size_t i = 0; i < FF_ARRAY_ELEMS(containers); ++i) {
    if (strcmp(containers[i].muxer, file->oformat->name) == 0) return &containers[i];
  }
  return NULL;
}

/* Asks FFmpeg's rawvideo decoder what it makes of the fields that a container stores. */
static int format_as_read(const AVCodecParameters* raw, enum AVPixelFormat* format) {
  AVCodecContext* decoder = avcodec_alloc_context3(NULL);
  if (!decoder) return AVERROR(ENOMEM);
  decoder->codec_tag = raw->codec_tag;
  decoder->bits_per_coded_sample = raw->bits_per_coded_sample;
  /* The decoder's own complaint would not say which stream it means. */
  decoder->log_level_offset = AV_LOG_DEBUG;
  const int error = avcodec_open2(decoder, avcodec_find_decoder(AV_CODEC_ID_RAWVIDEO), NULL);
  *format = error < 0 ? AV_PIX_FMT_NONE : decoder->pix_fmt;
  avcodec_free_context(&decoder);
  return error == AVERROR(ENOMEM) ? error : 0;
}

static int check_pixel_format(AVFormatContext* file, const Container* container, const AVStream* stream) {
  const AVCodecParameters* raw = stream->codecpar;
  if (raw->codec_id != AV_CODEC_ID_RAWVIDEO || !(container->traits & TAGS_RAW_VIDEO)) return 0;
  /* The MOV muxer replaces this tag with a better one, or itself logs that it has none. Grey is the
   * exception: it is stored with a palette. */
  const bool muxer_chooses = raw->codec_tag == MKTAG('r', 'a', 'w', ' ');
  enum AVPixelFormat read = raw->format == AV_PIX_FMT_GRAY8 ? AV_PIX_FMT_PAL8 : raw->format;
  const int error = muxer_chooses ? 0 : format_as_read(raw, &read);
  if (error || read == raw->format) return error;
  av_log(file, AV_LOG_ERROR,
         "%s cannot label the pixel format %s, so stream %d will be read as %s. Write it with -f rawvideo, "
         "or decode it with -c:v ffv1 in place of hutugo_decode\n",
         container->title, av_get_pix_fmt_name(raw->format), stream->index,
         read == AV_PIX_FMT_NONE ? "invalid" : av_get_pix_fmt_name(read));
  return 0;
}

/* Where no range is stated, FFmpeg takes YUV as limited, and RGB and grey as full. */
static bool has_unusual_range(const AVCodecParameters* raw) {
  const AVPixFmtDescriptor* format = av_pix_fmt_desc_get(raw->format);
  const bool yuv = !format || (format->nb_components >= 3 && !(format->flags & AV_PIX_FMT_FLAG_RGB));
  return raw->color_range == (yuv ? AVCOL_RANGE_JPEG : AVCOL_RANGE_MPEG);
}

static bool loses_colour(const AVCodecParameters* raw, unsigned traits) {
  const bool primaries = raw->color_primaries != AVCOL_PRI_UNSPECIFIED;
  const bool transfer = raw->color_trc != AVCOL_TRC_UNSPECIFIED;
  const bool matrix = raw->color_space != AVCOL_SPC_UNSPECIFIED;
  if (traits & KEEPS_COLOUR || (traits & KEEPS_COMPLETE_COLOUR && primaries && transfer && matrix))
    return false;
  /* The pixel format itself says that RGB has no matrix. */
  return primaries || transfer || (matrix && raw->color_space != AVCOL_SPC_RGB);
}

/* Hutugo's packets carry these themselves, but raw video depends on the container. */
static void check_look(AVFormatContext* file, const Container* container, const AVStream* stream) {
  const AVCodecParameters* raw = stream->codecpar;
  const unsigned traits = container->traits;
  const struct {
    const char* name;
    bool lost;
  } properties[] = {
      {"colour range", !(traits & KEEPS_RANGE) && has_unusual_range(raw)},
      {"colour primaries, transfer and matrix", loses_colour(raw, traits)},
      {"chroma siting", !(traits & KEEPS_SITING) && raw->chroma_location != AVCHROMA_LOC_UNSPECIFIED},
      {"field order", !(traits & KEEPS_FIELD_ORDER) && raw->field_order > AV_FIELD_PROGRESSIVE},
  };
  for (size_t i = 0; i < FF_ARRAY_ELEMS(properties); ++i) {
    if (!properties[i].lost) continue;
    av_log(file, AV_LOG_WARNING, "%s drops the %s of raw stream %d; use Matroska\n", container->title,
           properties[i].name, stream->index);
  }
}

static void check_rotation(AVFormatContext* file, const Container* container, const AVStream* stream) {
  if (container->traits & KEEPS_ROTATION) return;
  int32_t upright[9];
  av_display_rotation_set(upright, 0);
  const uint8_t* matrix = htg_stream_side_data(stream, AV_PKT_DATA_DISPLAYMATRIX, sizeof upright);
  if (matrix && memcmp(matrix, upright, sizeof upright) != 0) {
    av_log(file, AV_LOG_WARNING, "%s drops the rotation of stream %d; .htg and MOV keep it\n",
           container->title, stream->index);
  }
}

static void check_tags(AVFormatContext* file, const Container* container) {
  if (!container->tags || av_opt_flag_is_set(file->priv_data, "movflags", "use_metadata_tags")) return;
  for (const AVDictionaryEntry* tag = NULL; (tag = htg_next_tag(file->metadata, tag));) {
    if (av_match_name(tag->key, container->tags) || av_match_name(tag->key, bookkeeping_tags)) continue;
    av_log(file, AV_LOG_WARNING, "%s drops the tag '%s'; .htg and Matroska keep it\n", container->title,
           tag->key);
  }
}

int htg_warn_of_dropped_metadata(AVFormatContext* file) {
  const Container* container = container_of(file);
  bool concerns_hutugo = false;
  for (unsigned i = 0; container && i < file->nb_streams; ++i) {
    const AVStream* stream = file->streams[i];
    if (htg_is_unpacked_video(stream->codecpar)) {
      const int error = check_pixel_format(file, container, stream);
      if (error) return error;
      check_look(file, container, stream);
    } else if (!htg_is_hutugo(stream->codecpar)) {
      continue;
    }
    concerns_hutugo = true;
    check_rotation(file, container, stream);
  }
  if (!concerns_hutugo) return 0;
  check_tags(file, container);
  if (file->nb_chapters > 0 && !(container->traits & KEEPS_CHAPTERS))
    av_log(file, AV_LOG_WARNING, "%s drops the chapters; Matroska keeps them\n", container->title);
  return 0;
}
