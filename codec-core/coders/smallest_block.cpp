#include "coders/smallest_block.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <initializer_list>

#include "coders/block_form.hpp"
#include "coders/cost.hpp"
#include "coders/grouping.hpp"
#include "coders/huffman.hpp"

namespace hutugo {
namespace {

using Symbols = std::span<const std::uint8_t>;

/// A shorter block cannot pay for the heads of inner blocks.
constexpr std::size_t kLeastToGroup = 16;
/// One-bit fields are tried above the first share of zeros. Above the second, nothing else is tried, unless
/// the block is so short that its inner blocks' heads and tables matter.
constexpr Share kWorthOneBitFields{6, 16};
constexpr Share kOneBitFieldsAlone{15, 16};
constexpr std::size_t kLeastForOneBitFieldsAlone = 128;
/// Fields of 2 and 4 bits have large tables, and need this many symbols to pay for them.
constexpr std::size_t kLeastForWideFields = 512;
/// Each is weighed only if over this share of the symbols is below 3.
constexpr Share kWorthTwoBitFields{10, 16};
constexpr Share kWorthFourBitFields{5, 16};

/// Keeps the smallest of the blocks that are written one after another.
class Contest {
 public:
  explicit Contest(BlockWriter& writer)
      : writer_(writer),
        head_{writer.head.size(), writer.head.size()},
        body_{writer.body.size(), writer.body.size()} {}

  /// `write` appends all of a block but its form.
  template <class Write>
  void enter(std::uint8_t form, Write write) {
    writer_.head.put_byte(form);
    write();
    const std::size_t size = writer_.head.size() - head_.end + writer_.body.size() - body_.end;
    const bool wins = size < smallest_;
    smallest_ = std::min(smallest_, size);
    head_.keep(wins, writer_.head);
    body_.keep(wins, writer_.body);
  }

  void enter_grouped(unsigned bits, Symbols groups, Symbols escaped) {
    enter(kGrouped + bits, [&] {
      put_smallest_block(groups, writer_);
      put_smallest_block(escaped, writer_);
    });
  }

  [[nodiscard]] Cost cost_to_beat() const { return smallest_ * kByte; }

 private:
  /// The smallest block so far lies here, in the head or the body.
  struct Extent {
    std::size_t start;
    std::size_t end;

    void keep(bool latest, ByteWriter& bytes) {
      if (latest) {
        const std::size_t size = bytes.size() - end;
        if (size != 0) std::memmove(bytes.data() + start, bytes.data() + end, size);
        end = start + size;
      }
      bytes.truncate(end);
    }
  };

  BlockWriter& writer_;
  Extent head_;
  Extent body_;
  std::size_t smallest_ = 2 * kMaxBlock;
};

/// These forms can be estimated from counts, so each is written only if it might win.
void enter_counted_forms(Symbols symbols, bool tries_wide_fields, Contest& contest, BlockWriter& writer) {
  const Histogram histogram = histogram_of(symbols);
  // A flatter code is smaller here than the optimal one, because its table is shorter.
  const HuffmanCode huffman(histogram, HuffmanCode::Shape::slightly_flat);
  const std::size_t smallest_three = histogram.counts[0] + histogram.counts[1] + histogram.counts[2];
  for (const unsigned bits : {2, 4}) {
    const Share enough = bits == 2 ? kWorthTwoBitFields : kWorthFourBitFields;
    if (!tries_wide_fields || smallest_three <= enough.of(symbols.size())) continue;
    Scratch::Scope scope(writer.scratch);
    const Symbols groups = groups_of(symbols, bits, scope);
    if (cost_of_grouping(histogram, bits, histogram_of(groups)) <
        std::min(huffman.cost(), contest.cost_to_beat()))
      contest.enter_grouped(bits, groups, escapes_of(symbols, bits, scope).rest);
  }
  if (huffman.cost() < contest.cost_to_beat())
    contest.enter(kCoded + kHuffmanCoder, [&] { huffman.encode(symbols, writer); });
}

}  // namespace

void put_smallest_block(Symbols symbols, BlockWriter& writer) {
  const std::size_t size = symbols.size();
  if (size == 0) return;
  if (std::memcmp(symbols.data(), symbols.data() + 1, size - 1) == 0) {
    writer.head.put_byte(symbols[0] == 0 ? kZeros : kConstant);
    if (symbols[0] != 0) writer.head.put_byte(symbols[0]);
    return;
  }
  const Nesting nesting(writer.depth);
  Scratch::Scope scope(writer.scratch);
  Contest contest(writer);
  const bool may_group = size >= kLeastToGroup && writer.depth + 2 < Nesting::kDeepest;
  const Escapes nonzero = escapes_of(symbols, 1, scope);
  const std::size_t zeros = size - nonzero.rest.size();
  if (may_group && zeros > kWorthOneBitFields.of(size))
    contest.enter_grouped(1, nonzero.bitmap, nonzero.rest);
  if (!may_group || size < kLeastForOneBitFieldsAlone || zeros <= kOneBitFieldsAlone.of(size))
    enter_counted_forms(symbols, may_group && size >= kLeastForWideFields, contest, writer);
  if (size * kByte < contest.cost_to_beat())
    contest.enter(kStored, [&] { scramble(symbols, 1, writer.body.extend(size)); });
}

}  // namespace hutugo
