#pragma once

// These code a strip's symbols as one block for each class of context; kernels/contexts.hpp explains
// contexts. `source` is the context source's symbols, or null.

#include "coders/block.hpp"
#include "models/video/strip.hpp"

namespace hutugo {

template <class T>
void put_in_classes(const T* symbols, const T* source, StripShape shape, BlockWriter& writer);

template <class T>
void get_from_classes(BlockReader& reader, const T* source, StripShape shape, T* symbols);

}  // namespace hutugo
