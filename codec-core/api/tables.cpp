// The C API: the tables of options, coders and formats.

#include "api/boundary.hpp"
#include "codec/options.hpp"
#include "coders/coder.hpp"
#include "models/audio/sound.hpp"
#include "models/pixels/pixel_format.hpp"
#include "packet/header.hpp"

using namespace hutugo::api;

const HutugoOption* hutugo_option_at(size_t index) {
  return index < hutugo::kOptionCount ? &hutugo::option_table()[index] : nullptr;
}

int64_t hutugo_option_default(const HutugoOption* option, HutugoKind kind) {
  for (std::size_t row = 0; option != nullptr && row < hutugo::kOptionCount; ++row) {
    if (std::string_view(option->name) != hutugo::option_table()[row].name) continue;
    return hutugo::option_default(static_cast<hutugo::Option>(row), kind);
  }
  return -1;
}

HutugoStatus hutugo_option_parse(const HutugoOption* option, const char* text, int64_t* value) {
  return guarded(
      [&] { *given(value, "value") = hutugo::parse_option(*given(option, "option"), given(text, "text")); });
}

int hutugo_coder_max_order(const char* coder) {
  for (const hutugo::Coder& row : hutugo::coders()) {
    if (coder != nullptr && hutugo::matches_name(coder, row.name)) return row.most_order;
  }
  return 0;
}

uint32_t hutugo_pixel_format_from_name(const char* name) {
  const auto* format = name != nullptr ? hutugo::find_pixel_format(name) : nullptr;
  return format != nullptr ? format->number : 0;
}

const char* hutugo_pixel_format_name(uint32_t format) {
  const auto* row = hutugo::find_pixel_format(format);
  return row != nullptr ? row->name : nullptr;
}

uint32_t hutugo_pixel_format_at(size_t index) {
  return index < hutugo::pixel_formats().size() ? hutugo::pixel_formats()[index].number : 0;
}

int hutugo_pixel_format_planes(uint32_t format, uint32_t width, uint32_t height,
                               size_t row_bytes[HUTUGO_MAX_PLANES], size_t rows[HUTUGO_MAX_PLANES]) {
  const hutugo::PixelFormat* row = hutugo::find_pixel_format(format);
  const HutugoStatus status = guarded([&] {
    HutugoInfo info{};
    info.kind = HUTUGO_VIDEO;
    info.pixel_format = format;
    info.width = width;
    info.height = height;
    hutugo::check_info(info);
    for (std::size_t plane = 0; plane < HUTUGO_MAX_PLANES; ++plane) {
      const auto size =
          plane < row->plane_count ? row->plane_size(plane, width, height) : hutugo::PlaneSize{};
      given(row_bytes, "row_bytes")[plane] = size.row_bytes;
      given(rows, "rows")[plane] = size.rows;
    }
  });
  return status == HUTUGO_OK ? static_cast<int>(row->plane_count) : status;
}

uint32_t hutugo_audio_packet_samples(uint32_t sample_rate, uint32_t channels) {
  return hutugo::recommended_samples(sample_rate, std::max(channels, 1U));
}
