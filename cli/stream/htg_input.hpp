#pragma once

#include <hutugo/recording.hpp>

#include "files.hpp"

namespace hutugo::cli {

/// Makes a reader take `input` strictly in order, so that a file and a pipe give the same results.
inline void read_in_order(FileReader& reader, Input& input) {
  constexpr std::uint64_t kCannotSeek = 0;
  reader.use_input(
      [&](std::uint64_t /*offset*/, std::span<std::uint8_t> room) { return input.read(room, 1); },
      kCannotSeek);
  reader.allow_read_ahead();
}

}  // namespace hutugo::cli
