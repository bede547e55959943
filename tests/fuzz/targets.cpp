#include "fuzz/targets.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "codec-core/recording/takes.hpp"
#include "packet/packet.hpp"

namespace hutugo::test {
namespace {

using View = std::span<const std::uint8_t>;

void promise(bool kept, const char* what) {
  if (!kept) throw std::logic_error(std::string(what) + "; the last error was: " + hutugo_last_error());
}

/// Returns whether the call worked. Bad data may be refused, but never as the caller's mistake.
template <class Call>
bool attempt(Call call) {
  try {
    call();
    return true;
  } catch (const Exception& error) {
    promise(error.status() != HUTUGO_ERROR_ARGUMENT && error.status() != HUTUGO_ERROR_MEMORY &&
                error.status() != HUTUGO_ERROR_INTERNAL,
            "bad data has the wrong status");
    return false;
  }
}

void read_all_of(const Info& info) {
  for (const HutugoNote& note : info.all_notes()) {
    const auto* data = static_cast<const std::uint8_t*>(note.data);
    const Bytes copy(data, data + note.size);
    promise(copy.size() <= kMaxNoteBytes, "a note is too long");
  }
}

void find_in_pieces(View input) {
  std::size_t held = 0;
  for (bool at_end = false;;) {
    HutugoRegion found{};
    const HutugoStatus status = checked(hutugo_packet_find(input.data(), held, at_end ? 1 : 0, &found));
    if (status == HUTUGO_END) return;
    const std::size_t used = found.offset + (status == HUTUGO_OK ? found.size : 0);
    promise(used <= held, "the finder points past the data");
    input = input.subspan(used);
    held -= used;
    promise(status == HUTUGO_OK ? found.size != 0 : !at_end && found.size > held,
            "the finder makes no progress");
    if (status == HUTUGO_OK) continue;
    at_end = found.size > input.size();
    held = std::min(found.size, input.size());
  }
}

void seek_about(View input) {
  const auto read = [&](std::uint64_t offset, std::span<std::uint8_t> to) {
    promise(offset + to.size() <= input.size(), "the reader reads past the file");
    std::copy_n(input.begin() + offset, to.size(), to.begin());
    return to.size();
  };
  Reader reader;
  const FileTimes times = reader.measure(read, input.size());
  promise(times.start <= times.end, "a file ends before it starts");
  for (const std::int64_t time : {INT64_MIN, times.start / 2 + times.end / 2, INT64_MAX}) {
    promise(reader.seek(read, input.size(), time) < input.size(), "a seek lands outside the file");
  }
}

Bytes copy_of(View bytes) { return {bytes.begin(), bytes.end()}; }

/// A small max-gap and max-pixels keep the search quick.
void read_as_file(const Bytes& file) {
  FileReader reader = reader_of(file);
  for (const char* limit : {"max-gap", "max-pixels", "max-bytes"}) reader.set(limit, "5000");
  reader.set("threads", "1");
  Bytes seen;
  while (const auto item = reader.next_item()) {
    if (item->type != HUTUGO_ITEM_PLACEHOLDER) seen.insert(seen.end(), item->data, item->data + item->size);
    if (item->is_for_decoder()) read_all_of(item->info);
  }
  promise(seen == file, "the items are not the file");

  const FileInfo described = reader.describe().value();
  promise(described.start <= described.end, "a file ends before it starts");
  reader.count();
  for (const StreamInfo& stream : reader.streams()) {
    if (reader.seek_frame(stream.format.stream_index, stream.length / 2)) reader.next_frame();
  }
  reader.seek(described.start / 2 + described.end / 2);
  for (int frames = 0; frames < 20 && reader.next_frame();) ++frames;
}

/// Gives a packet to the calls that write it again.
void rewrite(Bytes& packet, Info info) {
  for (const HutugoRegion& region : damaged_regions(packet))
    promise(region.offset + region.size <= packet.size(), "damage lies outside the packet");
  repaired(packet);
  Bytes extradata = extradata_of(info);
  std::array<std::uint16_t, HUTUGO_MAX_CHANNELS> speakers{};
  Info format;
  const auto read = [&] {
    return hutugo_extradata_read(extradata.data(), extradata.size(), &format, speakers.data());
  };
  promise(read() == HUTUGO_OK, "extradata cannot be read back");
  extradata[packet.size() % extradata.size()] = packet.back();
  attempt([&] { checked(read()); });

  Packets written;
  FileWriter writer = writer_to(written, HUTUGO_WRITE_SEEKABLE);
  info.stream_index = writer.add_stream(info);
  writer.write_packet(packet, info);
  writer.close();
  if (info.kind == HUTUGO_VIDEO) amended(written.front(), info);
}

/// Makes cells fail their checksums, in the fuzzing build too; see syndrome_of.
void punch_holes(Bytes& packet, const Layout& layout, Random& random) {
  for (std::size_t holes = layout.cells.data == 0 ? 0 : random() % 4; holes != 0; --holes) {
    const std::size_t cell = random() % layout.cells.cells();
    store(&packet[layout.cell_at(cell) + layout.cell_data_size()], cell_salt(cell));
  }
}

Bytes rebuilt(const Packet& packet, Random& random, const std::function<void(Bytes&)>& change) {
  // The header, and then each slice's head and body.
  std::vector<Bytes> parts{copy_of(packet.unsealer().vital().header)};
  const View payload = packet.unsealer().payload();
  for (const SliceEntry& slice : packet.index()->slices) {
    const View rest = payload.subspan(std::min(slice.start, payload.size()));
    parts.push_back(copy_of(slice.head));
    parts.push_back(copy_of(rest.first(std::min(slice.size, rest.size()))));
  }
  change(parts[parts.size() == 1 || random() % 5 == 0 ? 0 : 1 + random() % (parts.size() - 1)]);

  Index index{packet.index()->notes, {}, packet.index()->slicing, {}};
  if (random() % 32 == 0) index.slicing[random() % 2] = random() % (2U << random() % 18);
  std::vector<Piece> bodies;
  for (std::size_t part = 1; part < parts.size(); part += 2) {
    const Bytes& body = parts[part + 1];
    bodies.push_back({index.payload_size(), body});
    index.slices.push_back({parts[part], index.payload_size(), body.size(), crc32c(body)});
  }
  ByteWriter index_bytes;
  write_index(index, packet.header().kind(), index_bytes);

  const PartSizes sizes{parts[0].size(), index_bytes.size(), index.payload_size()};
  const bool repair = packet.unsealer().packet().layout.form == Form::repair;
  const Layout layout =
      repair ? plan_repair(sizes, random() % 4 == 0 ? 10 : 0) : plan_check(sizes, random() % 4 == 0);
  Bytes sealed(layout.size);
  Workers workers;
  Sealer().seal(layout, {parts[0], index_bytes.bytes()}, bodies, sealed.data(), workers);
  if (repair) punch_holes(sealed, layout, random);
  return sealed;
}

}  // namespace

void fuzz_parser(View input) {
  const int score = hutugo_probe(input.data(), input.size());
  promise(score >= 0 && score <= 100, "the probe's score is out of range");
  promise(hutugo_packet_cell_size(input.data(), input.size()) != 0, "a cell has no bytes");
  find_in_pieces(input);
  attempt([&] { seek_about(input); });
  attempt([&] { read_as_file(copy_of(input)); });

  Reader reader;
  Info info;
  for (View found = take_packet(input); !found.empty(); found = take_packet(input)) {
    Bytes packet = copy_of(found);
    attempt([&] {
      info = reader.describe(packet);
      read_all_of(info);
      rewrite(packet, info);
    });
    attempt([&] { restamp(packet, info, input.size()); });
  }
}

void fuzz_decoder(View input) {
  Decoder decoder({{"threads", "1"}, {"on-damage", input.size() % 2 == 0 ? "conceal" : "fail"}});
  // Large outputs are allowed, but would only slow the search.
  std::size_t budget = 300000;
  const auto decode = [&](const Info& info) {
    read_all_of(info);
    if (info.packed_size() >= budget) return false;
    budget -= info.packed_size();
    Bytes output(info.packed_size());
    (void)(input.size() % 8 == 7 ? decoder.check() : decoder.decode(output));
    return true;
  };
  for (View found = take_packet(input); !found.empty(); found = take_packet(input)) {
    const Bytes packet = copy_of(found);
    attempt([&] {
      if (input.size() % 4 >= 2) {
        decoder.send(packet);
        for (auto info = decoder.next(); info && decode(*info);) info = decoder.next();
        return;
      }
      Info info = decoder.open(packet);
      while (const auto guess = decoder.open_missing()) {
        if (!decode(*guess)) return;
        info = decoder.open(packet);
      }
      decode(info);
    });
  }
  attempt([&] { decoder.finish(); });
}

bool mutate_inside(Bytes& file, Random& random, const std::function<void(Bytes&)>& change) {
  Packets packets;
  View rest = file;
  for (View found = take_packet(rest); !found.empty(); found = take_packet(rest))
    packets.push_back(copy_of(found));
  if (packets.empty()) return false;
  Bytes& chosen = packets[random() % packets.size()];
  try {
    Packet packet;
    Workers workers;
    packet.open(chosen);
    packet.open_slices(workers);
    if (packet.index() == nullptr) return false;
    chosen = rebuilt(packet, random, change);
  } catch (const Error&) {
    return false;
  }
  file = join(packets);
  return true;
}

}  // namespace hutugo::test
