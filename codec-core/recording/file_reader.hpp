#pragma once

#include <hutugo/recording.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "base/error.hpp"
#include "codec/options.hpp"
#include "packet/packet.hpp"
#include "recording/continuity.hpp"
#include "recording/frame_index.hpp"
#include "recording/splitter.hpp"
#include "recording/survey.hpp"

namespace hutugo {

/// Reads a file as items. With FrameReader, it is what stands behind HutugoFileReader.
///
///   Splitter -> packets and stray bytes -> Continuity -> events -> a queue of items
///
/// Survey and FrameIndex read the same input on the side, to measure it and to seek.
class FileReader {
 public:
  struct Item {
    HutugoItem item;
    /// For a packet or a placeholder.
    HutugoInfo info;
    /// What its track gave before it, since the last seek.
    std::uint64_t ordinal;
  };
  struct Stream {
    HutugoStream stream;
    HutugoInfo format;
  };

  Options& options() { return options_; }
  void use_input(const Input& input);
  void allow_read_ahead() { input_.returns_early = true; }
  Splitter& splitter() { return splitter_; }

  /// These return nothing if bytes must be pushed first, and `next` at the end too.
  std::optional<HutugoFile> describe();
  std::optional<Item> next();
  [[nodiscard]] bool is_at_end() const { return has_finished_ && queue_.empty(); }

  [[nodiscard]] std::optional<Stream> stream(std::uint32_t track) const;
  void count();

  void seek(std::int64_t time);
  /// Goes to a packet from which a track's frame, sample or byte can be decoded. False if there is none.
  bool seek_ordinal(std::uint32_t track, std::uint64_t ordinal);
  /// Whether reading began at the first byte of the file, and not after a seek within it.
  [[nodiscard]] bool is_from_start() const { return is_from_start_; }
  /// What to add to the ordinals of a track, given its first item since the last seek.
  std::uint64_t ordinal_base(const Item& first);

  /// The first item that was damage.
  [[nodiscard]] const std::optional<Error>& fault() const { return fault_; }

 private:
  struct Pending {
    FileEvent event;
    Splitter::Part part;
    /// For a packet.
    Header header = {};
    /// Set in place of an item, for a packet that needs a newer library.
    std::optional<Error> refusal = {};
  };

  /// Reads one part into the queue. False if there is none to be had now.
  bool read_part();
  void queue_packet(const Splitter::Part& part);
  void queue_events(const Splitter::Part& part, const Header& header);
  /// Makes the next of an event's placeholders, and returns its ordinal.
  std::uint64_t make_placeholder(FileEvent& event);
  /// The input, for reading on the side. Throws if it cannot seek.
  [[nodiscard]] PacketFile side_input() const;
  void survey();
  void add_up_summaries();
  /// The totals of a track whose ordinals follow from its positions. Null for any other.
  [[nodiscard]] const Summary::Totals* plain_totals(std::uint32_t track) const;
  void restart(std::uint64_t offset);

  Options options_;
  Input input_;
  Splitter splitter_;
  Catalog catalog_;
  Continuity continuity_;
  bool is_from_start_ = true;
  bool has_finished_ = false;
  std::vector<FileEvent> events_;
  std::deque<Pending> queue_;
  std::optional<Error> fault_;

  /// What the last item points into.
  std::optional<Pending> current_;
  std::vector<std::uint8_t> placeholder_;
  Packet packet_;
  /// Where in the file the packet is that `packet_` has open, if it has one.
  std::optional<std::uint64_t> opened_at_;

  Survey survey_{true};
  FrameIndex index_;
  /// For each track, once they are known.
  std::optional<std::vector<FrameIndex::Totals>> totals_;
};

}  // namespace hutugo
