#include "protection/shard_search.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "protection/vote.hpp"

namespace hutugo {
namespace {

/// Bytes are not tried as a shard if more bits than this are wrong in the sync word, nor mended if more are
/// wrong in the version and form.
constexpr unsigned kMostWrongBits = 2;

/// Reads a shard whose checksum is right.
std::optional<Shard> read_shard(std::span<const std::uint8_t> shard, std::size_t position) {
  return claimed_shard_size(shard, 0) == shard.size() ? read_sync_header(shard, position) : std::nullopt;
}

/// Tries the bytes at `position` as a shard of `size` bytes, which `mend` may first put right.
std::optional<Shard> try_shard(std::span<const std::uint8_t> bytes, std::size_t position, std::size_t size,
                               bool (*mend)(std::span<std::uint8_t>, std::uint32_t)) {
  if (size < kShortestSyncHeader + kChecksumSize || size > std::min(kMaxShard, bytes.size() - position))
    return {};
  const auto shard = bytes.subspan(position, size);
  const std::uint32_t syndrome = sealed_syndrome(shard);
  if (syndrome == 0) return read_shard(shard, position);
  if (size > kMaxCell || wrong_bits_for_repair(shard) > kMostWrongBits) return {};

  std::array<std::uint8_t, kMaxCell> copy{};
  std::copy(shard.begin(), shard.end(), copy.begin());
  const auto mended = std::span(copy).first(size - kChecksumSize);
  if (!mend(mended, syndrome) || wrong_bits_for_repair(mended) != 0) return {};
  return read_shard(std::span(copy).first(size), position);
}

bool mend_up_to_two_bits(std::span<std::uint8_t> bytes, std::uint32_t syndrome) {
  return mend_one_bit(bytes, syndrome) || mend_two_bits(bytes, syndrome);
}

}  // namespace

std::optional<Shard> shard_at(std::span<const std::uint8_t> bytes, std::size_t position) {
  if (position + kShortestSyncHeader > bytes.size()) return {};
  const auto rest = bytes.subspan(position);
  if (wrong_bits_in_sync_word(rest) > kMostWrongBits) return {};
  // The ways to confirm a shard come in order of how seldom they are wrong.
  const std::size_t size = claimed_shard_size(bytes, position);
  std::optional<Shard> shard = try_shard(bytes, position, size, mend_one_bit);
  if (!shard && wrong_bits_for_repair(rest) <= kMostWrongBits) shard = vote_on_shard(bytes, position);
  if (shard) return shard;

  shard = try_shard(bytes, position, size, mend_two_bits);
  // The size itself may hold a flipped bit.
  for (unsigned bit = 0; !shard && position == 0 && bit < 16; ++bit) {
    shard = try_shard(bytes, position, size ^ (1U << bit), mend_up_to_two_bits);
  }
  if (shard && shard->layout.form == Form::repair && shard->layout.supported() && is_outvoted(*shard, bytes))
    return {};
  return shard;
}

std::size_t find_sync(std::span<const std::uint8_t> bytes, std::size_t from) {
  while (from + kSync.size() <= bytes.size()) {
    const void* first = std::memchr(&bytes[from], kSync[0], bytes.size() - from - (kSync.size() - 1));
    if (first == nullptr) break;
    from = static_cast<const std::uint8_t*>(first) - bytes.data();
    if (load<std::uint32_t>(first) == load<std::uint32_t>(kSync.data())) return from;
    ++from;
  }
  return bytes.size();
}

std::optional<Shard> find_shard(std::span<const std::uint8_t> bytes, std::size_t from) {
  for (std::size_t at = from == 0 ? 0 : find_sync(bytes, from); at < bytes.size();
       at = find_sync(bytes, at + 1)) {
    if (auto shard = shard_at(bytes, at)) return shard;
  }
  return {};
}

}  // namespace hutugo
