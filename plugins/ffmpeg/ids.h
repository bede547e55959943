/* Hutugo's numbers among FFmpeg's codecs. Each lies past the last codec of its media type.
 * upstream/registration.py reads them from here. */
#pragma once

#define HTG_ID_VIDEO ((enum AVCodecID)0xF000)
#define HTG_ID_AUDIO ((enum AVCodecID)0x16F00)
