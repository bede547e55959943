#include "base/scratch.hpp"

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#endif

namespace hutugo {

void* Scratch::take_bytes(std::size_t size) {
  constexpr std::size_t kPaddingLines = kPadding / sizeof(Line);
  constexpr std::size_t kChunkLines = (std::size_t{2} << 20) / sizeof(Line);
  const std::size_t lines = ceil_div(size, sizeof(Line)) + 2 * kPaddingLines + 1;
  while (chunk_ < chunks_.size() && used_ + lines > chunks_[chunk_].size) {
    if (used_ == 0) {
      // Nothing lives here or above, and keeping a chunk that is too small would let memory pile up.
      chunks_.resize(chunk_);
      break;
    }
    ++chunk_;
    used_ = 0;
  }
  if (chunk_ == chunks_.size()) {
    const std::size_t chunk_lines = std::max(lines, kChunkLines);
    chunks_.push_back({std::make_unique_for_overwrite<Line[]>(chunk_lines), chunk_lines});
  }
  Line* room = &chunks_[chunk_].lines[used_ + kPaddingLines];
  // The last line is a fence, without which ASan would see no overrun inside a chunk.
  ASAN_UNPOISON_MEMORY_REGION(room - kPaddingLines, (lines - 1) * sizeof(Line));
  ASAN_POISON_MEMORY_REGION(room - kPaddingLines + lines - 1, sizeof(Line));
  used_ += lines;
  return room;
}

}  // namespace hutugo
