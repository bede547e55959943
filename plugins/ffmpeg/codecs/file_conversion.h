/* Whether the program is converting files to files, so that nobody waits for a packet of sound to fill.
 *
 * FFmpeg tells an encoder nothing of where its frames come from or its packets go. libavformat sees both
 * ends, so formats/open_contexts.c passes the answer down to libavcodec. It holds for the whole process. */
#pragma once

#include <stdbool.h>

/* The prefix makes libavcodec export it. */
void avpriv_hutugo_set_converts_files(bool converts);

bool htg_converts_files(void);
