#include "stream/packets.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <stdexcept>
#include <string_view>

namespace hutugo::cli {
namespace {

/// Few reads for small packets, and little to move down after a large one.
constexpr std::size_t kReadAhead = 16 << 10;
constexpr std::size_t kProbeSize = 256 << 10;

/// Another container may hold packets, but its own bytes between them would be taken for damage.
void refuse_container(const std::string& name, std::span<const std::uint8_t> start) {
  struct Signature {
    const char* container;
    std::size_t offset;
    std::string_view bytes;
  };
  constexpr Signature kSignatures[] = {
      {"Matroska", 0, "\x1A\x45\xDF\xA3"}, {"MOV or MP4", 4, "ftyp"}, {"NUT", 0, "nut/multimedia"}};
  for (const Signature& signature : kSignatures) {
    if (start.size() < signature.offset + signature.bytes.size() ||
        std::memcmp(&start[signature.offset], signature.bytes.data(), signature.bytes.size()) != 0)
      continue;
    throw std::runtime_error(
        name + " is not Hutugo data, but " + signature.container +
        "; if it holds Hutugo streams, `hutugo-ffmpeg -i FILE -map 0 -c copy FILE.htg` takes them out");
  }
}

}  // namespace

void PacketSource::hold(std::size_t size) {
  if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= begin_;
  begin_ = 0;
  while (end_ < size && !input_ended_) {
    // The size comes from the input, so memory grows only as the bytes do arrive.
    const std::size_t step = std::min(size - end_, std::max(buffer_.size(), kProbeSize));
    buffer_.resize(std::max(buffer_.size(), end_ + step + kReadAhead));
    const std::size_t count = input_.read(std::span(buffer_).subspan(end_, step + kReadAhead), step);
    end_ += count;
    input_ended_ = count < step;
  }
  if (input_.position() == end_) refuse_container(input_.name(), held());
}

void PacketSource::require_hutugo() {
  // Ask early as well, so that a live stream need not fill the probe first.
  for (std::size_t size = 64; size <= kProbeSize; size *= 4) {
    hold(size);
    if (hutugo_probe(held().data(), held().size()) > 0) return;
  }
  throw std::runtime_error(input_.name() + (held().empty() ? " is empty, and so not" : " is not") +
                           " Hutugo data");
}

bool PacketSource::next() {
  begin_ += packet_size_;
  packet_size_ = 0;
  skipped_ = 0;
  for (;;) {
    HutugoRegion found{};
    const HutugoStatus status = hutugo_packet_find(held().data(), held().size(), input_ended_, &found);
    if (status < 0) throw std::runtime_error(input_.name() + ": " + hutugo_last_error());
    const std::size_t passed = status == HUTUGO_END ? held().size() : found.offset;
    if (strays_ && passed > 0) strays_(held().first(passed));
    begin_ += passed;
    skipped_ += passed;
    if (status == HUTUGO_END) return false;
    if (status == HUTUGO_OK) {
      packet_size_ = found.size;
      return true;
    }
    hold(found.size);
  }
}

const HutugoData& RawBuffer::fit(const HutugoInfo& info) {
  plane_sizes_.clear();
  if (info.kind == HUTUGO_VIDEO) {
    std::size_t row_bytes[HUTUGO_MAX_PLANES];
    std::size_t rows[HUTUGO_MAX_PLANES];
    const int planes =
        hutugo_pixel_format_planes(info.pixel_format, info.width, info.height, row_bytes, rows);
    if (planes < 0) throw std::runtime_error(hutugo_last_error());
    for (int plane = 0; plane < planes; ++plane) {
      plane_sizes_.push_back(row_bytes[plane] * rows[plane]);
      strides_[plane] = static_cast<std::ptrdiff_t>(row_bytes[plane]);
    }
  } else if (info.kind == HUTUGO_AUDIO) {
    const std::size_t channel = std::size_t{info.samples} * info.sample_bytes;
    const std::size_t planes = info.planar != 0 ? info.channels : 1;
    plane_sizes_.assign(planes, channel * info.channels / planes);
  } else {
    plane_sizes_.push_back(info.size);
  }

  size_ = std::accumulate(plane_sizes_.begin(), plane_sizes_.end(), std::size_t{0});
  memory_.resize(std::max(memory_.size(), size_));
  planes_.assign(std::max<std::size_t>(plane_sizes_.size(), HUTUGO_MAX_PLANES), nullptr);
  std::exclusive_scan(plane_sizes_.begin(), plane_sizes_.end(), planes_.begin(), memory_.data());
  HUTUGO_INIT(&data_);
  data_.planes = planes_.data();
  data_.strides = strides_;
  return data_;
}

}  // namespace hutugo::cli
