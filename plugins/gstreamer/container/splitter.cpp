#include "container/splitter.hpp"

#include <algorithm>
#include <utility>

#include "codecs/codec.hpp"

namespace hutugo::gst {
namespace {

/// Enough of the next packet to learn its size.
constexpr std::size_t kReadAhead = std::size_t{16} << 10U;
constexpr std::size_t kSmallestBlock = std::size_t{256} << 10U;

/// Above this, memory follows the bytes that arrive, and not the size that a header claims.
constexpr std::size_t kLargestClaim = std::size_t{64} << 20U;

}  // namespace

std::size_t Splitter::trusted_size() const {
  return std::max(held(), std::min(wanted_, std::max(kLargestClaim, 2 * held())));
}

std::size_t Splitter::appetite() const { return trusted_size() - held() + kReadAhead; }

std::span<std::uint8_t> Splitter::room(std::size_t size) {
  // While the packet's start is all there is to move, move it to a block that will hold the whole.
  const std::size_t needed = std::max(held() + size, std::min(trusted_size(), kLargestClaim));
  if (begin_ + needed > block_.bytes.size()) {
    PacketPool::Block larger = pool_.take(std::max(needed + kReadAhead, kSmallestBlock));
    std::copy_n(block_.bytes.data() + begin_, held(), larger.bytes.data());
    block_ = std::move(larger);
    end_ = held();
    begin_ = 0;
  }
  return block_.bytes.subspan(end_, size);
}

void Splitter::append(GstBuffer* bytes) {
  const std::size_t size = gst_buffer_get_size(bytes);
  if (size != 0) filled(gst_buffer_extract(bytes, 0, room(size).data(), size));
}

void Splitter::skip(std::size_t size) {
  begin_ += size;
  skipped_ += size;
}

Buffer Splitter::next(bool at_end) {
  if (held() == 0 || (held() < wanted_ && !at_end)) return {};
  HutugoRegion found{};
  const HutugoStatus status =
      hutugo_packet_find(block_.bytes.data() + begin_, held(), at_end ? 1 : 0, &found);
  check(status, GST_STREAM_ERROR_DEMUX);
  skip(status == HUTUGO_END ? held() : found.offset);
  wanted_ = status == HUTUGO_NEED_MORE ? found.size : 0;
  if (status != HUTUGO_OK) return {};
  Buffer packet(gst_buffer_new());
  gst_buffer_append_memory(packet.get(), gst_memory_share(block_.memory.get(), begin_, found.size));
  begin_ += found.size;
  return packet;
}

std::uint64_t Splitter::take_skipped() { return std::exchange(skipped_, 0); }

Failure no_packets(std::uint64_t bytes) {
  if (bytes == 0) return {GST_STREAM_ERROR_WRONG_TYPE, "this is not Hutugo data: the input is empty"};
  return {GST_STREAM_ERROR_WRONG_TYPE,
          "this is not Hutugo data: its " + std::to_string(bytes) + " bytes hold no packet"};
}

}  // namespace hutugo::gst
