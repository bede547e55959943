#include "packet/index.hpp"

#include <string>

#include "base/error.hpp"
#include "coders/block_form.hpp"
#include "protection/checksum.hpp"

namespace hutugo {
namespace {

void write_notes(std::span<const HutugoNote> notes, ByteWriter& out) {
  std::size_t total = 0;
  out.put_varint(notes.size());
  for (const HutugoNote& note : notes) {
    if (note.size > kMaxNoteBytes - total) {
      throw Error(HUTUGO_ERROR_LIMIT, "note " + std::to_string(note.tag) + " has " +
                                          std::to_string(note.size) +
                                          " bytes, but a packet's notes must fit in 8 MiB together");
    }
    if (note.data == nullptr && note.size != 0) {
      throw Error(HUTUGO_ERROR_ARGUMENT, "note " + std::to_string(note.tag) + " has a size but no data");
    }
    total += note.size;
    out.put_varint(note.tag);
    out.put_varint(note.size);
    // A note may hold packets, which must not be found.
    scramble({static_cast<const std::uint8_t*>(note.data), note.size}, 1, out.extend(note.size));
  }
}

void read_notes(ByteReader& in, Index& index) {
  index.notes.resize(in.get_varint(kMaxNotes));
  index.note_bytes.clear();
  for (HutugoNote& note : index.notes) {
    note.tag = static_cast<std::uint32_t>(in.get_varint(UINT32_MAX));
    note.size = in.get_varint(kMaxNoteBytes - index.note_bytes.size());
    const auto scrambled = in.take(note.size);
    scramble(scrambled, -1, index.note_bytes.extend(note.size));
  }
  const std::uint8_t* data = index.note_bytes.data();
  for (HutugoNote& note : index.notes) {
    note.data = data;
    data += note.size;
  }
}

}  // namespace

void write_index(const Index& index, HutugoKind kind, ByteWriter& out) {
  write_notes(index.notes, out);
  out.put_varint(index.slicing[0]);
  if (kind == HUTUGO_VIDEO) out.put_varint(index.slicing[1]);
  for (const SliceEntry& slice : index.slices) {
    out.put_varint(slice.size);
    out.put(slice.checksum);
    out.put_varint(slice.head.size());
    out.put_bytes(slice.head);
  }
}

void read_index(std::span<const std::uint8_t> bytes, const HutugoInfo& info, std::size_t packet_size,
                Index& index) {
  constexpr std::size_t kShortestEntry = 2 + kChecksumSize;
  ByteReader in(bytes);
  read_notes(in, index);
  index.slicing[0] = static_cast<std::uint32_t>(in.get_varint(UINT32_MAX));
  index.slicing[1] = info.kind == HUTUGO_VIDEO ? static_cast<std::uint32_t>(in.get_varint(UINT32_MAX)) : 0;
  const std::size_t count = Content(info).slice_count(index.slicing);
  if (count > in.remaining() / kShortestEntry) malformed("the table of slices is too short");
  index.slices.resize(count);
  std::size_t start = 0;
  for (SliceEntry& slice : index.slices) {
    slice.start = start;
    slice.size = in.get_varint(packet_size - start);
    slice.checksum = in.get<std::uint32_t>();
    slice.head = in.take(in.get_varint());
    start += slice.size;
  }
  if (in.remaining() != 0) malformed("the table of slices has bytes left over");
}

std::uint32_t fingerprint(std::span<const std::uint8_t> index, std::optional<std::uint32_t> link) {
  return crc32c(index, link.value_or(0));
}

}  // namespace hutugo
