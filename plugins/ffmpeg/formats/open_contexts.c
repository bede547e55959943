/* Finds out whether the program is converting files to files, for codecs/file_conversion.h. It is, while it
 * has a file open to read and one to write, and nothing live: no device, pipe or network stream.
 *
 * upstream/registration.py inserts the calls to these two functions. */

#include <pthread.h>
#include <sys/stat.h>

#include "codecs/file_conversion.h"
#include "host.h"
#include "libavutil/avstring.h"

/* Runs when an input has been opened, or an output's context has been made. */
void ff_hutugo_opened(AVFormatContext* context);
/* Runs when any context is freed. `context` may be NULL. */
void ff_hutugo_closed(AVFormatContext* context);

typedef enum Role { FILE_INPUT, FILE_OUTPUT, LIVE, ROLES } Role;

typedef struct OpenContext {
  const AVFormatContext* context;
  Role role;
  struct OpenContext* next;
} OpenContext;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static OpenContext* open_contexts;
static int counts[ROLES];

/* An SDP file or a playlist can seek, but the streams that it names may be live. */
static bool reads_a_file(const AVFormatContext* input) {
  return input->pb && input->pb->seekable & AVIO_SEEKABLE_NORMAL &&
         !(input->ctx_flags & AVFMTCTX_UNSEEKABLE) && strcmp(input->iformat->name, "sdp") != 0;
}

/* The output has not been opened yet, so there is only its name to go by. */
static bool writes_a_file(const AVFormatContext* output) {
  const char* path = output->url;
  const char* protocol = path ? avio_find_protocol_name(path) : NULL;
  if (output->oformat->flags & AVFMT_NOFILE || !protocol || strcmp(protocol, "file") != 0) return false;
  av_strstart(path, "file:", &path);
  struct stat status;
  return stat(path, &status) != 0 || S_ISREG(status.st_mode);
}

static Role role_of(const AVFormatContext* context) {
  if (context->iformat) return reads_a_file(context) ? FILE_INPUT : LIVE;
  return writes_a_file(context) ? FILE_OUTPUT : LIVE;
}

/* The mutex must be held. */
static void count(Role role, int change) {
  counts[role] += change;
  avpriv_hutugo_set_converts_files(counts[FILE_INPUT] > 0 && counts[FILE_OUTPUT] > 0 && counts[LIVE] == 0);
}

void ff_hutugo_opened(AVFormatContext* context) {
  OpenContext* entry = av_malloc(sizeof *entry);
  if (!entry) return;
  *entry = (OpenContext){context, role_of(context), NULL};
  pthread_mutex_lock(&mutex);
  entry->next = open_contexts;
  open_contexts = entry;
  count(entry->role, 1);
  pthread_mutex_unlock(&mutex);
}

void ff_hutugo_closed(AVFormatContext* context) {
  pthread_mutex_lock(&mutex);
  OpenContext** link = &open_contexts;
  while (*link && (*link)->context != context) link = &(*link)->next;
  OpenContext* entry = *link;
  if (entry) {
    *link = entry->next;
    count(entry->role, -1);
  }
  pthread_mutex_unlock(&mutex);
  av_free(entry);
}
