// Examines the Hutugo streams of a Matroska, MOV or NUT file.
//
// A repair never rewrites the container. A repaired packet is as long as the damaged one, so the copy is the
// input with those bytes replaced, and its other streams, tags and index are untouched.

#include <algorithm>

#include "stream/examiner.hpp"

namespace hutugo::cli {
namespace {

constexpr std::size_t kCopyStep = 1 << 20;

Info timing_of(const ContainerPacket& packet, std::size_t tracks) {
  Info timing;
  timing.stream_index = packet.track;
  timing.stream_count = tracks;
  timing.flags =
      (packet.pts ? HUTUGO_PACKET_HAS_PTS : 0) | (packet.duration > 0 ? HUTUGO_PACKET_HAS_DURATION : 0);
  timing.pts = packet.pts.value_or(0);
  timing.duration = packet.duration;
  timing.time_base = packet.time_base;
  return timing;
}

void require_hutugo_stream(const Input& input, const ContainerFormat& format,
                           const std::vector<Track>& tracks) {
  std::string codecs;
  for (const Track& track : tracks) {
    if (track.other_codec.empty()) return;
    codecs += (codecs.empty() ? " with " : ", ") + track.other_codec;
  }
  throw std::runtime_error(input.name() + " is not Hutugo data, but " + format.title +
                           (codecs.empty() ? " with no streams" : codecs));
}

/// Packets are repaired only now, in the file's order, so that no more than one is in memory at a time.
void write_repaired_copy(const Input& input, std::vector<Place> damaged, const Listener& listener) {
  std::vector<std::uint8_t> bytes;
  std::uint64_t offset = 0;
  const auto take = [&](std::uint64_t size) {
    bytes.resize(size);
    if (input.read_at(offset, bytes) != size)
      throw std::runtime_error(input.name() + " shrank while it was read");
    offset += size;
  };
  const auto copy_up_to = [&](std::uint64_t end) {
    while (offset < end) {
      take(std::min<std::uint64_t>(kCopyStep, end - offset));
      listener.write_repaired(bytes);
    }
  };
  std::ranges::sort(damaged, {}, &Place::offset);
  for (const Place& packet : damaged) {
    if (packet.offset < offset) continue;  // A damaged index can make packets overlap.
    copy_up_to(packet.offset);
    take(packet.size);
    const std::vector<std::uint8_t> healed = repaired(bytes);
    listener.write_repaired(healed.size() == bytes.size() ? healed : bytes);
  }
  copy_up_to(input.size().value_or(0));
}

/// Throws if a packet that is called repairable could not be repaired in its place after all.
void require_repair_in_place(const Input& input, const ContainerPacket& packet, bool was_located) {
  if (was_located && repaired(packet.bytes).size() == packet.bytes.size()) return;
  throw std::runtime_error(
      input.name() + ", at byte " + std::to_string(packet.offset) +
      ": the repaired packet does not fit in place of the damaged one; "
      "`hutugo-ffmpeg -i FILE -map 0 -c copy FILE.htg` makes a file that can be repaired");
}

}  // namespace

Survey examine_container(Input& input, const ContainerFormat& format, Examiner& examiner, Progress& progress,
                         const Listener& listener) {
  input.make_seekable();
  const Ending ending = format.check_ending(input);
  const bool is_truncated = ending.finished == false;
  const std::unique_ptr<Demuxer> demuxer = Demuxer::open(input, format);
  Survey survey;
  survey.container = format.name;
  survey.size = input.size().value_or(0);
  survey.finished = ending.finished;
  survey.tags = demuxer->tags();
  survey.tracks = demuxer->tracks();
  // A truncated or unreadable file may have lost the description of its Hutugo streams.
  if (!is_truncated && !survey.tracks.empty()) require_hutugo_stream(input, format, survey.tracks);

  const auto report_fault = [&](std::uint64_t offset, const std::string& fault) {
    examiner.add_gap({Health::lost, {offset, 0}, "the container is damaged: " + fault});
  };
  std::vector<Place> damaged;
  while (const std::optional<ContainerPacket> packet = demuxer->next()) {
    if (const std::optional fault = demuxer->take_fault()) report_fault(packet->offset, *fault);
    std::optional<std::uint64_t> place;
    const auto locate = [&] { return (place = demuxer->locate_packet()).value_or(packet->offset); };
    const Health health = examiner.add_packet(
        {packet->bytes, packet->offset, timing_of(*packet, survey.tracks.size()), locate});
    if (listener.write_repaired && health == Health::repairable && !is_truncated) {
      require_repair_in_place(input, *packet, place.has_value());
    }
    if (listener.write_repaired && place) damaged.push_back({*place, packet->bytes.size()});
    progress.update();
  }

  // At the end of a truncated file, libavformat's complaint would only say the same less clearly.
  if (is_truncated) {
    examiner.add_gap({Health::lost, {survey.size, 0}, ending.cause});
  } else if (const std::optional fault = demuxer->take_fault()) {
    report_fault(survey.size, *fault);
  } else {
    require_hutugo_stream(input, format, survey.tracks);
  }
  if (listener.write_repaired) write_repaired_copy(input, std::move(damaged), listener);
  return survey;
}

}  // namespace hutugo::cli
