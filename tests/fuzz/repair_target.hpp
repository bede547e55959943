#pragma once

// Reaches what the other targets cannot, since they bypass checksums: voting, alignment and the product code.
// The input chooses a protected file, and then is a list of things that a link or a forger does to it.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "fuzz/choices.hpp"
#include "fuzz/targets.hpp"
#include "protection/shard_search.hpp"

namespace hutugo::test {

struct ProtectedFile {
  Clip clip;
  Bytes bytes;
};

/// Their packets range from a few short cells to two parity groups. Noise is stored as it is, so little time
/// goes into decoding.
inline std::vector<ProtectedFile> make_protected_files() {
  std::vector<ProtectedFile> files;
  for (const std::size_t packet_size : {100, 1500, 9000, 66000}) {
    for (const char* parity : {"0", "6", "30", "100"}) {
      const Clip clip = byte_clip(noise(2 * packet_size), packet_size);
      files.push_back({clip, join(encode_clip(clip, {{"parity", parity}, {"threads", "1"}}))});
    }
  }
  return files;
}

/// Changes the same byte of the first `count` sync headers, and gives their shards right checksums if asked.
inline void forge_sync_headers(Bytes& file, std::size_t count, std::size_t at, std::uint8_t value,
                               bool seal) {
  for (std::size_t start = find_sync(file, 0); count != 0 && start + kRepairSyncHeader <= file.size();
       start = find_sync(file, start + 1), --count) {
    file[start + at] = value;
    const std::size_t size = claimed_shard_size(file, start);
    if (seal && size > kChecksumSize && size <= file.size() - start)
      seal_checksum(std::span(file).subspan(start, size));
  }
}

/// Does the next thing in the list. Returns whether that was a forgery, against which checksums promise
/// nothing.
inline bool mistreat_as_chosen(Bytes& file, Choices& next) {
  const std::uint32_t choice = next();
  const auto place = [&] { return (next.two_bytes() * (1 + file.size() / 65536)) % file.size(); };
  const std::size_t at = place();
  const std::uint32_t value = next();
  const std::size_t size = std::min((std::size_t{value} + 1) << choice / 8 % 8, file.size() - at);
  const auto first = file.begin() + at;
  Bytes part(first, first + size);
  Random random(at);
  switch (choice % 8) {
    case 0:
      file[at] ^= value;
      break;
    case 1:
      flip_bits(file, (value + 1) / 20'000.0, random);
      break;
    case 2:
      std::fill_n(first, size, 0);
      break;
    case 3:
      file.erase(first, first + size);
      break;
    case 4:
      std::ranges::generate(part, std::ref(random));
      file.insert(first, part.begin(), part.end());
      break;
    case 5:
      file.insert(file.begin() + place(), part.begin(), part.end());
      break;
    case 6:
      std::ranges::copy(part, file.begin() + std::min(place(), file.size() - size));
      break;
    default:
      forge_sync_headers(file, 1U << choice / 16 % 8, at % kRepairSyncHeader, value, choice / 8 % 2 == 0);
      return true;
  }
  return false;
}

/// Throws std::logic_error if a promise is broken. Returns how many packets were repaired.
inline std::uint64_t fuzz_repair(std::span<const std::uint8_t> input) {
  constexpr int kMostDeeds = 8;
  static const std::vector<ProtectedFile> kFiles = make_protected_files();
  Choices next{input};
  const ProtectedFile& original = kFiles[next() % kFiles.size()];
  Bytes file = original.bytes;
  bool forged = false;
  for (int deeds = 0; deeds < kMostDeeds && !next.rest.empty() && !file.empty(); ++deeds)
    forged = mistreat_as_chosen(file, next) || forged;

  fuzz_parser(file);
  const Playback playback = play(file, {{"threads", "1"}, {"on-damage", "conceal"}, {"max-gap", "200000"}});
  require(forged || is_honest(playback, original.clip), "no wrong byte is reported as good");
  return playback.stats.packets_repaired;
}

}  // namespace hutugo::test
