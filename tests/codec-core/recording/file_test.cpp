// Packets end to end: finding them, restamping them, and measuring and seeking in files.

#include <algorithm>

#include "codec-core/codec/recording.hpp"

namespace hutugo::test {
namespace {

using View = std::span<const std::uint8_t>;
constexpr std::int64_t kFrameTime = 40'000'000;

/// The packets that a reader of a pipe finds, if it is given no more bytes than it asks for.
Packets found_in_pipe(View file) {
  Packets packets;
  std::size_t held = 0;
  for (bool at_end = false;;) {
    HutugoRegion found{};
    const HutugoStatus status = checked(hutugo_packet_find(file.data(), held, at_end ? 1 : 0, &found));
    if (status == HUTUGO_END) return packets;
    const std::size_t used = found.offset + (status == HUTUGO_OK ? found.size : 0);
    if (status == HUTUGO_OK) packets.emplace_back(file.begin() + found.offset, file.begin() + used);
    file = file.subspan(used);
    held -= used;
    if (status == HUTUGO_OK) continue;
    if (found.size <= held) throw std::runtime_error("the finder asks for no more than it has");
    at_end = found.size > file.size();
    held = std::min(found.size, file.size());
  }
}

/// Streams in each form of protection. Only the second's frames are large enough for a copy of the header.
std::vector<Packets> each_form() {
  return {encode_clip(audio_clip(1, 600, 3)), encode_clip(video_clip("gray", 250, 120, 3)),
          encode_clip(audio_clip(1, 600, 3), {{"protection", "repair"}})};
}

/// Counts what is read of a file.
struct Disk {
  explicit Disk(Bytes contents) : bytes(std::move(contents)) {}
  auto read() {
    return [this](std::uint64_t offset, std::span<std::uint8_t> to) {
      const std::size_t size = std::min<std::size_t>(to.size(), bytes.size() - offset);
      std::copy_n(bytes.begin() + offset, size, to.begin());
      bytes_read += size;
      return size;
    };
  }
  FileTimes measure() { return reader.measure(read(), bytes.size()); }
  /// The rest of the file, from where a seek lands.
  View seek(std::int64_t time) { return View(bytes).subspan(reader.seek(read(), bytes.size(), time)); }

  Bytes bytes;
  Reader reader;
  std::size_t bytes_read = 0;
};

std::int64_t nanoseconds(const Info& info) {
  return info.pts * 1'000'000'000 * info.time_base.num / info.time_base.den;
}

std::vector<std::int64_t> frame_numbers(View file) {
  Reader reader;
  std::vector<std::int64_t> numbers;
  for (View packet = take_packet(file); !packet.empty(); packet = take_packet(file)) {
    numbers.push_back(nanoseconds(reader.describe(packet)) / kFrameTime);
  }
  return numbers;
}

/// A long recording, made quickly: `packets` over and over, at 25 a second from `first_frame`.
Packets repeated(const Packets& packets, std::size_t count, std::int64_t first_frame = 0) {
  Packets all;
  std::uint64_t offset = 0;
  Info stamp;
  stamp.time_base = {1, 25};
  for (std::size_t i = 0; i < count; ++i) {
    stamp.flags = HUTUGO_PACKET_HAS_PTS | (i == 0 ? HUTUGO_PACKET_START : 0);
    stamp.pts = first_frame + static_cast<std::int64_t>(i);
    restamp(all.emplace_back(packets[i % packets.size()]), stamp, offset);
    offset += all.back().size();
  }
  return all;
}

/// Without motion vectors, the predicted frames of this pan are about as large as its key frame.
Packets five_frame_gop() {
  return encode_clip(video_clip("gray", 60, 50, 5), {{"gop", "5"}, {"format-version", "1"}});
}

TEST(Finder, StartsAnywhere) {
  for (const Packets& packets : each_form()) {
    const Bytes file = join(packets);
    for (std::size_t start = 1; start <= packets[0].size(); start += start < 100 ? 1 : 97) {
      const View rest = View(file).subspan(start);
      Packets found = found_in_pipe(rest);
      // Parity can make up for a few first bytes, and then the first packet counts too.
      if (found.size() == 3) found.erase(found.begin());
      ASSERT_TRUE(found == Packets(packets.begin() + 1, packets.end())) << start;
      const std::string verdicts = play(rest).verdicts();
      ASSERT_TRUE(verdicts == "ee" || verdicts == "eee") << start << ' ' << verdicts;
    }
  }
}

TEST(Finder, AsksForNothingPastAnIntactPacket) {
  std::vector<Packets> streams = each_form();
  // One of these ends like the start of a sync word.
  for (unsigned last = 0; last < 256; ++last) {
    Bytes bytes = noise(20);
    bytes.back() = last;
    streams.push_back(encode_clip(byte_clip(bytes, 20)));
  }
  for (const Packets& packets : streams) {
    HutugoRegion found{};
    while (hutugo_packet_find(packets[0].data(), found.size, 0, &found) == HUTUGO_NEED_MORE) {
      ASSERT_EQ(found.offset, 0U);
      ASSERT_LE(found.size, packets[0].size());
    }
    EXPECT_EQ(found.size, packets[0].size());
  }
}

TEST(Finder, PassesOverRubbishBetweenPackets) {
  const Bytes false_start{0x89, 'H', 'T', 'G', 1, 0, 60, 0, 0xFF, 0xFF, 0xFF, 0x7F};
  for (const Packets& packets : each_form()) {
    const Bytes file =
        join({noise(3000), packets[0], false_start, packets[1], Bytes(9000), packets[2], false_start});
    EXPECT_TRUE(found_in_pipe(file) == packets);
    EXPECT_EQ(play(file).skipped, 12024U);
  }
}

TEST(Finder, FindsAFileThatWasJoinedToACutOne) {
  for (const Packets& packets : each_form()) {
    for (const std::size_t kept : {std::size_t{5}, packets[1].size() / 2, packets[1].size() - 4,
                                   packets[1].size() - 3, packets[1].size() - 1}) {
      const Bytes cut(packets[1].begin(), packets[1].begin() + kept);
      const Bytes file = join({packets[0], cut, join(packets)});
      const Packets found = found_in_pipe(file);
      ASSERT_GE(found.size(), 4U);
      EXPECT_TRUE(Packets(found.end() - 3, found.end()) == packets) << kept;
      EXPECT_TRUE(play(file).verdicts().ends_with("eee")) << kept;
    }
  }
}

TEST(Finder, DoesNotSeePacketsInsideAPacket) {
  const Bytes inner = join(encode_clip(byte_clip(noise(30000), 10000)));
  Bytes file = inner;
  for (int depth = 0; depth < 3; ++depth) {
    Raw raw{Info::bytes(file.size(), true), file};
    const HutugoNote note{2000, inner.data(), inner.size()};
    raw.info.notes = &note;
    raw.info.note_count = 1;
    file = encode_clip({raw})[0];
    ASSERT_GT(file.size(), raw.bytes.size() + inner.size()) << "it must be stored";
    EXPECT_TRUE(found_in_pipe(View(file).subspan(1)).empty());
    EXPECT_TRUE(is_exact(play(file), {raw}));
  }
}

TEST(Probe, KnowsAFileWhoseStartIsDamaged) {
  const auto score = [](const Bytes& bytes) {
    return hutugo_probe(bytes.data(), std::min<std::size_t>(bytes.size(), 4096));
  };
  for (const Packets& packets : each_form()) EXPECT_EQ(score(packets[0]), 100);
  Bytes file = join(encode_clip(video_clip("gray", 640, 360, 1), {{"protection", "repair"}}));
  std::fill_n(file.begin(), kDatagram, 0);
  EXPECT_EQ(score(file), 100);
  EXPECT_LT(score(join({english(500), each_form()[0][0]})), 50) << "another container must win";
  for (const Bytes& foreign : {Bytes(), Bytes(4096), noise(4096), english(4096)})
    EXPECT_EQ(score(foreign), 0);
}

TEST(Restamp, ChangesThePlaceAndNothingElse) {
  Info stamp;
  stamp.flags = HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION;
  stamp.pts = -12345;
  stamp.duration = 77;
  stamp.time_base = {1, 90000};
  stamp.stream_index = 2;
  stamp.stream_count = 3;
  for (Packets packets : each_form()) {
    const Played before = play(packets[0]).outputs.at(0);
    restamp(packets[0], stamp, 999);
    const Playback playback = play(packets[0]);
    ASSERT_TRUE(is_exact(playback, {{before.info, before.bytes}}));
    EXPECT_EQ(playback.stats.packets_repaired, 0U);
    const Info& info = playback.outputs[0].info;
    EXPECT_EQ(info.flags, stamp.flags | HUTUGO_PACKET_KEY);
    EXPECT_EQ(std::tuple(info.pts, info.duration, info.time_base.den, info.stream_index, info.stream_count),
              std::tuple(-12345, 77, 90000U, 2U, 3U));
    EXPECT_EQ(info.frame_rate.num, before.info.frame_rate.num);
  }
}

TEST(Restamp, NeitherHidesNorAddsDamage) {
  Info stamp;
  stamp.flags = HUTUGO_PACKET_HAS_PTS;
  stamp.pts = 5;
  for (const Packets& packets : each_form()) {
    Bytes clean = packets[0];
    restamp(clean, stamp, 1);
    for (const std::size_t at : {clean.size() / 2, clean.size() - 9}) {
      Bytes damaged = packets[0];
      damaged[at] ^= 0x10;
      restamp(damaged, stamp, 1);
      damaged[at] ^= 0x10;
      EXPECT_TRUE(damaged == clean);
    }
  }
}

TEST(Timeline, RunsOnWhereFilesWereJoined) {
  const Packets gop = five_frame_gop();
  const Packets late = repeated(gop, 3, 100);
  const Packets headless(gop.begin() + 3, gop.end());
  const std::vector<std::int64_t> expected{100, 101, 102, 103, 104, 105, 106,
                                           107, 108, 109, 110, 111, 112, 113};
  Disk disk(join({join(late), join(gop), join(headless), late[0], join(late)}));
  EXPECT_EQ(frame_numbers(disk.bytes), expected);
  EXPECT_EQ(disk.measure().start, 100 * kFrameTime);
  EXPECT_EQ(disk.measure().end, 114 * kFrameTime);
}

TEST(Timeline, KeepsAGapWherePacketsWereLost) {
  const Packets gop = five_frame_gop();
  Disk disk(join({gop[0], gop[3], gop[4]}));
  EXPECT_EQ(frame_numbers(disk.bytes), std::vector<std::int64_t>({0, 3, 4}));
  EXPECT_EQ(disk.measure().end, 5 * kFrameTime);
}

TEST(Timeline, TheFirstFourKilobytesDescribeAPacket) {
  for (const char* protection : {"check", "repair"}) {
    const Bytes packet = encode_clip(video_clip("gray", 640, 360, 1), {{"protection", protection}})[0];
    EXPECT_EQ(Reader().describe(View(packet).first(4096)).width, 640U);
  }
}

TEST(Seek, LandsOnTheKeyFrameBeforeEveryFrameOfJoinedAndCutFiles) {
  const Packets gop = five_frame_gop();
  Bytes cut = join(repeated(gop, 20, 7));
  cut.resize(cut.size() - 100);
  Disk disk(join({join(repeated(gop, 10)), cut, join(repeated(gop, 15, -50)), cut}));
  EXPECT_EQ(disk.measure().end, 65 * kFrameTime);
  for (std::int64_t frame = -1; frame < 70; ++frame) {
    for (const std::int64_t within : {std::int64_t{0}, kFrameTime - 1000}) {
      View rest = disk.seek(frame * kFrameTime + within);
      const Info info = disk.reader.describe(take_packet(rest));
      EXPECT_TRUE(info.flagged(HUTUGO_PACKET_KEY));
      EXPECT_EQ(info.pts, std::clamp<std::int64_t>(frame, 0, 64) / 5 * 5) << frame;
    }
  }
}

/// Some frames of video with a key frame in every five, and a packet of sound in every seven.
Bytes two_streams(std::int64_t first_frame, std::int64_t end_frame) {
  const Packets video = five_frame_gop();
  const Bytes sound = encode_clip(audio_clip(1, 7 * 1920, 1))[0];
  Bytes file;
  Info stamp;
  stamp.stream_count = 2;
  stamp.time_base = {1, 25};
  for (stamp.pts = first_frame; stamp.pts < end_frame; ++stamp.pts) {
    stamp.flags = HUTUGO_PACKET_HAS_PTS | (stamp.pts == first_frame ? HUTUGO_PACKET_START : 0);
    for (stamp.stream_index = 0; stamp.stream_index < (stamp.pts % 7 == 0 ? 2 : 1); ++stamp.stream_index) {
      Bytes packet = stamp.stream_index == 0 ? video[stamp.pts % 5] : sound;
      restamp(packet, stamp, file.size());
      file.insert(file.end(), packet.begin(), packet.end());
    }
  }
  return file;
}

TEST(Timeline, SegmentsThatRunOnAlreadyJoinWithNoGap) {
  const Bytes whole = two_streams(0, 35);
  const Bytes parts = join({two_streams(0, 10), two_streams(10, 25), two_streams(25, 35)});
  Disk disk(join({parts, parts}));
  EXPECT_EQ(frame_numbers(disk.bytes), frame_numbers(join({whole, whole})));
  EXPECT_EQ(disk.measure().end, 70 * kFrameTime);
  View rest = disk.seek(64 * kFrameTime);
  EXPECT_EQ(disk.reader.describe(take_packet(rest)).pts, 60);
}

TEST(Seek, ServesEveryStreamOfARecording) {
  Disk disk(join({two_streams(0, 70), two_streams(0, 70)}));
  EXPECT_EQ(disk.measure().end, 140 * kFrameTime);
  for (std::int64_t frame = 0; frame < 140; ++frame) {
    View rest = disk.seek(frame * kFrameTime);
    EXPECT_EQ(disk.reader.describe(take_packet(rest)).pts, std::min(frame / 5 * 5, frame / 7 * 7)) << frame;
  }
}

TEST(Seek, WorksInADamagedFile) {
  Disk disk(join(repeated(encode_clip(video_clip("gray", 200, 150, 1), {{"parity", "50"}}), 40)));
  Random random(1);
  flip_bits(disk.bytes, 3e-4, random);
  lose_datagrams(disk.bytes, 0.02, random);
  std::fill_n(disk.bytes.begin(), kDatagram, 0);
  EXPECT_EQ(disk.measure().start, 0);
  EXPECT_EQ(disk.measure().end, 40 * kFrameTime);
  for (std::int64_t frame = 0; frame < 40; ++frame) {
    View rest = disk.seek(frame * kFrameTime);
    EXPECT_EQ(disk.reader.describe(take_packet(rest)).pts, frame);
  }
}

TEST(Seek, ReadsLittleOfALongFile) {
  Bytes recording = join(repeated(five_frame_gop(), 4000));
  recording.resize(recording.size() - 100);
  Disk disk(join({recording, recording, Bytes(recording.begin() + 500000, recording.end())}));
  EXPECT_GT(disk.measure().end, 11000 * kFrameTime);
  EXPECT_LT(std::exchange(disk.bytes_read, 0), disk.bytes.size() / 10);
  View rest = disk.seek(6003 * kFrameTime);
  EXPECT_EQ(disk.reader.describe(take_packet(rest)).pts, 6000);
  EXPECT_LT(disk.bytes_read, disk.bytes.size() / 30);
}

TEST(Seek, ReadsAFileOfManyShortRecordingsOnlyAFewTimesOver) {
  Disk disk(join(Packets(1000, join(encode_clip(video_clip("gray", 30, 20, 2))))));
  EXPECT_EQ(disk.measure().end, 2000 * kFrameTime);
  EXPECT_LT(disk.bytes_read, 4 * disk.bytes.size());
}

TEST(Seek, SaysWhyItCannot) {
  EXPECT_TRUE(refuses([] { Disk(english(100000)).measure(); }, HUTUGO_ERROR_FOREIGN, "not a Hutugo file"));
  EXPECT_TRUE(refuses([] { Disk({}).seek(0); }, HUTUGO_ERROR_FOREIGN, "0 bytes"));
  const auto failing = [](std::uint64_t /*offset*/, std::span<std::uint8_t> /*to*/) { return -1; };
  EXPECT_TRUE(refuses([&] { Reader().measure(failing, 100); }, HUTUGO_ERROR_IO, "reading failed"));
  const auto throwing = [](std::uint64_t /*offset*/, std::span<std::uint8_t> /*to*/) -> int {
    throw std::range_error("mine");
  };
  EXPECT_THROW(Reader().seek(throwing, 100, 0), std::range_error);
}

}  // namespace
}  // namespace hutugo::test
