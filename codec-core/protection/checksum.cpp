#include "protection/checksum.hpp"

#include <isa-l/crc.h>

#include <array>
#include <bit>

#include "base/bytes.hpp"

namespace hutugo {
namespace {

/// The syndrome that each flipped bit gives, by the bit's distance from the end of the checksum. A hash table
/// with linear probing leads back from the syndrome to the distance.
class BitSyndromes {
 public:
  static constexpr std::size_t kBits = 8 * kMaxCell;

  constexpr BitSyndromes() {
    constexpr std::uint32_t kPolynomial = 0x82F63B78;
    std::uint32_t syndrome = std::uint32_t{1} << 31;
    for (std::size_t distance = 0; distance < kBits; ++distance) {
      syndromes_[distance] = syndrome;
      filter_[syndrome % kFilterBits / 64] |= std::uint64_t{1} << syndrome % 64;
      std::size_t slot = first_slot(syndrome);
      while (slots_[slot] != 0) slot = (slot + 1) % kSlots;
      slots_[slot] = static_cast<std::uint16_t>(distance + 1);
      syndrome = (syndrome >> 1) ^ ((syndrome & 1) != 0 ? kPolynomial : 0);
    }
  }

  [[nodiscard]] std::uint32_t at(std::size_t distance) const { return syndromes_[distance]; }

  /// A quick test, which all syndromes of one bit pass, and 1 in 128 of the others.
  [[nodiscard]] bool may_have(std::uint32_t syndrome) const {
    return (filter_[syndrome % kFilterBits / 64] >> syndrome % 64 & 1U) != 0;
  }

  /// kBits if no bit has this syndrome.
  [[nodiscard]] std::size_t distance_of(std::uint32_t syndrome) const {
    for (std::size_t slot = first_slot(syndrome); slots_[slot] != 0; slot = (slot + 1) % kSlots) {
      if (syndromes_[slots_[slot] - 1] == syndrome) return slots_[slot] - 1;
    }
    return kBits;
  }

 private:
  /// Sixteen slots for each bit, so that most searches for a syndrome that is absent end at the first slot.
  static constexpr unsigned kSlotBits = 15;
  static constexpr std::size_t kSlots = std::size_t{1} << kSlotBits;
  static constexpr std::size_t first_slot(std::uint32_t syndrome) {
    return (syndrome * 0x9E3779B1U) >> (32 - kSlotBits);
  }

  static constexpr std::size_t kFilterBits = 128 * kBits;

  std::array<std::uint64_t, kFilterBits / 64> filter_{};
  std::array<std::uint32_t, kBits> syndromes_{};
  /// One more than a distance, or 0 if the slot is empty.
  std::array<std::uint16_t, kSlots> slots_{};
};

constexpr BitSyndromes kBitSyndromes;

std::size_t sealed_bits(std::span<const std::uint8_t> bytes) { return 8 * (bytes.size() + kChecksumSize); }

void flip(std::span<std::uint8_t> bytes, std::size_t distance) {
  const std::size_t bit = sealed_bits(bytes) - 1 - distance;
  if (bit / 8 < bytes.size()) bytes[bit / 8] ^= 1U << bit % 8;
}

/// What each value of a byte adds to a CRC when `following` bytes come after it. Shares add up bit by bit.
void tabulate_shares(std::size_t following, std::array<std::uint32_t, 256>& shares) {
  std::array<std::uint8_t, kMaxCell + 1> bytes{};
  const std::uint32_t of_zeros = crc32c(std::span(bytes).first(following + 1));
  for (unsigned bit = 1; bit < shares.size(); bit *= 2) {
    bytes[0] = static_cast<std::uint8_t>(bit);
    const std::uint32_t share = crc32c(std::span(bytes).first(following + 1)) ^ of_zeros;
    for (unsigned lower = 0; lower < bit; ++lower) shares[bit + lower] = share ^ shares[lower];
  }
}

}  // namespace

std::uint32_t crc32c(std::span<const std::uint8_t> bytes, std::uint32_t before) {
  constexpr std::size_t kMostAtOnce = std::size_t{1} << 30;  // ISA-L's length is an int.
  std::uint32_t state = ~before;
  while (!bytes.empty()) {
    const std::size_t size = std::min(bytes.size(), kMostAtOnce);
    state = crc32_iscsi(const_cast<std::uint8_t*>(bytes.data()), static_cast<int>(size), state);
    bytes = bytes.subspan(size);
  }
  return ~state;
}

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
/// The fuzzer of repair turns this off, since repair is steered by which checksums fail.
bool fuzzer_bypasses_checksums = true;
#endif

std::uint32_t syndrome_of(std::span<const std::uint8_t> bytes, std::uint32_t stored, std::uint32_t before) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  // A fuzzer cannot forge checksums. A few are still checked, so that it reaches repair and concealment too.
  if (fuzzer_bypasses_checksums && stored % 256 != 0) return 0;
#endif
  return crc32c(bytes, before) ^ stored;
}

void seal_checksum(std::span<std::uint8_t> sealed, std::uint32_t salt) {
  const std::size_t size = sealed.size() - kChecksumSize;
  store(&sealed[size], crc32c(sealed.first(size)) ^ salt);
}

std::uint32_t sealed_syndrome(std::span<const std::uint8_t> sealed, std::uint32_t salt) {
  const std::size_t size = sealed.size() - kChecksumSize;
  return syndrome_of(sealed.first(size), load<std::uint32_t>(&sealed[size]) ^ salt);
}

bool mend_one_bit(std::span<std::uint8_t> bytes, std::uint32_t syndrome) {
  const std::size_t distance = kBitSyndromes.distance_of(syndrome);
  if (distance >= sealed_bits(bytes)) return false;
  flip(bytes, distance);
  return true;
}

bool mend_two_bits(std::span<std::uint8_t> bytes, std::uint32_t syndrome) {
  // The polynomial is a multiple of x + 1, so a syndrome has the parity of the number of flipped bits.
  if (std::popcount(syndrome) % 2 != 0) return false;
  for (std::size_t distance = 0; distance < sealed_bits(bytes); ++distance) {
    const std::uint32_t other = syndrome ^ kBitSyndromes.at(distance);
    if (kBitSyndromes.may_have(other) && mend_one_bit(bytes, other)) {
      flip(bytes, distance);
      return true;
    }
  }
  return false;
}

std::uint32_t RollingChecksum::jump_to(const std::uint8_t* window) {
  if (window_ == nullptr) {
    tabulate_shares(0, entering_);
    tabulate_shares(size_, leaving_);
    of_zeros_ = crc32c({std::array<std::uint8_t, kMaxCell>{}.data(), size_});
  }
  window_ = window;
  state_ = crc32c({window, size_}) ^ of_zeros_;
  return state_ ^ of_zeros_;
}

}  // namespace hutugo
