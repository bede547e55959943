#include "models/pixels/layout.hpp"

#include <algorithm>
#include <charconv>
#include <tuple>
#include <utility>

namespace hutugo {
namespace {

/// The components' letters, in coding order.
constexpr std::string_view kLetters = "YGUVBRAXygbra";
constexpr std::uint16_t kPaletteBytes = 1024;

Role role_of(char letter) {
  constexpr std::array kRoles = {Role::luma,        Role::green,       Role::chroma, Role::chroma,
                                 Role::red_or_blue, Role::red_or_blue, Role::alpha};
  const std::size_t rank = kLetters.find(letter);
  return rank < kRoles.size() ? kRoles[rank] : Role::other;
}

/// Removes and returns what comes before the first `separator`, or everything.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::string_view first = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), first.size() + separator.size()));
  return first;
}

std::uint16_t number_in(std::string_view text) {
  std::uint16_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// Parses "AxB" into the numbers A and B.
std::pair<std::uint16_t, std::uint16_t> pair_in(std::string_view text) {
  const std::uint16_t first = number_in(take_until(text, "x"));
  return {first, number_in(text)};
}

/// Finds where one letter's samples lie among `fields`, which are listed from the group's lowest bit up.
pixels::PackedComponent locate(char letter, std::string_view fields, std::size_t swap) {
  const auto byte_of = [swap](std::size_t bit) {
    return static_cast<std::uint8_t>(bit / 8 / swap * swap + swap - 1 - bit / 8 % swap);
  };
  pixels::PackedComponent component{};
  for (std::size_t bit = 0; !fields.empty();) {
    const std::string_view field = take_until(fields, " ");
    const auto bits = static_cast<std::uint8_t>(number_in(field.substr(1)));
    if (field.front() == letter) {
      component.bits = bits;
      component.fields.at(component.field_count++) = {byte_of(bit), byte_of(bit + bits - 1),
                                                      static_cast<std::uint8_t>(bit % 8)};
    }
    bit += bits;
  }
  // Pixels run from left to right in memory, so within one big-endian word they were listed backwards.
  const std::span found(component.fields.data(), component.field_count);
  if (found.front().low_byte > found.back().low_byte) std::reverse(found.begin(), found.end());
  return component;
}

}  // namespace

const pixels::Packing& PackingSet::find_or_add(const pixels::Group& group) {
  for (const pixels::Packing& packing : std::span(packings_).first(count_)) {
    if (packing.group == group) return packing;
  }
  pixels::Packing& added = packings_.at(count_++);
  pixels::plan_packing(group, added);
  return added;
}

void Layout::parse(std::string_view text, std::size_t swap, PackingSet& packings) {
  while (!text.empty()) add_plane(take_until(text, ", "), swap, packings);
  // An insertion sort: it is stable, and needs no memory.
  for (std::size_t next = 1; next < layer_count_; ++next) {
    for (std::size_t at = next; at > 0 && ranks_[at] < ranks_[at - 1]; --at) {
      std::swap(ranks_[at], ranks_[at - 1]);
      std::swap(layers_[at], layers_[at - 1]);
    }
  }
}

void Layout::add_plane(std::string_view text, std::size_t swap, PackingSet& packings) {
  PlaneShape shape = {.across = {0, 1, 0}, .down = {1, 1, 1}};
  // Take the optional words, such as pad=4x4, off the end of the text until only the fields are left.
  for (std::size_t space = text.rfind(' '); space != std::string_view::npos; space = text.rfind(' ')) {
    std::string_view word = text.substr(space + 1);
    if (kLetters.find(word.front()) != std::string_view::npos) break;
    const std::string_view key = take_until(word, "=");
    if (key == "palette") {
      shape = {.across = {0, 0, kPaletteBytes}, .down = {0, 0, 1}};
    } else if (key == "swap") {
      swap = number_in(word);
    } else if (key == "pad") {
      std::tie(shape.across.unit, shape.down.unit) = pair_in(word);
    } else {
      std::tie(shape.across.pixels, shape.down.pixels) = pair_in(key);
    }
    text = text.substr(0, space);
  }

  const auto row_step = static_cast<std::uint8_t>(1 + std::count(text.begin(), text.end(), '/'));
  for (std::uint8_t first_row = 0; first_row < row_step; ++first_row) {
    Layer& layer = add_layer(take_until(text, " / "), swap, packings);
    layer.first_row = first_row;
    layer.row_step = row_step;
    shape.across.size = layer.group_bytes;
  }
  if (shape.across.unit == 0) shape.across.unit = shape.across.size;
  shapes_.at(plane_count_++) = shape;
}

Layer& Layout::add_layer(std::string_view fields, std::size_t swap, PackingSet& packings) {
  pixels::Group group{};
  std::array<Component, kMaxComponents>& components = components_.at(layer_count_);
  std::size_t group_bits = 0;
  for (const char letter : kLetters) {
    if (fields.find(letter) == std::string_view::npos) continue;
    const pixels::PackedComponent packed = locate(letter, fields, swap);
    if (group.component_count == 0) ranks_[layer_count_] = kLetters.find(letter);
    components.at(group.component_count) = {role_of(letter), static_cast<std::uint8_t>(packed.sample_bytes()),
                                            packed.field_count, packed.bits};
    group.components[group.component_count++] = packed;
    group_bits += std::size_t{packed.bits} * packed.field_count;
  }
  group.bytes = static_cast<std::uint8_t>(group_bits / 8);

  const bool is_array = group.component_count == 1 && components[0].samples_per_group == 1 && swap == 1;
  Layer& layer = layers_[layer_count_++];
  layer.plane = static_cast<std::uint8_t>(plane_count_);
  layer.group_bytes = group.bytes;
  layer.components = {components.data(), group.component_count};
  layer.packing = is_array ? nullptr : &packings.find_or_add(group);
  return layer;
}

}  // namespace hutugo
