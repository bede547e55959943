#include "protection/layout.hpp"

namespace hutugo {

std::size_t Layout::sync_header_size() const {
  // All forms start with 12 bytes. `check` adds the index's checksum, and the shard's offset if it has two.
  return form == Form::repair ? kRepairSyncHeader : form == Form::check ? 16 : 20;
}

// The first shard opens the packet and the last one ends it. The cells are shared out evenly among the
// intervals between shards, of which there is one fewer than there are shards.

std::size_t Layout::guard_at(std::size_t shard) const {
  if (shard == 0) return 0;
  if (form != Form::repair) return size - guard_size;
  const std::size_t cells_before = shard * cells.cells() / (guards.cells() - 1);
  return shard * guard_size + cells_before * cell_size;
}

std::size_t Layout::cell_at(std::size_t cell) const {
  const std::size_t shards_before = ceil_div((cell + 1) * (guards.cells() - 1), cells.cells());
  return cell * cell_size + shards_before * guard_size;
}

}  // namespace hutugo
