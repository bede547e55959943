#include <string>

#include "coders/block.hpp"
#include "coders/block_form.hpp"
#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using Symbols = std::span<std::uint8_t>;

void tally(BlockCount& count, Symbols symbols) {
  ++count.blocks;
  count.symbols += symbols.size();
}

void get_grouped(BlockReader& reader, unsigned bits, Symbols symbols) {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
  const std::size_t size = symbols.size();
  const std::uint8_t escape = (1U << bits) - 1;
  Scratch::Scope scope(reader.scratch);
  const Symbols groups = scope.take(ceil_div(size * bits, 8));
  reader.get(groups);
  if (bits == 1) {
    // These fields are already the bitmap of escapes, and leave nothing but zeros.
    const Symbols rest = scope.take(kernels.count_ones(groups.data(), size));
    reader.get(rest);
    kernels.reduce(rest.data(), rest.size(), 0, 255, escape, rest.data());
    kernels.merge(groups.data(), size, {nullptr, 0}, {rest.data(), 0}, symbols.data());
    return;
  }
  std::uint8_t* bitmap = scope.take(ceil_div(size, 8)).data();
  kernels.unpack(groups.data(), size, bits, nullptr, symbols.data());
  const Symbols rest = scope.take(kernels.partition(symbols.data(), size, escape, bitmap, nullptr, nullptr));
  reader.get(rest);
  if (!rest.empty()) kernels.add_escapes(bitmap, size, rest.data(), symbols.data());
}

void get_ranked(BlockReader& reader, Symbols symbols, Symbols lost) {
  std::array<std::uint8_t, 256> symbol_of_rank{};
  const std::span<const std::uint8_t> list = reader.head.take(reader.head.get_byte() + 1);
  std::copy(list.begin(), list.end(), symbol_of_rank.begin());
  reader.get(symbols, lost);
  simd::kernels<coding::SymbolKernels>().translate(symbols.data(), symbols.size(), symbol_of_rank.data(), 256,
                                                   symbols.data());
}

}  // namespace

std::optional<Hole> BlockReader::holes_in_next(std::size_t size) const {
  std::optional<Hole> span;
  const std::size_t start = body.position();
  for (const Hole& hole : holes) {
    if (hole.end <= start || hole.begin >= start + size) continue;
    span = {span ? span->begin : std::max(hole.begin, start) - start, std::min(hole.end - start, size)};
  }
  return span;
}

const std::uint8_t* BlockReader::take_fields(std::size_t count, unsigned bits, Symbols lost) {
  const std::size_t start = body.position();
  const std::uint8_t* fields = body.take(ceil_div(count * bits, 8)).data();
  for (const Hole& hole : holes) {
    if (bits == 0 || hole.end <= start || hole.begin >= body.position()) continue;
    if (lost.empty()) malformed("a block has a hole");
    const std::size_t first = std::min((std::max(hole.begin, start) - start) * 8 / bits, count);
    std::fill(lost.data() + first, lost.data() + std::min(ceil_div((hole.end - start) * 8, bits), count), 1);
  }
  return fields;
}

void BlockReader::get(Symbols symbols, Symbols lost) {
  if (symbols.empty()) return;
  std::fill(lost.begin(), lost.end(), 0);
  const std::uint8_t form = head.get_byte();
  if (form == kZeros || form == kConstant) {
    std::memset(symbols.data(), form == kZeros ? 0 : head.get_byte(), symbols.size());
    tally(counts.constant, symbols);
    return;
  }
  const Coder* coder = form >= kCoded ? find_coder(form - kCoded) : nullptr;
  const bool survives_holes =
      coder != nullptr ? coder->traits.decodes_around_holes : form == kStored || form == kRanked;
  if (!holes.empty() && (lost.empty() || !survives_holes)) {
    throw Error(HUTUGO_ERROR_DAMAGED, "a slice has holes, and only Tunstall decodes around them");
  }

  const Nesting nesting(depth);
  if (form == kStored) {
    scramble({take_fields(symbols.size(), 8, lost), symbols.size()}, -1, symbols.data());
    tally(counts.stored, symbols);
  } else if (form == kGrouped + 1 || form == kGrouped + 2 || form == kGrouped + 4) {
    get_grouped(*this, form - kGrouped, symbols);
  } else if (form == kRanked) {
    get_ranked(*this, symbols, lost);
  } else if (coder != nullptr) {
    coder->decode(*this, symbols, lost);
    tally(counts.coded[coder->number], symbols);
  } else {
    throw Error(HUTUGO_ERROR_UNSUPPORTED,
                "block form " + std::to_string(form) + " is unknown; a newer Hutugo may read it");
  }
  // This clears each lost symbol, without a branch.
  for (std::size_t i = 0; i < lost.size(); ++i) symbols[i] &= lost[i] - 1;
}

}  // namespace hutugo
