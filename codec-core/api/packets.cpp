// The C API: finding, describing and rewriting packets without decoding them.

#include "api/boundary.hpp"
#include "recording/finder.hpp"
#include "recording/reader.hpp"

using namespace hutugo::api;

struct HutugoReader : hutugo::Reader {};

int hutugo_probe(const uint8_t* data, size_t size) {
  return data != nullptr ? hutugo::probe({data, size}) : 0;
}

HutugoStatus hutugo_packet_find(const uint8_t* data, size_t size, int at_end, HutugoRegion* found) {
  return guarded([&] {
    const hutugo::Finding finding = hutugo::find_packet(bytes_of(data, size), at_end != 0);
    *given(found, "found") = finding.region;
    return finding.status;
  });
}

HutugoStatus hutugo_packet_restamp(uint8_t* packet, size_t size, const HutugoInfo* info, uint64_t offset) {
  return guarded(
      [&] { hutugo::restamp_packet(bytes_of(packet, size), copy_in_whole(info, "info"), offset); });
}

size_t hutugo_packet_cell_size(const uint8_t* packet, size_t size) {
  const auto guard = packet != nullptr ? hutugo::find_guard({packet, size}) : std::nullopt;
  return guard ? guard->layout.cell_size : 1;
}

HutugoStatus hutugo_reader_new(HutugoReader** reader) { return create(reader, "reader"); }
void hutugo_reader_free(HutugoReader* reader) { delete reader; }

HutugoStatus hutugo_reader_describe(HutugoReader* reader, const uint8_t* packet, size_t size,
                                    HutugoInfo* info) {
  return guarded([&] {
    sized(info, "info");
    copy_out(given(reader, "reader")->describe(bytes_of(packet, size)), info);
  });
}

HutugoStatus hutugo_reader_measure(HutugoReader* reader, HutugoReadAt read, void* file, uint64_t file_size,
                                   int64_t* start, int64_t* end) {
  return guarded([&] {
    hutugo::PacketFile packets(given(read, "read"), file, file_size);
    const hutugo::TimeSpan span = given(reader, "reader")->measure(packets);
    *given(start, "start") = span.start;
    *given(end, "end") = span.end;
  });
}

HutugoStatus hutugo_reader_seek(HutugoReader* reader, HutugoReadAt read, void* file, uint64_t file_size,
                                int64_t time, uint64_t* offset) {
  return guarded([&] {
    hutugo::PacketFile packets(given(read, "read"), file, file_size);
    given(offset, "offset");
    *offset = given(reader, "reader")->seek(packets, time);
  });
}
