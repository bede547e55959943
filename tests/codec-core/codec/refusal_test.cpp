// Wrong calls, limits, and packets that are cut, foreign or from a later version.

#include <algorithm>
#include <cstring>

#include "codec-core/codec/recording.hpp"
#include "packet/header.hpp"
#include "protection/unsealer.hpp"

namespace hutugo::test {
namespace {

/// A packet taken apart, to be changed and given right checksums again.
struct Parts {
  explicit Parts(const Bytes& packet) {
    Unsealer unsealer;
    unsealer.open(packet);
    header.assign(unsealer.vital().header.begin(), unsealer.vital().header.end());
    index.assign(unsealer.vital().index.begin(), unsealer.vital().index.end());
    payload.assign(unsealer.payload().begin(), unsealer.payload().end());
  }

  void describe_as(const Info& info) {
    Header changed;
    changed.info = info;
    changed.info.flags |= HUTUGO_PACKET_KEY;
    ByteWriter out;
    write_header(changed, out);
    header.assign(out.bytes().begin(), out.bytes().end());
  }

  [[nodiscard]] Bytes seal(std::uint8_t version = kVersion) const {
    Layout layout = plan_check({header.size(), index.size(), payload.size()}, false);
    layout.version = version;
    Bytes packet(layout.size);
    const Piece piece{0, payload};
    Workers workers;
    Sealer().seal(layout, {header, index}, {&piece, 1}, packet.data(), workers);
    return packet;
  }

  Bytes header;
  Bytes index;
  Bytes payload;
};

TEST(FormatVersion, OneRefusesThePixelFormatsThatItLacksAndTakesTheRest) {
  const Settings first{{"format-version", "1"}};
  EXPECT_TRUE(refuses([&] { encode_clip(video_clip("rbga", 8, 8, 1), first); }, HUTUGO_ERROR_UNSUPPORTED,
                      "rbga needs version 2"));
  const Clip clip = video_clip("rgba", 8, 8, 1);
  EXPECT_TRUE(is_exact(play_packets(encode_clip(clip, first)), clip));
}

Parts some_parts() { return Parts(encode_clip(video_clip("gray", 30, 20, 1))[0]); }

testing::AssertionResult will_not_open(const Bytes& packet, HutugoStatus status, const std::string& words) {
  return refuses([&] { Decoder().open(packet); }, status, words);
}

TEST(Growth, AFieldThatIsUnknownIsSkipped) {
  for (const Clip& clip : small_clips()) {
    Packets packets = encode_clip(clip);
    Parts parts(packets[0]);
    parts.header.insert(parts.header.end(), {9, 3, 'a', 'b', 'c', 0x81, 1, 0});
    parts.header[1] |= 0x80;
    packets[0] = parts.seal();
    EXPECT_TRUE(is_exact(play(join(packets)), clip));
  }
}

TEST(Growth, AFeatureThatIsUnknownIsRefusedByNameAndNotConcealed) {
  Parts parts = some_parts();
  const Bytes plain = parts.seal();
  parts.header.insert(parts.header.end(), {9, 0, 0, 6, 'd', 'e', 'p', 't', 'h', '\x1b'});
  const Playback playback = play_packets({plain, parts.seal()});
  EXPECT_EQ(playback.verdicts(), "e");
  EXPECT_TRUE(failed_with(playback, HUTUGO_ERROR_UNSUPPORTED, "the feature 'depth?'"));
}

TEST(Growth, ALaterVersionIsFoundAndRefused) {
  const Playback playback = play(join({some_parts().seal(2), some_parts().seal()}));
  EXPECT_TRUE(failed_with(playback, HUTUGO_ERROR_UNSUPPORTED, "format version 2"));
  EXPECT_EQ(playback.verdicts(), "e");
  EXPECT_EQ(playback.skipped, 0U);
}

TEST(Growth, AnUnknownKindOrPixelFormatIsRefused) {
  Parts parts = some_parts();
  Info info = Info::video("gray", 30, 20);
  info.pixel_format = 9999;
  parts.describe_as(info);
  EXPECT_TRUE(will_not_open(parts.seal(), HUTUGO_ERROR_UNSUPPORTED, "pixel format 9999"));
  parts.header[0] = 8;
  EXPECT_TRUE(will_not_open(parts.seal(), HUTUGO_ERROR_UNSUPPORTED, "kind of stream is 8"));
}

TEST(Growth, ALongerStructWorksWhileItsNewFieldsAreZero) {
  struct Later {
    Info info = Info::bytes(0, true);
    std::uint64_t added = 0;
  } later;
  later.info.struct_size = sizeof later;
  Encoder encoder(HUTUGO_BYTES);
  Bytes packet;
  encoder.encode(later.info, {}, packet);
  later.added = 5;
  EXPECT_TRUE(
      refuses([&] { encoder.encode(later.info, {}, packet); }, HUTUGO_ERROR_UNSUPPORTED, "newer library"));
  EXPECT_EQ(hutugo_decoder_open(Decoder().get(), packet.data(), packet.size(), &later.info), HUTUGO_OK);
  EXPECT_EQ(later.info.struct_size, sizeof later);
  EXPECT_EQ(later.added, 5U);

  HutugoStats stats{offsetof(HutugoStats, packets_repaired), 9, 9, 9, 9, 9, 9, 9};
  hutugo_decoder_stats(Decoder().get(), &stats);
  EXPECT_EQ(stats.packets, 0U);
  EXPECT_EQ(stats.packets_repaired, 9U);
}

TEST(Limits, EncoderAndDecoderRefuseTheSameDescriptions) {
  const std::vector<std::pair<Info, const char*>> cases{
      {Info::video("gray", 65537, 1), "65537x1"},
      {Info::audio(HUTUGO_SAMPLE_SIGNED, 2, 8000, 1025, 1), "1025"},
      {Info::audio(HUTUGO_SAMPLE_SIGNED, 2, 8000, 1, (1U << 20) + 1), "1048577"},
      {Info::audio(HUTUGO_SAMPLE_SIGNED, 2, 8000, 1024, 1U << 17), "all channels"},
      {Info::bytes((1U << 30) + 1, true), "2^30"}};
  // There is no data, so the encoder must refuse before it looks for any.
  const HutugoData nothing{sizeof nothing, nullptr, nullptr, nullptr, nullptr};
  for (const auto& one : cases) {
    Encoder encoder(static_cast<HutugoKind>(one.first.kind));
    EXPECT_TRUE(refuses([&] { encoder.encode(one.first, nothing); }, HUTUGO_ERROR_LIMIT, one.second));
    Parts parts = some_parts();
    parts.describe_as(one.first);
    EXPECT_TRUE(will_not_open(parts.seal(), HUTUGO_ERROR_LIMIT, one.second));
  }
}

TEST(Limits, MaxPixelsRefusesAFrameWhenItIsOpened) {
  Parts parts = some_parts();
  EXPECT_EQ(play(parts.seal(), {{"max-pixels", "600"}}).verdicts(), "e");
  EXPECT_TRUE(failed_with(play(parts.seal(), {{"max-pixels", "599"}}), HUTUGO_ERROR_LIMIT, "30x20"));
  parts.describe_as(Info::video("gray", 65536, 4097));
  Bytes packet = parts.seal();
  packet.resize(packet.size() - parts.payload.size() - 1);
  EXPECT_TRUE(will_not_open(packet, HUTUGO_ERROR_LIMIT, "max-pixels is 268435456"));
}

TEST(Limits, SixteenKVideoIsInside) {
  for (const Clip& clip : {video_clip("yuv420p", 15360, 4, 1), video_clip("yuv420p", 4, 8640, 1)}) {
    EXPECT_TRUE(is_exact(play_packets(encode_clip(clip)), clip));
  }
  Parts parts = some_parts();
  parts.describe_as(Info::video("rgba64le", 16384, 16384));
  Bytes packet = parts.seal();
  packet.resize(packet.size() - parts.payload.size() - 1);
  const Info info = Decoder().open(packet);
  EXPECT_EQ(info.width, 16384U);
  EXPECT_GT(plan_repair({200, info.packed_size() / 200, info.packed_size()}, 50).size, info.packed_size());
  EXPECT_THROW(plan_repair({200, 1000, info.packed_size()}, 100), Error);
}

TEST(Limits, ASmallPacketCannotClaimManySlices) {
  Parts parts(encode_clip(byte_clip(english(100), 100))[0]);
  parts.describe_as(Info::bytes(1U << 30, true));
  EXPECT_TRUE(will_not_open(parts.seal(), HUTUGO_ERROR_DAMAGED, "table of slices is too short"));
}

TEST(Limits, NotesHaveTheirs) {
  const Bytes large((8U << 20) + 1);
  std::vector<HutugoNote> notes{{2000, large.data(), large.size()}};
  Raw raw{Info::bytes(0, true), {}};
  raw.info.notes = notes.data();
  raw.info.note_count = 1;
  EXPECT_TRUE(refuses([&] { encode_clip({raw}); }, HUTUGO_ERROR_LIMIT, "8 MiB"));
  notes.assign(4097, {});
  raw.info.notes = notes.data();
  raw.info.note_count = notes.size();
  EXPECT_TRUE(refuses([&] { encode_clip({raw}); }, HUTUGO_ERROR_LIMIT, "4097 notes"));
}

TEST(BadPacket, ForeignAndCutOnesAreToldApart) {
  const Bytes packet = some_parts().seal();
  EXPECT_TRUE(will_not_open({}, HUTUGO_ERROR_FOREIGN, "empty"));
  EXPECT_TRUE(will_not_open(english(3000), HUTUGO_ERROR_FOREIGN, "not a Hutugo packet"));
  EXPECT_TRUE(will_not_open(join({packet, packet}), HUTUGO_ERROR_DAMAGED, "given as one packet"));
  for (std::size_t size = 1; size < packet.size(); ++size) {
    const Playback playback =
        play_packets({Bytes(packet.begin(), packet.begin() + size)}, {{"on-damage", "fail"}});
    EXPECT_TRUE(failed_with(playback, HUTUGO_ERROR_TRUNCATED, "cut")) << size;
  }
}

TEST(BadPacket, EveryByteIsUnderAChecksum) {
  for (const Clip& clip :
       {video_clip("gray", 20, 10, 1), audio_clip(1, 200, 1), byte_clip(english(200), 200)}) {
    const Bytes packet = encode_clip(clip)[0];
    for (std::size_t at = 0; at < packet.size(); ++at) {
      Bytes damaged = packet;
      damaged[at] ^= 1U << at % 8;
      EXPECT_NE(play_packets({damaged}, {{"on-damage", "conceal"}}).verdicts(), "e") << at;
    }
  }
}

TEST(BadPacket, AMalformedSliceIsToldFromADamagedOne) {
  Parts parts(encode_clip(byte_clip(noise(100), 100))[0]);
  parts.describe_as(Info::bytes(99, true));
  EXPECT_TRUE(
      failed_with(play(parts.seal()), HUTUGO_ERROR_DAMAGED, "malformed data: a slice has bytes left over"));
  parts.payload[0] ^= 1;
  EXPECT_TRUE(failed_with(play(parts.seal()), HUTUGO_ERROR_DAMAGED, "1 of its 1 slices fail their checksum"));
}

TEST(BadPacket, AByteStreamCannotStartPastItsFirstByte) {
  Parts parts(encode_clip(byte_clip(noise(100), 100))[0]);
  Info info = Info::bytes(100, true);
  info.flags |= HUTUGO_PACKET_START;
  info.position = 7;
  parts.describe_as(info);
  EXPECT_TRUE(failed_with(play(parts.seal()), HUTUGO_ERROR_TRUNCATED, "first packet is for byte 7"));
}

TEST(BadPacket, AHeaderDoesNotVouchForAnotherPacketsSlices) {
  const Info info = Info::video("gray", 16, 16);
  Packets packets = encode_clip({{info, noise(256, 1)}, {info, noise(256, 2)}});
  ASSERT_EQ(packets[0].size(), packets[1].size());
  std::copy_n(packets[0].begin(), claimed_shard_size(packets[0], 0), packets[1].begin());
  EXPECT_EQ(play(packets[1]).verdicts(), "c");
}

TEST(BadCall, AWrongOptionSaysWhatWouldBeRight) {
  Encoder encoder(HUTUGO_VIDEO);
  EXPECT_TRUE(refuses([&] { encoder.set("coder", "zip"); }, HUTUGO_ERROR_ARGUMENT, "one of auto, huffman"));
  EXPECT_TRUE(refuses([&] { encoder.set("parity", "101"); }, HUTUGO_ERROR_ARGUMENT, "from 0 to 100"));
  EXPECT_TRUE(refuses([&] { encoder.set("gop", "3x"); }, HUTUGO_ERROR_ARGUMENT, "gop is '3x'"));
  EXPECT_TRUE(
      refuses([&] { encoder.set("on-damage", "fail"); }, HUTUGO_ERROR_ARGUMENT, "it has coder, effort"));
  EXPECT_TRUE(
      refuses([] { Decoder().set("coder", "auto"); }, HUTUGO_ERROR_ARGUMENT, "a decoder has no option"));
}

TEST(BadCall, EveryDefaultIsAValueThatCanBeSet) {
  std::size_t row = 0;
  for (; const HutugoOption* option = hutugo_option_at(row); ++row) {
    const std::string value = std::to_string(hutugo_option_default(option, HUTUGO_VIDEO));
    if ((option->users & HUTUGO_FOR_ENCODER) != 0) Encoder(HUTUGO_VIDEO).set(option->name, value);
    if ((option->users & HUTUGO_FOR_DECODER) != 0) Decoder().set(option->name, value);
  }
  EXPECT_GE(row, 9U);
}

TEST(BadCall, LeavesNoGapInTheStream) {
  const Clip clip = video_clip("gray", 30, 20, 2, 0);
  Encoder encoder(HUTUGO_VIDEO, {{"gop", "5"}});
  Packets packets(2);
  EXPECT_TRUE(refuses([&] { encoder.write(packets[0]); }, HUTUGO_ERROR_ARGUMENT, "no packet to write"));
  encoder.encode(clip[0].info, clip[0].bytes, packets[0]);

  Bytes frame(600);
  std::uint8_t* plane = frame.data();
  const std::ptrdiff_t stride = 29;
  const HutugoData narrow{sizeof narrow, &plane, &stride, nullptr, nullptr};
  EXPECT_TRUE(refuses([&] { encoder.encode(clip[1].info, narrow); }, HUTUGO_ERROR_ARGUMENT, "stride of 29"));
  EXPECT_TRUE(
      refuses([&] { encoder.encode(Info::bytes(600, true), frame); }, HUTUGO_ERROR_ARGUMENT, "kind 4"));
  EXPECT_TRUE(
      refuses([&] { encoder.encode(clip[1].info, Bytes(599)); }, HUTUGO_ERROR_ARGUMENT, "must have 600"));
  packets[1].resize(encoder.encode(clip[1].info, clip[1].bytes));
  EXPECT_TRUE(
      refuses([&] { encoder.write(std::span(packets[1]).subspan(1)); }, HUTUGO_ERROR_ARGUMENT, "room"));
  encoder.write(packets[1]);
  EXPECT_TRUE(packets == encode_clip(clip, {{"gop", "5"}}));
}

TEST(BadCall, NullAndUnpreparedArgumentsAreRefused) {
  const Encoder encoder(HUTUGO_BYTES);
  const Decoder decoder;
  HutugoInfo unprepared{};
  const Info info = Info::bytes(1, true);
  const HutugoData data{sizeof data, nullptr, nullptr, nullptr, nullptr};
  std::size_t size = 0;
  HutugoEncoder* none = encoder.get();
  for (const HutugoStatus status :
       {hutugo_encoder_new(HUTUGO_VIDEO, nullptr), hutugo_encoder_new(static_cast<HutugoKind>(3), &none),
        hutugo_encoder_set(encoder.get(), "coder", nullptr), hutugo_encode(nullptr, &info, &data, &size),
        hutugo_encode(encoder.get(), nullptr, &data, &size),
        hutugo_encode(encoder.get(), &info, nullptr, &size),
        hutugo_encode(encoder.get(), &info, &data, &size),
        hutugo_encode(encoder.get(), &unprepared, &data, &size),
        hutugo_decoder_open(decoder.get(), nullptr, 0, &unprepared), hutugo_decode(decoder.get(), &data),
        hutugo_decoder_finish(nullptr), hutugo_packet_find(nullptr, 1, 0, nullptr),
        hutugo_packet_restamp(nullptr, 1, &info, 0),
        hutugo_reader_measure(nullptr, nullptr, nullptr, 0, nullptr, nullptr)}) {
    EXPECT_EQ(status, HUTUGO_ERROR_ARGUMENT);
  }
  EXPECT_EQ(none, nullptr);
}

}  // namespace
}  // namespace hutugo::test
