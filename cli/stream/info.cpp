#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <map>

#include "command.hpp"
#include "inputs.hpp"
#include "printable.hpp"
#include "spelling.hpp"
#include "stream/examination.hpp"
#include "stream/stream_summary.hpp"

namespace hutugo::cli {
namespace {

/// All that the report says about one Hutugo stream.
struct Stream {
  std::uint32_t index;
  const Track& track;
  const StreamSummary& summary;
  /// The forms of block that occur, and their sum.
  std::vector<BlockTotal> blocks = {};
  BlockTotal all_blocks = {};
};

double fraction(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

/// Containers differ in the case of a tag's name, so names are shown in lower case. A repeated name is shown
/// once, with semicolons between its values.
TagList normalised(const TagList& tags) {
  TagList result;
  std::map<std::string, std::size_t> places;
  for (const auto& [name, value] : tags) {
    const auto [place, is_new] = places.emplace(lower_case(name), result.size());
    if (is_new) {
      result.emplace_back(place->first, value);
    } else {
      result[place->second].second += ";" + value;
    }
  }
  return result;
}

Json json_of(const TagList& tags) {
  Json report = Json::object();
  for (const auto& [name, value] : normalised(tags)) report.append(name, value);
  return report;
}

Json json_of(const Stream& stream) {
  const StreamSummary& summary = stream.summary;
  Json formats = Json::array();
  for (const Format& format : summary.formats) {
    Json fields;
    for (const Field& field : format) fields.set(field.key, field.number ? Json(*field.number) : field.text);
    formats.add(fields);
  }
  Json coders = Json::object();
  for (const BlockTotal& row : stream.blocks) {
    const double share = fraction(row.blocks, stream.all_blocks.blocks);
    coders.set(row.form, Json().set("blocks", row.blocks).set("share", share).set("symbols", row.symbols));
  }
  Json report;
  report.set("index", stream.index).set("kind", stream.track.kind).set("tags", json_of(stream.track.tags));
  report.set("formats", formats).set("packets", summary.packets).set("key_packets", summary.key_packets);
  if (stream.track.kind == "audio") report.set("samples", summary.samples);
  if (summary.start) report.set("start", *summary.start).set("duration", summary.end - *summary.start);
  report.set("raw_size", summary.raw_size).set("size", summary.size);
  report.set("ratio", summary.size > 0 ? Json(fraction(summary.raw_size, summary.size)) : Json());
  report.set("protection", summary.protection()).set("coders", coders);
  return report;
}

void print_row(const std::string& label, const std::string& value) {
  std::printf("  %-11s %s\n", label.c_str(), value.c_str());
}

void print(const TagList& tags) {
  constexpr std::string_view kWithRowsOfTheirOwn[] = {"language", "timecode", "rotation", "flip"};
  for (const auto& [name, value] : normalised(tags)) {
    if (std::ranges::count(kWithRowsOfTheirOwn, name) > 0) {
      print_row(name, visible(value) + (name == "rotation" ? " degrees clockwise" : ""));
    } else {
      print_row("tag", visible(name) + "=" + visible(value));
    }
  }
}

void print(const Stream& stream) {
  const StreamSummary& summary = stream.summary;
  for (const Format& format : summary.formats) {
    std::string fields;
    for (const Field& field : format)
      fields.append(fields.empty() ? "" : " ").append(field.key).append("=" + field.text);
    print_row("format", fields);
  }
  print_row("packets",
            std::to_string(summary.packets) + " (" + std::to_string(summary.key_packets) + " key)");
  if (summary.packets == 0) return;
  if (stream.track.kind == "audio") print_row("samples", std::to_string(summary.samples));
  if (summary.start) {
    print_row("duration",
              seconds_text(summary.end - *summary.start) + ", from " + seconds_text(*summary.start));
  }
  std::printf("  size        %" PRIu64 " bytes, from %" PRIu64 "; ratio %.3f\n", summary.size,
              summary.raw_size, fraction(summary.raw_size, summary.size));
  print_row("protection", summary.protection());
  for (const BlockTotal& row : stream.blocks) {
    std::printf("  %-11s %.1f%% of blocks, %.1f%% of symbols\n", row.form,
                100 * fraction(row.blocks, stream.all_blocks.blocks),
                100 * fraction(row.symbols, stream.all_blocks.symbols));
  }
}

class Description {
 public:
  /// Only the blocks inside a slice say which coder they have, so this decodes the whole input.
  Description(Input& input, const Arguments& arguments) : name_(input.name()) {
    Listener listener;
    listener.on_finding = [&](const Finding& finding) {
      if (finding.health == Health::lost && faults_++ == 0) {
        first_fault_ = name_ + ", at byte " + std::to_string(finding.extent.offset) + ": " + finding.cause;
      }
    };
    listener.on_packet = [&](const Info& info, std::span<const std::uint8_t> packet) {
      summaries_[info.stream_index].add_packet(info, packet);
    };
    listener.survives_refusals = true;
    Progress progress(input, true);
    survey_ = examine(input, arguments, progress, listener);
    if (survey_.tracks.empty() && faults_ > 0) throw std::runtime_error(first_fault_);
    for (const auto& [index, format] : survey_.stated_formats) {
      if (summaries_[index].packets == 0) summaries_[index].add_format(format);
    }
  }

  Json json() {
    Json streams = Json::array();
    for (std::uint32_t index = 0; index < survey_.tracks.size(); ++index) {
      const Track& track = survey_.tracks[index];
      if (track.other_codec.empty() && track.kind != "unknown") streams.add(json_of(stream_at(index)));
    }
    Json report;
    describe_container(survey_, report.set("file", name_).set("size", survey_.size));
    report.set("faults", faults_).set("tags", json_of(survey_.tags)).set("streams", streams);
    return report;
  }

  void print_text() {
    std::printf("%s: %" PRIu64 " bytes\n", name_.c_str(), survey_.size);
    print_row("container", survey_.container);
    print_row("finished", !survey_.finished ? "not stated" : *survey_.finished ? "yes" : "no");
    if (survey_.totals.edits > 0) print_row("edits", std::to_string(survey_.totals.edits));
    print(survey_.tags);
    for (std::uint32_t index = 0; index < survey_.tracks.size(); ++index) {
      const Track& track = survey_.tracks[index];
      std::printf("stream %" PRIu32 ": %s\n", index, track.kind.c_str());
      print(track.tags);
      track.other_codec.empty() ? print(stream_at(index))
                                : print_row("codec", track.other_codec + ", not Hutugo");
    }
  }

  /// Names the first fault, if there is any, and returns the exit status.
  [[nodiscard]] int conclude() const {
    if (faults_ == 0) return kSuccess;
    complain(first_fault_ + "; `hutugo verify` lists all the damage");
    return kFailure;
  }

 private:
  Stream stream_at(std::uint32_t index) {
    Stream stream{index, survey_.tracks[index], summaries_[index]};
    for (const BlockTotal& row : survey_.blocks[index]) {
      if (row.blocks > 0) stream.blocks.push_back(row);
      stream.all_blocks.blocks += row.blocks;
      stream.all_blocks.symbols += row.symbols;
    }
    return stream;
  }

  std::string name_;
  Survey survey_;
  std::map<std::uint32_t, StreamSummary> summaries_;
  std::uint64_t faults_ = 0;
  std::string first_fault_;
};

int describe_files(const Arguments& arguments) {
  require_file_or_pipe(arguments);
  return for_each_input(arguments, [&](const std::string& path, Json& report) {
    Input input(path);
    Description description(input, arguments);
    if (arguments.has("json")) {
      report = description.json();
    } else {
      description.print_text();
    }
    return description.conclude();
  });
}

}  // namespace

Command info_command() {
  const std::vector<Parameter> own = {
      {"FILE", "", ".htg, Matroska, MOV or NUT files. None, or -, is the standard input",
       Parameter::Count::any},
      {"--json", "", "Report in JSON"},
  };
  return {"info", "Describe a file's streams and tags, and the share of blocks that each coder took",
          own + examination_parameters(), describe_files};
}

}  // namespace hutugo::cli
