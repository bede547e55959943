#include "codecs/file_conversion.h"

#include <stdatomic.h>

static atomic_bool converts_files;

void avpriv_hutugo_set_converts_files(bool converts) { atomic_store(&converts_files, converts); }

bool htg_converts_files(void) { return atomic_load(&converts_files); }
