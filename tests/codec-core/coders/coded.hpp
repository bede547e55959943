#pragma once

#include "codec-core/simd/twins.hpp"
#include "coders/block.hpp"

namespace hutugo::test {

inline constexpr std::array<std::uint8_t, 4> kMainCoders = {kAutoCoder, kHuffmanCoder, kTunstallCoder,
                                                            kGolombCoder};

/// What a BlockWriter wrote, to be read back or spoiled.
struct Coded {
  std::vector<std::uint8_t> head;
  std::vector<std::uint8_t> body;

  friend bool operator==(const Coded&, const Coded&) = default;

  [[nodiscard]] std::size_t size() const { return head.size() + body.size(); }

  /// Calls `read` with a reader that is open on a padded copy.
  template <class Read>
  BlockCounts open(Read read, std::span<const Hole> holes = {}) const {
    std::vector<std::uint8_t> padded(body.size() + kPadding, 0xA5);
    std::copy(body.begin(), body.end(), padded.begin());
    BlockReader reader;
    reader.open({head, {padded.data(), body.size()}, holes});
    read(reader);
    reader.close();
    return reader.counts;
  }

  template <class T>
  [[nodiscard]] std::vector<T> block(std::size_t size) const {
    std::vector<T> symbols(size + kPadding);
    open([&](BlockReader& reader) { reader.get(std::span(symbols.data(), size)); });
    symbols.resize(size);
    return symbols;
  }

  /// With a few bytes changed, or cut short.
  [[nodiscard]] Coded spoiled(Arrays& arrays) const {
    Coded copy = *this;
    std::vector<std::uint8_t>& part = body.empty() || arrays.below(2) == 0 ? copy.head : copy.body;
    // Tables come first, and are where a change does most.
    const std::size_t reach = arrays.below(2) == 0 ? part.size() : std::min<std::size_t>(part.size(), 24);
    for (std::size_t changes = 1 + arrays.below(2); changes != 0; --changes)
      part[arrays.below(reach)] ^= 1 << arrays.below(8);
    if (arrays.below(8) == 0) part.resize(arrays.below(part.size()));
    return copy;
  }
};

template <class Write>
Coded written(CodingSettings settings, Write write) {
  BlockWriter writer;
  writer.settings = settings;
  write(writer);
  return {copy_of(writer.head.bytes()), copy_of(writer.body.bytes())};
}

template <class T>
Coded coded(std::span<T> symbols, CodingSettings settings) {
  return written(settings, [&](BlockWriter& writer) { writer.put(std::span<const T>(symbols)); });
}

}  // namespace hutugo::test
