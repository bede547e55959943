#pragma once

#include <gst/base/base.h>

#include <array>
#include <deque>
#include <functional>
#include <hutugo/recording.hpp>
#include <optional>
#include <vector>

#include "glue/damage.hpp"
#include "glue/element.hpp"

namespace hutugo::gst {

/// The source pads of a .htg reader: one for each stream, with its caps, tags, segment and timestamps.
/// Only the streaming thread uses it, or a thread that holds the stream lock.
class SourcePads {
 public:
  struct Setup {
    /// hutugoparse's pad, which takes the file's first stream. Null for hutugodemux.
    GstPad* only_pad;
    /// Makes the pad for a stream, given its kind and its number among the streams of that kind.
    std::function<GstPad*(std::uint32_t kind, unsigned number)> make_pad;
    /// Without this, a stream that shows up after the pads were announced is left out, with a warning.
    bool may_add_late;
  };

  /// `file` gives the reader, which knows the tags and the streams that have no packets.
  SourcePads(Element& element, Setup setup, std::function<FileReader&()> file);

  /// The number, in the file, of the stream that a pad carries. Any thread may ask.
  static std::uint32_t stream_of(GstPad* pad);

  /// The time at which the file starts, if that is known before its packets are read.
  void expect_start(std::int64_t time) { origin_ = time; }

  /// Sends a packet, or keeps it until each stream has shown its first. GST_FLOW_EOS is the segment's end.
  GstFlowReturn send(const Info& info, Buffer packet);

  /// Has every stream tell its decoder of damage, before its next packet.
  void report(const Damage& damage);

  /// Sends what was kept, and any segment or report that is due. A file with no frames gets its pads now.
  void finish();

  /// The next packets are for this segment, whose times count from the file's start.
  void seek(const GstSegment& segment, guint32 seqnum);

  /// Backwards, the next packets are for a stretch that runs from this time to where the last one started.
  void start_stretch(std::int64_t time);
  /// Returns the time from which every stream has now been sent.
  std::int64_t end_stretch();

  /// The end of the latest packet, from the file's start.
  [[nodiscard]] std::int64_t position() const { return position_; }

 private:
  /// The fields of a packet that its caps are made from.
  using Shape = std::array<std::uint32_t, 7>;

  struct Stream {
    std::uint32_t index = 0;
    std::uint32_t kind = 0;
    GstPad* pad = nullptr;
    Shape shape{};
    /// The damage since its last packet, of which its decoder has not been told.
    std::optional<Damage> damage;
    bool needs_tags = true;
    bool needs_segment = true;
    bool discontinuous = true;
    bool ended = false;
    /// After a seek, `lead_in` gathers the packets since the last key frame, until one reaches the segment.
    bool catching_up = false;
    std::vector<Buffer> lead_in;
    /// The timestamp at which its last packet or gap ended.
    GstClockTime end = GST_CLOCK_TIME_NONE;
    /// The time at which to stop, from the file's start.
    GstClockTime limit = GST_CLOCK_TIME_NONE;
    /// Backwards, the time of its first packet in this stretch.
    std::optional<std::int64_t> stretch_start;
  };

  /// A packet that waits until every stream has shown its first.
  struct Waiting {
    Stream* stream;
    Buffer packet;
    std::optional<std::int64_t> pts;
    /// Set if they change with this packet.
    Caps caps;
    std::optional<Damage> damage;
  };

  /// Null if the stream is left out.
  Stream* find_or_add(const Info& info);
  bool awaits_a_stream(const Info& info);
  void open_empty_streams();
  void announce();
  GstFlowReturn release_waiting();
  void open(Stream& stream, GstCaps* caps);
  GstFlowReturn deliver(Waiting& waiting);
  GstFlowReturn catch_up(Stream& stream, Buffer packet);
  GstFlowReturn push(Stream& stream, Buffer packet);
  void send_segment(Stream& stream);
  void send_tags(const Stream& stream);
  static void send_damage(Stream& stream, std::optional<Damage>& damage);
  void fill_gaps(GstClockTime now);

  /// GStreamer's time for the file's start. It has no negative times.
  [[nodiscard]] GstClockTime zero() const { return std::max<std::int64_t>(origin_.value_or(0), 0); }

  Element& element_;
  Setup setup_;
  std::function<FileReader&()> file_;
  bool has_left_out_ = false;
  Owned<GstFlowCombiner, gst_flow_combiner_free> flows_;
  guint group_;
  std::deque<Stream> streams_;
  std::deque<Waiting> waiting_;
  std::size_t kept_bytes_ = 0;
  /// All the damage so far, for a stream that has yet to show its first packet.
  std::optional<Damage> early_damage_;
  bool announced_ = false;

  /// The timestamp at which the file starts.
  std::optional<std::int64_t> origin_;
  GstSegment segment_{};
  /// Where the segment or the stretch starts.
  GstClockTime wanted_ = 0;
  guint32 seqnum_ = GST_SEQNUM_INVALID;
  std::int64_t position_ = 0;
};

}  // namespace hutugo::gst
