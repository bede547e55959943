#pragma once

#include <atomic>

#include "container/demux/relay.hpp"

namespace hutugo::gst {

/// Thrown when upstream cannot give bytes. That is no error if it is flushing.
struct ReadStopped : std::runtime_error {
  explicit ReadStopped(GstFlowReturn why)
      : std::runtime_error(std::string("cannot read the file: ") + gst_flow_get_name(why)), flow(why) {}
  GstFlowReturn flow;
};

/// Random access to the file behind a sink pad, whether the pad pulls or is pushed to.
class Upstream {
 public:
  explicit Upstream(GstPad* sink) : sink_(sink), relay_(sink) {}

  [[nodiscard]] GstPad* pad() const { return sink_; }
  [[nodiscard]] bool offers_pull() const;
  [[nodiscard]] bool pulls() const { return GST_PAD_MODE(sink_) == GST_PAD_MODE_PULL; }
  [[nodiscard]] bool can_seek() const;

  /// The file's size in bytes, or 0 if that is not known.
  [[nodiscard]] std::uint64_t size() const;

  /// Fills `bytes`, or as much of it as the file has, and returns how much that was. Throws ReadStopped.
  /// While the pad pulls, several threads may call this.
  std::size_t read(std::uint64_t offset, std::span<std::uint8_t> bytes);

  /// From the first seek on, a file that is pushed is read through the relay. Returns the former setting.
  bool set_relayed(bool relayed) { return relayed_.exchange(relayed); }
  [[nodiscard]] bool relayed() const { return relayed_; }
  Relay& relay() { return relay_; }

 private:
  GstFlowReturn pull(std::uint64_t offset, std::span<std::uint8_t>& bytes, bool in_place);

  GstPad* sink_;
  std::atomic<bool> relayed_ = false;
  Relay relay_;
};

}  // namespace hutugo::gst
