#include "container/demux/frame_numbers.hpp"

#include "glue/timestamps.hpp"

namespace hutugo::gst {

void FrameNumbers::forget() {
  const std::scoped_lock lock(mutex_);
  file_.reset();
}

template <class Question>
std::optional<std::int64_t> FrameNumbers::ask(Question question) {
  const std::scoped_lock lock(mutex_);
  const std::uint64_t size = upstream_.pulls() ? upstream_.size() : 0;
  if (size == 0) return {};
  try {
    if (std::exchange(file_size_, size) != size || !file_) {
      file_.emplace().use_input(
          [this](std::uint64_t offset, std::span<std::uint8_t> bytes) {
            return upstream_.read(offset, bytes);
          },
          size);
    }
    return question(*file_);
  } catch (const std::runtime_error&) {
    // Playing the file reports what is wrong with it. Without an answer, a decoder works from the frame rate.
    file_.reset();
    return {};
  }
}

std::optional<std::int64_t> FrameNumbers::length(std::uint32_t stream) {
  return ask([&](FileReader& file) -> std::optional<std::int64_t> {
    file.count();
    const std::vector<StreamInfo> streams = file.streams();
    if (stream >= streams.size() || streams[stream].length < 0) return {};
    return streams[stream].length;
  });
}

std::optional<std::int64_t> FrameNumbers::timestamp(std::uint32_t stream, std::uint64_t position) {
  return ask([&](FileReader& file) -> std::optional<std::int64_t> {
    if (!file.seek_frame(stream, position)) return file.describe().value_or(FileInfo()).end;
    const std::optional<Info> frame = file.next_frame(stream);
    const std::optional<std::int64_t> pts = frame ? pts_of(*frame) : std::nullopt;
    if (!frame || !pts || frame->kind != HUTUGO_AUDIO) return pts;
    // A decoder rounds down when it cuts at a time, so this rounds up.
    return *pts + gst_util_uint64_scale_ceil(position - frame->position, GST_SECOND,
                                             std::max(frame->sample_rate, 1U));
  });
}

}  // namespace hutugo::gst
