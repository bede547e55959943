#include "codec/gap_filler.hpp"

#include <algorithm>

#include "models/audio/sound.hpp"
#include "models/bytes/bytes_model.hpp"
#include "models/pixels/pixel_format.hpp"
#include "packet/timing.hpp"

namespace hutugo {
namespace {

using Wide = __int128;

/// The bytes of output for one frame, one sample of each channel, or one byte.
std::uint64_t unit_size(const HutugoInfo& info) {
  if (info.kind == HUTUGO_BYTES) return 1;
  if (info.kind == HUTUGO_AUDIO) return std::uint64_t{info.channels} * info.sample_bytes;
  const PixelFormat& format = *find_pixel_format(info.pixel_format);
  std::uint64_t size = 0;
  for (std::size_t plane = 0; plane < format.plane_count; ++plane) {
    const PlaneSize part = format.plane_size(plane, info.width, info.height);
    size += part.row_bytes * part.rows;
  }
  return size;
}

/// The fewest packets that the format allows for this length.
std::uint64_t fewest_packets(const HutugoInfo& info, std::uint64_t length) {
  if (info.kind == HUTUGO_VIDEO) return length;
  if (info.kind == HUTUGO_BYTES) return ceil_div(length, kMaxBytes);
  return ceil_div(length, std::min<std::uint64_t>(kMaxSamples, kMaxTotalSamples / info.channels));
}

}  // namespace

GapFiller::GapFiller(const Header& model, std::uint64_t position, std::uint64_t length, std::uint64_t packets,
                     std::optional<Times> times)
    : position_(position),
      length_(length),
      packets_(std::max(std::min({packets, length, kMostFillers}), fewest_packets(model.info, length))),
      times_(times) {
  model_.info = model.info;
  model_.speakers = model.speakers;
  model_.offset = model.offset;
}

bool GapFiller::fits(std::uint64_t max_bytes) const {
  return packets_ <= kMostFillers && length_ <= max_bytes / unit_size(model_.info);
}

std::uint64_t GapFiller::boundary(std::uint64_t count) const {
  return count == 0 ? 0 : static_cast<std::uint64_t>(Wide{length_} * count / packets_);
}

std::int64_t GapFiller::time_at(const Times& times, std::uint64_t boundary) const {
  const std::int64_t span = std::max<std::int64_t>(subtract_times(times.end, times.start), 0);
  return add_times(times.start, scale(span, boundary, length_));
}

Header GapFiller::next() {
  const std::uint64_t begin = boundary(made_);
  const std::uint64_t end = boundary(++made_);
  Header header = model_;
  HutugoInfo& info = header.info;
  info.position = position_ + begin;
  if (info.kind == HUTUGO_AUDIO) info.samples = static_cast<std::uint32_t>(end - begin);
  if (info.kind == HUTUGO_BYTES) info.size = end - begin;
  info.flags = 0;
  info.pts = info.duration = 0;
  if (times_) {
    info.flags = HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION;
    info.time_base = times_->base;
    info.pts = time_at(*times_, begin);
    info.duration = std::min<std::int64_t>(subtract_times(time_at(*times_, end), info.pts), kStampLimit - 1);
  }
  return header;
}

}  // namespace hutugo
