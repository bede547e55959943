#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/bytes.hpp"
#include "models/pixels/pixel_format.hpp"
#include "support/files.hpp"

namespace hutugo::test {

/// One row, split into components.
class SplitRow {
 public:
  SplitRow(const Layer& layer, std::span<const std::uint8_t> row) : layer_(layer), size_(row.size()) {
    for (std::size_t index = 0; index < layer.components.size(); ++index) {
      arrays_[index].assign(count(index) * layer.components[index].sample_bytes + kPadding, 0x5A);
      pointers_[index] = arrays_[index].data();
    }
    split_row(layer, row.data(), size_, pointers_.data());
  }

  [[nodiscard]] std::vector<std::vector<unsigned>> samples() const {
    std::vector<std::vector<unsigned>> all(layer_.components.size());
    for (std::size_t index = 0; index < all.size(); ++index) {
      const bool wide = layer_.components[index].sample_bytes == 2;
      for (std::size_t at = 0; at < count(index); ++at) {
        all[index].push_back(wide ? load<std::uint16_t>(&arrays_[index][2 * at]) : arrays_[index][at]);
      }
    }
    return all;
  }

  /// Sets, in every sample, the bits that the row has no room for.
  void set_spare_bits() {
    for (std::size_t index = 0; index < layer_.components.size(); ++index) {
      const Component& component = layer_.components[index];
      const std::size_t top = component.sample_bytes - 1;
      for (std::size_t at = top; at < arrays_[index].size(); at += component.sample_bytes) {
        arrays_[index][at] |= 0xFF << (component.bits - 8 * top);
      }
    }
  }

  void join(std::uint8_t* row) const { join_row(layer_, pointers_.data(), row, size_); }

  [[nodiscard]] Bytes joined() const {
    Bytes row(size_, 0xFF);
    join(row.data());
    return row;
  }

 private:
  [[nodiscard]] std::size_t count(std::size_t index) const {
    return ceil_div(size_, layer_.group_bytes) * layer_.components[index].samples_per_group;
  }

  Layer layer_;
  std::size_t size_;
  std::array<Bytes, kMaxComponents> arrays_;
  std::array<void*, kMaxComponents> pointers_{};
};

}  // namespace hutugo::test
