#pragma once

// Rectangles of values, and ways to fill in those that are missing.

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/scratch.hpp"

namespace hutugo {

/// A rectangle of values in scratch memory, with a margin all round it at coordinates outside its size.
template <class T>
class Field {
 public:
  Field(Scratch::Scope& scope, int width, int height, int margin, T value = {})
      : width_(width), height_(height), margin_(margin), stride_(width + 2 * margin) {
    const std::span<T> cells = scope.take<T>(stride_ * (height + 2 * margin));
    std::fill(cells.begin(), cells.end(), value);
    origin_ = cells.data() + margin * stride_ + margin;
  }
  template <class Other>
  Field(Scratch::Scope& scope, const Field<Other>& like, T value = {})
      : Field(scope, like.width(), like.height(), like.margin(), value) {}

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] int margin() const { return margin_; }
  [[nodiscard]] T& operator()(int x, int y) const { return origin_[y * stride_ + x]; }

  /// Calls visit(x, y) for each cell, row by row, with `reach` cells of the margin.
  template <class Visit>
  void for_each(int reach, Visit visit) const {
    for (int y = -reach; y < height_ + reach; ++y) {
      for (int x = -reach; x < width_ + reach; ++x) visit(x, y);
    }
  }

 private:
  int width_;
  int height_;
  int margin_;
  std::ptrdiff_t stride_;
  T* origin_;
};

/// Both of these replace the values that are not `fixed`. They use the innermost cell of the margin, which
/// must exist. If no value is fixed, they change nothing.

/// Solves Laplace's equation approximately, as if a membrane were stretched between the fixed values. Each
/// other value comes close to the mean of its four neighbours.
void fill_smoothly(const Field<float>& values, const Field<bool>& fixed, Scratch& scratch);

/// Copies nearby fixed values instead. That suits samples whose mean would mean nothing, such as a palette's
/// indices.
void fill_by_copying(const Field<float>& values, const Field<bool>& fixed, Scratch& scratch);

}  // namespace hutugo
