#include "formats/look_correction.h"

#include <math.h>

#include "conversions/extradata.h"
#include "formats/packet_editing.h"

/* Matroska stores an aspect as a display size, in whole pixels. */
static bool differ_only_by_rounding(AVRational a, AVRational b, const AVCodecParameters* size) {
  return fabs(av_q2d(a) - av_q2d(b)) * size->width < 1 ||
         fabs(1 / av_q2d(a) - 1 / av_q2d(b)) * size->height < 1;
}

/* The parameters have passed through the input's container, whose rounding and defaults are no correction. */
static HtgLook without_noise(HtgLook wanted, const HtgLook* original, const AVCodecParameters* size) {
  const AVRational aspect = original->aspect.num > 0 ? original->aspect : (AVRational){1, 1};
  if (wanted.aspect.num > 0 && differ_only_by_rounding(wanted.aspect, aspect, size))
    wanted.aspect = original->aspect;
  if (wanted.field_order == AV_FIELD_PROGRESSIVE && original->field_order == AV_FIELD_UNKNOWN)
    wanted.field_order = AV_FIELD_UNKNOWN;
  return wanted;
}

/* Returns whether `info` changed. */
static bool correct(const HtgLookCorrection* correction, const AVStream* stream, HutugoInfo* info) {
  const HtgLook wanted = without_noise(correction->wanted, &correction->original, stream->codecpar);
  const HtgLook look = htg_look_overridden(htg_look_of_packet(info), &correction->original, &wanted);
  return htg_give_packet(info, &look);
}

int htg_start_correction(HtgLookCorrection* correction, AVFormatContext* file, AVStream* stream) {
  AVCodecParameters* parameters = stream->codecpar;
  correction->wanted = htg_look_of_parameters(parameters);
  if (stream->sample_aspect_ratio.num > 0) correction->wanted.aspect = stream->sample_aspect_ratio;
  HtgFormat format;
  const bool stated =
      htg_format_in_extradata(parameters->extradata, parameters->extradata_size, HUTUGO_VIDEO, &format);
  correction->original = htg_look_of_packet(stated ? &format.info : &(HutugoInfo){0});
  if (!stated || !correct(correction, stream, &format.info)) return 0;
  return htg_write_extradata(file, &format.info, htg_raw_codec_in_extradata(parameters),
                             &parameters->extradata, &parameters->extradata_size);
}

/* The extradata is preferred to the first packet, which after a cut may come from a part with another look.
 */
static void study_first_packet(HtgLookCorrection* correction, const AVStream* stream,
                               const HutugoInfo* first) {
  const HtgLook own = htg_look_of_packet(first);
  correction->original = htg_look_completed(correction->original, &own);
  HutugoInfo start = {0};
  htg_give_packet(&start, &correction->original);
  correction->is_needed = correct(correction, stream, &start);
  correction->had_packet = true;
}

int htg_correct_packet(HtgLookCorrection* correction, AVFormatContext* file, AVPacket* packet) {
  if (correction->had_packet && !correction->is_needed) return 0;
  const AVStream* stream = file->streams[packet->stream_index];
  HtgDescription own;
  HutugoStatus status = htg_describe_packet(packet, &own);
  if (status >= 0 && own.info.kind == HUTUGO_VIDEO) {
    if (!correction->had_packet) study_first_packet(correction, stream, &own.info);
    if (correct(correction, stream, &own.info)) status = htg_amend_packet(packet, &own.info);
  }
  if (status < 0 && status != HUTUGO_ERROR_MEMORY && correction->is_needed && !correction->warned) {
    correction->warned = true;
    av_log(file, AV_LOG_WARNING, "A packet of stream %d keeps its old colour and aspect: %s\n", stream->index,
           hutugo_last_error());
  }
  htg_free_description(&own);
  return status == HUTUGO_ERROR_MEMORY ? AVERROR(ENOMEM) : 0;
}
