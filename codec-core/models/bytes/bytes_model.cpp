#include "models/bytes/bytes_model.hpp"

#include <algorithm>
#include <bit>

namespace hutugo {
namespace {

constexpr std::size_t kLeastBlock = std::size_t{1} << 12;

/// Shorter blocks follow changing statistics more closely, and send more tables.
constexpr std::size_t kUsualBlock = std::size_t{64} << 10;
/// Larger slices take less of the index. Smaller ones share out better among threads, and lose less to
/// damage.
constexpr std::size_t kUsualSlice = std::size_t{256} << 10;
constexpr std::size_t kSmallSlice = std::size_t{64} << 10;

std::size_t choose_block_size(const CodingSettings& settings) {
  return traits_of(settings.coder).needs_long_blocks ? kMaxBlock : kUsualBlock;
}

std::size_t read_block_size(BlockReader& reader) {
  const std::size_t size = std::size_t{1} << reader.head.get_varint(std::countr_zero(kMaxBlock));
  if (size < kLeastBlock) malformed("a block of bytes is shorter than 4096");
  return size;
}

}  // namespace

std::size_t choose_slice_size(const CodingSettings& settings, bool small) {
  return std::max(choose_block_size(settings), small ? kSmallSlice : kUsualSlice);
}

std::size_t slice_count(std::size_t size, std::size_t slice_size) {
  if (slice_size < kLeastBlock || slice_size > kMaxBytes)
    malformed("a slice of bytes has an impossible size");
  return ceil_div(size, slice_size);
}

void encode_byte_slice(std::span<const std::uint8_t> bytes, std::size_t spare, BlockWriter& writer) {
  const std::size_t block_size = choose_block_size(writer.settings);
  writer.head.put_byte(std::countr_zero(block_size));
  while (!bytes.empty()) {
    const auto block = bytes.first(std::min(block_size, bytes.size()));
    bytes = bytes.subspan(block.size());
    Scratch::Scope scope(writer.scratch);
    if (bytes.size() + spare >= kPadding) {
      writer.put(block);
    } else {
      const auto padded = scope.take(block.size());
      std::copy(block.begin(), block.end(), padded.begin());
      writer.put(padded);
    }
  }
}

void decode_byte_slice(BlockReader& reader, std::span<std::uint8_t> bytes, std::size_t spare) {
  const std::size_t block_size = read_block_size(reader);
  while (!bytes.empty()) {
    const auto block = bytes.first(std::min(block_size, bytes.size()));
    bytes = bytes.subspan(block.size());
    Scratch::Scope scope(reader.scratch);
    // What is written past a block's end is overwritten by the next.
    if (bytes.size() + spare >= kPadding) {
      reader.get(block);
    } else {
      const auto padded = scope.take(block.size());
      reader.get(padded);
      std::copy(padded.begin(), padded.end(), block.begin());
    }
  }
}

std::uint64_t conceal_byte_slice(const SliceBytes* remains, BlockReader& reader,
                                 std::span<std::uint8_t> bytes) {
  std::uint64_t unknown = 0;
  try {
    if (remains != nullptr) reader.open(*remains);
    const std::size_t block_size = remains != nullptr ? read_block_size(reader) : 0;
    while (block_size != 0 && !bytes.empty()) {
      Scratch::Scope scope(reader.scratch);
      const auto symbols = scope.take(std::min(block_size, bytes.size()));
      const auto lost = scope.take(symbols.size());
      reader.get(symbols, lost);
      unknown += std::count(lost.begin(), lost.end(), 1);
      std::copy(symbols.begin(), symbols.end(), bytes.begin());
      bytes = bytes.subspan(symbols.size());
    }
  } catch (const Error& error) {
    if (error.status() != HUTUGO_ERROR_DAMAGED) throw;
  }
  std::fill(bytes.begin(), bytes.end(), 0);
  return unknown + bytes.size();
}

}  // namespace hutugo
