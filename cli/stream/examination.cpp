#include "stream/examination.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "stream/damaged_packet.hpp"
#include "stream/packets.hpp"

namespace hutugo::cli {
namespace {

std::string counted(std::uint64_t count, const char* noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string range_text(std::uint64_t first, std::uint64_t count) {
  return std::to_string(first) + (count > 1 ? "-" + std::to_string(first + count - 1) : "");
}

std::string content_text(const HutugoInfo& info) {
  const std::string content = info.kind == HUTUGO_VIDEO ? "frame " + std::to_string(info.position)
                              : info.kind == HUTUGO_AUDIO
                                  ? "samples " + range_text(info.position, info.samples)
                                  : "data " + range_text(info.position, info.size);
  return content + (info.stream_count > 1 ? " of stream " + std::to_string(info.stream_index) : "");
}

HutugoStats stats_of(const HutugoDecoder* decoder) {
  HutugoStats stats;
  HUTUGO_INIT(&stats);
  hutugo_decoder_stats(decoder, &stats);
  return stats;
}

class Examiner {
 public:
  Examiner(const Input& input, const Arguments& arguments, const Examination& examination)
      : input_(input), arguments_(arguments), examination_(examination) {
    // Concealing would only take time.
    arguments_.add("on-damage", "fail");
    static_cast<void>(make_decoder(arguments_));  // A wrong option is refused before any input is read.
    HutugoReader* reader = nullptr;
    if (hutugo_reader_new(&reader) < 0) throw std::runtime_error(hutugo_last_error());
    reader_.reset(reader);
  }

  void add_stray_bytes(Place extent) {
    totals_.stray_bytes += extent.size;
    examination_.report({Health::lost, extent, "these are in no packet: damaged, cut or foreign"});
  }

  void add_packet(std::span<const std::uint8_t> packet, std::uint64_t offset) {
    Finding finding = judge(packet, offset);
    if (finding.health == Health::intact) {
      ++totals_.intact;
      if (examination_.write) examination_.write(packet);
      return;
    }
    ++(finding.health == Health::lost ? totals_.lost : totals_.repairable);
    totals_.bits_repaired += finding.bits_repaired;
    totals_.cells_rebuilt += finding.cells_rebuilt;
    DamagedPacket damaged(packet);
    for (const HutugoRegion& part : damaged.places())
      finding.places.push_back({offset + part.offset, part.size});
    examination_.report(finding);
    if (examination_.write) examination_.write(damaged.healed());
  }

  Totals finish(std::uint64_t size) {
    totals_.size = size;
    for (const auto& stream : decoders_) {
      if (hutugo_decoder_finish(stream.second.get()) < 0) add_gap(size, hutugo_last_error());
    }
    return totals_;
  }

 private:
  void add_gap(std::uint64_t offset, const std::string& cause) {
    ++totals_.gaps;
    examination_.report({Health::lost, {offset, 0}, cause});
  }

  /// Why a call failed. Throws if that is not damage, for then nothing can be said of the packet.
  [[nodiscard]] std::string damage_behind(HutugoStatus status, std::uint64_t offset) const {
    const bool is_damage =
        status == HUTUGO_ERROR_DAMAGED || status == HUTUGO_ERROR_TRUNCATED || status == HUTUGO_ERROR_FOREIGN;
    if (is_damage) return hutugo_last_error();
    throw std::runtime_error(input_.name() + ", at byte " + std::to_string(offset) + ": " +
                             hutugo_last_error());
  }

  Finding judge(std::span<const std::uint8_t> packet, std::uint64_t offset) {
    Finding finding{Health::lost, {offset, packet.size()}};
    HutugoInfo info;
    HUTUGO_INIT(&info);
    HutugoStatus status = hutugo_reader_describe(reader_.get(), packet.data(), packet.size(), &info);
    if (status < 0) {
      finding.cause = damage_behind(status, offset);
      return finding;
    }
    finding.info = info;
    const std::pair key(info.stream_index, info.kind);
    if (!decoders_.contains(key)) decoders_.emplace(key, make_decoder(arguments_));
    HutugoDecoder* decoder = decoders_.at(key).get();

    const HutugoStats before = stats_of(decoder);
    status = hutugo_decoder_open(decoder, packet.data(), packet.size(), &info);
    if (status >= 0) status = hutugo_decode(decoder, &raw_.fit(info));
    const std::string cause = status < 0 ? damage_behind(status, offset) : "";
    const HutugoStats after = stats_of(decoder);
    finding.bits_repaired = after.bits_repaired - before.bits_repaired;
    finding.cells_rebuilt = after.cells_rebuilt - before.cells_rebuilt;

    if (after.packets == before.packets || after.packets_concealed != before.packets_concealed) {
      const std::uint64_t missing = after.packets_missing - before.packets_missing;
      if (missing != 0) add_gap(offset, counted(missing, "packet") + " should have come here");
      finding.cause = cause;
      return finding;
    }
    // The packet is exact, so any complaint is of its place in the stream.
    if (status < 0) add_gap(offset, cause);
    finding.health = after.packets_repaired != before.packets_repaired ? Health::repairable : Health::intact;
    return finding;
  }

  const Input& input_;
  Arguments arguments_;
  const Examination& examination_;
  std::unique_ptr<HutugoReader, void (*)(HutugoReader*)> reader_{nullptr, hutugo_reader_free};
  /// By index and kind: files that were joined may use one index for different kinds.
  std::map<std::pair<std::uint32_t, std::uint32_t>, DecoderHandle> decoders_;
  RawBuffer raw_;
  Totals totals_;
};

}  // namespace

const char* name_of(Health health) {
  return health == Health::intact ? "intact" : health == Health::repairable ? "repairable" : "lost";
}

std::string Finding::text() const {
  constexpr std::size_t kMostPlaces = 4;
  std::string line = std::string(name_of(health)) + ": ";
  if (info) line += content_text(*info) + ", in ";
  line += (extent.size == 0 ? "before byte " : "bytes ") + range_text(extent.offset, extent.size) + ": ";
  line += health == Health::lost
              ? cause
              : counted(bits_repaired, "bit") + " to flip, " + counted(cells_rebuilt, "cell") + " to rebuild";
  for (std::size_t index = 0; index < std::min(places.size(), kMostPlaces); ++index) {
    line += (index == 0 ? "; at " : ", ") + range_text(places[index].offset, places[index].size);
  }
  if (places.size() > kMostPlaces) line += " and " + std::to_string(places.size() - kMostPlaces) + " more";
  return line;
}

Health Totals::health() const {
  return lost + gaps + stray_bytes != 0 ? Health::lost
         : repairable != 0              ? Health::repairable
                                        : Health::intact;
}

std::string Totals::text(const char* repairable_word) const {
  std::string line = counted(intact + repairable + lost, "packet");
  if (health() == Health::intact) return line;
  line += ": " + std::to_string(intact) + " intact, " + std::to_string(repairable) + " " + repairable_word +
          ", " + std::to_string(lost) + " lost";
  if (gaps != 0) line += "; " + counted(gaps, "gap");
  if (stray_bytes != 0) line += "; " + counted(stray_bytes, "byte") + " in no packet";
  return line;
}

std::vector<Parameter> examination_parameters() {
  return {{"--threads", "N", "Threads to decode with; 0 means all cores"},
          {"--max-pixels", "N", "The largest frame accepted"}};
}

Totals examine(Input& input, const Arguments& arguments, Progress& progress, const Examination& examination) {
  Examiner examiner(input, arguments, examination);
  PacketSource source(input, examination.write);
  for (bool more = true; more; progress.update()) {
    more = source.next();
    if (!more && source.skipped() == source.offset()) {
      throw std::runtime_error(input.name() + " has no packet: it is not Hutugo data, or all of it is lost");
    }
    if (source.skipped() > 0)
      examiner.add_stray_bytes({source.offset() - source.skipped(), source.skipped()});
    if (more) examiner.add_packet(source.packet(), source.offset());
  }
  return examiner.finish(source.offset());
}

}  // namespace hutugo::cli
