#include "recordings/scenario.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <random>
#include <sstream>

namespace hutugo::test {
namespace {

constexpr const char* kFfmpeg = "hutugo-ffmpeg -nostdin -y -v error ";

/// Cuts fall on multiples of this, which is clip 1's gop. Clip 0 has only key frames.
constexpr std::size_t kGop = 4;
constexpr std::size_t kClipSlots = 5 * kGop;
constexpr std::size_t kClips = 2;

Bytes raw_slot(std::size_t clip, Stream stream, std::size_t slot) {
  Bytes raw = noise(kSlotBytes[stream], 1 + (clip * 2 + stream) * kClipSlots + slot);
  if (stream == kAudio) return raw;
  // Frames differ in their first row only, so that it pays to predict one from another.
  Bytes frame = noise(raw.size(), 999);
  std::copy_n(raw.begin(), 32, frame.begin());
  return frame;
}

std::string clip_name(std::size_t clip, const std::string& extension) {
  return "clip" + std::to_string(clip) + "." + extension;
}

std::string seconds(std::size_t slots) {
  return std::to_string(slots / 10) + "." + std::to_string(slots % 10);
}

struct Extent {
  std::size_t offset;
  std::size_t size;
};

/// Where a stream's packets are in a file. In Matroska an offset is that of the packet's block.
std::vector<Extent> packets_of(const nlohmann::json& listing, Stream stream) {
  std::vector<Extent> packets;
  for (const nlohmann::json& packet : listing.at("packets")) {
    if (packet.at("stream_index") != static_cast<std::size_t>(stream)) continue;
    packets.push_back(
        {std::stoul(packet.at("pos").get<std::string>()), std::stoul(packet.at("size").get<std::string>())});
  }
  return packets;
}

}  // namespace

void write_clips(const Shell& shell, const std::string& extension) {
  for (std::size_t clip = 0; clip < kClips; ++clip) {
    for (const Stream stream : kStreams) {
      Bytes raw;
      for (std::size_t slot = 0; slot < kClipSlots; ++slot) {
        const Bytes part = raw_slot(clip, stream, slot);
        raw.insert(raw.end(), part.begin(), part.end());
      }
      shell.write(stream == kVideo ? "video" : "audio", raw);
    }
    ASSERT_TRUE(
        shell.succeeds(std::string(kFfmpeg) +
                       "-f rawvideo -pixel_format gray -video_size 32x24 -framerate 10 -i video "
                       "-f s16le -ar 8000 -i audio -c:v hutugo -c:a hutugo_audio -frame_size 800 -g " +
                       std::to_string(clip == 0 ? 1 : kGop) + " " + clip_name(clip, extension)));
  }
}

Scenario::Scenario(std::string extension, std::uint32_t seed)
    : extension_(std::move(extension)), seed_(seed) {
  // The standard's distributions differ between libraries, and a seed must mean the same everywhere.
  std::mt19937 random(seed);
  const auto below = [&](std::size_t limit) { return random() % limit; };
  const bool is_htg = extension_ == "htg";

  pieces_.resize(1 + below(3));
  for (Piece& piece : pieces_) {
    const std::size_t first_gop = below(kClipSlots / kGop);
    piece = {below(kClips), first_gop * kGop, (first_gop + 1 + below(kClipSlots / kGop - first_gop)) * kGop};
    for (const Stream stream : kStreams) {
      for (std::size_t slot = piece.begin; slot < piece.end; ++slot) {
        slots_[stream].push_back({raw_slot(piece.clip, stream, slot)});
      }
    }
  }
  for (const Stream stream : kStreams) surviving_[stream] = slots_[stream].size();

  // Seeds take the faults in turn, so that a few of them cover every kind.
  fault_ =
      static_cast<Fault>(seed % (1 + static_cast<unsigned>(is_htg ? Fault::repeated : Fault::truncated)));
  joins_with_cat_ = is_htg && fault_ != Fault::dropped && below(2) == 0;
  victim_ = kStreams[below(2)];
  cuts_within_packet_ = below(2) == 0;

  // A loss next to a cut cannot be told from a longer cut, so it stays inside a piece. But a whole .htg
  // recording says where its streams start and end, so its first and last packets can go too.
  const std::size_t hit = below(pieces_.size());
  const bool loses_bytes = fault_ == Fault::removed || fault_ == Fault::zeroed;
  const bool may_lose_first = loses_bytes && (hit == 0 ? fault_ == Fault::zeroed : joins_with_cat_);
  // Sound comes last in the file, and to remove the file's last bytes is to truncate it.
  const bool would_truncate = fault_ == Fault::removed && victim_ == kAudio;
  const bool may_lose_last = loses_bytes && (hit + 1 == pieces_.size() ? !would_truncate : joins_with_cat_);
  std::size_t begin = 0;
  for (std::size_t piece = 0; piece < hit; ++piece) begin += pieces_[piece].end - pieces_[piece].begin;
  const std::size_t end = begin + pieces_[hit].end - pieces_[hit].begin - (may_lose_last ? 0 : 1);
  begin += may_lose_first ? 0 : 1;
  count_ = 1 + below(2);
  const std::size_t places[] = {begin, end - count_, begin + below(end - count_ - begin + 1)};
  first_ = places[below(std::size(places))];
  if (loses_bytes || fault_ == Fault::dropped) mark_loss();
}

void Scenario::mark_loss() {
  std::vector<Slot>& slots = slots_[victim_];
  for (std::size_t slot = first_; slot < first_ + count_; ++slot) slots[slot].lost = true;
  const std::size_t after = first_ + count_;
  const std::size_t recovered = victim_ == kAudio ? after + 1 : (after + kGop - 1) / kGop * kGop;
  std::size_t slot = 0;
  for (const Piece& piece : pieces_) {
    for (const std::size_t end = slot + piece.end - piece.begin; slot < end; ++slot) {
      slots[slot].inexact = slot >= after && slot < recovered && (victim_ == kAudio || piece.clip == 1);
    }
  }
}

std::size_t Scenario::cuts() const {
  std::size_t cuts = 0;
  for (std::size_t next = 1; next < pieces_.size() && !joins_with_cat_; ++next) {
    cuts += pieces_[next].begin != 0 && pieces_[next].begin != pieces_[next - 1].end ? 1 : 0;
  }
  return cuts;
}

std::string Scenario::editing_script() const {
  // Starting FFmpeg takes most of a trial's time, so one command cuts all the pieces.
  std::ostringstream script;
  std::ostringstream list;
  script << "rm -f piece*; " << kFfmpeg;
  for (std::size_t clip = 0; clip < kClips; ++clip) script << " -i " << clip_name(clip, extension_);
  for (std::size_t index = 0; index < pieces_.size(); ++index) {
    const Piece& piece = pieces_[index];
    const std::string name = "piece" + std::to_string(index) + "." + extension_;
    script << " -map " << piece.clip << " -ss " << seconds(piece.begin) << " -to " << seconds(piece.end)
           << " -c copy " << name;
    // NUT takes the start of its last packet for its duration, so the list has to say.
    list << "file " << name << "\\nduration " << seconds(piece.end - piece.begin) << "\\n";
  }
  script << "\nprintf '" << list.str() << "' >list\n";
  if (joins_with_cat_) return script.str() + "cat piece* >result.htg";
  script << kFfmpeg << "-f concat -i list -c copy ";
  if (fault_ == Fault::dropped) {
    script << (victim_ == kVideo ? "-bsf:v" : "-bsf:a") << " 'noise=amount=0:drop=between(n\\," << first_
           << "\\," << first_ + count_ - 1 << ")' ";
  }
  // With its index at the front, a truncated MOV still plays.
  if (extension_ == "mov") script << "-movflags faststart ";
  return script.str() + "result." + extension_;
}

void Scenario::harm_bytes(const Shell& shell, const std::string& name) {
  const auto listing = nlohmann::json::parse(
      shell.output("hutugo-ffprobe -v error -of json -show_entries packet=stream_index,pos,size " + name));
  const std::vector<Extent> packets = packets_of(listing, victim_);
  ASSERT_EQ(packets.size(), slots_[victim_].size());
  Bytes file = shell.read(name);
  const auto begin_of = [&](std::size_t slot) { return file.begin() + packets[slot].offset; };
  const auto end_of = [&](std::size_t slot) { return begin_of(slot) + packets[slot].size; };

  if (fault_ == Fault::truncated) {
    file.resize(packets[first_].offset + (cuts_within_packet_ ? packets[first_].size / 2 : 0));
    for (const Stream stream : kStreams) {
      surviving_[stream] = std::ranges::count_if(packets_of(listing, stream), [&](const Extent& packet) {
        return packet.offset < packets[first_].offset;
      });
    }
  } else if (fault_ == Fault::repeated) {
    const Bytes copy(begin_of(first_), end_of(first_));
    file.insert(end_of(first_ + count_ - 1), copy.begin(), copy.end());
  } else {
    for (std::size_t slot = first_ + count_; slot-- > first_;) {
      std::fill(begin_of(slot), end_of(slot), 0);
      if (fault_ == Fault::removed) file.erase(begin_of(slot), end_of(slot));
    }
  }
  shell.write(name, file);
}

std::string Scenario::carry_out(const Shell& shell) {
  std::string name = "result." + extension_;
  EXPECT_TRUE(shell.succeeds(editing_script()));
  if (fault_ != Fault::none && fault_ != Fault::dropped) harm_bytes(shell, name);
  return name;
}

std::ostream& operator<<(std::ostream& out, const Scenario& scenario) {
  constexpr const char* kFaults[] = {"none", "dropped", "truncated", "removed", "zeroed", "repeated"};
  return out << "seed " << scenario.seed_ << "; fault: " << kFaults[static_cast<int>(scenario.fault_)] << ", "
             << scenario.count_ << (scenario.victim_ == kVideo ? " video" : " audio") << " from slot "
             << scenario.first_ << (scenario.cuts_within_packet_ ? ", within it" : "") << "; after\n"
             << scenario.editing_script();
}

}  // namespace hutugo::test
