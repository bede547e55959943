#pragma once

#include <hutugo/recording.hpp>
#include <mutex>

#include "container/demux/upstream.hpp"

namespace hutugo::gst {

/// Answers in GST_FORMAT_DEFAULT, which counts frames of video and samples of sound. It has a reader of its
/// own, so any thread may ask while the file plays. It knows nothing of a file that is pushed.
class FrameNumbers {
 public:
  explicit FrameNumbers(Upstream& upstream) : upstream_(upstream) {}

  void forget();

  /// The frames or samples in a stream.
  std::optional<std::int64_t> length(std::uint32_t stream);

  /// The timestamp of a frame or a sample, in nanoseconds. For one past the end, it is the file's end.
  std::optional<std::int64_t> timestamp(std::uint32_t stream, std::uint64_t position);

 private:
  template <class Question>
  std::optional<std::int64_t> ask(Question question);

  Upstream& upstream_;
  std::mutex mutex_;
  std::optional<FileReader> file_;
  std::uint64_t file_size_ = 0;
};

}  // namespace hutugo::gst
