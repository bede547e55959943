#include "protection/vote.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace hutugo {
namespace {

constexpr std::size_t kBits = 8 * kRepairSyncHeader;

/// Enough shards that a majority is all but certain to be right when 1 bit in 100 is flipped.
constexpr std::size_t kMostShardsAsked = 31;

/// A sync header with more wrong bits than this is not a damaged copy, but something else. Noise has about 96
/// wrong, and zeros have at least 20.
constexpr std::size_t kMostWrongBitsInACopy = 12;

class Tally {
 public:
  /// Counts what was found where a sync header was expected, unless it is no sync header.
  void add(const SyncHeader& expected, std::span<const std::uint8_t> found) {
    SyncHeader wrong;
    std::size_t wrong_bits = 0;
    for (std::size_t i = 0; i < wrong.size(); ++i) {
      wrong[i] = expected[i] ^ found[i];
      wrong_bits += std::popcount(wrong[i]);
    }
    if (wrong_bits > kMostWrongBitsInACopy) return;
    ++voters_;
    // Each shard has an offset of its own, so a wrong start shows in different bits of each.
    against_start_ += load<std::uint32_t>(&wrong[kOwnOffsetAt]) != 0 ? 1 : 0;
    store(&wrong[kOwnOffsetAt], std::uint32_t{0});
    for (std::size_t bit = 8 * kShardSizeAt; bit < kBits; ++bit)
      against_[bit] += wrong[bit / 8] >> bit % 8 & 1U;
  }

  /// Every bit of the layout needs a majority. A wrong start would be opposed by all but the shard that
  /// proposed it, and flipped bits are common in the 32 of an offset, so there a tie is enough.
  [[nodiscard]] bool is_won() const {
    return voters_ >= 2 && 2 * against_start_ <= voters_ &&
           2 * std::size_t{std::ranges::max(against_)} < voters_;
  }

 private:
  std::size_t voters_ = 0;
  std::size_t against_start_ = 0;
  std::array<std::uint8_t, kBits> against_{};
};

bool is_borne_out(const Guard& proposal, std::span<const std::uint8_t> bytes) {
  const Layout& layout = proposal.layout;
  const std::optional<std::size_t> own = layout.shard_number(proposal.offset());
  if (!own || proposal.position + layout.guard_size > bytes.size()) return false;
  // A packet's last shard is taken as proof that the packet was not cut short, which a vote cannot show.
  const std::size_t shards = layout.guards.cells();
  if (*own == shards - 1) return false;
  const Received packet{layout, bytes, proposal.start};
  Tally tally;
  SyncHeader expected;
  for (std::size_t i = 0; i < std::min(shards, kMostShardsAsked); ++i) {
    const std::size_t shard = (*own + i) % shards;
    const auto found = packet.part(layout.guard_at(shard), expected.size());
    write_mark(layout, shard, expected.data());
    if (!found.empty()) tally.add(expected, found);
  }
  return tally.is_won();
}

}  // namespace

std::optional<Guard> vote_on_shard(std::span<const std::uint8_t> bytes, std::size_t position) {
  SyncHeader header;
  if (position + header.size() > bytes.size()) return {};
  std::copy_n(&bytes[position], header.size(), header.begin());
  // The sync word, the version and the form can only be one thing.
  std::copy(kSync.begin(), kSync.end(), header.begin());
  header[kVersionAt] = kVersion;
  header[kFormAt] = static_cast<std::uint8_t>(Form::repair);

  const auto propose = [&](const SyncHeader& candidate) {
    const std::optional<Guard> proposal = read_sync_header(candidate, position);
    return proposal && is_borne_out(*proposal, bytes) ? proposal : std::nullopt;
  };
  std::optional<Guard> elected = propose(header);
  for (std::size_t bit = 8 * kShardSizeAt; !elected && bit < kBits; ++bit) {
    SyncHeader candidate = header;
    candidate[bit / 8] ^= 1U << bit % 8;
    elected = propose(candidate);
  }
  return elected;
}

}  // namespace hutugo
