#pragma once

// The RTP payload format, and the receiver's side of it. Nothing here needs GStreamer.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace hutugo::gst {

/// What comes before a piece of a packet, in network byte order:
///
///   bits  4 version (0) | 3 kind | 1 key | 24 packet's number | 32 packet's size | 32 piece's offset
struct PieceHeader {
  static constexpr std::size_t kSize = 12;
  static constexpr std::uint32_t kNumbers = 1U << 24U;

  /// A HutugoKind.
  std::uint32_t kind = 0;
  bool key = false;
  std::uint32_t number = 0;
  std::uint32_t packet_size = 0;
  std::uint32_t offset = 0;

  void store(std::span<std::uint8_t, kSize> bytes) const {
    const std::array words{kind << 25U | std::uint32_t{key} << 24U | number, packet_size, offset};
    for (std::size_t i = 0; i < kSize; ++i)
      bytes[i] = static_cast<std::uint8_t>(words[i / 4] >> (24 - i % 4 * 8));
  }

  /// Nothing if it is of another version, or of no known kind.
  static std::optional<PieceHeader> read(std::span<const std::uint8_t, kSize> bytes) {
    std::array<std::uint32_t, 3> words{};
    for (std::size_t i = 0; i < kSize; ++i) words[i / 4] = words[i / 4] << 8U | bytes[i];
    const std::uint32_t kind = words[0] >> 25U;
    if (kind != 1 && kind != 2 && kind != 4) return {};
    return PieceHeader{kind, (words[0] >> 24U & 1U) != 0, words[0] % kNumbers, words[1], words[2]};
  }
};

/// Puts packets together from their pieces, which may be missing, repeated, or out of order within a packet.
///
/// A Piece is movable, and has size() and copy_to(std::uint8_t*). Pieces are held until their packet is over,
/// and copied once. Memory and time follow the bytes that arrive, not the sizes that headers claim.
template <class Piece>
class Reassembly {
 public:
  struct Counts {
    std::uint64_t packets = 0;
    /// Given out with holes.
    std::uint64_t packets_incomplete = 0;
    std::uint64_t packets_lost = 0;
    std::uint64_t bytes_missing = 0;
    /// Malformed, repeated or late, or from before a late joiner's first key packet.
    std::uint64_t datagrams_ignored = 0;
  };

  class Packet {
   public:
    [[nodiscard]] const PieceHeader& header() const { return header_; }
    [[nodiscard]] const Piece& first_piece() const { return pieces_.front().second; }

    /// Writes header().packet_size bytes, with zeros for those that never came.
    void write_to(std::uint8_t* bytes) const {
      std::size_t end = 0;
      for (const auto& piece : pieces_) {
        std::fill(bytes + end, bytes + piece.first, 0);
        piece.second.copy_to(bytes + piece.first);
        end = piece.first + piece.second.size();
      }
      std::fill(bytes + end, bytes + header_.packet_size, 0);
    }

   private:
    friend Reassembly;

    /// False if it overlaps a piece that is there.
    bool insert(std::size_t offset, Piece piece) {
      // Looking back only so far keeps a flood of tiny pieces in reverse from taking quadratic time.
      constexpr std::ptrdiff_t kFurthestBack = 4096;
      const auto after = std::partition_point(pieces_.begin(), pieces_.end(),
                                              [&](const auto& other) { return other.first < offset; });
      if (pieces_.end() - after > kFurthestBack) return false;
      if (after != pieces_.end() && offset + piece.size() > after->first) return false;
      if (after != pieces_.begin() && after[-1].first + after[-1].second.size() > offset) return false;
      received_ += piece.size();
      pieces_.emplace(after, offset, std::move(piece));
      return true;
    }

    PieceHeader header_;
    /// With their offsets, in order.
    std::vector<std::pair<std::size_t, Piece>> pieces_;
    std::size_t received_ = 0;
  };

  /// Calls deliver(const Packet&) for each packet that this piece completes or leaves behind.
  template <class Deliver>
  void add(const std::optional<PieceHeader>& header, Piece piece, const Deliver& deliver) {
    if (!header || piece.size() == 0 || header->offset + std::uint64_t{piece.size()} > header->packet_size ||
        !move_to(*header, deliver) || !packet_.insert(header->offset, std::move(piece))) {
      ++counts_.datagrams_ignored;
    } else if (packet_.received_ == packet_.header_.packet_size) {
      finish(deliver);
    }
  }

  /// Gives out the packet that is under way, with holes for the rest.
  template <class Deliver>
  void finish(const Deliver& deliver) {
    if (packet_.pieces_.empty()) return;
    const PieceHeader& header = packet_.header_;
    const std::size_t missing = header.packet_size - packet_.received_;
    // A receiver that joins late starts at a key packet whose start it did not miss.
    joined_ =
        joined_ || header.number == 0 || (header.key && (packet_.pieces_.front().first == 0 || !first_));
    first_ = false;
    if (!joined_) {
      counts_.datagrams_ignored += packet_.pieces_.size();
    } else if (missing / kMostMissingForEachByte > packet_.received_) {
      ++counts_.packets_lost;
    } else {
      ++counts_.packets;
      counts_.packets_incomplete += missing != 0 ? 1 : 0;
      counts_.bytes_missing += missing;
      deliver(packet_);
    }
    packet_.pieces_.clear();
    packet_.received_ = 0;
  }

  /// Drops what is under way, for a new sender or after a flush. The counts go on.
  void restart() {
    packet_ = {};
    started_ = joined_ = false;
    first_ = true;
  }

  [[nodiscard]] const Counts& counts() const { return counts_; }

 private:
  static constexpr std::size_t kMostMissingForEachByte = 16;

  /// A packet up to this far behind is a straggler. One further behind is from a sender that started again.
  static constexpr std::uint32_t kLongestDelay = 64;

  /// Makes the header's packet the one under way. False if that packet is over, or was another size.
  template <class Deliver>
  bool move_to(const PieceHeader& header, const Deliver& deliver) {
    const std::uint32_t ahead = (header.number - packet_.header_.number) % PieceHeader::kNumbers;
    if (started_ && ahead == 0)
      return !packet_.pieces_.empty() && header.packet_size == packet_.header_.packet_size;
    if (started_ && ahead >= PieceHeader::kNumbers - kLongestDelay) return false;
    finish(deliver);
    if (joined_ && ahead < PieceHeader::kNumbers / 2) counts_.packets_lost += ahead - 1;
    packet_.header_ = header;
    started_ = true;
    return true;
  }

  Packet packet_;
  Counts counts_;
  bool started_ = false;
  bool first_ = true;
  bool joined_ = false;
};

}  // namespace hutugo::gst
