#pragma once

#include <mutex>

#include "container/demux/frame_numbers.hpp"
#include "container/demux/pull_mode.hpp"

namespace hutugo::gst {

/// Carries out seek events: it flushes, stops the reading task, sets the new segment and starts the task
/// again. The core finds the place in the file, and SourcePads drops the packets that come before the
/// segment.
class Seeking {
 public:
  Seeking(Playback& playback, Upstream& upstream, PullMode& task, ReversePlay& reverse, FrameNumbers& frames)
      : playback_(playback), upstream_(upstream), task_(task), reverse_(reverse), frames_(frames) {}

  /// Any thread may call this. `stream` is that of the pad which got the event.
  bool seek(GstEvent* event, std::uint32_t stream);

 private:
  /// The fields of a seek event.
  struct Request {
    double rate;
    GstFormat format;
    GstSeekFlags flags;
    GstSeekType start_type;
    gint64 start;
    GstSeekType stop_type;
    gint64 stop;
    guint32 seqnum;
  };

  bool convert_to_time(Request& request, std::uint32_t stream);
  GRecMutex* stop_reading(const Request& request);
  void flush(const Request& request, GstEvent* event);
  bool set_segment(const Request& request);
  void start_reading();
  void find_start();
  std::int64_t key_frame_before(std::int64_t time);

  Playback& playback_;
  Upstream& upstream_;
  PullMode& task_;
  ReversePlay& reverse_;
  FrameNumbers& frames_;

  std::recursive_mutex mutex_;
  guint32 latest_seqnum_ = GST_SEQNUM_INVALID;
  bool latest_worked_ = false;
};

}  // namespace hutugo::gst
