#include "base/scratch.hpp"

namespace hutugo {

void* Scratch::take_bytes(std::size_t size) {
  constexpr std::size_t kPaddingLines = kPadding / sizeof(Line);
  constexpr std::size_t kChunkLines = (std::size_t{2} << 20) / sizeof(Line);
  const std::size_t lines = ceil_div(size, sizeof(Line)) + 2 * kPaddingLines;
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
  used_ += lines;
  return room;
}

}  // namespace hutugo
