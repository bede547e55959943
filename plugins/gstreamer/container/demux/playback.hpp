#pragma once

#include <atomic>

#include "container/demux/source_pads.hpp"
#include "container/demux/upstream.hpp"
#include "container/packet_reader.hpp"

namespace hutugo::gst {

/// A seek that has been accepted. Its times count from the file's start.
struct Seek {
  GstSegment segment;
  GstSeekFlags flags;
  guint32 seqnum;
};

/// What pulling, pushing and seeking share: the file's reader, the source pads, and the current segment.
/// Only the thread that holds the stream lock may use it, except where a member says otherwise.
class Playback {
 public:
  Playback(Element& element, Upstream& upstream) : element_(element), upstream_(upstream) {}

  /// Prepares for a new file, which is played from its start.
  void open(SourcePads::Setup setup);
  void close();

  /// Reads the file again from its first byte, with the pads that it has.
  void restart_reader();

  PacketReader& reader() { return *reader_; }
  SourcePads& pads() { return *pads_; }
  [[nodiscard]] GstElement* element() const { return element_.element(); }

  /// Lets the reader fetch bytes by itself, and learns the duration. Call it again in case the file has
  /// grown.
  void attach_upstream();

  /// Goes to the packet from which every stream can be decoded at a time from the file's start.
  void move_to(std::int64_t time);

  /// A packet's time from the file's start.
  [[nodiscard]] std::int64_t time_of(const Info& packet) const;

  /// Sends a packet downstream. GST_FLOW_EOS means that the segment has ended.
  GstFlowReturn send(PacketReader::Packet packet);

  /// Sends what is still held back, and then the end of the stream or of the segment.
  void end_segment();

  /// Sends an event from every source pad, with a sequence number unless that is GST_SEQNUM_INVALID.
  void send_to_all(GstEvent* event, guint32 seqnum) const;

  Seek seek{};

  /// Any thread may use these. Times are in nanoseconds, and the duration is -1 until it is known.
  [[nodiscard]] std::int64_t start() const { return start_; }
  [[nodiscard]] std::int64_t duration() const { return duration_; }
  void set_duration(std::int64_t duration);
  std::atomic<std::uint64_t> packets = 0;
  std::atomic<std::uint64_t> bytes_skipped = 0;

 private:
  void measure();
  void report(const Damage& damage);

  Element& element_;
  Upstream& upstream_;
  std::optional<PacketReader> reader_;
  std::optional<SourcePads> pads_;
  /// The size that the reader was last told, if it fetches its own bytes.
  std::optional<std::uint64_t> attached_size_;
  bool measured_ = false;
  std::atomic<std::int64_t> start_ = 0;
  std::atomic<std::int64_t> duration_ = -1;
};

}  // namespace hutugo::gst
