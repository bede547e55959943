#pragma once

// Reads a file of any container from start to end, and checks every packet. `verify`, `repair` and `info`
// differ only in what they do with the results.

#include <hutugo/hutugo.hpp>

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "arguments.hpp"
#include "files.hpp"
#include "progress.hpp"
#include "stream/findings.hpp"

namespace hutugo::cli {

/// What the caller wants to be told, in the order of the file. Only the first is required.
struct Listener {
  std::function<void(const Finding&)> on_finding;
  std::function<void(const Edit&)> on_edit = {};
  /// Gets each packet whose header can be read, with the file's stream number and times in `info`.
  std::function<void(const Info& info, std::span<const std::uint8_t> packet)> on_packet = {};
  /// Gets the whole file again, with what can be repaired put right and the rest as it was.
  std::function<void(std::span<const std::uint8_t>)> write_repaired = {};
  /// A packet that is over a limit, or needs a newer version, can be called neither good nor bad, so it
  /// normally ends the examination. With this set it is reported as lost.
  bool survives_refusals = false;
};

/// The decoder's options that matter when nothing is concealed.
std::vector<Parameter> examination_parameters();

/// Throws if the input holds no Hutugo data.
Survey examine(Input& input, const Arguments& arguments, Progress& progress, const Listener& listener);

}  // namespace hutugo::cli
