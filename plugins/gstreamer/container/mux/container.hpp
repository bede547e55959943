#pragma once

// The files that hutugomux writes.

#include <hutugo/hutugo.h>

#include <functional>

#include "glue/owned.hpp"

namespace hutugo::gst {

struct ContainerFormat {
  /// As FFmpeg's -f has it.
  const char* name;
  const char* help;
  const char* caps;
  const char* extension;
};

/// A row's place is the value of hutugomux's `format`.
std::span<const ContainerFormat> container_formats();

class Container {
 public:
  struct Output {
    /// Writes bytes at a place in the file.
    std::function<GstFlowReturn(Buffer, std::uint64_t)> write;
    bool seekable;
  };

  /// Starts a file, given each stream's first packet. Errors of the format are thrown.
  static std::unique_ptr<Container> make(const ContainerFormat& format, std::span<const HutugoInfo> streams,
                                         Output output);

  Container() = default;
  Container(const Container&) = delete;
  Container& operator=(const Container&) = delete;
  virtual ~Container() = default;

  /// `place` has the packet's stream, its flags, and its time in nanoseconds.
  virtual GstFlowReturn write(Buffer packet, const HutugoInfo& place) = 0;
  virtual GstFlowReturn finish() = 0;
};

}  // namespace hutugo::gst
