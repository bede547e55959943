#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstdio>
#include <map>
#include <optional>

#include "command.hpp"
#include "inputs.hpp"
#include "json.hpp"
#include "progress.hpp"
#include "stream/packets.hpp"

namespace hutugo::cli {
namespace {

/// A stream may change its format at every packet; the report lists no more than these.
constexpr std::size_t kMostFormats = 16;

/// A format's fields, which the text and the JSON both show in this order.
struct Field {
  const char* key;
  std::string text;
  std::optional<std::uint64_t> number;

  Field(const char* name, std::string value) : key(name), text(std::move(value)) {}
  Field(const char* name, std::uint64_t value) : key(name), text(std::to_string(value)), number(value) {}
  bool operator==(const Field&) const = default;
};
using Format = std::vector<Field>;

const char* name_in(std::initializer_list<const char*> names, std::uint32_t index) {
  return index < names.size() ? std::data(names)[index] : "unknown";
}

void add_ratio(Format& format, const char* key, HutugoRational ratio) {
  if (ratio.den != 0) format.emplace_back(key, std::to_string(ratio.num) + "/" + std::to_string(ratio.den));
}

Format video_format(const HutugoInfo& info) {
  Format format{
      {"pixel_format", hutugo_pixel_format_name(info.pixel_format)},
      {"width", info.width},
      {"height", info.height},
  };
  add_ratio(format, "frame_rate", info.frame_rate);
  add_ratio(format, "pixel_aspect", info.pixel_aspect);
  if (info.field_order != HUTUGO_FIELDS_UNKNOWN) {
    format.emplace_back(
        "fields", name_in({"", "progressive", "top-first", "bottom-first", "interlaced"}, info.field_order));
  }
  if (info.range != HUTUGO_RANGE_UNKNOWN)
    format.emplace_back("range", name_in({"", "limited", "full"}, info.range));
  if ((info.has & HUTUGO_HAS_COLOUR) != 0) {
    format.insert(format.end(),
                  {{"primaries", info.primaries}, {"transfer", info.transfer}, {"matrix", info.matrix}});
  }
  if ((info.has & HUTUGO_HAS_MASTERING) != 0)
    add_ratio(format, "mastering_peak", info.mastering_luminance[1]);
  if ((info.has & HUTUGO_HAS_LIGHT_LEVEL) != 0)
    format.emplace_back("max_content_light", info.max_content_light);
  return format;
}

Format audio_format(const HutugoInfo& info) {
  return {
      {"sample_type", name_in({"", "signed", "unsigned", "float"}, info.sample_type)},
      {"sample_bits", info.sample_bits != 0 ? info.sample_bits : 8 * info.sample_bytes},
      {"sample_rate", info.sample_rate},
      {"channels", info.channels},
      {"layout", info.planar != 0 ? "planar" : "interleaved"},
  };
}

struct Share {
  const char* form;
  std::uint64_t blocks;
  std::uint64_t symbols;
};

struct Stream {
  DecoderHandle decoder;
  std::vector<Format> formats = {};
  std::uint64_t packets = 0;
  std::uint64_t key_packets = 0;
  std::uint64_t packets_with_cells = 0;
  std::uint64_t samples = 0;
  std::uint64_t size = 0;
  std::uint64_t raw_size = 0;
  std::optional<double> start = {};
  double end = 0;

  void count(const HutugoInfo& info, std::span<const std::uint8_t> packet) {
    ++packets;
    key_packets += (info.flags & HUTUGO_PACKET_KEY) != 0 ? 1 : 0;
    packets_with_cells += hutugo_packet_cell_size(packet.data(), packet.size()) > 1 ? 1 : 0;
    samples += info.samples;
    size += packet.size();
    if (info.kind != HUTUGO_BYTES && formats.size() < kMostFormats) {
      Format format = info.kind == HUTUGO_VIDEO ? video_format(info) : audio_format(info);
      if (std::ranges::find(formats, format) == formats.end()) formats.push_back(std::move(format));
    }
    if ((info.flags & HUTUGO_PACKET_HAS_PTS) != 0 && info.time_base.den != 0) {
      const double tick = static_cast<double>(info.time_base.num) / info.time_base.den;
      const double from = tick * static_cast<double>(info.pts);
      const double to = from + tick * static_cast<double>(info.duration);
      end = start ? std::max(end, to) : to;
      start = std::min(start.value_or(from), from);
    }
  }

  [[nodiscard]] double ratio() const { return static_cast<double>(raw_size) / static_cast<double>(size); }

  [[nodiscard]] const char* protection() const {
    return packets_with_cells == 0 ? "check" : packets_with_cells == packets ? "repair" : "mixed";
  }

  /// The forms that occur, and then their total.
  [[nodiscard]] std::pair<std::vector<Share>, Share> shares() const {
    std::vector<Share> used;
    Share share{};
    Share total{};
    for (std::size_t index = 0;
         (share.form = hutugo_decoder_blocks(decoder.get(), index, &share.blocks, &share.symbols)) != nullptr;
         ++index) {
      if (share.blocks > 0) used.push_back(share);
      total.blocks += share.blocks;
      total.symbols += share.symbols;
    }
    return {used, total};
  }
};

struct Survey {
  /// By index and kind: files that were joined may use one index for different kinds.
  std::map<std::pair<std::uint32_t, std::uint32_t>, Stream> streams;
  std::uint64_t size = 0;
  std::uint64_t faults = 0;
  std::string first_fault;

  void fault(std::uint64_t offset, const std::string& cause) {
    if (faults++ == 0) first_fault = "at byte " + std::to_string(offset) + ": " + cause;
  }
};

const char* kind_name(std::uint32_t kind) {
  return kind == HUTUGO_VIDEO ? "video" : kind == HUTUGO_AUDIO ? "audio" : "bytes";
}

double fraction(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

/// Blocks say which coder they have only inside their slices, so this decodes the whole input.
Survey survey_of(Input& input, const Arguments& arguments) {
  HutugoReader* created = nullptr;
  if (hutugo_reader_new(&created) < 0) throw std::runtime_error(hutugo_last_error());
  const std::unique_ptr<HutugoReader, void (*)(HutugoReader*)> reader(created, hutugo_reader_free);
  Survey survey;
  PacketSource source(input);
  Progress progress(input, true);
  RawBuffer raw;
  HutugoInfo info;
  HUTUGO_INIT(&info);
  for (bool more = true; more; progress.update()) {
    more = source.next();
    if (source.skipped() > 0) survey.fault(source.offset() - source.skipped(), "bytes that are in no packet");
    if (!more) continue;
    const std::span<const std::uint8_t> packet = source.packet();
    if (hutugo_reader_describe(reader.get(), packet.data(), packet.size(), &info) < 0) {
      survey.fault(source.offset(), hutugo_last_error());
      continue;
    }
    const std::pair key(info.stream_index, info.kind);
    if (!survey.streams.contains(key)) survey.streams.emplace(key, Stream{make_decoder(arguments)});
    Stream& stream = survey.streams.at(key);
    stream.count(info, packet);
    HutugoStatus status = hutugo_decoder_open(stream.decoder.get(), packet.data(), packet.size(), &info);
    if (status >= 0) {
      status = hutugo_decode(stream.decoder.get(), &raw.fit(info));
      stream.raw_size += raw.bytes().size();
    }
    if (status != HUTUGO_OK) survey.fault(source.offset(), hutugo_last_error());
  }
  survey.size = source.offset();
  if (survey.streams.empty()) {
    const bool no_packet = survey.size == source.skipped();
    throw std::runtime_error(input.name() + (no_packet ? " is not Hutugo data" : ", " + survey.first_fault));
  }
  for (const auto& [key, stream] : survey.streams) {
    if (hutugo_decoder_finish(stream.decoder.get()) < 0) survey.fault(survey.size, hutugo_last_error());
  }
  return survey;
}

Json json_of(const Stream& stream, std::uint32_t index, std::uint32_t kind) {
  Json report;
  report.set("index", index).set("kind", kind_name(kind));
  Json formats = Json::array();
  for (const Format& format : stream.formats) {
    Json fields;
    for (const Field& field : format) fields.set(field.key, field.number ? Json(*field.number) : field.text);
    formats.add(fields);
  }
  report.set("formats", formats).set("packets", stream.packets).set("key_packets", stream.key_packets);
  if (kind == HUTUGO_AUDIO) report.set("samples", stream.samples);
  if (stream.start) report.set("start", *stream.start).set("duration", stream.end - *stream.start);
  report.set("raw_size", stream.raw_size).set("size", stream.size).set("ratio", stream.ratio());
  Json blocks = Json::object();
  const auto [shares, total] = stream.shares();
  for (const Share& share : shares) {
    blocks.set(share.form, Json()
                               .set("blocks", share.blocks)
                               .set("share", fraction(share.blocks, total.blocks))
                               .set("symbols", share.symbols));
  }
  report.set("protection", stream.protection()).set("coders", blocks);
  return report;
}

void print(const Stream& stream, std::uint32_t index, std::uint32_t kind) {
  std::printf("stream %" PRIu32 ": %s\n", index, kind_name(kind));
  for (const Format& format : stream.formats) {
    std::printf("  format     ");
    for (const Field& field : format) std::printf(" %s=%s", field.key, field.text.c_str());
    std::printf("\n");
  }
  std::printf("  packets     %" PRIu64 " (%" PRIu64 " key)\n", stream.packets, stream.key_packets);
  if (kind == HUTUGO_AUDIO) std::printf("  samples     %" PRIu64 "\n", stream.samples);
  if (stream.start)
    std::printf("  duration    %.3f s, from %.3f s\n", stream.end - *stream.start, *stream.start);
  std::printf("  size        %" PRIu64 " bytes, from %" PRIu64 "; ratio %.3f\n", stream.size, stream.raw_size,
              stream.ratio());
  std::printf("  protection  %s\n", stream.protection());
  const auto [shares, total] = stream.shares();
  for (const Share& share : shares) {
    std::printf("  %-11s %.1f%% of blocks, %.1f%% of symbols\n", share.form,
                100 * fraction(share.blocks, total.blocks), 100 * fraction(share.symbols, total.symbols));
  }
}

int describe(const Arguments& arguments, const std::string& path, Json& report) {
  Input input(path);
  const Survey survey = survey_of(input, arguments);
  if (arguments.has("json")) {
    Json streams;
    for (const auto& [key, stream] : survey.streams) streams.add(json_of(stream, key.first, key.second));
    report.set("file", input.name())
        .set("size", survey.size)
        .set("faults", survey.faults)
        .set("streams", streams);
  } else {
    std::printf("%s: %" PRIu64 " bytes\n", input.name().c_str(), survey.size);
    for (const auto& [key, stream] : survey.streams) print(stream, key.first, key.second);
  }
  if (survey.faults == 0) return kSuccess;
  complain(input.name() + ", " + survey.first_fault + "; `hutugo verify` lists all the damage");
  return kFailure;
}

int describe_files(const Arguments& arguments) {
  require_file_or_pipe(arguments);
  return for_each_input(
      arguments, [&](const std::string& path, Json& report) { return describe(arguments, path, report); });
}

}  // namespace

Command info_command() {
  return {"info",
          "Describe a .htg file's streams, and the share of blocks that each coder took",
          {
              {"FILE", "", ".htg files. None, or -, is the standard input", Parameter::Count::any},
              {"--json", "", "Report in JSON"},
              {"--threads", "N", "Threads to decode with; 0 means all cores"},
              {"--max-pixels", "N", "The largest frame accepted"},
          },
          describe_files};
}

}  // namespace hutugo::cli
