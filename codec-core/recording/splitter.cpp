#include "recording/splitter.hpp"

#include <algorithm>
#include <cstring>
#include <string>

#include "base/error.hpp"
#include "recording/finder.hpp"

namespace hutugo {
namespace {

/// Enough of the next packet to learn its size. More would mean fewer reads, but more bytes to move.
constexpr std::size_t kReadAhead = std::size_t{16} << 10;
constexpr std::size_t kSmallestOwnBuffer = std::size_t{256} << 10;

/// Above this, memory follows the bytes that arrive, and not the size that a header claims.
constexpr std::size_t kLargestClaim = std::size_t{64} << 20;

}  // namespace

InputBuffer::InputBuffer(HutugoAllocate allocate, void* pool, std::size_t size) {
  if (allocate == nullptr) {
    lent_.size = std::max(size, kSmallestOwnBuffer);
    own_ = std::make_unique_for_overwrite<std::uint8_t[]>(lent_.size);
    lent_.data = own_.get();
    return;
  }
  if (allocate(pool, size, &lent_) < 0)
    throw Error(HUTUGO_ERROR_MEMORY, "no buffer of " + std::to_string(size) + " bytes was to be had");
  if (lent_.data != nullptr && lent_.size >= size) return;
  if (lent_.release != nullptr) lent_.release(lent_.opaque);
  throw Error(HUTUGO_ERROR_ARGUMENT,
              "a buffer of " + std::to_string(size) + " bytes was asked for, but one of " +
                  std::to_string(lent_.data != nullptr ? lent_.size : 0) + " was given");
}

InputBuffer::~InputBuffer() {
  if (lent_.release != nullptr) lent_.release(lent_.opaque);
}

std::span<const std::uint8_t> Splitter::held() const {
  return buffer_ ? buffer_->bytes().subspan(begin_, end_ - begin_) : std::span<std::uint8_t>();
}

std::size_t Splitter::trusted_size() const {
  return std::min(wanted_, std::max(kLargestClaim, 2 * held().size()));
}

std::span<std::uint8_t> Splitter::room(std::size_t size) {
  const auto kept = held();
  // While the packet's start is all there is to move, move it to where the whole packet will fit.
  const std::size_t needed = std::max(kept.size() + size, std::min(wanted_, kLargestClaim));
  if (buffer_ && begin_ + needed <= buffer_->bytes().size()) return buffer_->bytes().subspan(end_);

  const std::size_t generous = std::max({needed, trusted_size(), kept.size() + kept.size() / 2}) + kReadAhead;
  const bool can_reuse = allocate_ == nullptr && buffer_.use_count() == 1 && buffer_->is_own();
  if (can_reuse && generous <= buffer_->bytes().size()) {
    std::memmove(buffer_->bytes().data(), kept.data(), kept.size());
  } else {
    // A little more than is needed lets the library's own buffer serve the next packets too.
    const std::size_t spare = allocate_ == nullptr ? std::min(generous, kLargestClaim) / 8 : 0;
    auto larger = std::make_shared<InputBuffer>(allocate_, pool_, generous + spare);
    std::copy(kept.begin(), kept.end(), larger->bytes().begin());
    buffer_ = std::move(larger);
  }
  begin_ = 0;
  end_ = kept.size();
  return buffer_->bytes().subspan(end_);
}

void Splitter::push(std::span<const std::uint8_t> bytes, bool at_end) {
  if (!bytes.empty()) std::copy(bytes.begin(), bytes.end(), room(bytes.size()).begin());
  end_ += bytes.size();
  at_end_ = at_end;
}

void Splitter::restart(std::uint64_t offset) {
  begin_ = end_;
  offset_ = offset;
  wanted_ = 1;
  at_end_ = false;
}

void Splitter::read_more(const Input& input) {
  const std::size_t lacking = trusted_size() - held().size();
  // A source may fill only part of what it is asked for, and that must not lead to a new buffer each time.
  const auto space = room(std::min(lacking, kReadAhead));
  // A live source may block until it has all that was asked for.
  const bool reads_ahead = input.size != 0 || input.returns_early;
  const std::size_t size = std::min(space.size(), lacking + (reads_ahead ? kReadAhead : 0));
  const std::uint64_t at = offset_ + held().size();
  const std::int64_t got = input.read(input.file, at, space.data(), size);
  if (got < 0) throw Error(HUTUGO_ERROR_IO, "reading failed at byte " + std::to_string(at));
  end_ += std::min<std::size_t>(got, size);
  at_end_ = got == 0;
}

Splitter::Part Splitter::take(std::size_t size, bool is_packet, std::size_t lacking) {
  Part part{is_packet, offset_, held().first(size), lacking, buffer_};
  begin_ += size;
  offset_ += size;
  return part;
}

std::optional<Splitter::Part> Splitter::next(const Input& input) {
  while (!is_at_end()) {
    if (held().size() < wanted_ && !at_end_) {
      if (input.read == nullptr) break;
      read_more(input);
      continue;
    }
    const Finding found = find_packet(held(), at_end_);
    wanted_ = found.status == HUTUGO_NEED_MORE ? found.region.size : 1;
    if (found.region.offset != 0) return take(found.region.offset, false, 0);
    if (found.status == HUTUGO_OK) return take(found.region.size, true, found.lacking);
  }
  return {};
}

}  // namespace hutugo
