#include <cstring>

#include "trial.hpp"

namespace hutugo::bench {
namespace {

/// The limit: reading the clip and writing it to a buffer that is used again, and nothing else.
class MemcpyTrial : public Trial {
 public:
  explicit MemcpyTrial(const Clip& clip)
      : clip_(clip), copy_(clip.frames.empty() ? clip.size : Planes(clip).frame_size()) {}

  std::size_t encode(Stopwatch& watch, bool /*first*/) override {
    watch.start();
    if (clip_.frames.empty()) std::memcpy(copy_.data(), clip_.bytes.data(), copy_.size());
    // A frame's planes lie in one allocation.
    for (const Frame& frame : clip_.frames) std::memcpy(copy_.data(), frame->data[0], copy_.size());
    watch.stop();
    return clip_.size;
  }

  void decode(Stopwatch& watch, bool first) override { encode(watch, first); }

 private:
  const Clip& clip_;
  std::vector<std::uint8_t> copy_;
};

}  // namespace

std::unique_ptr<Trial> memcpy_trial(const Clip& clip, const Options& /*options*/) {
  return std::make_unique<MemcpyTrial>(clip);
}

}  // namespace hutugo::bench
