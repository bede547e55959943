// The file writer and reader on whole files, and the calls that rewrite and describe packets.

#include <sys/wait.h>
#include <unistd.h>

#include "codec-core/recording/takes.hpp"

namespace hutugo::test {
namespace {

Bytes bare(const Take& take) {
  Packets packets;
  for (const Shot& shot : take) packets.push_back(shot.packet);
  return join(packets);
}

TEST(FileLayer, AnyFrameCanBeReadWhateverTheGopAndHoweverTheFileWasWritten) {
  const Take video = shoot(HUTUGO_VIDEO, 20, {{"gop", "7"}});
  const Take sound = shoot(HUTUGO_AUDIO, 9);
  for (const Bytes& file : {join(mux({video, sound})), join(mux({video, sound}, 0)), bare(video)}) {
    FileReader reader = reader_of(file);
    EXPECT_EQ(reader.describe().value().end, 20 * kBeat * 1'000'000);
    for (const std::size_t index : {19, 0, 6, 7, 13, 8})
      EXPECT_EQ(reader.read_frame(0, index), video[index].raw);
    EXPECT_FALSE(reader.seek_frame(0, 20));
    reader.seek(10 * kBeat * 1'000'000 + 5);
    EXPECT_EQ(reader.next_frame(0).value().position, 10U);
    // A frame that is not decoded must still serve to predict the next.
    Bytes raw(reader.next_frame(0).value().packed_size());
    EXPECT_TRUE(reader.decode(raw));
    EXPECT_EQ(raw, video[11].raw);
    reader.finish();
  }
}

TEST(FileLayer, FramesGoThroughAFileOnDiskAndItsFailuresNameTheCause) {
  const auto path =
      std::filesystem::path(testing::TempDir()) / ("hutugo-" + std::to_string(getpid()) + ".htg");
  const Take take = shoot(HUTUGO_BYTES, 3);
  FileWriter writer(path);
  writer.add_stream(take[0].info, {{"coder", "Huffman"}, {"parity", "10%"}});
  for (const std::size_t index : {0, 1}) writer.write_frame(take[index].info, take[index].raw);
  writer.close();
  EXPECT_TRUE(refuses([&] { writer.close(); }, HUTUGO_ERROR_ARGUMENT, "closed"));
  FileReader reader(path);
  EXPECT_EQ(reader.read_frame(0, 250), take[1].raw);
  while (reader.next_frame()) {
  }
  reader.finish();
  std::filesystem::remove(path);

  EXPECT_TRUE(refuses([&] { FileReader{path}; }, HUTUGO_ERROR_IO, "No such file"));
  FileWriter full("/dev/full");
  full.add_stream(take[0].info);
  EXPECT_TRUE(refuses([&] { full.write_frame(take[0].info, take[0].raw); }, HUTUGO_ERROR_IO, "No space"));
  EXPECT_TRUE(refuses([&] { full.close(); }, HUTUGO_ERROR_IO, "earlier write"));
}

TEST(FileLayer, TagsAndFormatsSurviveWhateverTheirSizeAndEvenWithNoFrames) {
  for (const std::size_t size : {5, 100'000}) {
    for (const std::size_t frames : {0, 3}) {
      const std::string title(size, 't');
      Packets packets;
      FileWriter writer = writer_to(packets, HUTUGO_WRITE_SEEKABLE);
      writer.add_stream(Info::video("gray", 16, 8), {{"gop", "3"}});
      writer.add_stream(Info::audio(HUTUGO_SAMPLE_FLOAT, 4, 44100, 2, 0));
      writer.add_tag(kAllStreams, "title", title);
      writer.add_tag(1, "language", "de");
      for (const Shot& shot : shoot(HUTUGO_VIDEO, frames)) writer.write_frame(shot.info, shot.raw);
      writer.close();

      const Bytes file = join(packets);
      FileReader reader = reader_of(file);
      const FileInfo described = reader.describe().value();
      ASSERT_EQ(described.tag_count, 1U);
      EXPECT_EQ(described.tags[0].value, title);
      const std::vector<StreamInfo> streams = reader.streams();
      ASSERT_EQ(streams.size(), 2U);
      EXPECT_EQ(streams[0].length, static_cast<std::int64_t>(frames));
      EXPECT_EQ(streams[1].format.sample_rate, 44100U);
      ASSERT_EQ(streams[1].tag_count, 1U);
      EXPECT_STREQ(streams[1].tags[0].value, "de");
      Screening seen = screen(file);
      EXPECT_EQ(seen.verdicts(), std::string(frames, 'e'));
      EXPECT_FALSE(seen.is_damaged);
    }
  }
}

TEST(FileLayer, TheCallsOfTheFirstReleaseGetThroughAFinishedRecording) {
  for (const std::uint32_t flags : {0U, 1U * HUTUGO_WRITE_SEEKABLE}) {
    const Bytes file = join(mux({shoot(HUTUGO_VIDEO, 5, {{"gop", "5"}})}, flags));
    const Playback playback = play(file, {{"on-damage", "fail"}});
    EXPECT_TRUE(playback.errors.empty());
    EXPECT_EQ(playback.skipped, 0U);
    EXPECT_EQ(playback.verdicts(), flags == 0 ? "eeeeee" : "eeeee");
  }
}

TEST(FileLayer, RestampingErasesThePromiseOfTheOldRecording) {
  const Take take = shoot(HUTUGO_VIDEO, 3);
  Bytes first = mux({take}).front();
  EXPECT_EQ(screen(first).items[HUTUGO_ITEM_UNFINISHED], 1U);
  Info info = take[0].info;
  info.flags |= HUTUGO_PACKET_START;
  restamp(first, info, 0);
  EXPECT_FALSE(screen(first).is_damaged);

  struct Later : Info {
    std::uint64_t field = 1;
  } later;
  later.struct_size = sizeof later;
  EXPECT_TRUE(refuses([&] { restamp(first, later, 0); }, HUTUGO_ERROR_UNSUPPORTED, "newer library"));
}

TEST(FileLayer, PacketsAreWrittenFromAndReadIntoTheCallersMemory) {
  Take take = shoot(HUTUGO_VIDEO, 3);
  const std::uint8_t* written = nullptr;
  FileWriter writer([&](std::uint64_t, auto bytes) { written = bytes.data(); }, HUTUGO_WRITE_IN_ORDER);
  writer.add_stream(take[0].info);
  for (Shot& shot : take) writer.write_packet(shot.packet, shot.info);
  EXPECT_EQ(written, take.back().packet.data());

  const Bytes file = join(mux({take}));
  Bytes lent;
  {
    FileReader reader = reader_of(file);
    reader.use_buffers([&](std::size_t size) {
      lent.resize(size);
      return HutugoBuffer{lent.data(), size, [](void* bytes) { static_cast<Bytes*>(bytes)->clear(); }, &lent};
    });
    const FileItem item = reader.next_item().value();
    EXPECT_EQ(item.buffer, &lent);
    EXPECT_EQ(item.data, lent.data());
  }
  EXPECT_TRUE(lent.empty());
}

TEST(FileLayer, AnInputThatCannotSeekIsReadPastAPacketOnlyIfThatIsAllowed) {
  const Packets packets = encode_clip(byte_clip(english(3000), 1000));
  const Bytes file = join(packets);
  for (const bool allowed : {false, true}) {
    std::size_t given = 0;
    FileReader reader;
    reader.use_input(
        [&](std::uint64_t /*offset*/, std::span<std::uint8_t> to) {
          const std::size_t size = std::min(to.size(), file.size() - given);
          std::copy_n(file.begin() + given, size, to.begin());
          given += size;
          return size;
        },
        0);
    if (allowed) reader.allow_read_ahead();
    std::size_t end = 0;
    for (const Bytes& packet : packets) {
      const std::optional<FileItem> item = reader.next_item();
      EXPECT_TRUE(item && std::ranges::equal(item->bytes(), packet));
      end += packet.size();
      EXPECT_EQ(given, allowed ? file.size() : end);
    }
  }
}

TEST(FileLayer, ForeignAndEmptyInputsAreRefusedByName) {
  EXPECT_TRUE(refuses([] { reader_of(noise(5000)).describe(); }, HUTUGO_ERROR_FOREIGN, "no packet"));
  EXPECT_TRUE(refuses([] { reader_of({}).describe(); }, HUTUGO_ERROR_FOREIGN, "empty"));
}

TEST(Rewriting, AmendingChangesTheColourAndNoSample) {
  for (const char* protection : {"check", "repair"}) {
    Take take = shoot(HUTUGO_VIDEO, 3, {{"gop", "3"}, {"protection", protection}});
    for (Shot& shot : take) {
      shot.info.has = HUTUGO_HAS_COLOUR;
      shot.info.matrix = 9;
      shot.info.pixel_aspect = {1000, 999};
      shot.packet = amended(shot.packet, shot.info);
    }
    Screening seen = screen(take);
    EXPECT_EQ(seen.verdicts(), "eee");
    EXPECT_TRUE(keeps_places(seen.streams[0], take));
    EXPECT_EQ(seen.streams[0][2].info.matrix, 9U);
    EXPECT_EQ(seen.streams[0][2].info.pixel_aspect.num, 1000U);
  }
}

TEST(Rewriting, RepairGivesBackTheWrittenBytesAndSaysWhereTheDamageWas) {
  const Bytes whole = shoot(HUTUGO_AUDIO, 1, {{"parity", "20"}})[0].packet;
  EXPECT_TRUE(damaged_regions(whole).empty());
  Bytes packet = whole;
  const std::size_t at = packet.size() / 2;
  packet[at] ^= 0x55;
  const std::vector<HutugoRegion> regions = damaged_regions(packet);
  ASSERT_EQ(regions.size(), 1U);
  EXPECT_LT(at - regions[0].offset, regions[0].size);
  EXPECT_EQ(repaired(packet), whole);
}

TEST(Extradata, KeepsTheFormatAfterTheRawCodecsName) {
  const std::array<std::uint16_t, 2> layout{HUTUGO_SPEAKER_BINAURAL_LEFT, HUTUGO_SPEAKER_BINAURAL_RIGHT};
  Info format = Info::audio(HUTUGO_SAMPLE_SIGNED, 3, 96000, 2, 0);
  format.speakers = layout.data();
  Bytes extradata = extradata_of(format, "pcm_s24le");
  EXPECT_STREQ(reinterpret_cast<const char*>(extradata.data()), "pcm_s24le");
  Info back;
  std::array<std::uint16_t, HUTUGO_MAX_CHANNELS> speakers{};
  const auto read = [&](std::size_t size) {
    return hutugo_extradata_read(extradata.data(), size, &back, speakers.data());
  };
  ASSERT_EQ(read(extradata.size()), HUTUGO_OK);
  EXPECT_EQ(back.sample_rate, 96000U);
  EXPECT_EQ(back.speakers[1], HUTUGO_SPEAKER_BINAURAL_RIGHT);
  EXPECT_EQ(read(10), HUTUGO_END);
  extradata[20] ^= 1;
  EXPECT_EQ(read(extradata.size()), HUTUGO_ERROR_DAMAGED);
}

TEST(Warnings, NameFramesThatDemuxersDropAndOptionsThatCancel) {
  EXPECT_EQ(hutugo_container_warning("matroska", 14 << 20), nullptr);
  EXPECT_NE(hutugo_container_warning("matroska", 16 << 20), nullptr);
  EXPECT_EQ(hutugo_container_warning("mov", 16 << 20), nullptr);
  EXPECT_NE(hutugo_container_warning("mov", 33 << 20), nullptr);
  EXPECT_EQ(hutugo_container_warning("nut", 33 << 20), nullptr);
  EXPECT_EQ(Encoder(HUTUGO_VIDEO, {{"parity", "5"}}).warning(), nullptr);
  EXPECT_NE(Encoder(HUTUGO_VIDEO, {{"parity", "5"}, {"protection", "CHECK"}}).warning(), nullptr);
}

TEST(Checking, FollowsPredictionAndJudgesThePacketApartFromTheGap) {
  Take take = shoot(HUTUGO_VIDEO, 9, {{"gop", "3"}});
  take[1].packet[take[1].packet.size() - 5] ^= 1;
  Decoder decoder({{"on-damage", "fail"}});
  std::string verdicts;
  for (const Shot& shot : without(take, 5, 1)) {
    if (decoder.send(shot.packet).type == HUTUGO_GAP_LOSS) verdicts += ' ';
    while (decoder.next()) verdicts += decoder.check() ? 'e' : 'x';
  }
  EXPECT_EQ(verdicts, "exxee eee");
  const Bytes buffer = shoot(HUTUGO_BYTES, 1)[0].packet;
  EXPECT_TRUE(refuses(
      [&] {
        Decoder({{"max-bytes", "199"}}).open(buffer);
      },
      HUTUGO_ERROR_LIMIT, "max-bytes"));
}

TEST(Fork, AChildCanFreeACodecThatHasThreads) {
  const Bytes text = english(1 << 20);
  std::optional<Encoder> encoder(std::in_place, HUTUGO_BYTES, Settings{{"threads", "4"}});
  encoder->encode(Info::bytes(text.size(), true), text);
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);
    encoder.reset();
    _exit(0);
  }
  int status = -1;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
}

}  // namespace
}  // namespace hutugo::test
