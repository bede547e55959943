#pragma once

#include <gst/base/base.h>
#include <hutugo/hutugo.h>

#include <array>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "glue/element.hpp"

namespace hutugo::gst {

/// The source pads of a .htg reader: one for each stream, with its caps, segment and timestamps.
/// Only the streaming thread uses it, or a thread that holds the stream lock.
class Outlets {
 public:
  /// Gives the pad for the n-th stream of a kind. If it has no parent yet, it is added to the element.
  using MakePad = std::function<GstPad*(std::uint32_t kind, unsigned n)>;

  /// Unless `may_grow`, a stream that shows up after the pads were announced is left out, with a warning.
  Outlets(GstElement* element, MakePad make_pad, bool may_grow);

  /// The time at which the file starts, if that is known before its packets are read.
  void expect_start(std::int64_t time) { origin_ = time; }

  /// Sends a packet, or keeps it until each stream has shown its first. GST_FLOW_EOS is the segment's end.
  GstFlowReturn send(const HutugoInfo& info, Buffer packet);

  /// Has every stream say, before its next packet, that bytes were skipped.
  void report(std::uint64_t bytes) { skipped_ += bytes; }

  /// Sends what was kept, and any segment or report that is due.
  GstFlowReturn finish();

  /// The next packets are for this segment, whose times count from the file's start.
  void seek(const GstSegment& segment, guint32 seqnum);

  /// Backwards, the next packets are for a stretch that runs from this time to where the last one started.
  void start_stretch(std::int64_t time);
  /// Returns the time from which every stream has now been sent.
  std::int64_t end_stretch();

  [[nodiscard]] bool empty() const { return streams_.empty(); }

  /// The end of the latest packet, from the file's start.
  [[nodiscard]] std::int64_t position() const { return position_; }

 private:
  /// The fields of a packet that its caps are made from.
  using Shape = std::array<std::uint32_t, 7>;

  struct Stream {
    std::uint32_t index = 0;
    std::uint32_t kind = 0;
    /// It has had a packet since the latest seek or join between recordings.
    bool current = false;
    GstPad* pad = nullptr;
    Shape shape{};
    /// How much of the file's `skipped_` it has been told of.
    std::uint64_t skipped = 0;
    bool needs_segment = true;
    bool discontinuous = true;
    bool ended = false;
    /// After a seek, the packets since the last key, until one reaches the segment.
    bool catching_up = false;
    std::vector<Buffer> lead_in;
    GstClockTime end = GST_CLOCK_TIME_NONE;
    /// From the file's start: the time at which to stop, and backwards, that of this stretch's first packet.
    GstClockTime limit = GST_CLOCK_TIME_NONE;
    std::optional<std::int64_t> stretch_start;
  };

  struct Parcel {
    Stream* stream;
    Buffer packet;
    std::optional<std::int64_t> pts;
    /// Set if they change with this packet.
    Caps caps;
    std::uint64_t skipped;
  };

  /// Null if the stream is left out.
  Stream* stream_of(const HutugoInfo& info);
  void announce();
  GstFlowReturn release_parcels();
  void open(Stream& stream, GstCaps* caps);
  GstFlowReturn deliver(Parcel& parcel);
  GstFlowReturn catch_up(Stream& stream, Buffer packet);
  GstFlowReturn push(Stream& stream, Buffer packet);
  void send_segment(Stream& stream);
  static void send_skipped(Stream& stream, std::uint64_t total);
  void fill_gaps(GstClockTime now);

  /// GStreamer's time for the file's start. It has no negative times.
  [[nodiscard]] GstClockTime zero() const { return std::max<std::int64_t>(origin_.value_or(0), 0); }

  GstElement* element_;
  MakePad make_pad_;
  bool may_grow_;
  bool has_left_out_ = false;
  std::uint32_t stream_count_ = 0;
  Owned<GstFlowCombiner, gst_flow_combiner_free> flows_;
  guint group_;
  std::deque<Stream> streams_;
  std::deque<Parcel> parcels_;
  std::size_t kept_bytes_ = 0;
  std::uint64_t skipped_ = 0;
  bool announced_ = false;

  std::optional<std::int64_t> origin_;
  GstSegment segment_{};
  /// Where the segment or the stretch starts.
  GstClockTime wanted_ = 0;
  guint32 seqnum_ = GST_SEQNUM_INVALID;
  std::int64_t position_ = 0;
};

}  // namespace hutugo::gst
