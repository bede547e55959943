#pragma once

// The containers other than .htg that hold Hutugo streams, and what can be learnt of one without libavformat.

#include <optional>
#include <string>

#include "files.hpp"

namespace hutugo::cli {

/// What a file's own structure shows about its end.
struct Ending {
  /// It is empty if the file does not say, as a Matroska file that was written to a pipe does not.
  std::optional<bool> finished;
  /// How it shows that it is truncated or unfinished.
  std::string cause = {};
};

struct ContainerFormat {
  /// For messages, such as "Matroska".
  const char* title;
  /// What libavformat and the JSON reports call it, such as "matroska".
  const char* name;
  /// libavformat cannot be asked this, since its demuxers take most truncations for the end of the file.
  /// The input must be seekable.
  Ending (*check_ending)(const Input& input);
};

/// Looks at the first bytes without consuming them. Returns null for anything else, including a .htg file.
const ContainerFormat* recognise_container(Input& input);

}  // namespace hutugo::cli
