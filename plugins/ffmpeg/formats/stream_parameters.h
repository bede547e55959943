/* Describes a stream of a .htg file from its first packet. */
#pragma once

#include "host.h"

int htg_describe_stream(AVStream* stream, const HutugoInfo* first);
