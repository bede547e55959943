// Edits, losses, repeats, joins and cuts: what comes out, and what is reported.

#include "codec-core/recording/takes.hpp"

namespace hutugo::test {
namespace {

TEST(Gaps, AnEditGivesExactlyWhatWasKeptEvenIfTheJoinLeavesASmallGap) {
  for (const HutugoKind kind : {HUTUGO_VIDEO, HUTUGO_AUDIO}) {
    for (const std::size_t removed : {1, 25}) {
      Take take = closed_up(without(shoot(kind, 30), 3, removed));
      for (std::size_t index = 3; index < take.size(); ++index) take[index].info.pts += 24;
      for (Screening seen : {screen(take), screen(join(mux({take})))}) {
        EXPECT_EQ(seen.verdicts(), std::string(take.size(), 'e'));
        EXPECT_EQ(seen.gaps[HUTUGO_GAP_EDIT], 1U);
        EXPECT_FALSE(seen.is_damaged);
      }
    }
  }
}

TEST(Gaps, ALossOfHundredsOfPacketsKeepsItsPlaceWithOrWithoutATimeBase) {
  for (const HutugoKind kind : {HUTUGO_VIDEO, HUTUGO_AUDIO, HUTUGO_BYTES}) {
    const Take take = shoot(kind, 160);
    Take left = without(take, 4, 150);
    for (int pass = 0; pass < 2; ++pass) {
      Screening seen = screen(left);
      EXPECT_TRUE(keeps_places(seen.streams[0], take));
      EXPECT_EQ(seen.verdicts(), "eeee" + std::string(150, 'c') + "eeeeee");
      for (Shot& shot : left) shot.info.time_base = {};
    }
  }
}

TEST(Gaps, AGapOverMaxGapIsReportedButNotFilled) {
  const Take left = without(shoot(HUTUGO_VIDEO, 12), 1, 10);
  EXPECT_EQ(screen(left, {{"max-gap", "1280"}}).verdicts(), "ecccccccccce");
  EXPECT_EQ(screen(left, {{"max-gap", "1279"}}).verdicts(), "ec");
}

TEST(Gaps, ARepeatedPacketIsGivenOnceButALoopIsKept) {
  for (const HutugoKind kind : {HUTUGO_VIDEO, HUTUGO_AUDIO, HUTUGO_BYTES}) {
    const Take take = shoot(kind, 4);
    for (std::size_t index = 0; index < take.size(); ++index) {
      Take doubled = take;
      doubled.insert(doubled.begin() + index, take[index]);
      Screening seen = screen(doubled);
      EXPECT_TRUE(keeps_places(seen.streams[0], take)) << kind << " " << index;
      EXPECT_EQ(seen.gaps[HUTUGO_GAP_REPEAT], 1U);
      if (kind != HUTUGO_BYTES) {
        EXPECT_EQ(screen(closed_up(doubled)).verdicts(), "eeeee");
      }
    }
  }
}

TEST(Gaps, AByteStreamKeepsItsPlacesWhicheverHeaderIsLost) {
  const Take take = shoot(HUTUGO_BYTES, 4);
  Take twice = take;
  twice.insert(twice.end(), take.begin(), take.end());
  for (const std::size_t lost : {0, 1, 2, 4, 5, 6}) {
    Packets packets;
    for (const Shot& shot : twice) packets.push_back(shot.packet);
    wipe(packets[lost]);
    Screening seen = screen(join(packets));
    ASSERT_TRUE(keeps_places(seen.streams[0], twice)) << lost;
    EXPECT_EQ(seen.streams[0][lost].bytes, Bytes(200));
  }
}

TEST(Continuity, AnyMissingPacketIsReported) {
  for (const std::uint32_t flags : {0U, 1U * HUTUGO_WRITE_SEEKABLE}) {
    const Packets whole = mux({shoot(HUTUGO_VIDEO, 4), shoot(HUTUGO_AUDIO, 4)}, flags);
    EXPECT_FALSE(screen(join(whole)).is_damaged);
    for (std::size_t lost = 0; lost < whole.size(); ++lost) {
      Packets packets = whole;
      packets.erase(packets.begin() + lost);
      Screening seen = screen(join(packets));
      const auto expected = lost == 0                  ? HUTUGO_ITEM_LATE_START
                            : lost + 1 == whole.size() ? HUTUGO_ITEM_UNFINISHED
                                                       : HUTUGO_ITEM_MISSING;
      EXPECT_EQ(seen.items[expected], 1U) << lost;
      EXPECT_EQ(seen.is_damaged, lost != 0);
    }
  }
}

TEST(Continuity, ASegmentThatLostItsStartIsFilledOnlyToItsOwnStart) {
  const Take segment = without(shoot(HUTUGO_VIDEO, 12), 0, 8);
  Packets packets = mux({segment});
  wipe(packets[0]);
  const Bytes file = join(packets);
  Screening seen = screen(file);
  EXPECT_EQ(seen.verdicts(), "ceee");
  EXPECT_EQ(seen.streams[0][0].info.pts, 8 * kBeat);
  EXPECT_EQ(reader_of(file).describe().value().start, 8 * kBeat * 1'000'000);
}

TEST(Continuity, APacketThatComesAfterItsPlaceIsLeftOut) {
  const Take take = shoot(HUTUGO_VIDEO, 6);
  Packets packets = mux({take});
  std::swap(packets[2], packets[3]);
  Screening seen = screen(join(packets));
  EXPECT_TRUE(keeps_places(seen.streams[0], take));
  EXPECT_EQ(seen.items[HUTUGO_ITEM_REPEAT], 1U);
}

TEST(Continuity, ALossStaysALossWhenThePacketsAreCopied) {
  const Take take = shoot(HUTUGO_AUDIO, 6);
  Packets packets = mux({take});
  for (const std::size_t lost : {0, 3}) wipe(packets[lost]);
  const Bytes file = join(packets);
  FileReader reader = reader_of(file);
  Take copied;
  while (const auto item = reader.next_item()) {
    if (item->is_for_decoder())
      copied.push_back({item->info, {}, Bytes(item->bytes().begin(), item->bytes().end())});
  }
  Screening seen = screen(join(mux({copied})));
  EXPECT_TRUE(keeps_places(seen.streams[0], take));
  EXPECT_EQ(seen.verdicts(), "ceecee");
}

/// A file of one to three recordings, with random edits and faults, and what must come out of it.
class Trial {
 public:
  explicit Trial(std::uint64_t seed) : random_(seed) {
    const std::size_t count = 1 + pick(3);
    for (std::size_t index = 0; index < count; ++index) add_recording(index + 1 == count);
  }

  Bytes file;
  std::vector<Take> expected;
  std::vector<std::string> verdicts;
  bool is_damaged = false;

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }

  void add_recording(bool is_last) {
    const std::size_t length = 8 + pick(8);
    const std::size_t cut_at = pick(length - 4);
    const std::size_t cut_length = pick(2) * pick(4);
    const Settings settings = pick(3) == 0 ? Settings{{"parity", "10"}} : Settings{};
    std::vector<Take> takes;
    for (std::size_t stream = 0; stream < streams_; ++stream) {
      const Take whole = shoot(stream == 0 ? HUTUGO_VIDEO : HUTUGO_AUDIO, length, settings, random_() % 1000);
      takes.push_back(closed_up(without(whole, cut_at, cut_length)));
    }
    Packets packets = mux(takes, pick(2) == 0 ? HUTUGO_WRITE_SEEKABLE : 0);

    // Streams alternate, so packet `index` is shot `index / streams_` of stream `index % streams_`.
    std::size_t kept = takes.size() * takes[0].size();
    std::vector<bool> is_lost(kept);
    const std::size_t target = pick(kept);
    const bool has_closing = packets.size() > kept;
    const std::size_t fault = pick(is_last ? 5 : 4);
    if (fault == 1 || (fault == 2 && target != 0 && (target + 1 < kept || has_closing || !is_last))) {
      is_lost[target] = true;
      fault == 1 ? wipe(packets[target]) : packets[target].clear();
    } else if (fault == 3) {
      packets.insert(packets.begin() + target, Bytes(packets[target]));
    } else if (fault == 4) {
      kept = std::max(target, streams_);
      packets.resize(kept);
    }
    is_damaged = is_damaged || is_lost[target] || fault >= 3;

    const Bytes bytes = join(packets);
    file.insert(file.end(), bytes.begin(), bytes.end());
    expected.resize(streams_);
    verdicts.resize(streams_);
    for (std::size_t index = 0; index < kept; ++index) {
      expected[index % streams_].push_back(takes[index % streams_][index / streams_]);
      verdicts[index % streams_] += is_lost[index] ? 'c' : 'e';
    }
  }

  Random random_;
  std::size_t streams_ = 1 + pick(2);
};

TEST(Continuity, RandomEditsJoinsCutsAndLossesGiveEveryFrameItsPlace) {
  for (std::size_t seed = 0; seed < count_from_environment("HUTUGO_TRIALS", 1200); ++seed) {
    SCOPED_TRACE(seed);
    const Trial trial(seed);
    Screening seen = screen(trial.file, seed % 2 * (1 + seed));
    ASSERT_EQ(seen.is_damaged, trial.is_damaged);
    ASSERT_TRUE(seen.bytes == trial.file);
    FileReader reader = reader_of(trial.file);
    reader.count();
    for (std::uint32_t stream = 0; stream < trial.expected.size(); ++stream) {
      const Take& take = trial.expected[stream];
      ASSERT_EQ(seen.verdicts(stream), trial.verdicts[stream]);
      ASSERT_TRUE(keeps_places(seen.streams[stream], take));

      const std::size_t unit = stream == 0 ? 1 : 320;
      ASSERT_EQ(reader.streams().at(stream).length, static_cast<std::int64_t>(take.size() * unit));
      for (std::size_t index = take.size(); index-- > 0;) {
        ASSERT_TRUE(reader.seek_frame(stream, index * unit));
        const Info frame = reader.next_frame(stream).value();
        ASSERT_EQ(frame.position, index * unit);
        ASSERT_EQ(frame.pts, static_cast<std::int64_t>(index) * kBeat);
        Bytes raw(frame.packed_size());
        ASSERT_EQ(reader.decode(raw), trial.verdicts[stream][index] == 'e');
        ASSERT_TRUE(trial.verdicts[stream][index] == 'c' || raw == take[index].raw);
      }
    }
  }
}

}  // namespace
}  // namespace hutugo::test
