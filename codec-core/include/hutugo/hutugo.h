/* Hutugo: a lossless codec for raw video, audio and bytes. This header codes single streams, and
 * recording.h reads and writes files. Both are valid C99.
 *
 * Errors     A call that can fail returns a negative HutugoStatus, and hutugo_last_error() says why.
 *            The object stays usable. Any such call may give HUTUGO_ERROR_ARGUMENT or _MEMORY.
 * Ownership  The caller owns every buffer, and the library forgets it when the call returns, except where
 *            a call says otherwise. Returned strings never change, except for hutugo_last_error's.
 * Threads    One object is used by one thread at a time. Separate objects share nothing, and any thread
 *            may make a call that takes no object. No work goes on after a call has returned.
 * Growth     A struct that starts with `struct_size` may gain fields at its end. Set it up with
 *            HUTUGO_INIT: zero is the default of every other field. An older library refuses a field
 *            that it lacks, unless that is zero. Enumerations and flags may gain values.
 *
 * docs/api.md shows the calls in order.
 */
#ifndef HUTUGO_HUTUGO_H
#define HUTUGO_HUTUGO_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HUTUGO_API __attribute__((visibility("default")))

/* Zeroes the struct at `pointer`, and sets its `struct_size`. */
#define HUTUGO_INIT(pointer) \
  ((void)memset((pointer), 0, sizeof *(pointer)), (void)((pointer)->struct_size = sizeof *(pointer)))

#define HUTUGO_MAX_PLANES 4
#define HUTUGO_MAX_CHANNELS 1024

/* ---- Status ---- */

typedef enum HutugoStatus {
  HUTUGO_OK = 0,
  HUTUGO_CONCEALED = 1,          /* There is output, but some of it is a guess. */
  HUTUGO_NEED_MORE = 2,          /* Call again with more input. */
  HUTUGO_END = 3,                /* There is nothing more. */
  HUTUGO_ERROR_ARGUMENT = -1,    /* The call or an option is wrong. */
  HUTUGO_ERROR_UNSUPPORTED = -2, /* A format, version or feature that this library does not have. */
  HUTUGO_ERROR_FOREIGN = -3,     /* Not Hutugo data. */
  HUTUGO_ERROR_TRUNCATED = -4,   /* Hutugo data that ends early. */
  HUTUGO_ERROR_DAMAGED = -5,     /* Hutugo data that is damaged beyond repair. */
  HUTUGO_ERROR_LIMIT = -6,       /* Larger than a limit of the format or of the options. */
  HUTUGO_ERROR_MEMORY = -7,
  HUTUGO_ERROR_IO = -8,      /* Reading or writing failed. */
  HUTUGO_ERROR_INTERNAL = -9 /* A fault in the library, and not in the call or the data. */
} HutugoStatus;

/* 1 for HUTUGO_ERROR_FOREIGN, _TRUNCATED and _DAMAGED. After those, the next packet is worth trying. */
HUTUGO_API int hutugo_is_damage(HutugoStatus status);

/* Such as "1.0.0". */
HUTUGO_API const char* hutugo_version_string(void);

/* The cause of this thread's latest error or HUTUGO_CONCEALED. Valid until the thread's next call. */
HUTUGO_API const char* hutugo_last_error(void);

/* "avx512", "avx2", "neon" or "scalar", as capped by $HUTUGO_SIMD. If that is wrong: NULL, and an error. */
HUTUGO_API const char* hutugo_simd_name(void);

/* ---- Options ---- */

enum { HUTUGO_FOR_ENCODER = 1, HUTUGO_FOR_DECODER = 2 };

typedef enum HutugoKind { HUTUGO_VIDEO = 1, HUTUGO_AUDIO = 2, HUTUGO_BYTES = 4 } HutugoKind;

typedef struct HutugoChoice {
  const char* name;
  const char* help;
  int64_t value; /* Never changes. */
} HutugoChoice;

/* One row of the options table: a choice among names if it has `choices`, and otherwise an integer. */
typedef struct HutugoOption {
  const char* name;
  const char* help;
  uint32_t users; /* HUTUGO_FOR_ bits */
  uint32_t kinds; /* HutugoKind bits */
  int64_t minimum;
  int64_t maximum;
  const HutugoChoice* choices;
  size_t choice_count;
} HutugoOption;

/* The table's rows, then NULL. */
HUTUGO_API const HutugoOption* hutugo_option_at(size_t index);

/* An option's default for one kind of stream. For `parity` and `order` it is -1: chosen to suit. */
HUTUGO_API int64_t hutugo_option_default(const HutugoOption* option, HutugoKind kind);

/* The number that `text` stands for, as hutugo_encoder_set and hutugo_decoder_set read it. */
HUTUGO_API HutugoStatus hutugo_option_parse(const HutugoOption* option, const char* text, int64_t* value);

/* The largest `order` that a choice of `coder` takes, or 0 if that coder ignores the option. */
HUTUGO_API int hutugo_coder_max_order(const char* coder);

/* ---- Formats ---- */

/* A pixel format's number never changes, and 0 is none. docs/pixel-formats.md lists the names. */
HUTUGO_API uint32_t hutugo_pixel_format_from_name(const char* name); /* 0 if unknown */
HUTUGO_API const char* hutugo_pixel_format_name(uint32_t format);    /* NULL if unknown */
HUTUGO_API uint32_t hutugo_pixel_format_at(size_t index);            /* Every format, then 0. */

/* The bytes of each row that are coded, and the number of rows, for each plane; both are 0 for a plane
 * that the format lacks. Returns the number of planes, or a negative HutugoStatus. */
HUTUGO_API int hutugo_pixel_format_planes(uint32_t format, uint32_t width, uint32_t height,
                                          size_t row_bytes[HUTUGO_MAX_PLANES],
                                          size_t rows[HUTUGO_MAX_PLANES]);

typedef enum HutugoSampleType {
  HUTUGO_SAMPLE_SIGNED = 1,
  HUTUGO_SAMPLE_UNSIGNED = 2,
  HUTUGO_SAMPLE_FLOAT = 3
} HutugoSampleType;

/* Speaker positions. The first 18 are in the order of a WAVE channel mask. */
typedef enum HutugoSpeaker {
  HUTUGO_SPEAKER_NONE = 0,
  HUTUGO_SPEAKER_FRONT_LEFT,
  HUTUGO_SPEAKER_FRONT_RIGHT,
  HUTUGO_SPEAKER_FRONT_CENTER,
  HUTUGO_SPEAKER_LFE,
  HUTUGO_SPEAKER_REAR_LEFT,
  HUTUGO_SPEAKER_REAR_RIGHT,
  HUTUGO_SPEAKER_FRONT_LEFT_OF_CENTER,
  HUTUGO_SPEAKER_FRONT_RIGHT_OF_CENTER,
  HUTUGO_SPEAKER_REAR_CENTER,
  HUTUGO_SPEAKER_SIDE_LEFT,
  HUTUGO_SPEAKER_SIDE_RIGHT,
  HUTUGO_SPEAKER_TOP_CENTER,
  HUTUGO_SPEAKER_TOP_FRONT_LEFT,
  HUTUGO_SPEAKER_TOP_FRONT_CENTER,
  HUTUGO_SPEAKER_TOP_FRONT_RIGHT,
  HUTUGO_SPEAKER_TOP_REAR_LEFT,
  HUTUGO_SPEAKER_TOP_REAR_CENTER,
  HUTUGO_SPEAKER_TOP_REAR_RIGHT,
  HUTUGO_SPEAKER_LFE2,
  HUTUGO_SPEAKER_TOP_SIDE_LEFT,
  HUTUGO_SPEAKER_TOP_SIDE_RIGHT,
  HUTUGO_SPEAKER_BOTTOM_FRONT_CENTER,
  HUTUGO_SPEAKER_BOTTOM_FRONT_LEFT,
  HUTUGO_SPEAKER_BOTTOM_FRONT_RIGHT,
  HUTUGO_SPEAKER_WIDE_LEFT,
  HUTUGO_SPEAKER_WIDE_RIGHT,
  HUTUGO_SPEAKER_SURROUND_LEFT,
  HUTUGO_SPEAKER_SURROUND_RIGHT,
  HUTUGO_SPEAKER_DOWNMIX_LEFT,
  HUTUGO_SPEAKER_DOWNMIX_RIGHT,
  HUTUGO_SPEAKER_SIDE_SURROUND_LEFT,
  HUTUGO_SPEAKER_SIDE_SURROUND_RIGHT,
  HUTUGO_SPEAKER_TOP_SURROUND_LEFT,
  HUTUGO_SPEAKER_TOP_SURROUND_RIGHT,
  HUTUGO_SPEAKER_BINAURAL_LEFT,
  HUTUGO_SPEAKER_BINAURAL_RIGHT,
  HUTUGO_SPEAKER_AMBISONIC = 1024 /* Plus the component's ACN index. */
} HutugoSpeaker;

/* The samples of each channel that suit one packet, about a sixth of a second. Any number from 1 works. */
HUTUGO_API uint32_t hutugo_audio_packet_samples(uint32_t sample_rate, uint32_t channels);

/* ---- What a packet says about itself ---- */

typedef struct HutugoRational {
  uint32_t num;
  uint32_t den; /* 0 means unknown. */
} HutugoRational;

enum {
  HUTUGO_PACKET_KEY = 1,           /* Decodes without earlier packets. Set by the encoder. */
  HUTUGO_PACKET_START = 2,         /* The first of its stream in a recording. Set by the encoder. */
  HUTUGO_PACKET_END = 4,           /* The last of a byte stream. Set by the caller. */
  HUTUGO_PACKET_HAS_PTS = 8,       /* `pts` is valid. */
  HUTUGO_PACKET_HAS_DURATION = 16, /* `duration` is valid. */
  HUTUGO_PACKET_LOST = 32,         /* Set by the decoder: only its description is left, with no notes. */
  HUTUGO_PACKET_INSERTED = 64      /* Set by hutugo_decoder_next: it fills a gap before the packet sent. */
};

typedef enum HutugoFieldOrder {
  HUTUGO_FIELDS_UNKNOWN = 0,
  HUTUGO_FIELDS_PROGRESSIVE,
  HUTUGO_FIELDS_TOP_FIRST,
  HUTUGO_FIELDS_BOTTOM_FIRST,
  HUTUGO_FIELDS_INTERLACED /* in an unknown order */
} HutugoFieldOrder;

typedef enum HutugoRange { HUTUGO_RANGE_UNKNOWN = 0, HUTUGO_RANGE_LIMITED, HUTUGO_RANGE_FULL } HutugoRange;

/* Which of HutugoInfo's optional groups of fields are valid. */
enum { HUTUGO_HAS_COLOUR = 1, HUTUGO_HAS_MASTERING = 2, HUTUGO_HAS_LIGHT_LEVEL = 4 };

/* Tags below 1024 are assigned in docs/format.md. The rest are free for applications. */
typedef struct HutugoNote {
  uint32_t tag;
  const void* data; /* Not aligned. */
  size_t size;
} HutugoNote;

/* A video note of one byte, a HutugoAlpha. Without the note, the meaning of alpha is not stated. */
enum { HUTUGO_NOTE_ALPHA = 18 };
typedef enum HutugoAlpha { HUTUGO_ALPHA_PREMULTIPLIED = 1, HUTUGO_ALPHA_STRAIGHT = 2 } HutugoAlpha;

/* Fields of another kind than the packet's are ignored by an encoder, and are zero from a decoder. */
typedef struct HutugoInfo {
  size_t struct_size;
  uint32_t kind;  /* HutugoKind. An encoder takes 0 as its own. */
  uint32_t flags; /* HUTUGO_PACKET_ bits */
  uint32_t stream_index;
  uint32_t stream_count;    /* Streams in the recording, up to 256; 0 is taken as 1. */
  int64_t pts;              /* in `time_base` */
  int64_t duration;         /* in `time_base`, from 0 to 2^48 - 1 */
  HutugoRational time_base; /* in seconds */

  /* Video */
  uint32_t pixel_format;
  uint32_t width; /* Each is from 1 to 65,536. */
  uint32_t height;
  uint32_t field_order; /* HutugoFieldOrder */
  HutugoRational frame_rate;
  HutugoRational pixel_aspect;
  uint32_t has;           /* HUTUGO_HAS_ bits */
  uint32_t range;         /* HutugoRange */
  uint32_t chroma_siting; /* 0 if unknown, or 1 + the chroma sample location type of ITU-T H.273 */
  uint32_t primaries;     /* HUTUGO_HAS_COLOUR: these three are code points of ITU-T H.273. */
  uint32_t transfer;
  uint32_t matrix;
  HutugoRational mastering_xy[4][2];     /* HUTUGO_HAS_MASTERING: red, green, blue and white. */
  HutugoRational mastering_luminance[2]; /* Least and most, in cd/m2. */
  uint32_t max_content_light;            /* HUTUGO_HAS_LIGHT_LEVEL: both in cd/m2. */
  uint32_t max_average_light;

  /* Audio */
  uint32_t sample_type;     /* HutugoSampleType */
  uint32_t sample_bytes;    /* The container: 1 to 4 or 8; for floats, 4 or 8. Every bit of it is kept. */
  uint32_t sample_bits;     /* Nominal depth, which is only carried; 0 means the whole container. */
  uint32_t high_aligned;    /* 1 if those bits are the container's highest, as FFmpeg holds 24 bits in 32. */
  uint32_t big_endian;      /* 1 if a sample's highest byte comes first. */
  uint32_t planar;          /* 1 if each channel has memory of its own, and 0 if they are interleaved. */
  uint32_t sample_rate;     /* In Hz, or 0 if unknown. */
  uint32_t channels;        /* From 1 to HUTUGO_MAX_CHANNELS. */
  uint32_t samples;         /* For each channel: from 1 to 2^20, and at most 2^26 over all of them. */
  const uint16_t* speakers; /* A HutugoSpeaker for each channel, or NULL if they have no positions. */

  /* Bytes */
  uint64_t size; /* At most 2^30, and it may be 0. */

  /* Any kind: the frames, samples or bytes in the stream before this packet. Set by the encoder. */
  uint64_t position;
  /* Any kind: how many packets were lost just before this one. Set by hutugo_decoder_open. */
  uint64_t missing;

  /* Any kind: the caller's own data, carried unchanged. Up to 4,096 notes, of 8 MiB together. */
  const HutugoNote* notes;
  size_t note_count;
} HutugoInfo;

/* ---- Raw data ---- */

/* A frame, audio samples or bytes, in the caller's memory.
 *   video  one pointer and stride for each plane; a stride may be negative
 *   audio  one pointer if interleaved, or one for each channel if planar; no strides
 *   bytes  one pointer; no strides
 * It needs no alignment or padding, and nothing outside its rows or samples is written.
 * If `release` is set, the codec takes over one reference to the memory, whatever the call returns. It may
 * keep a frame to predict or conceal the next, so the caller must not change it until release(opaque). That
 * is called once, on the caller's thread, from this or a later call on the same object.
 * Otherwise the codec copies a frame if the next is predicted from it, or if it has met damage before.
 * The two arrays are never kept. An encoder only reads the planes, so `const` may be cast away for it. */
typedef struct HutugoData {
  size_t struct_size;
  uint8_t* const* planes;
  const ptrdiff_t* strides;
  void (*release)(void* opaque);
  void* opaque;
} HutugoData;

/* Runs job(context, index) once for each index below `count`, on any threads, and returns when all have.
 * No job waits for another, so they may run in any order, or one at a time. */
typedef void (*HutugoRunJobs)(void* pool, void (*job)(void* context, size_t index), void* context,
                              size_t count);

/* ---- Encoding ---- */

/* Codes one stream. */
typedef struct HutugoEncoder HutugoEncoder;

/* The caller frees `*encoder`, which is NULL after a failure. Freeing releases any frame that is kept. */
HUTUGO_API HutugoStatus hutugo_encoder_new(HutugoKind kind, HutugoEncoder** encoder);
HUTUGO_API void hutugo_encoder_free(HutugoEncoder* encoder); /* NULL is allowed. */

/* Sets an option to a choice's name, in upper or lower case, or to a decimal integer. `parity` may end in
 * "%". The option applies from the next packet. */
HUTUGO_API HutugoStatus hutugo_encoder_set(HutugoEncoder* encoder, const char* option, const char* value);

/* A sentence for the user if one option cancels another, as protection=check does `parity`. Otherwise NULL.
 * Ask once all of the options are set. */
HUTUGO_API const char* hutugo_encoder_warning(const HutugoEncoder* encoder);

/* Uses the caller's threads, up to `threads` jobs at once, in place of its own. NULL goes back. */
HUTUGO_API void hutugo_encoder_use_pool(HutugoEncoder* encoder, HutugoRunJobs run, void* pool,
                                        size_t threads);

/* Codes one packet and gives its size. Formats may change from one call to the next. `data` is only read.
 * HUTUGO_PACKET_KEY in `info` forces a key frame. After HUTUGO_PACKET_END, a new byte stream starts.
 * HUTUGO_ERROR_UNSUPPORTED or _LIMIT names what a packet cannot hold. A failure leaves no gap in the stream.
 */
HUTUGO_API HutugoStatus hutugo_encode(HutugoEncoder* encoder, const HutugoInfo* info, const HutugoData* data,
                                      size_t* packet_size);

/* Writes the packet of the last hutugo_encode, and its HUTUGO_PACKET_ bits unless `flags` is NULL.
 * `capacity` must be at least its size. It may be called again, also after a failure. */
HUTUGO_API HutugoStatus hutugo_encoder_write(HutugoEncoder* encoder, uint8_t* packet, size_t capacity,
                                             uint32_t* flags);

/* Releases any frame that is kept. The next packet starts a new recording. */
HUTUGO_API void hutugo_encoder_reset(HutugoEncoder* encoder);

/* ---- Decoding ---- */

/* Decodes one stream, of any kind. Each stream of a recording needs its own. */
typedef struct HutugoDecoder HutugoDecoder;

typedef struct HutugoRegion {
  size_t offset;
  size_t size;
} HutugoRegion;

typedef struct HutugoStats {
  size_t struct_size;
  uint64_t packets;
  uint64_t packets_repaired;  /* Damaged, and made exact. */
  uint64_t packets_concealed; /* Damaged, and not made exact. */
  uint64_t bits_repaired;
  uint64_t cells_rebuilt;
  uint64_t samples_concealed;
  uint64_t packets_missing; /* Known to be lost from a gap in the sequence. */
} HutugoStats;

/* These four are as for an encoder. */
HUTUGO_API HutugoStatus hutugo_decoder_new(HutugoDecoder** decoder);
HUTUGO_API void hutugo_decoder_free(HutugoDecoder* decoder); /* NULL is allowed. */
HUTUGO_API HutugoStatus hutugo_decoder_set(HutugoDecoder* decoder, const char* option, const char* value);
HUTUGO_API void hutugo_decoder_use_pool(HutugoDecoder* decoder, HutugoRunJobs run, void* pool,
                                        size_t threads);

/* Checks and repairs one packet, and describes it so that the caller can find memory for it. The packet
 * must stay unchanged until hutugo_decode returns; it needs no padding. Bytes that never arrived are zeros.
 * Pointers in `info` last until the next packet is opened. With on-damage=conceal, a video or audio packet
 * that cannot be read at all is described as the successor of the one before, if there was one. Otherwise
 * that is HUTUGO_ERROR_FOREIGN, _TRUNCATED or _DAMAGED. A packet over max-pixels or max-bytes is
 * HUTUGO_ERROR_LIMIT, and one that needs a newer library is HUTUGO_ERROR_UNSUPPORTED.
 * This call takes every jump in position for a loss. hutugo_decoder_send tells edits from losses. */
HUTUGO_API HutugoStatus hutugo_decoder_open(HutugoDecoder* decoder, const uint8_t* packet, size_t size,
                                            HutugoInfo* info);

/* Opens, in place of the open packet, a concealment frame for the first of those `missing` before it.
 * Decode that, and then open the packet again. HUTUGO_END, with nothing changed, if none is missing, if over
 * 100 are, or with on-damage=fail. A caller who left packets out on purpose calls hutugo_decoder_reset
 * instead. */
HUTUGO_API HutugoStatus hutugo_decoder_open_missing(HutugoDecoder* decoder, HutugoInfo* info);

typedef enum HutugoGapType {
  HUTUGO_GAP_NONE = 0,
  HUTUGO_GAP_EDIT,  /* The position jumps because the stream was cut or joined on purpose. Nothing is lost. */
  HUTUGO_GAP_LOSS,  /* Packets are missing. */
  HUTUGO_GAP_REPEAT /* The packet has come before, or comes after its place was filled. It is left out. */
} HutugoGapType;

/* How a packet follows the one before it. Positions count frames, samples of each channel, or bytes. */
typedef struct HutugoGap {
  size_t struct_size;
  uint32_t type;       /* HutugoGapType */
  uint32_t filled;     /* 1 if hutugo_decoder_next will fill the loss with concealment frames. */
  uint64_t expected;   /* The position that would have come next. */
  uint64_t found;      /* The packet's own position. */
  uint64_t packets;    /* How many were lost: exact for video, and otherwise an estimate. 0 if unknown. */
  const char* message; /* A sentence for the user, or "". It lasts until the next packet is sent. */
} HutugoGap;

/* Gives the decoder a packet, as hutugo_decoder_open does, and judges the gap before it by the rule in
 * docs/format.md. Then call hutugo_decoder_next until it returns HUTUGO_NEED_MORE; the packet must stay
 * unchanged until then. `timing` has the container's word on the packet, in `pts`, `duration`, `time_base`
 * and the two HAS_ flags; its other fields are ignored. If it is NULL, the packet's own times are used.
 * `gap` may be NULL. Errors are as for hutugo_decoder_open. With on-damage=fail, a repeated packet of a byte
 * stream is HUTUGO_ERROR_DAMAGED too. */
HUTUGO_API HutugoStatus hutugo_decoder_send(HutugoDecoder* decoder, const uint8_t* packet, size_t size,
                                            const HutugoInfo* timing, HutugoGap* gap);

/* Opens the next output of the packet that was sent, for hutugo_decode or hutugo_decoder_check. First come
 * the concealment frames for a loss, which have HUTUGO_PACKET_INSERTED, and then the packet itself. Times
 * are in the time base of `timing`, if that had a `pts`. A loss is filled only with on-damage=conceal, and
 * only up to max-gap bytes of output and 65,536 packets. HUTUGO_NEED_MORE when there is no more output.
 * An output that is not wanted need not be decoded, even if later frames are predicted from it. */
HUTUGO_API HutugoStatus hutugo_decoder_next(HutugoDecoder* decoder, HutugoInfo* info);

/* Decodes the open packet into `data`. HUTUGO_OK is exact, perhaps after repair. HUTUGO_CONCEALED also marks
 * a frame predicted from a bad one, a packet after a gap, and audio whose start was bent to meet a guess.
 * With on-damage=fail, each of these is HUTUGO_ERROR_DAMAGED or _TRUNCATED, and `data` holds anything. */
HUTUGO_API HutugoStatus hutugo_decode(HutugoDecoder* decoder, const HutugoData* data);

/* Takes the place of hutugo_decode where only the verdict is wanted. It decodes into the decoder's own
 * memory, touches only the part that intact slices cover, and conceals nothing. HUTUGO_OK if the packet is
 * exact, perhaps after repair, and whatever gap lies before it. Otherwise HUTUGO_ERROR_DAMAGED or _TRUNCATED.
 * The totals are counted, and the next frame can be predicted from this one. */
HUTUGO_API HutugoStatus hutugo_decoder_check(HutugoDecoder* decoder);

/* Says that the input has ended. HUTUGO_ERROR_TRUNCATED if a byte stream has not had its last packet. */
HUTUGO_API HutugoStatus hutugo_decoder_finish(HutugoDecoder* decoder);

/* Forgets earlier packets and releases any frame that is kept. Call it after a seek. */
HUTUGO_API void hutugo_decoder_reset(HutugoDecoder* decoder);

/* Totals since the decoder was made. */
HUTUGO_API void hutugo_decoder_stats(const HutugoDecoder* decoder, HutugoStats* stats);

/* How many blocks of one form were decoded, and the symbols in them. Returns the form's name ("stored",
 * "constant" or a coder's), or NULL when `index` is past the last. */
HUTUGO_API const char* hutugo_decoder_blocks(const HutugoDecoder* decoder, size_t index, uint64_t* blocks,
                                             uint64_t* symbols);

/* ---- Packets in a file or on a link ---- */

/* How sure it is, from 0 to 100, that these first bytes of a file are Hutugo's, even if damaged. */
HUTUGO_API int hutugo_probe(const uint8_t* data, size_t size);

/* Finds the first packet that starts in `data`, which may begin anywhere in a stream.
 *   HUTUGO_OK         the packet is `*found`, and may be cut short or damaged. Bytes before it belong to no
 *                     packet: report them. No byte past the end of an intact packet is asked for.
 *   HUTUGO_NEED_MORE  drop found->offset bytes, and call again with at least found->size
 *   HUTUGO_END        `at_end` is set, and there is no packet */
HUTUGO_API HutugoStatus hutugo_packet_find(const uint8_t* data, size_t size, int at_end, HutugoRegion* found);

/* Changes a packet's place in a recording, in place, to that of `info`: its timestamp, duration, time base,
 * stream index and count, and the START, HAS_PTS and HAS_DURATION flags. `offset` is the number of bytes
 * that the recording has before it. A video's frame rate is set too, if `info` has one. Damage in the packet
 * stays as it was. What it said about its old recording, such as the tags, is erased. Whoever interleaves
 * streams in a .htg file without a HutugoFileWriter must call this for every packet. */
HUTUGO_API HutugoStatus hutugo_packet_restamp(uint8_t* packet, size_t size, const HutugoInfo* info,
                                              uint64_t offset);

/* The next two calls write a packet to `out`, which must not overlap `packet`, and its size to `*out_size`.
 * If `capacity` is too small they set only the size, and return HUTUGO_NEED_MORE. */

/* Writes a video packet again with the field order, pixel aspect, range, chroma siting, colour, mastering
 * display and light level of `info`. No sample changes, and frames predicted from it stay exact.
 * HUTUGO_ERROR_DAMAGED or _TRUNCATED if the packet is beyond repair. */
HUTUGO_API HutugoStatus hutugo_packet_amend(const uint8_t* packet, size_t size, const HutugoInfo* info,
                                            uint8_t* out, size_t capacity, size_t* out_size);

/* Writes a damaged packet as it was first written. HUTUGO_CONCEALED if some of it is beyond repair: that part
 * is copied as it came, so it still fails its checksum. */
HUTUGO_API HutugoStatus hutugo_packet_repair(const uint8_t* packet, size_t size, uint8_t* out,
                                             size_t capacity, size_t* out_size);

/* Lists, in order, the bytes of a packet that are beyond repair, or if there are none, those that need
 * repair. They are whole cells, or whole slices in a packet without cells. It sets `*count` to the number of
 * regions and writes the first `capacity` of them. HUTUGO_NEED_MORE if there are more than that. */
HUTUGO_API HutugoStatus hutugo_packet_damage(const uint8_t* packet, size_t size, HutugoRegion* regions,
                                             size_t capacity, size_t* count);

/* The unit in which a packet should be cut for datagrams: its cell size, or 1 if it has no cells. */
HUTUGO_API size_t hutugo_packet_cell_size(const uint8_t* packet, size_t size);

/* Describes the packets of one file or link without decoding them, and keeps their time running on. */
typedef struct HutugoReader HutugoReader;

/* Reads `size` bytes at `offset`. Returns how many there were, or -1 on failure. */
typedef int64_t (*HutugoReadAt)(void* file, uint64_t offset, uint8_t* data, size_t size);

/* The caller frees `*reader`, which is NULL after a failure. */
HUTUGO_API HutugoStatus hutugo_reader_new(HutugoReader** reader);
HUTUGO_API void hutugo_reader_free(HutugoReader* reader); /* NULL is allowed. */

/* Describes the next packet. Where files were joined, `pts` runs on from the end of the recording before.
 * A packet with no `pts` gets one from its position, if its rate is known. The packet's first 4 KB are
 * usually enough, without its notes; after HUTUGO_ERROR_TRUNCATED, give more. Errors are otherwise as for
 * hutugo_decoder_open. Pointers in `info` last until the next call. */
HUTUGO_API HutugoStatus hutugo_reader_describe(HutugoReader* reader, const uint8_t* packet, size_t size,
                                               HutugoInfo* info);

/* Finds the times, in nanoseconds, at which a file starts and ends. It reads a little at the ends of each
 * recording, and remembers that until `file_size` changes. HUTUGO_ERROR_FOREIGN if there is no packet. */
HUTUGO_API HutugoStatus hutugo_reader_measure(HutugoReader* reader, HutugoReadAt read, void* file,
                                              uint64_t file_size, int64_t* start, int64_t* end);

/* Finds the offset from which every stream can be decoded at `time`, in nanoseconds. The next packet given
 * to hutugo_reader_describe must be the one there. Errors are as for hutugo_reader_measure. */
HUTUGO_API HutugoStatus hutugo_reader_seek(HutugoReader* reader, HutugoReadAt read, void* file,
                                           uint64_t file_size, int64_t time, uint64_t* offset);

/* ---- Streams in Matroska, MOV and NUT ---- */

#define HUTUGO_MAX_EXTRADATA 4096

/* Writes a stream's format as a container's extradata, so that a reader knows it before the first packet.
 * Of `info`, the times, flags, position and notes are left out, and `samples` may be 0. `raw_codec` is
 * FFmpeg's name for the raw codec that the stream was packed from, of at most 63 bytes, or NULL. */
HUTUGO_API HutugoStatus hutugo_extradata_write(const HutugoInfo* info, const char* raw_codec,
                                               uint8_t extradata[HUTUGO_MAX_EXTRADATA], size_t* size);

/* Reads that format back. `info->speakers` points into `speakers`, or is NULL. HUTUGO_END if the extradata
 * has no format, which is lawful. The raw codec's name is the string at the start of the extradata. */
HUTUGO_API HutugoStatus hutugo_extradata_read(const uint8_t* extradata, size_t size, HutugoInfo* info,
                                              uint16_t speakers[HUTUGO_MAX_CHANNELS]);

/* A sentence for the user if common demuxers cannot read a packet this large from the container. Otherwise
 * NULL. `container` is FFmpeg's name for it, such as "matroska" or "mov", or NULL if it is not known. */
HUTUGO_API const char* hutugo_container_warning(const char* container, size_t packet_size);

#ifdef __cplusplus
}
#endif

#endif /* HUTUGO_HUTUGO_H */
