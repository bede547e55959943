/* Tells libavformat about the streams of a .htg file. */
#pragma once

#include "host.h"

/* Sets a stream's parameters and time base, from its first packet or from the format that the file states. */
int htg_describe_stream(AVFormatContext* file, AVStream* stream, const HutugoInfo* format);

/* Sets a described stream's tags, start, duration and number of frames, as far as they are known. */
int htg_summarise_stream(AVStream* stream, const HutugoStream* summary);
