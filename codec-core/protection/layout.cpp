#include "protection/layout.hpp"

#include <bit>
#include <cstring>
#include <string>

#include "base/error.hpp"

namespace hutugo {
namespace {

// Offsets in a mark.
constexpr std::size_t kVersionAt = 4;
constexpr std::size_t kFormAt = 5;
constexpr std::size_t kGuardSizeAt = 6;
constexpr std::size_t kSizeAt = 8;
constexpr std::size_t kPlaceAt = 12;
constexpr std::size_t kCellSizeAt = 16;
constexpr std::size_t kCellCodeAt = 17;
constexpr std::size_t kDataGuardsAt = 21;
constexpr std::size_t kGuardParityAt = 23;
constexpr std::size_t kRepairMark = 24;

/// The most data guards in a group, which leaves room for five times as many of parity.
constexpr std::size_t kGuardDepth = 40;

std::size_t varint_size(std::size_t value) { return ceil_div(std::bit_width(value | 1), 7); }

void check_size(const char* what, std::size_t size, std::size_t limit) {
  if (size <= limit) return;
  throw Error(HUTUGO_ERROR_LIMIT, std::string(what) + " would take " + std::to_string(size) +
                                      " bytes, and the limit is " + std::to_string(limit));
}

/// Groups are as long as they can be, because long groups fail far less often at the same cost.
void plan_cells(Layout& layout, std::size_t bulk, std::size_t percent) {
  constexpr std::size_t kMostPayload = kMaxCell - kChecksumSize;
  constexpr std::size_t kLeastPayload = 28;
  Code& code = layout.cells;
  code.data = ceil_div(bulk, kMostPayload);
  code.groups = std::max<std::size_t>(1, ceil_div(code.data * (100 + percent), 100 * (kMaxGroup - 2)));
  code.parity = (code.data * percent / code.groups + 50) / 100;
  layout.cell_size = kMaxCell;

  // With fewer parity cells than this, more than one packet in a million is lost at a bit-error rate of 1e-4.
  const std::size_t least_parity = percent == 0 || bulk == 0 ? 0 : bulk <= 1200 ? 1 : bulk <= 6000 ? 2 : 3;
  code.parity = std::max(code.parity, least_parity);
  if (code.depth() + code.parity > kMaxGroup) code.groups = ceil_div(code.data, kMaxGroup - code.parity);
  if (code.data > kMaxGroup / 2 || code.groups > 1) return;

  // A small packet has smaller cells: so that its parity costs no more than was asked, and to need no
  // padding.
  const std::size_t wanted =
      std::max({code.data, code.parity * 100 / std::max<std::size_t>(percent, 6), 1UL});
  const std::size_t payload = std::max({ceil_div(bulk, wanted), std::min(bulk, kLeastPayload), 1UL});
  code.data = ceil_div(bulk, payload);
  layout.cell_size = payload + kChecksumSize;
}

void plan_guards(Layout& layout, std::size_t vital, std::size_t bulk, std::size_t percent) {
  constexpr std::size_t kMostPayload = kMaxCell - kRepairMark - kChecksumSize;
  constexpr std::size_t kSpacing = std::size_t{64} << 10;
  check_size("the packet's header, notes and slice table", vital, UINT16_MAX * kMostPayload);
  Code& code = layout.guards;
  code.data = ceil_div(vital, kMostPayload);
  code.groups = ceil_div(code.data, kGuardDepth);
  // Where it costs little, a guard is as long as a cell, and datagrams then hold whole cells.
  layout.guard_size = bulk >= kSpacing ? kMaxCell : kRepairMark + ceil_div(vital, code.data) + kChecksumSize;
  // At least half of the guards may be lost, and more as far as the bulk's size or parity makes it
  // worthwhile.
  const std::size_t spare = bulk * (25 + percent) / 25 / kSpacing / code.groups;
  code.parity = std::min(code.depth() * (25 + percent) / 25 + spare, kMaxGroup - code.depth());
}

bool read_codes(const std::uint8_t* mark, Layout& layout) {
  const auto cell_code = load<std::uint32_t>(mark + kCellCodeAt);
  const std::size_t data_guards = load<std::uint16_t>(mark + kDataGuardsAt);
  layout.cell_size = mark[kCellSizeAt] + 1;
  layout.guards = {data_guards, ceil_div(data_guards, kGuardDepth), mark[kGuardParityAt]};
  const std::size_t guard_bytes = layout.guards.cells() * layout.guard_size;
  if (layout.guard_size > kMaxCell || layout.cell_size <= kChecksumSize || data_guards == 0 ||
      layout.guards.parity == 0 || layout.guards.depth() + layout.guards.parity > kMaxGroup ||
      guard_bytes > layout.size || (layout.size - guard_bytes) % layout.cell_size != 0) {
    return false;
  }
  const std::size_t cells = (layout.size - guard_bytes) / layout.cell_size;
  layout.cells = {0, cell_code >> 8, cell_code & 0xFF};
  const std::size_t parity_cells = layout.cells.cells();
  if (layout.cells.groups == 0 || parity_cells > cells) return false;
  // Rebuilding costs much for each group, however few its bytes. So only a large packet may have many.
  if (layout.cells.groups > 1 && layout.cell_size != kMaxCell) return false;
  layout.cells.data = cells - parity_cells;
  return (cells == 0 ? layout.cells.groups == 1 : layout.cells.groups <= layout.cells.data) &&
         layout.cells.depth() + layout.cells.parity <= kMaxGroup;
}

/// Reads a guard whose checksum is right. Every size that later code relies on is checked here.
std::optional<Guard> read_guard(std::span<const std::uint8_t> guard, std::size_t position) {
  if (!std::equal(kSync.begin(), kSync.end(), guard.begin())) return {};
  Layout layout;
  layout.version = guard[kVersionAt];
  layout.form = static_cast<Form>(guard[kFormAt]);
  layout.guard_size = load<std::uint16_t>(&guard[kGuardSizeAt]);
  layout.size = load<std::uint32_t>(&guard[kSizeAt]);
  if (layout.guard_size != guard.size()) return {};
  std::size_t place = 0;
  if (layout.supported()) {
    if (layout.guard_size <= layout.mark_size() + kChecksumSize) return {};
    if (layout.form != Form::check) place = load<std::uint32_t>(&guard[kPlaceAt]);
    if (layout.form == Form::check_with_copy) layout.guards.parity = 1;
    if (layout.form == Form::repair && !read_codes(guard.data(), layout)) return {};
  }
  if (std::max(layout.guards.cells() * layout.guard_size, place + layout.guard_size) > layout.size) return {};
  return Guard{layout, position, static_cast<std::int64_t>(position) - static_cast<std::int64_t>(place)};
}

/// Tries the bytes at `position` as a guard of `size` bytes.
std::optional<Guard> try_guard(std::span<const std::uint8_t> bytes, std::size_t position, std::size_t size) {
  if (size < kShortestMark + kChecksumSize || size > std::min(kMaxGuard, bytes.size() - position)) return {};
  const auto guard = bytes.subspan(position, size);
  const std::uint32_t syndrome = sealed_syndrome(guard);
  if (syndrome == 0) return read_guard(guard, position);
  const unsigned wrong_bits = std::popcount<unsigned>(guard[kVersionAt] ^ kVersion) +
                              std::popcount<unsigned>(guard[kFormAt] ^ static_cast<unsigned>(Form::repair));
  if (size > kMaxCell || wrong_bits > 2) return {};

  std::array<std::uint8_t, kMaxCell> copy{};
  std::copy(guard.begin(), guard.end(), copy.begin());
  const auto mended = std::span(copy).first(size - kChecksumSize);
  // Two flipped bits pass only if the result is a mark too, which confirms the layout if not what follows it.
  if (!mend_one_bit(mended, syndrome) && !mend_two_bits(mended, syndrome)) return {};
  if (copy[kFormAt] != static_cast<std::uint8_t>(Form::repair) || copy[kVersionAt] != kVersion) return {};
  return read_guard(std::span(copy).first(size), position);
}

}  // namespace

std::size_t Layout::mark_size() const {
  if (form == Form::repair) return kRepairMark;
  return (form == Form::check ? kPlaceAt : kCellSizeAt) + kChecksumSize;
}

std::size_t Layout::guard_at(std::size_t guard) const {
  if (guard == 0) return 0;
  if (form != Form::repair) return size - guard_size;
  return guard * guard_size + guard * cells.cells() / (guards.cells() - 1) * cell_size;
}

std::size_t Layout::cell_at(std::size_t cell) const {
  return cell * cell_size + ceil_div((cell + 1) * (guards.cells() - 1), cells.cells()) * guard_size;
}

Layout plan_check(PartSizes sizes, bool copy_header) {
  Layout layout;
  layout.form = copy_header ? Form::check_with_copy : Form::check;
  layout.guards.parity = copy_header ? 1 : 0;
  layout.guard_size = layout.mark_size() + sizes.header + kChecksumSize;
  layout.size =
      layout.guards.cells() * layout.guard_size + varint_size(sizes.index) + sizes.index + sizes.bulk;
  check_size("the packet's header", layout.guard_size, kMaxGuard);
  check_size("the packet", layout.size, kMaxPacket);
  return layout;
}

Layout plan_repair(PartSizes sizes, std::size_t parity_percent) {
  Layout layout;
  layout.form = Form::repair;
  const std::size_t vital =
      varint_size(sizes.header) + sizes.header + varint_size(sizes.index) + sizes.index + kChecksumSize;
  plan_cells(layout, sizes.bulk, parity_percent);
  plan_guards(layout, vital, sizes.bulk, parity_percent);
  layout.size = layout.guards.cells() * layout.guard_size + layout.cells.cells() * layout.cell_size;
  check_size("the packet", layout.size, kMaxPacket);
  return layout;
}

void write_mark(const Layout& layout, std::size_t guard, std::uint8_t* to) {
  std::copy(kSync.begin(), kSync.end(), to);
  to[kVersionAt] = layout.version;
  to[kFormAt] = static_cast<std::uint8_t>(layout.form);
  store(to + kGuardSizeAt, static_cast<std::uint16_t>(layout.guard_size));
  store(to + kSizeAt, static_cast<std::uint32_t>(layout.size));
  if (layout.form == Form::check) return;
  store(to + kPlaceAt, static_cast<std::uint32_t>(layout.guard_at(guard)));
  if (layout.form != Form::repair) return;
  to[kCellSizeAt] = static_cast<std::uint8_t>(layout.cell_size - 1);
  store(to + kCellCodeAt, static_cast<std::uint32_t>(layout.cells.groups << 8 | layout.cells.parity));
  store(to + kDataGuardsAt, static_cast<std::uint16_t>(layout.guards.data));
  to[kGuardParityAt] = static_cast<std::uint8_t>(layout.guards.parity);
}

std::size_t claimed_guard_size(std::span<const std::uint8_t> bytes, std::size_t position) {
  if (bytes.size() - position < kShortestMark) return kShortestMark;
  return load<std::uint16_t>(&bytes[position + kGuardSizeAt]);
}

std::optional<Guard> guard_at(std::span<const std::uint8_t> bytes, std::size_t position) {
  if (position + kShortestMark > bytes.size()) return {};
  if (std::popcount(load<std::uint32_t>(&bytes[position]) ^ load<std::uint32_t>(kSync.data())) > 2) return {};
  const std::size_t size = claimed_guard_size(bytes, position);
  std::optional<Guard> guard = try_guard(bytes, position, size);
  // The size itself may hold the flipped bit.
  for (unsigned bit = 0; !guard && position == 0 && bit < 16; ++bit) {
    guard = try_guard(bytes, position, size ^ (1U << bit));
  }
  return guard;
}

std::size_t find_sync(std::span<const std::uint8_t> bytes, std::size_t from) {
  while (from + kSync.size() <= bytes.size()) {
    const void* first = std::memchr(&bytes[from], kSync[0], bytes.size() - from - (kSync.size() - 1));
    if (first == nullptr) break;
    from = static_cast<const std::uint8_t*>(first) - bytes.data();
    if (load<std::uint32_t>(first) == load<std::uint32_t>(kSync.data())) return from;
    ++from;
  }
  return bytes.size();
}

std::optional<Guard> find_guard(std::span<const std::uint8_t> bytes, std::size_t from) {
  for (std::size_t at = from == 0 ? 0 : find_sync(bytes, from); at < bytes.size();
       at = find_sync(bytes, at + 1)) {
    if (auto guard = guard_at(bytes, at)) return guard;
  }
  return {};
}

}  // namespace hutugo
