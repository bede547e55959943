// After random edits, joins, truncations and losses, the command, FFmpeg and GStreamer must agree on the
// output and on what they report. $HUTUGO_SEEDS, such as "100-400", tries other seeds than the usual few.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "recordings/scenario.hpp"

namespace hutugo::test {
namespace {

using Fault = Scenario::Fault;

/// What a framework made of a file.
struct Playback {
  Bytes raw[2];
  Outcome outcome;
  bool complained;
};

Playback play_with_ffmpeg(const Shell& shell, const std::string& file) {
  const Outcome outcome =
      shell.run(": >video >audio; hutugo-ffmpeg -nostdin -y -v warning -guess_layout_max 0 -i " + file +
                " -map 0:v -fps_mode passthrough -f rawvideo video -map 0:a -f s16le audio");
  return {{shell.read("video"), shell.read("audio")}, outcome, !outcome.err.empty()};
}

Playback play_with_gstreamer(const Shell& shell, const std::string& file) {
  const std::string demuxer = file.ends_with("htg")   ? "hutugodemux"
                              : file.ends_with("mkv") ? "matroskademux"
                                                      : "qtdemux";
  const Outcome outcome =
      shell.run(": >video >audio; gst-launch-1.0 filesrc location=" + file + " ! " + demuxer + " name=d " +
                    "d.video_0 ! queue ! hutugovideodec ! filesink location=video async=false "
                    "d.audio_0 ! queue ! hutugoaudiodec ! filesink location=audio async=false",
                60);
  const std::string said = outcome.out + outcome.err;
  return {{shell.read("video"), shell.read("audio")},
          outcome,
          said.find("WARNING") != std::string::npos || said.find("ERROR") != std::string::npos};
}

void expect_every_slot_in_its_place(const Scenario& scenario, Stream stream, const Bytes& raw) {
  SCOPED_TRACE(stream == kVideo ? "video" : "audio");
  const std::size_t size = kSlotBytes[stream];
  const std::size_t whole = scenario.surviving_slots(stream);
  // The packet in which a file is truncated may be concealed or left out.
  const bool has_cut_packet = scenario.fault() == Fault::truncated && raw.size() == (whole + 1) * size;
  if (!has_cut_packet) {
    ASSERT_EQ(static_cast<double>(raw.size()) / size, whole);
  }
  for (std::size_t index = 0; index < whole; ++index) {
    const Scenario::Slot& slot = scenario.slots(stream)[index];
    if (slot.lost || slot.inexact) continue;
    ASSERT_TRUE(std::equal(slot.raw.begin(), slot.raw.end(), &raw[index * size])) << "slot " << index;
  }
}

void expect_right_playback(const char* framework, const Scenario& scenario, const Playback& playback,
                           bool is_htg) {
  SCOPED_TRACE(testing::Message() << framework << ": " << playback.outcome);
  for (const Stream stream : kStreams) expect_every_slot_in_its_place(scenario, stream, playback.raw[stream]);
  // It is not up to Hutugo what another container's demuxer says of a truncation.
  if (scenario.fault() == Fault::truncated && !is_htg) return;
  EXPECT_EQ(playback.outcome.status, 0);
  EXPECT_EQ(playback.complained, scenario.fault() != Fault::none);
}

/// The frames or samples of a stream that `verify` says are missing.
std::size_t missing_length(const nlohmann::json& report, Stream stream) {
  std::size_t length = 0;
  for (const nlohmann::json& entry : report.at("damage")) {
    if (entry.at("size") == 0 && entry.value("stream", -1) == static_cast<int>(stream))
      length += entry.value("length", 0);
  }
  return length;
}

void expect_right_verdict(const Scenario& scenario, const Outcome& outcome) {
  SCOPED_TRACE(testing::Message() << "verify: " << outcome);
  const auto report = nlohmann::json::parse(outcome.out);
  const bool whole = scenario.fault() == Fault::none;
  EXPECT_EQ(outcome.status, whole ? 0 : 1);
  ASSERT_EQ(report.value("status", ""), whole ? "intact" : "lost");
  if (scenario.fault() == Fault::truncated) {
    EXPECT_EQ(report.at("finished"), false);
    return;
  }
  for (const Stream stream : kStreams) {
    const std::size_t lost = std::ranges::count(scenario.slots(stream), true, &Scenario::Slot::lost);
    EXPECT_EQ(missing_length(report, stream), lost * (stream == kVideo ? 1 : kSlotBytes[kAudio] / 2));
    const std::size_t edits = std::ranges::count_if(report.at("edits"), [&](const nlohmann::json& edit) {
      return edit.at("stream") == static_cast<std::size_t>(stream);
    });
    EXPECT_GE(edits, scenario.cuts());
    EXPECT_LE(edits, scenario.joins());
  }
}

/// The parameter is the container's extension.
class Agreement : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Each, Agreement, testing::Values("htg", "mkv", "mov", "nut"),
                         [](const auto& row) { return row.param; });

TEST_P(Agreement, EditsAreKeptAndLossesAreReplacedAndReported) {
  const bool is_htg = GetParam() == "htg";
  unsigned first_seed = 0;
  unsigned last_seed = is_htg ? 35 : 17;
  if (const char* seeds = std::getenv("HUTUGO_SEEDS")) {
    ASSERT_EQ(std::sscanf(seeds, "%u-%u", &first_seed, &last_seed), 2);
  }
  const Shell shell;
  ASSERT_NO_FATAL_FAILURE(write_clips(shell, GetParam()));

  for (unsigned seed = first_seed; seed <= last_seed; ++seed) {
    Scenario scenario(GetParam(), seed);
    SCOPED_TRACE(scenario);
    const std::string file = scenario.carry_out(shell);
    expect_right_verdict(scenario, shell.run("hutugo verify --json " + file));
    const Playback ffmpeg = play_with_ffmpeg(shell, file);
    expect_right_playback("FFmpeg", scenario, ffmpeg, is_htg);

    if (GetParam() == "nut") continue;  // GStreamer has no demuxer that takes Hutugo streams out of NUT.
    const Playback gstreamer = play_with_gstreamer(shell, file);
    expect_right_playback("GStreamer", scenario, gstreamer, is_htg);
    if (is_htg || scenario.fault() != Fault::truncated) {
      EXPECT_TRUE(gstreamer.raw[kVideo] == ffmpeg.raw[kVideo]) << "the frameworks conceal video differently";
      EXPECT_TRUE(gstreamer.raw[kAudio] == ffmpeg.raw[kAudio]) << "the frameworks conceal sound differently";
    }
  }
}

}  // namespace
}  // namespace hutugo::test
