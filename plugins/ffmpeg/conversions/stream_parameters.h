/* A stream's format, as libavformat's codec parameters. */
#pragma once

#include "host.h"

/* `format` is of video or of sound. Whatever `parameters` already says about a picture's look is kept. */
int htg_set_parameters(AVCodecParameters* parameters, const HutugoInfo* format);
