#include "container/packet_reader.hpp"

#include <algorithm>
#include <utility>

namespace hutugo::gst {

PacketReader::PacketReader(std::function<void(const Damage&)> report) : report_(std::move(report)) {
  file_.use_buffers([this](std::size_t size) {
    auto lease = std::make_unique<PacketPool::Lease>(pool_.take(size));
    const std::span bytes = lease->bytes;
    return HutugoBuffer{bytes.data(), bytes.size(),
                        [](void* lent) { delete static_cast<PacketPool::Lease*>(lent); }, lease.release()};
  });
}

void PacketReader::push(GstBuffer* bytes) {
  const Mapping mapped(bytes);
  bytes_seen_ += mapped.size();
  if (mapped.size() != 0) file_.push(mapped.bytes());
}

void PacketReader::push_end() { file_.push({}, true); }

Buffer PacketReader::buffer_of(const FileItem& item) {
  const auto* lease = static_cast<const PacketPool::Lease*>(item.buffer);
  if (lease == nullptr) return pool_.copy_of(item.bytes());
  Buffer packet(gst_buffer_new());
  gst_buffer_append_memory(packet.get(),
                           gst_memory_share(lease->memory.get(), item.data - lease->bytes.data(), item.size));
  return packet;
}

std::optional<PacketReader::Packet> PacketReader::next() {
  while (const std::optional<FileItem> item = file_.next_item()) {
    bytes_seen_ = std::max(bytes_seen_, item->offset + item->size);
    if (item->type == HUTUGO_ITEM_STRAY || item->type == HUTUGO_ITEM_UNREADABLE) {
      if (item->damage != 0) skipped_ += item->size;
      continue;
    }
    is_hutugo_ = true;
    report_skipped();
    if (item->is_for_decoder()) return Packet{buffer_of(*item), item->info};
    if (item->damage != 0) report_({item->message, 0, item->type != HUTUGO_ITEM_REPEAT});
  }
  return {};
}

void PacketReader::report_skipped() {
  if (skipped_ != 0) report_(Damage::of_skipped(std::exchange(skipped_, 0)));
}

void PacketReader::finish() {
  if (is_hutugo_) return report_skipped();
  throw Failure(GST_STREAM_ERROR_WRONG_TYPE,
                "this is not Hutugo data: " +
                    (has_input() ? "its " + std::to_string(bytes_seen_) + " bytes hold no packet"
                                 : "the input is empty"));
}

void PacketReader::seek(std::optional<std::int64_t> time) {
  skipped_ = 0;
  try {
    file_.seek(time.value_or(INT64_MIN));
    // A search that succeeds has found a packet, even if none is left to read from there.
    is_hutugo_ = is_hutugo_ || time.has_value();
  } catch (const Exception& error) {
    if (!is_damage(error)) throw;
    // If the file cannot be searched, reading from its start still arrives at the right frame.
    file_.seek(INT64_MIN);
  }
}

}  // namespace hutugo::gst
