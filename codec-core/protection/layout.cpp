#include "protection/layout.hpp"

namespace hutugo {

std::size_t Layout::sync_header_size() const {
  // All forms start with 12 bytes. `check` adds the index's checksum, and the shard's offset if it has two.
  return form == Form::repair ? kRepairSyncHeader : form == Form::check ? 16 : 20;
}

// The first shard opens the packet and the last one ends it. The cells are shared out evenly among the
// intervals between shards, of which there is one fewer than there are shards.

std::size_t Layout::shard_at(std::size_t shard) const {
  if (shard == 0) return 0;
  if (form != Form::repair) return size - shard_size;
  const std::size_t cells_before = shard * cells.cells() / (shards.cells() - 1);
  return shard * shard_size + cells_before * cell_size;
}

std::size_t Layout::cell_at(std::size_t cell) const {
  const std::size_t earlier_shards = ceil_div((cell + 1) * (shards.cells() - 1), cells.cells());
  return cell * cell_size + earlier_shards * shard_size;
}

std::size_t Layout::shards_before(std::size_t offset) const {
  std::size_t low = 0;
  for (std::size_t high = shards.cells(); low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (shard_at(middle) < offset) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

std::optional<std::size_t> Layout::shard_number(std::size_t offset) const {
  const std::size_t shard = shards_before(offset);
  if (shard == shards.cells() || shard_at(shard) != offset) return {};
  return shard;
}

}  // namespace hutugo
