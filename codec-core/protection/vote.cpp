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

/// Which bits of `found` differ from a shard's sync header. Nothing if it is too different to be a copy.
std::optional<SyncHeader> wrong_bits_of(std::span<const std::uint8_t> found, const Layout& layout,
                                        std::size_t shard) {
  SyncHeader wrong;
  if (found.size() < wrong.size()) return {};
  write_sync_header(layout, shard, wrong.data());
  std::size_t count = 0;
  for (std::size_t i = 0; i < wrong.size(); ++i) {
    wrong[i] ^= found[i];
    count += std::popcount(wrong[i]);
  }
  return count <= kMostWrongBitsInACopy ? std::optional(wrong) : std::nullopt;
}

class Tally {
 public:
  /// Counts a shard that differs from the proposal in these bits.
  void add(SyncHeader wrong) {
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

  [[nodiscard]] std::size_t voters() const { return voters_; }

 private:
  std::size_t voters_ = 0;
  std::size_t against_start_ = 0;
  std::array<std::uint8_t, kBits> against_{};
};

struct Poll {
  /// How many of the shards that were asked lie inside the bytes.
  std::size_t present = 0;
  bool won = false;
};

Poll poll(const Shard& proposal, std::size_t own, std::span<const std::uint8_t> bytes) {
  const Layout& layout = proposal.layout;
  const std::size_t shards = layout.shards.cells();
  const Received packet{layout, bytes, proposal.start};
  Tally tally;
  std::size_t present = 0;
  for (std::size_t i = 0; i < std::min(shards, kMostShardsAsked); ++i) {
    const std::size_t shard = (own + i) % shards;
    const auto found = packet.part(layout.shard_at(shard), kRepairSyncHeader);
    present += found.empty() ? 0 : 1;
    if (const auto wrong = wrong_bits_of(found, layout, shard)) tally.add(*wrong);
  }
  // A wrong layout puts a few shards in the right places by chance, and one of those may share its error.
  return {present, tally.is_won() && 4 * tally.voters() >= present};
}

bool is_borne_out(const Shard& proposal, std::span<const std::uint8_t> bytes) {
  const Layout& layout = proposal.layout;
  const std::optional<std::size_t> own = layout.shard_number(proposal.offset());
  if (!own || proposal.position + layout.shard_size > bytes.size()) return false;
  // A packet's last shard is taken as proof that the packet was not cut short, which a vote cannot show.
  return *own != layout.shards.cells() - 1 && poll(proposal, *own, bytes).won;
}

}  // namespace

std::optional<Shard> vote_on_shard(std::span<const std::uint8_t> bytes, std::size_t position) {
  SyncHeader header;
  if (position + header.size() > bytes.size()) return {};
  std::copy_n(&bytes[position], header.size(), header.begin());
  // The sync word, the version and the form can only be one thing.
  std::copy(kSync.begin(), kSync.end(), header.begin());
  header[kVersionAt] = kVersion;
  header[kFormAt] = static_cast<std::uint8_t>(Form::repair);

  const auto propose = [&](const SyncHeader& candidate) {
    const std::optional<Shard> proposal = read_sync_header(candidate, position);
    return proposal && is_borne_out(*proposal, bytes) ? proposal : std::nullopt;
  };
  std::optional<Shard> elected = propose(header);
  for (std::size_t bit = 8 * kShardSizeAt; !elected && bit < kBits; ++bit) {
    SyncHeader candidate = header;
    candidate[bit / 8] ^= 1U << bit % 8;
    elected = propose(candidate);
  }
  return elected;
}

bool is_outvoted(const Shard& shard, std::span<const std::uint8_t> bytes) {
  // Among fewer, a few lost shards and flipped bits would too often make a right shard lose.
  constexpr std::size_t kQuorum = 8;
  const std::optional<std::size_t> own = shard.layout.shard_number(shard.offset());
  if (!own) return true;
  const Poll result = poll(shard, *own, bytes);
  return result.present >= kQuorum && !result.won;
}

bool resembles_shard(std::span<const std::uint8_t> bytes, const Layout& layout, std::size_t shard) {
  return wrong_bits_of(bytes, layout, shard).has_value();
}

}  // namespace hutugo
