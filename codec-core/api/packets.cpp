// The C API: finding, describing and rewriting packets without decoding them.

#include "api/boundary.hpp"
#include "packet/extradata.hpp"
#include "packet/rewriter.hpp"
#include "recording/finder.hpp"
#include "recording/reader.hpp"

using namespace hutugo::api;

struct HutugoReader : hutugo::Reader {};

namespace {

/// Gives the caller a rewritten packet, or only its size if there is no room for it.
HutugoStatus hand_over(std::span<const uint8_t> packet, uint8_t* out, size_t capacity, size_t* out_size) {
  *given(out_size, "out_size") = packet.size();
  if (packet.size() > capacity) return HUTUGO_NEED_MORE;
  if (!packet.empty()) std::copy(packet.begin(), packet.end(), given(out, "out"));
  return HUTUGO_OK;
}

/// Null if not even the packet's header can be read.
std::unique_ptr<hutugo::Rewriter> rewriter_for(std::span<const uint8_t> packet) {
  try {
    return std::make_unique<hutugo::Rewriter>(packet);
  } catch (const hutugo::Error& error) {
    if (!hutugo::is_damage(error.status())) throw;
    return {};
  }
}

}  // namespace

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

HutugoStatus hutugo_packet_amend(const uint8_t* packet, size_t size, const HutugoInfo* info, uint8_t* out,
                                 size_t capacity, size_t* out_size) {
  return guarded([&] {
    return hand_over(hutugo::amend_packet(bytes_of(packet, size), copy_in_whole(info, "info")), out, capacity,
                     out_size);
  });
}

HutugoStatus hutugo_packet_repair(const uint8_t* packet, size_t size, uint8_t* out, size_t capacity,
                                  size_t* out_size) {
  return guarded([&] {
    const auto rewriter = rewriter_for(bytes_of(packet, size));
    const HutugoStatus status = rewriter ? hand_over(rewriter->repaired(), out, capacity, out_size)
                                         : hand_over({packet, size}, out, capacity, out_size);
    if (status != HUTUGO_OK || (rewriter && rewriter->is_whole())) return status;
    return report(HUTUGO_CONCEALED, "some of the packet is beyond repair");
  });
}

HutugoStatus hutugo_packet_damage(const uint8_t* packet, size_t size, HutugoRegion* regions, size_t capacity,
                                  size_t* count) {
  return guarded([&] {
    const auto rewriter = rewriter_for(bytes_of(packet, size));
    const auto found = rewriter ? rewriter->damaged_regions() : std::vector<HutugoRegion>{{0, size}};
    *given(count, "count") = found.size();
    for (size_t index = 0; index < std::min(capacity, found.size()); ++index)
      given(regions, "regions")[index] = found[index];
    return found.size() > capacity ? HUTUGO_NEED_MORE : HUTUGO_OK;
  });
}

size_t hutugo_packet_cell_size(const uint8_t* packet, size_t size) {
  const auto shard = packet != nullptr ? hutugo::find_shard({packet, size}) : std::nullopt;
  return shard ? shard->layout.cell_size : 1;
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

HutugoStatus hutugo_extradata_write(const HutugoInfo* info, const char* raw_codec,
                                    uint8_t extradata[HUTUGO_MAX_EXTRADATA], size_t* size) {
  return guarded([&] {
    hutugo::ByteWriter out;
    hutugo::write_extradata(copy_in_whole(info, "info"), raw_codec != nullptr ? raw_codec : "", out);
    return hand_over(out.bytes(), given(extradata, "extradata"), HUTUGO_MAX_EXTRADATA, given(size, "size"));
  });
}

HutugoStatus hutugo_extradata_read(const uint8_t* extradata, size_t size, HutugoInfo* info,
                                   uint16_t speakers[HUTUGO_MAX_CHANNELS]) {
  return guarded([&] {
    sized(info, "info");
    const auto header = hutugo::read_extradata({size == 0 ? extradata : given(extradata, "extradata"), size});
    if (!header) return HUTUGO_END;
    HutugoInfo format = header->info;
    if (!header->speakers.empty()) {
      std::copy(header->speakers.begin(), header->speakers.end(), given(speakers, "speakers"));
      format.speakers = speakers;
    }
    copy_out(format, info);
    return HUTUGO_OK;
  });
}

const char* hutugo_container_warning(const char* container, size_t packet_size) {
  return hutugo::container_warning(container != nullptr ? container : "", packet_size);
}
