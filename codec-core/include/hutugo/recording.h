/* Reading and writing .htg files. The rules at the top of hutugo.h hold here too.
 *
 * A recording is one or more streams, interleaved. A file is one or more recordings, end to end. Both the
 * reader and the writer work with frames, which they code themselves, or with ready packets.
 *
 * docs/api.md shows the calls in order, and docs/format.md gives the rules that they follow.
 */
#ifndef HUTUGO_RECORDING_H
#define HUTUGO_RECORDING_H

#include <hutugo/hutugo.h>

#ifdef __cplusplus
extern "C" {
#endif

/* In place of a stream's number: the file as a whole, or whichever stream comes next. */
#define HUTUGO_ALL_STREAMS UINT32_MAX

/* Text about a recording or one of its streams, in UTF-8. Any name is allowed. These have a fixed meaning:
 *   language  an ISO 639 code, such as "de" or "deu"
 *   timecode  that of the first frame, as "01:00:00:00", with ";" before the frames for drop-frame
 *   rotation  the degrees by which to turn the picture clockwise for display, as a decimal number
 *   flip      "horizontal" to mirror the picture left to right before it is turned
 * For the rest, prefer FFmpeg's names: title, artist, album, comment, copyright, date and so on. */
typedef struct HutugoTag {
  const char* name;
  const char* value;
} HutugoTag;

/* ---- Writing ---- */

/* Writes one recording. Give it an output, add the streams and tags, write, and close. */
typedef struct HutugoFileWriter HutugoFileWriter;

/* Writes all `size` bytes at `offset` from the recording's start. Returns 0, or -1 on failure. */
typedef int (*HutugoWriteAt)(void* file, uint64_t offset, const uint8_t* data, size_t size);

enum {
  /* The output can go back and overwrite bytes, which a pipe or a file opened for appending cannot. Closing
   * then rewrites the first packet. Otherwise it adds a small closing packet. */
  HUTUGO_WRITE_SEEKABLE = 1,
  /* The caller has interleaved the streams, so each packet is written before its call returns. */
  HUTUGO_WRITE_IN_ORDER = 2
};

/* The caller frees `*writer`, which is NULL after a failure. Freeing a writer that was not closed leaves an
 * unfinished recording, as a crash would. */
HUTUGO_API HutugoStatus hutugo_file_writer_new(HutugoFileWriter** writer);
HUTUGO_API void hutugo_file_writer_free(HutugoFileWriter* writer); /* NULL is allowed. */

/* Either of these gives the writer its output, once. The first creates or empties a file. The second calls
 * `write` once for each packet; `flags` has HUTUGO_WRITE_ bits. After a write has failed, every later call
 * that writes returns HUTUGO_ERROR_IO. */
HUTUGO_API HutugoStatus hutugo_file_writer_open(HutugoFileWriter* writer, const char* path);
HUTUGO_API HutugoStatus hutugo_file_writer_use_output(HutugoFileWriter* writer, HutugoWriteAt write,
                                                      void* file, uint32_t flags);

/* Adds a stream, before the first frame or packet. Streams are numbered from 0, and `stream` may be NULL.
 * `format` must have its `kind`. If it has a pixel format or a sample type too, the file states the format at
 * its start, so that a reader knows even a stream that starts late or is empty. `samples` may be 0. */
HUTUGO_API HutugoStatus hutugo_file_writer_add_stream(HutugoFileWriter* writer, const HutugoInfo* format,
                                                      uint32_t* stream);

/* Adds a tag to a stream, or with HUTUGO_ALL_STREAMS to the recording, before the first frame or packet.
 * A name may be repeated. A recording holds up to 4,096 tags, of 1 MiB together. */
HUTUGO_API HutugoStatus hutugo_file_writer_add_tag(HutugoFileWriter* writer, uint32_t stream,
                                                   const char* name, const char* value);

/* Sets an option of one stream's encoder, or of those of all the streams added so far. */
HUTUGO_API HutugoStatus hutugo_file_writer_set(HutugoFileWriter* writer, uint32_t stream, const char* option,
                                               const char* value);

/* Codes a frame, as hutugo_encode does, for the stream `info->stream_index`. Streams are interleaved by time:
 * a packet waits until every other stream has reached it, or until 64 MiB are waiting. */
HUTUGO_API HutugoStatus hutugo_file_writer_write_frame(HutugoFileWriter* writer, const HutugoInfo* info,
                                                       const HutugoData* data);

/* Writes a ready packet to the stream `timing->stream_index`, with the times and frame rate that
 * hutugo_packet_restamp takes from `timing`. The packet may be changed in place. Unless it has to wait or to
 * grow, `write` is given this very memory, so nothing is copied. */
HUTUGO_API HutugoStatus hutugo_file_writer_write_packet(HutugoFileWriter* writer, uint8_t* packet,
                                                        size_t size, const HutugoInfo* timing);

/* Says that a stream has no more packets, so that the others need not wait for it. */
HUTUGO_API HutugoStatus hutugo_file_writer_end_stream(HutugoFileWriter* writer, uint32_t stream);

/* Writes what is waiting, and marks the recording as finished. A recording may have no frames at all. */
HUTUGO_API HutugoStatus hutugo_file_writer_close(HutugoFileWriter* writer);

/* ---- Reading: the input ---- */

/* Reads one file. Its streams are numbered for the whole file: where recordings were joined, each stream of
 * the later one carries on an earlier stream of its kind, or else is a new one. Time runs on too. */
typedef struct HutugoFileReader HutugoFileReader;

/* The caller frees `*reader`, which is NULL after a failure. */
HUTUGO_API HutugoStatus hutugo_file_reader_new(HutugoFileReader** reader);
HUTUGO_API void hutugo_file_reader_free(HutugoFileReader* reader); /* NULL is allowed. */

/* Sets a decoder's option for every stream. max-gap limits the reader's placeholders too. */
HUTUGO_API HutugoStatus hutugo_file_reader_set(HutugoFileReader* reader, const char* option,
                                               const char* value);

/* There are three kinds of input. The first is a file, or a named pipe. */
HUTUGO_API HutugoStatus hutugo_file_reader_open(HutugoFileReader* reader, const char* path);

/* The second is a function, which may return fewer bytes than asked, and returns 0 at the end. `size` is the
 * file's size, or 0 for an input that cannot seek. That is read in order, and no further than the packet in
 * hand needs. After HUTUGO_ERROR_IO, the call that failed may be made again. Call this again when the file
 * has grown, or to go on with a file whose first bytes were pushed. */
HUTUGO_API HutugoStatus hutugo_file_reader_use_input(HutugoFileReader* reader, HutugoReadAt read, void* file,
                                                     uint64_t size);

/* Says that the function returns the bytes that have arrived, as read(2) does, and does not wait to fill its
 * room. The reader then asks for a little more than it needs even if the input cannot seek, which is faster.
 * It lasts until the next hutugo_file_reader_use_input. */
HUTUGO_API HutugoStatus hutugo_file_reader_allow_read_ahead(HutugoFileReader* reader);

/* The third is bytes that the caller pushes whenever a call returns HUTUGO_NEED_MORE. They are copied.
 * `at_end` says that no more will come. */
HUTUGO_API HutugoStatus hutugo_file_reader_push(HutugoFileReader* reader, const uint8_t* data, size_t size,
                                                int at_end);

/* Memory that the caller lends to a reader, which reads the file straight into it. */
typedef struct HutugoBuffer {
  uint8_t* data;
  size_t size;
  void (*release)(void* opaque); /* Called once, when the reader has finished with it. */
  void* opaque;
} HutugoBuffer;

/* Fills in a buffer of at least `size` bytes. Returns 0, or -1 on failure. */
typedef int (*HutugoAllocate)(void* pool, size_t size, HutugoBuffer* buffer);

/* Makes the reader keep its bytes in the caller's buffers, so that a packet can outlive the next call without
 * a copy: take a reference to its item's `buffer`. The reader never changes bytes that it has handed out.
 * Whatever size a header claims, it asks for little more than 64 MiB or twice the bytes really given. */
HUTUGO_API HutugoStatus hutugo_file_reader_use_buffers(HutugoFileReader* reader, HutugoAllocate allocate,
                                                       void* pool);

/* ---- Reading: what the file holds ---- */

typedef struct HutugoFile {
  size_t struct_size;
  uint32_t stream_count;
  uint32_t seekable;     /* 1 if the input can seek. If it cannot, the times are 0. */
  int64_t start;         /* in nanoseconds */
  int64_t end;           /* in nanoseconds */
  const HutugoTag* tags; /* Those of the first recording. They last as long as the reader. */
  size_t tag_count;
  uint64_t recordings;          /* Those that reading has reached, since the last seek. */
  uint64_t finished_recordings; /* Those of them that promised an end, and were read to it. */
} HutugoFile;

typedef struct HutugoStream {
  size_t struct_size;
  int64_t length; /* Frames, samples of each channel, or bytes; -1 until it is known. */
  int64_t start;  /* In nanoseconds. Both are 0 until `length` is known, and in a stream with no times. */
  int64_t end;
  const HutugoTag* tags; /* They last as long as the reader. */
  size_t tag_count;
} HutugoStream;

/* Describes the file. It reads up to the first packet, and if the input can seek, a little at the ends of
 * each recording. No item is used up. HUTUGO_NEED_MORE if bytes must be pushed first. HUTUGO_ERROR_FOREIGN if
 * the input has no packet; or, if it cannot seek, none in its first 64 MiB. */
HUTUGO_API HutugoStatus hutugo_file_reader_describe(HutugoFileReader* reader, HutugoFile* file);

/* Describes a stream from what has been read so far. `format` is as the stream's first packet has it, without
 * notes, or until that has been read, as the file states it. In a file that states no formats, its `kind` is
 * 0 until that packet has been read. Either pointer may be NULL. HUTUGO_END if there is no such stream yet.
 */
HUTUGO_API HutugoStatus hutugo_file_reader_stream(HutugoFileReader* reader, uint32_t index,
                                                  HutugoStream* stream, HutugoInfo* format);

/* Makes every stream and its length known. That is immediate for a file of one finished recording, whose
 * lengths hutugo_file_reader_describe already gives. Otherwise it reads every packet's header, once. */
HUTUGO_API HutugoStatus hutugo_file_reader_count(HutugoFileReader* reader);

/* ---- Reading: packets ---- */

typedef enum HutugoItemType {
  /* These two are for the stream's decoder: pass them, with their HutugoInfo, to hutugo_decoder_send. */
  HUTUGO_ITEM_PACKET = 1,
  HUTUGO_ITEM_PLACEHOLDER, /* A packet that the reader made, to keep the place of a lost one. */
  /* These are bytes of the file that belong to no stream. */
  HUTUGO_ITEM_CLOSING,    /* A packet that only closes its recording. */
  HUTUGO_ITEM_STRAY,      /* Bytes that are in no packet. A long stretch comes as several items. */
  HUTUGO_ITEM_UNREADABLE, /* A packet whose header is beyond repair. */
  HUTUGO_ITEM_REPEAT,     /* A packet that has come before, or that comes after its place was passed. */
  /* These have no bytes. */
  HUTUGO_ITEM_MISSING,    /* Bytes of the recording are absent here. */
  HUTUGO_ITEM_LATE_START, /* The input starts partway through a recording, as a live stream may. */
  HUTUGO_ITEM_UNFINISHED  /* A recording stops here without the end that it promised. */
} HutugoItemType;

/* One step through a file. The data of all items but placeholders, end to end, is the file itself. */
typedef struct HutugoItem {
  size_t struct_size;
  uint32_t type;       /* HutugoItemType */
  uint32_t damage;     /* 1 if a player should report it. A late start is not damage, but is not whole. */
  uint64_t offset;     /* in the file */
  const uint8_t* data; /* Valid until the next call that reads, pushes or seeks. */
  size_t size;
  void* buffer;     /* The `opaque` of the caller's HutugoBuffer that holds `data`, or NULL if none does. */
  uint64_t missing; /* The number of bytes that are absent, where that is known. */
  /* A sentence for the user, or "" for a packet or a closing packet. Valid as long as `data`. */
  const char* message;
} HutugoItem;

/* Gives the next item, or HUTUGO_END, or HUTUGO_NEED_MORE if bytes must be pushed first. For a packet or a
 * placeholder it fills in `info` too, unless that is NULL: `stream_index` and `stream_count` are the file's,
 * and the times are as hutugo_reader_describe gives them. The payload is not checked: a decoder does that.
 * After HUTUGO_ERROR_UNSUPPORTED or _LIMIT, the next call goes on after that packet. */
HUTUGO_API HutugoStatus hutugo_file_reader_next_item(HutugoFileReader* reader, HutugoItem* item,
                                                     HutugoInfo* info);

/* Goes to the packet from which every stream can be decoded at `time`, in nanoseconds. Packets before `time`
 * follow, and a stream's first may not be a key frame. Reset your decoders. INT64_MIN goes to the file's very
 * start. With any other time, the input must be able to seek. */
HUTUGO_API HutugoStatus hutugo_file_reader_seek(HutugoFileReader* reader, int64_t time);

/* ---- Reading: frames ---- */

/* Opens the next frame of a stream, or of any with HUTUGO_ALL_STREAMS, and passes over the other streams.
 * A lost frame comes as a concealment frame. `info->position` counts what the file gives for this stream, so
 * it runs on over edits and joins. Returns HUTUGO_END and HUTUGO_NEED_MORE as hutugo_file_reader_next_item
 * does. After hutugo_file_reader_seek, each stream starts at the frame that is due at that time. */
HUTUGO_API HutugoStatus hutugo_file_reader_next_frame(HutugoFileReader* reader, uint32_t stream,
                                                      HutugoInfo* info);

/* Decodes the open frame, as hutugo_decode does. A frame that is not wanted need not be decoded. */
HUTUGO_API HutugoStatus hutugo_file_reader_decode(HutugoFileReader* reader, const HutugoData* data);

/* Makes frame number `position`, counted from 0, the stream's next, whatever its gop. For sound and bytes it
 * is the packet that holds that sample or byte. HUTUGO_END if the stream is shorter than that. */
HUTUGO_API HutugoStatus hutugo_file_reader_seek_frame(HutugoFileReader* reader, uint32_t stream,
                                                      uint64_t position);

/* Says whether all that has been read was whole. HUTUGO_ERROR_DAMAGED or _TRUNCATED names the first fault:
 * an item that was damage, a gap, or a frame that was not exact. */
HUTUGO_API HutugoStatus hutugo_file_reader_finish(HutugoFileReader* reader);

/* As hutugo_audio_packet_samples, for sound that is not live. Where this encoder chooses its own parity, it
 * is up to three quarters of a second, because a longer packet needs a smaller share of parity. */
HUTUGO_API uint32_t hutugo_file_packet_samples(const HutugoEncoder* encoder, uint32_t sample_rate,
                                               uint32_t channels);

#ifdef __cplusplus
}
#endif

#endif /* HUTUGO_RECORDING_H */
