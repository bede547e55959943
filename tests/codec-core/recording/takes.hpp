#pragma once

// Small recordings for the tests of the file layer, and a player that reports all that a front end would see.

#include <algorithm>
#include <hutugo/recording.hpp>
#include <map>

#include "codec-core/codec/recording.hpp"

namespace hutugo::test {

/// Every packet here lasts this many milliseconds: one frame, or 320 samples at 8 kHz.
inline constexpr std::int64_t kBeat = 40;

/// A coded packet, and what it decodes to.
struct Shot {
  Info info;
  Bytes raw;
  Bytes packet;
};
using Take = std::vector<Shot>;

inline void set_time(Info& info, std::int64_t milliseconds) {
  info.flags |= HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION;
  info.pts = milliseconds;
  info.duration = kBeat;
  info.time_base = {1, 1000};
}

/// One stream, in which no two packets are alike.
inline Take shoot(HutugoKind kind, std::size_t count, const Settings& settings = {}, std::uint64_t seed = 0) {
  Encoder encoder(kind, settings);
  Take take(count);
  for (std::size_t index = 0; index < count; ++index) {
    Shot& shot = take[index];
    shot.info = kind == HUTUGO_VIDEO   ? Info::video("gray", 16, 8)
                : kind == HUTUGO_AUDIO ? Info::audio(HUTUGO_SAMPLE_SIGNED, 2, 8000, 1, 320)
                                       : Info::bytes(200, index + 1 == count);
    if (kind == HUTUGO_VIDEO) shot.info.frame_rate = {25, 1};
    if (kind != HUTUGO_BYTES) set_time(shot.info, static_cast<std::int64_t>(index) * kBeat);
    shot.raw = noise(shot.info.packed_size(), 1 + seed * 1000 + index);
    encoder.encode(shot.info, shot.raw, shot.packet);
  }
  return take;
}

/// Gives the packets times that run on from 0, as joining the pieces of an edit does.
inline Take closed_up(Take take) {
  for (std::size_t index = 0; index < take.size(); ++index)
    set_time(take[index].info, static_cast<std::int64_t>(index) * kBeat);
  return take;
}

inline Take without(Take take, std::size_t first, std::size_t count) {
  take.erase(take.begin() + first, take.begin() + first + count);
  return take;
}

/// A writer whose output is `packets`, with an element for each.
inline FileWriter writer_to(Packets& packets, std::uint32_t flags) {
  const auto write = [&packets](std::uint64_t offset, std::span<const std::uint8_t> bytes) {
    (offset == 0 && !packets.empty() ? packets.front() : packets.emplace_back())
        .assign(bytes.begin(), bytes.end());
  };
  return {write, flags};
}

/// One recording. The writer is given each stream whole, so it must interleave them.
inline Packets mux(const std::vector<Take>& takes, std::uint32_t flags = HUTUGO_WRITE_SEEKABLE) {
  Packets packets;
  FileWriter writer = writer_to(packets, flags);
  for (const Take& take : takes) writer.add_stream(take.front().info);
  for (std::uint32_t stream = 0; stream < takes.size(); ++stream) {
    for (Shot shot : takes[stream]) {
      shot.info.stream_index = stream;
      writer.write_packet(shot.packet, shot.info);
    }
  }
  writer.close();
  return packets;
}

/// The reader refers to `file`.
inline FileReader reader_of(const Bytes& file) {
  FileReader reader;
  reader.use_input(
      [&file](std::uint64_t offset, std::span<std::uint8_t> to) {
        const std::size_t from = std::min<std::size_t>(offset, file.size());
        const std::size_t size = std::min(to.size(), file.size() - from);
        std::copy_n(file.begin() + from, size, to.begin());
        return size;
      },
      file.size());
  return reader;
}

struct Screening {
  std::map<std::uint32_t, std::vector<Played>> streams;
  /// How many items there were of each HutugoItemType, and how many gaps of each HutugoGapType.
  std::map<std::uint32_t, std::size_t> items;
  std::map<std::uint32_t, std::size_t> gaps;
  bool is_damaged = false;
  /// The data of all items but placeholders.
  Bytes bytes;

  /// Sends a packet to a decoder, and keeps what comes out.
  void decode(Decoder& decoder, std::span<const std::uint8_t> packet, const Info& timing) {
    const Gap gap = decoder.send(packet, &timing);
    ++gaps[gap.type];
    is_damaged = is_damaged || gap.type == HUTUGO_GAP_LOSS;
    while (const auto info = decoder.next()) {
      Played& played = streams[timing.stream_index].emplace_back(
          Played{*info, Bytes(info->packed_size(), 0xAA), false, ""});
      played.exact = decoder.decode(played.bytes);
      is_damaged = is_damaged || !played.exact;
    }
  }

  /// 'e' for each exact output of a stream, and 'c' for each concealed one.
  std::string verdicts(std::uint32_t stream = 0) { return Playback{streams[stream], {}, 0, {}}.verdicts(); }
};

/// Reads a file as a demuxer and decoders do. With a `push_size`, it is pushed in pieces of that size.
inline Screening screen(const Bytes& file, std::size_t push_size = 0) {
  FileReader reader = push_size == 0 ? reader_of(file) : FileReader();
  std::map<std::uint32_t, Decoder> decoders;
  Screening screening;
  for (std::size_t pushed = push_size == 0 ? file.size() : 0;;) {
    while (const auto item = reader.next_item()) {
      ++screening.items[item->type];
      screening.is_damaged = screening.is_damaged || item->damage != 0;
      if (item->type != HUTUGO_ITEM_PLACEHOLDER)
        screening.bytes.insert(screening.bytes.end(), item->bytes().begin(), item->bytes().end());
      if (!item->is_for_decoder()) continue;
      Decoder& decoder =
          decoders.try_emplace(item->info.stream_index, Settings{{"on-damage", "conceal"}}).first->second;
      screening.decode(decoder, item->bytes(), item->info);
    }
    if (pushed == file.size()) return screening;
    const std::size_t size = std::min(push_size, file.size() - pushed);
    reader.push(std::span(file).subspan(pushed, size), pushed + size == file.size());
    pushed += size;
  }
}

/// Plays packets as they come from Matroska or MOV, with that container's times.
inline Screening screen(const Take& take, Settings settings = {}) {
  settings.emplace_back("on-damage", "conceal");
  Decoder decoder(settings);
  Screening screening;
  for (const Shot& shot : take) screening.decode(decoder, shot.packet, shot.info);
  return screening;
}

/// There is one output for each shot, on the beat and of its size. Those that are called exact are exact.
inline testing::AssertionResult keeps_places(const std::vector<Played>& outputs, const Take& take) {
  if (outputs.size() != take.size())
    return testing::AssertionFailure() << outputs.size() << " outputs, not " << take.size();
  for (std::size_t index = 0; index < take.size(); ++index) {
    const Played& played = outputs[index];
    if (played.bytes.size() != take[index].raw.size() || (played.exact && played.bytes != take[index].raw))
      return testing::AssertionFailure() << "output " << index << " is wrong";
    if (played.info.kind != HUTUGO_BYTES && played.info.pts != static_cast<std::int64_t>(index) * kBeat)
      return testing::AssertionFailure() << "output " << index << " is at " << played.info.pts << " ms";
  }
  return testing::AssertionSuccess();
}

inline void wipe(Bytes& packet) { std::fill(packet.begin(), packet.end(), 0); }

}  // namespace hutugo::test
