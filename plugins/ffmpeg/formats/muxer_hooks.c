#include "formats/muxer_hooks.h"

#include "formats/container_limits.h"
#include "formats/look_correction.h"
#include "formats/packet_editing.h"

/* Kept in a field that registration.py adds to libavformat's own stream. libavformat frees it with av_free,
 * so it must own nothing. */
typedef struct StreamState {
  HtgLookCorrection correction;
  bool warned_of_size;
} StreamState;

int ff_hutugo_before_header(AVFormatContext* file) {
  for (unsigned i = 0; i < file->nb_streams; ++i) {
    AVStream* stream = file->streams[i];
    if (!htg_is_hutugo(stream->codecpar) || ffstream(stream)->hutugo) continue;
    StreamState* state = av_mallocz(sizeof *state);
    if (!(ffstream(stream)->hutugo = state)) return AVERROR(ENOMEM);
    const bool video = stream->codecpar->codec_id == HTG_ID_VIDEO;
    const int error = video ? htg_start_correction(&state->correction, file, stream) : 0;
    if (error) return error;
  }
  return htg_warn_of_dropped_metadata(file);
}

/* Matroska and NUT give sound no durations, and MOV hides a last packet that has none. */
static void supply_duration(const AVStream* stream, AVPacket* packet) {
  HtgDescription own;
  if (htg_describe_packet(packet, &own) >= 0)
    packet->duration = htg_duration_of_sound(&own.info, stream->time_base);
  htg_free_description(&own);
}

int ff_hutugo_before_packet(AVFormatContext* file, AVPacket* packet) {
  AVStream* stream = file->streams[packet->stream_index];
  StreamState* state = ffstream(stream)->hutugo;
  if (!state || packet->size == 0) return 0;
  const char* warning =
      state->warned_of_size ? NULL : hutugo_container_warning(file->oformat->name, packet->size);
  if (warning) av_log(file, AV_LOG_WARNING, "%s\n", warning);
  state->warned_of_size |= warning != NULL;
  if (stream->codecpar->codec_id == HTG_ID_VIDEO) return htg_correct_packet(&state->correction, file, packet);
  if (packet->duration == 0) supply_duration(stream, packet);
  return 0;
}
