#pragma once

// A strip's symbols, sorted by their contexts into a block for each class. `guide` may be null.

#include "coders/block.hpp"
#include "models/video/strip.hpp"

namespace hutugo {

template <class T>
void put_in_classes(const T* symbols, const T* guide, StripShape shape, BlockWriter& writer);

template <class T>
void get_from_classes(BlockReader& reader, const T* guide, StripShape shape, T* symbols);

}  // namespace hutugo
