/* The raw codec that a stream unpacks to.
 *
 * A bitstream filter must name its output before it sees a packet. So hutugo_encode and the .htg demuxer put
 * the codec's name in the stream's extradata. Without a name there, the stream's parameters decide. */
#pragma once

#include "host.h"

/* AV_CODEC_ID_NONE if the parameters do not say enough. */
enum AVCodecID htg_raw_codec(const AVCodecParameters* parameters);

/* Raw video that hutugo_decode made says so in its parameters, so that the muxer's hook can check that the
 * container will give it back unchanged. The filter itself cannot see the container. */
void htg_label_unpacked_video(AVCodecParameters* parameters);
bool htg_is_unpacked_video(const AVCodecParameters* parameters);

/* v210 is a codec to FFmpeg, and a pixel format to Hutugo. */
ptrdiff_t htg_v210_stride(int width);
