#include "models/pixels/pixel_format.hpp"

#include <cstring>

#include "base/bytes.hpp"
#include "models/pixels/format_table.hpp"
#include "models/pixels/layout.hpp"

namespace hutugo {
namespace {

constexpr std::size_t kNameBytes = 24;

/// This is 0 unless every name fits, and the numbers count up from 1, which lets a number index the formats.
constexpr std::size_t kFormatCount = [] {
  std::size_t count = 0;
  for (const FormatRow& row : kFormatRows) {
    if (row.number != count + 1 || row.name.size() + sizeof "le" > kNameBytes) return std::size_t{0};
    count += row.word_bytes == 0 ? 1 : 2;
  }
  return count;
}();
static_assert(kFormatCount != 0, "A row of kFormatRows has the wrong number, or too long a name");

/// The table, parsed. It takes nothing from the heap, so looking up a format cannot fail.
class Catalogue {
 public:
  Catalogue() {
    for (const FormatRow& row : kFormatRows) {
      if (row.word_bytes == 0) {
        add(row, row.number, "", 1);
      } else {
        add(row, row.number, "le", 1);
        add(row, row.number + 1, "be", row.word_bytes);
      }
    }
  }

  [[nodiscard]] std::span<const PixelFormat> formats() const { return formats_; }

 private:
  void add(const FormatRow& row, std::uint32_t number, std::string_view suffix, std::size_t swap) {
    const std::size_t index = number - 1;
    char* name = names_[index].data();
    suffix.copy(name + row.name.copy(name, row.name.size()), suffix.size());
    layouts_[index].parse(row.layout, swap, packings_);
    formats_[index] = layouts_[index].format(number, name, row.depth);
  }

  std::array<std::array<char, kNameBytes>, kFormatCount> names_{};
  PackingSet packings_;
  std::array<Layout, kFormatCount> layouts_;
  std::array<PixelFormat, kFormatCount> formats_{};
};

std::size_t measure(SizeRule rule, std::size_t pixels) {
  if (rule.pixels == 0) return rule.unit;
  return round_up(ceil_div(pixels * rule.size, rule.pixels), rule.unit);
}

}  // namespace

PlaneSize PixelFormat::plane_size(std::size_t plane, std::uint32_t width, std::uint32_t height) const {
  if (plane >= plane_count) return {};
  return {measure(shapes[plane].across, width), measure(shapes[plane].down, height)};
}

PlaneSize PixelFormat::layer_size(const Layer& layer, std::uint32_t width, std::uint32_t height) const {
  const PlaneSize plane = plane_size(layer.plane, width, height);
  return {plane.row_bytes, (plane.rows + layer.row_step - 1 - layer.first_row) / layer.row_step};
}

std::span<const PixelFormat> pixel_formats() {
  static const Catalogue catalogue;
  return catalogue.formats();
}

const PixelFormat* find_pixel_format(std::uint32_t number) {
  return number == 0 || number > kFormatCount ? nullptr : &pixel_formats()[number - 1];
}

const PixelFormat* find_pixel_format(std::string_view name) {
  for (const PixelFormat& format : pixel_formats()) {
    if (format.name == name) return &format;
  }
  return nullptr;
}

void split_row(const Layer& layer, const std::uint8_t* row, std::size_t size, void* const* components) {
  if (layer.packing == nullptr) {
    std::memcpy(components[0], row, size);
  } else {
    simd::kernels<pixels::PackingKernels>().split(*layer.packing, row, size, components);
  }
}

void join_row(const Layer& layer, const void* const* components, std::uint8_t* row, std::size_t size) {
  if (layer.packing == nullptr) {
    std::memcpy(row, components[0], size);
  } else {
    simd::kernels<pixels::PackingKernels>().join(*layer.packing, components, row, size);
  }
}

}  // namespace hutugo
