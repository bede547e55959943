#pragma once

#include <cstddef>
#include <optional>

#include "coders/block.hpp"
#include "models/video/strip.hpp"

namespace hutugo {

/// Reads the strips of one slice, in the plain model or with contexts.
class SliceDecoder {
 public:
  /// `wave_bytes` is the slice's largest_wave.
  SliceDecoder(SliceModel model, std::size_t wave_bytes, BlockReader& reader)
      : model_(model), reader_(reader), scope_(reader.scratch), earlier_(model, wave_bytes, scope_) {}

  /// Throws if a strip needs a `previous` that is null.
  void decode_section(const Picture& picture, const Picture* previous, const Tile& section);

  /// Reads the symbols that follow a strip's mode, and fills `rows`. `previous` must be given if the mode
  /// refers to it.
  template <class T>
  void decode_strip(const Component& component, const StripMode& mode, StripShape shape, Rows rows,
                    std::optional<Rows> previous);

 private:
  SliceModel model_;
  BlockReader& reader_;
  Scratch::Scope scope_;
  EarlierStrips earlier_;
};

}  // namespace hutugo
