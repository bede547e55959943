#pragma once

#include <cstddef>
#include <ctime>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>

#include "clip.hpp"

namespace hutugo::bench {

class Stopwatch {
 public:
  explicit Stopwatch(clockid_t clock) : clock_(clock) {}

  void start() { seconds_ -= now(); }
  void stop() { seconds_ += now(); }
  [[nodiscard]] double seconds() const { return seconds_; }

  template <class Work>
  void excluding(Work work) {
    stop();
    work();
    start();
  }

 private:
  [[nodiscard]] double now() const {
    timespec time{};
    clock_gettime(clock_, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
  }

  clockid_t clock_;
  double seconds_ = 0;
};

/// One codec, with its options, on one clip. A pass encodes the whole clip and decodes it, and times only
/// that: not opening the codec or warming it up. The first pass keeps its packets for all the passes to
/// decode, and throws unless they give back the clip. Later passes drop theirs at once, as a muxer would.
class Trial {
 public:
  virtual ~Trial() = default;

  /// Returns the coded size.
  virtual std::size_t encode(Stopwatch& watch, bool first) = 0;
  virtual void decode(Stopwatch& watch, bool first) = 0;

  /// After the last pass: the heap that the encoder or the decoder holds, whichever is more; 0 if unknown.
  virtual std::size_t close() { return 0; }
};

/// The codec does not take such a clip. That is no failure.
class Unsuited : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using Options = std::map<std::string, std::string>;

/// Any of libavcodec's codecs; the option `codec` names it.
std::unique_ptr<Trial> libavcodec_trial(const Clip& clip, const Options& options);
/// Any clip through Hutugo's C API.
std::unique_ptr<Trial> core_trial(const Clip& clip, const Options& options);
/// Video through Hutugo's GStreamer elements.
std::unique_ptr<Trial> gstreamer_trial(const Clip& clip, const Options& options);
std::unique_ptr<Trial> flac_trial(const Clip& clip, const Options& options);
std::unique_ptr<Trial> huff0_trial(const Clip& clip, const Options& options);
std::unique_ptr<Trial> memcpy_trial(const Clip& clip, const Options& options);

inline void require_exact(bool exact) {
  if (!exact) throw std::runtime_error("the result is not exact");
}

}  // namespace hutugo::bench
