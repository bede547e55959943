#pragma once

// A coded slice is a sequence of blocks of symbols, with whatever fields its model puts between them. Its
// bytes are divided between two parts:
//
//   head  A few bytes for each block, without which nothing can be read. They get the strongest protection.
//   body  The rest, which may come back with holes.
//
// Neither part says how many symbols a block has, because the model knows.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/bytes.hpp"
#include "base/hole.hpp"
#include "base/scratch.hpp"
#include "coders/coder.hpp"

namespace hutugo {

enum class Effort { fast, best };

/// Version 2 added the video models for motion and for maps of values.
inline constexpr unsigned kNewestFormatVersion = 2;

struct CodingSettings {
  std::uint8_t coder = kAutoCoder;
  Effort effort = Effort::fast;
  /// The coders that have a group size or a context length take it from here. -1 asks for their default.
  int order = -1;
  /// This asks for only those forms that can be decoded around holes, as far as the coder allows.
  bool resilient = false;
  /// This says that Effort::best has time to spare, because most of the frame will cost next to nothing.
  bool thorough = false;
  /// Nothing may be written that a decoder of this version lacks.
  unsigned format_version = kNewestFormatVersion;
};

/// Codes blocks. There is one for each thread; it appends slice after slice until it is cleared.
class BlockWriter {
 public:
  CodingSettings settings;
  ByteWriter head;
  ByteWriter body;
  Scratch scratch;
  /// How many blocks the one being written lies inside.
  unsigned depth = 0;

  [[nodiscard]] bool decodes_around_holes() const {
    return settings.resilient && traits_of(settings.coder).decodes_around_holes;
  }

  /// Appends a block of up to kMaxBlock symbols, which must be padded. An empty block takes no bytes.
  /// Tunstall and Golomb are quickest when smaller symbols are likelier.
  void put(std::span<const std::uint8_t> symbols);
  /// Appends a block of wider symbols, in which smaller ones must be likelier. Their noisy low bits are
  /// stored, and the rest is coded.
  void put(std::span<const std::uint16_t> symbols);
};

/// A slice as it was received.
struct SliceBytes {
  std::span<const std::uint8_t> head;
  /// The body is padded, for reading.
  std::span<const std::uint8_t> body;
  /// The holes are in order, and do not overlap. Every byte outside them is taken to be right.
  std::span<const Hole> holes;
};

struct DamagedSlice {
  std::size_t index;
  /// What is left of it, if its head is whole and its holes are known.
  std::optional<SliceBytes> remains;
};

struct BlockCount {
  std::uint64_t blocks = 0;
  std::uint64_t symbols = 0;
};

struct BlockCounts {
  BlockCount stored;
  BlockCount constant;
  std::array<BlockCount, kCoderNumbers> coded;
};

/// Decodes blocks. There is one for each thread. Its calls throw Error on malformed data.
class BlockReader {
 public:
  ByteReader head;
  ByteReader body;
  std::span<const Hole> holes;
  Scratch scratch;
  BlockCounts counts;
  /// How many blocks the one being read lies inside.
  unsigned depth = 0;

  void open(const SliceBytes& slice) {
    head = ByteReader(slice.head);
    body = ByteReader(slice.body);
    holes = slice.holes;
  }

  /// Throws unless the whole slice has been read.
  void close() const {
    if (head.remaining() != 0 || body.remaining() != 0) malformed("a slice has bytes left over");
  }

  /// Returns the range from the start of the first hole to the end of the last, within the body's next `size`
  /// bytes, and counted from the first of those.
  [[nodiscard]] std::optional<Hole> holes_in_next(std::size_t size) const;

  /// Takes `count` packed fields from the body, and sets `lost` to 1 for those that a hole touches.
  const std::uint8_t* take_fields(std::size_t count, unsigned bits, std::span<std::uint8_t> lost);

  /// Decodes the next block into `symbols`, which must be padded.
  /// If the slice has holes, `lost` must be as long as `symbols`, and padded. It gets 1 where a symbol is
  /// unknown, and 0 where it is right; an unknown symbol is given as 0. Only Tunstall, stored and constant
  /// blocks can be read like this: any other throws, and the slice is lost.
  void get(std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost = {});
  void get(std::span<std::uint16_t> symbols, std::span<std::uint8_t> lost = {});
};

}  // namespace hutugo
