#include "codec-core/models/pixels/frame.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <sstream>
#include <stdexcept>

#include "base/bytes.hpp"

namespace hutugo::test {
namespace {

HutugoStatus required(HutugoStatus status) {
  if (status < 0) throw std::runtime_error(hutugo_last_error());
  return status;
}

/// One row of a layer, as an array for each component.
class ComponentRows {
 public:
  ComponentRows(const hutugo::Picture& picture, const Layer& layer)
      : layer_(layer),
        depth_(picture.format->depth),
        size_(picture.format->layer_size(layer, picture.width, picture.height)) {
    for (std::size_t c = 0; c < layer.components.size(); ++c) {
      memory_[c].resize(2 * width(c) + 2 * kPadding);
      arrays_[c] = &memory_[c][kPadding];
    }
  }

  [[nodiscard]] std::size_t height() const { return size_.rows; }
  [[nodiscard]] std::size_t width(std::size_t c) const {
    return ceil_div(size_.row_bytes, layer_.group_bytes) * layer_.components[c].samples_per_group;
  }
  [[nodiscard]] unsigned largest(std::size_t c) const {
    return (1U << std::min<unsigned>(layer_.components[c].bits, depth_)) - 1;
  }

  [[nodiscard]] int get(std::size_t c, std::size_t x) const {
    const std::uint8_t* samples = &memory_[c][kPadding];
    return layer_.components[c].sample_bytes == 1 ? samples[x] : load<std::uint16_t>(samples + 2 * x);
  }
  void set(std::size_t c, std::size_t x, std::uint16_t value) {
    // The next sample overwrites the high byte of one that has none.
    store(&memory_[c][kPadding + x * layer_.components[c].sample_bytes], value);
  }

  void split(const std::uint8_t* row) { split_row(layer_, row, size_.row_bytes, arrays_.data()); }
  void join(std::uint8_t* row) const { join_row(layer_, arrays_.data(), row, size_.row_bytes); }

 private:
  const Layer& layer_;
  unsigned depth_;
  PlaneSize size_;
  std::array<Bytes, kMaxComponents> memory_;
  std::array<void*, kMaxComponents> arrays_{};
};

/// From 0 to 255. Red and blue, or U and V, take turns by `turn`.
unsigned shade(Role role, std::size_t turn, const std::uint16_t* rgb) {
  const unsigned red_or_blue = rgb[turn % 2 * 2];
  const unsigned luma = (rgb[0] + 2 * rgb[1] + rgb[2]) / 4;
  return role == Role::luma          ? luma
         : role == Role::chroma      ? (256 + red_or_blue - luma) / 2
         : role == Role::red_or_blue ? red_or_blue
         : role == Role::other       ? 0
                                     : rgb[1];
}

}  // namespace

Frame::Frame(const PixelFormat& format, std::uint32_t width, std::uint32_t height, RowOrder order,
             std::uint8_t filler)
    : picture_{&format, width, height}, order_(order) {
  for (std::size_t plane = 0; plane < format.plane_count; ++plane) {
    const PlaneSize size = size_of(plane);
    const auto stride = static_cast<std::ptrdiff_t>(size.row_bytes + order.gap);
    planes_[plane].assign(size.rows * stride - order.gap, filler);
    picture_.planes[plane] = &planes_[plane][order.bottom_up ? (size.rows - 1) * stride : 0];
    picture_.strides[plane] = order.bottom_up ? -stride : stride;
  }
}

PlaneSize Frame::size_of(std::size_t plane) const {
  return picture_.format->plane_size(plane, picture_.width, picture_.height);
}

void Frame::paint(View view) {
  static const Picture photo = media_picture("photo.ppm");
  for (std::size_t turn = 0; const Layer& layer : picture_.format->layers) {
    ComponentRows rows(picture_, layer);
    for (std::size_t y = 0; y < rows.height(); ++y) {
      const std::size_t down =
          (view.upside_down ? rows.height() - 1 - y : y) * picture_.height / rows.height();
      const std::uint16_t* source = &photo.samples[(view.top + down) % photo.height * photo.width * 3];
      for (std::size_t c = 0; c < layer.components.size(); ++c) {
        // A format of plain bytes must show something too.
        const Role role = turn + c == 0 ? Role::luma : layer.components[c].role;
        const std::size_t width = rows.width(c);
        const unsigned largest = rows.largest(c);
        for (std::size_t x = 0; x < width; ++x) {
          const std::size_t across = (view.mirrored ? width - 1 - x : x) * picture_.width / width;
          rows.set(c, x,
                   shade(role, turn + c, source + (view.left + across) % photo.width * 3) * largest / 255);
        }
      }
      rows.join(row(layer.plane, layer.first_row + y * layer.row_step));
    }
    turn += layer.components.size();
  }
}

void Frame::scatter_bits(std::size_t period) {
  std::minstd_rand random(picture_.width + picture_.height);
  for (std::size_t plane = 0; plane < picture_.format->plane_count; ++plane) {
    const PlaneSize size = size_of(plane);
    for (std::size_t flips = ceil_div(size.rows * size.row_bytes, period); flips > 0; --flips) {
      const std::size_t bit = random() % (8 * size.rows * size.row_bytes);
      row(plane, bit / 8 / size.row_bytes)[bit / 8 % size.row_bytes] ^= 1 << bit % 8;
    }
  }
}

HutugoData Frame::data() const {
  HutugoData data;
  HUTUGO_INIT(&data);
  data.planes = picture_.planes.data();
  data.strides = picture_.strides.data();
  return data;
}

Bytes Frame::rows() const {
  Bytes bytes;
  for (std::size_t plane = 0; plane < picture_.format->plane_count; ++plane) {
    const PlaneSize size = size_of(plane);
    for (std::size_t y = 0; y < size.rows; ++y) {
      bytes.insert(bytes.end(), row(plane, y), row(plane, y) + size.row_bytes);
    }
  }
  return bytes;
}

Bytes Frame::gaps() const {
  Bytes bytes;
  for (std::size_t plane = 0; plane < picture_.format->plane_count; ++plane) {
    const std::size_t row_bytes = size_of(plane).row_bytes;
    for (std::size_t at = row_bytes; at < planes_[plane].size(); at += row_bytes + order_.gap) {
      bytes.insert(bytes.end(), &planes_[plane][at], &planes_[plane][at + order_.gap]);
    }
  }
  return bytes;
}

void Difference::add(const Frame& frame, const Frame& original) {
  for (const Layer& layer : frame.picture_.format->layers) {
    ComponentRows found(frame.picture_, layer);
    ComponentRows right(frame.picture_, layer);
    for (std::size_t y = 0; y < found.height(); ++y) {
      found.split(frame.row(layer.plane, layer.first_row + y * layer.row_step));
      right.split(original.row(layer.plane, layer.first_row + y * layer.row_step));
      for (std::size_t c = 0; c < layer.components.size(); ++c) {
        const std::size_t width = found.width(c);
        std::int64_t sum = 0;
        for (std::size_t x = 0; x < width; ++x) {
          const std::int64_t error = found.get(c, x) - right.get(c, x);
          sum += error * error;
          wrong += error != 0 ? 1 : 0;
        }
        squares += static_cast<double>(sum) / found.largest(c) / found.largest(c);
        samples += width;
      }
    }
  }
}

double Difference::psnr() const { return 10 * std::log10(static_cast<double>(samples) / squares); }

FrameEncoder::FrameEncoder(const std::string& options) {
  HutugoEncoder* encoder = nullptr;
  required(hutugo_encoder_new(HUTUGO_VIDEO, &encoder));
  encoder_.reset(encoder);
  std::istringstream words("threads=1 " + options);
  for (std::string name, value; std::getline(words >> std::ws, name, '=') && words >> value;) {
    required(hutugo_encoder_set(encoder, name.c_str(), value.c_str()));
  }
}

Bytes FrameEncoder::encode(const Frame& frame) {
  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.kind = HUTUGO_VIDEO;
  info.pixel_format = frame.picture().format->number;
  info.width = frame.picture().width;
  info.height = frame.picture().height;
  info.frame_rate = {25, 1};
  const HutugoData data = frame.data();
  std::size_t size = 0;
  required(hutugo_encode(encoder_.get(), &info, &data, &size));
  Bytes packet(size);
  required(hutugo_encoder_write(encoder_.get(), packet.data(), size, nullptr));
  return packet;
}

FrameDecoder::FrameDecoder(int threads) {
  HutugoDecoder* decoder = nullptr;
  required(hutugo_decoder_new(&decoder));
  decoder_.reset(decoder);
  required(hutugo_decoder_set(decoder, "threads", std::to_string(threads).c_str()));
}

HutugoStatus FrameDecoder::decode(std::span<const std::uint8_t> packet, const Frame& frame) {
  HutugoInfo info;
  HUTUGO_INIT(&info);
  required(hutugo_decoder_open(decoder_.get(), packet.data(), packet.size(), &info));
  const hutugo::Picture& picture = frame.picture();
  if (info.pixel_format != picture.format->number || info.width != picture.width ||
      info.height != picture.height) {
    throw std::runtime_error("the packet describes another format or size");
  }
  HutugoData data = frame.data();
  data.release = [](void* /*opaque*/) {};
  return required(hutugo_decode(decoder_.get(), &data));
}

HutugoStats FrameDecoder::stats() const {
  HutugoStats stats;
  HUTUGO_INIT(&stats);
  hutugo_decoder_stats(decoder_.get(), &stats);
  return stats;
}

}  // namespace hutugo::test
