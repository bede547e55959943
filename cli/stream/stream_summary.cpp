#include "stream/stream_summary.hpp"

#include <algorithm>

namespace hutugo::cli {
namespace {

/// A stream may change its format at every packet, so the list is cut off here.
constexpr std::size_t kMostFormats = 16;

const char* name_in(std::initializer_list<const char*> names, std::uint32_t index) {
  return index < names.size() ? std::data(names)[index] : "unknown";
}

void add_ratio(Format& format, const char* key, HutugoRational ratio) {
  if (ratio.den != 0) format.emplace_back(key, std::to_string(ratio.num) + "/" + std::to_string(ratio.den));
}

Format video_format(const HutugoInfo& info) {
  Format format{
      {"pixel_format", hutugo_pixel_format_name(info.pixel_format)},
      {"width", info.width},
      {"height", info.height},
  };
  add_ratio(format, "frame_rate", info.frame_rate);
  add_ratio(format, "pixel_aspect", info.pixel_aspect);
  if (info.field_order != HUTUGO_FIELDS_UNKNOWN) {
    format.emplace_back(
        "fields", name_in({"", "progressive", "top-first", "bottom-first", "interlaced"}, info.field_order));
  }
  if (info.range != HUTUGO_RANGE_UNKNOWN)
    format.emplace_back("range", name_in({"", "limited", "full"}, info.range));
  if ((info.has & HUTUGO_HAS_COLOUR) != 0) {
    format.insert(format.end(),
                  {{"primaries", info.primaries}, {"transfer", info.transfer}, {"matrix", info.matrix}});
  }
  if ((info.has & HUTUGO_HAS_MASTERING) != 0)
    add_ratio(format, "mastering_peak", info.mastering_luminance[1]);
  if ((info.has & HUTUGO_HAS_LIGHT_LEVEL) != 0)
    format.emplace_back("max_content_light", info.max_content_light);
  return format;
}

Format audio_format(const HutugoInfo& info) {
  return {
      {"sample_type", name_in({"", "signed", "unsigned", "float"}, info.sample_type)},
      {"sample_bits", info.sample_bits != 0 ? info.sample_bits : 8 * info.sample_bytes},
      {"sample_rate", info.sample_rate},
      {"channels", info.channels},
      {"layout", info.planar != 0 ? "planar" : "interleaved"},
  };
}

/// How long a packet lasts at its stream's rate, for a container such as NUT that stores no durations.
double usual_seconds(const Info& info) {
  if (info.sample_rate != 0) return static_cast<double>(info.samples) / info.sample_rate;
  return info.frame_rate.num != 0 ? static_cast<double>(info.frame_rate.den) / info.frame_rate.num : 0;
}

}  // namespace

void StreamSummary::add_format(const Info& info) {
  if ((info.pixel_format == 0 && info.sample_type == 0) || formats.size() == kMostFormats) return;
  Format format = info.kind == HUTUGO_VIDEO ? video_format(info) : audio_format(info);
  if (std::ranges::find(formats, format) == formats.end()) formats.push_back(std::move(format));
}

void StreamSummary::add_packet(const Info& info, std::span<const std::uint8_t> packet) {
  add_format(info);
  ++packets;
  key_packets += info.flagged(HUTUGO_PACKET_KEY) ? 1 : 0;
  packets_with_cells += hutugo_packet_cell_size(packet.data(), packet.size()) > 1 ? 1 : 0;
  samples += info.samples;
  size += packet.size();
  raw_size += info.packed_size();
  if (info.flagged(HUTUGO_PACKET_HAS_PTS) && info.time_base.den != 0) {
    const double tick = static_cast<double>(info.time_base.num) / info.time_base.den;
    const double from = tick * static_cast<double>(info.pts);
    const double to =
        from + (info.duration > 0 ? tick * static_cast<double>(info.duration) : usual_seconds(info));
    end = start ? std::max(end, to) : to;
    start = std::min(start.value_or(from), from);
  }
}

const char* StreamSummary::protection() const {
  return packets_with_cells == 0 ? "check" : packets_with_cells == packets ? "repair" : "mixed";
}

}  // namespace hutugo::cli
