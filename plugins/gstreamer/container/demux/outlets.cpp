#include "container/demux/outlets.hpp"

#include <algorithm>
#include <utility>

#include "codecs/codec.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

/// How much is kept while waiting for a stream that the file promises.
constexpr std::size_t kMostKeptBytes = std::size_t{64} << 20U;
constexpr std::size_t kMostKeptPackets = 4096;

constexpr std::size_t kMostStreams = 256;
constexpr std::size_t kLongestLeadIn = 64;

/// A stream that falls this far behind is told so, or its sink would wait and hold up the others.
constexpr GstClockTime kLongestLag = 100 * GST_MSECOND;

/// A stream that has had no packet this long after a segment's end has none left in it.
constexpr GstClockTime kLongestOverrun = 10 * GST_SECOND;

}  // namespace

Outlets::Outlets(GstElement* element, MakePad make_pad, bool may_grow)
    : element_(element),
      make_pad_(std::move(make_pad)),
      may_grow_(may_grow),
      flows_(gst_flow_combiner_new()),
      group_(gst_util_group_id_next()) {
  gst_segment_init(&segment_, GST_FORMAT_TIME);
}

Outlets::Stream* Outlets::stream_of(const HutugoInfo& info) {
  const auto find = [this](const auto& fits) {
    const auto found = std::find_if(streams_.begin(), streams_.end(), fits);
    return found == streams_.end() ? nullptr : &*found;
  };
  // Recordings that were joined may number their streams differently. Each carries on one of its own kind.
  const bool renumbered = std::exchange(stream_count_, info.stream_count) != info.stream_count ||
                          find([&](const Stream& old) {
                            return old.current && old.index == info.stream_index && old.kind != info.kind;
                          }) != nullptr;
  for (Stream& old : streams_) old.current = old.current && !renumbered;
  Stream* known =
      find([&](const Stream& old) { return old.kind == info.kind && old.index == info.stream_index; });
  if (known == nullptr && (renumbered || !may_grow_ || streams_.size() >= info.stream_count)) {
    known = find([&](const Stream& old) { return old.kind == info.kind && !old.current; });
  }
  if (known != nullptr) {
    known->index = info.stream_index;
    known->current = true;
    return known;
  }
  if (announced_ && !may_grow_) {
    if (!std::exchange(has_left_out_, true)) {
      Element::of(element_).warn(std::string("a stream of ") + medium_of(info.kind) +
                                 "/x-hutugo starts after the others were announced, and is left out; "
                                 "hutugodemux, outside decodebin, would add a pad for it");
    }
    return nullptr;
  }
  if (streams_.size() == kMostStreams) {
    throw Failure(GST_STREAM_ERROR_DEMUX,
                  "the file has more than " + std::to_string(kMostStreams) + " streams");
  }
  Stream& stream = streams_.emplace_back();
  stream.index = info.stream_index;
  stream.kind = info.kind;
  stream.catching_up = segment_.start != 0;
  stream.limit = segment_.stop;
  stream.current = true;
  return &stream;
}

GstFlowReturn Outlets::send(const HutugoInfo& info, Buffer packet) {
  Stream* const outlet = stream_of(info);
  if (outlet == nullptr) return GST_FLOW_OK;
  Stream& stream = *outlet;
  GST_BUFFER_DURATION(packet.get()) = duration_of(info);
  if ((info.flags & HUTUGO_PACKET_KEY) == 0) GST_BUFFER_FLAG_SET(packet.get(), GST_BUFFER_FLAG_DELTA_UNIT);
  const Shape shape{info.kind,           info.width,       info.height,  info.frame_rate.num,
                    info.frame_rate.den, info.sample_rate, info.channels};
  Caps caps = std::exchange(stream.shape, shape) != shape ? stream_caps(info) : Caps();
  kept_bytes_ += gst_buffer_get_size(packet.get());
  parcels_.push_back({&stream, std::move(packet), pts_of(info), std::move(caps), skipped_});
  const bool waits = !announced_ && streams_.size() < info.stream_count && kept_bytes_ < kMostKeptBytes &&
                     parcels_.size() < kMostKeptPackets;
  return waits ? GST_FLOW_OK : release_parcels();
}

void Outlets::announce() {
  auto firsts_end = parcels_.begin();
  for (auto parcel = parcels_.begin(); parcel != parcels_.end(); ++parcel) {
    if (parcel->pts) origin_ = std::min(origin_.value_or(*parcel->pts), *parcel->pts);
    // Buffers of bytes may be reordered video, whose first time is not its earliest.
    if (parcel->stream->kind == HUTUGO_BYTES) origin_ = std::min<std::int64_t>(origin_.value_or(0), 0);
    if (parcel->stream->pad != nullptr) continue;
    open(*parcel->stream, Caps(std::move(parcel->caps)).get());
    // Each stream's first packet goes first, so that a late one's sink does not keep the pipeline from
    // starting.
    std::rotate(firsts_end++, parcel, parcel + 1);
  }
  announced_ = true;
  gst_element_no_more_pads(element_);
}

GstFlowReturn Outlets::release_parcels() {
  if (!announced_) announce();
  kept_bytes_ = 0;
  GstFlowReturn flow = GST_FLOW_OK;
  for (; !parcels_.empty() && flow == GST_FLOW_OK; parcels_.pop_front()) flow = deliver(parcels_.front());
  return flow;
}

void Outlets::open(Stream& stream, GstCaps* caps) {
  const auto before = std::count_if(streams_.begin(), streams_.end(), [&](const Stream& other) {
    return other.kind == stream.kind && other.pad != nullptr;
  });
  stream.pad = make_pad_(stream.kind, before);
  gst_pad_set_active(stream.pad, TRUE);
  const Text id(
      gst_pad_create_stream_id_printf(stream.pad, element_, "%s-%03u", medium_of(stream.kind), stream.index));
  GstEvent* start = gst_event_new_stream_start(id.get());
  gst_event_set_group_id(start, group_);
  gst_pad_push_event(stream.pad, start);
  gst_pad_set_caps(stream.pad, caps);
  gst_flow_combiner_add_pad(flows_.get(), stream.pad);
  if (GST_OBJECT_PARENT(stream.pad) == nullptr) gst_element_add_pad(element_, stream.pad);
}

GstFlowReturn Outlets::deliver(Parcel& parcel) {
  Stream& stream = *parcel.stream;
  GstBuffer* packet = parcel.packet.get();
  if (stream.pad == nullptr) open(stream, Caps(std::move(parcel.caps)).get());
  if (parcel.caps) gst_pad_set_caps(stream.pad, parcel.caps.get());
  if (parcel.pts) {
    const std::int64_t time = *parcel.pts - origin_.value_or(0);
    position_ = std::max<std::int64_t>(time + if_valid(GST_BUFFER_DURATION(packet)).value_or(0), 0);
    const std::int64_t pts = time + static_cast<std::int64_t>(zero());
    if (pts >= 0) GST_BUFFER_PTS(packet) = GST_BUFFER_DTS(packet) = pts;
    stream.ended = stream.ended || (time >= 0 && static_cast<GstClockTime>(time) >= stream.limit);
  }
  if (stream.ended) {
    const GstClockTime overrun = segment_.rate < 0 ? 2 * kLongestLag : kLongestOverrun;
    const bool long_past = std::all_of(streams_.begin(), streams_.end(), [&](const Stream& each) {
      return each.ended || static_cast<GstClockTime>(position_) > each.limit + overrun;
    });
    return long_past ? GST_FLOW_EOS : GST_FLOW_OK;
  }
  send_segment(stream);
  send_skipped(stream, parcel.skipped);
  return stream.catching_up ? catch_up(stream, std::move(parcel.packet))
                            : push(stream, std::move(parcel.packet));
}

GstFlowReturn Outlets::catch_up(Stream& stream, Buffer packet) {
  const bool key = !GST_BUFFER_FLAG_IS_SET(packet.get(), GST_BUFFER_FLAG_DELTA_UNIT);
  const bool before = static_cast<GstClockTime>(position_) <= wanted_;
  // A packet with no duration may last into the segment.
  const bool early = before && GST_BUFFER_DURATION_IS_VALID(packet.get());
  if (key) stream.lead_in.clear();
  if (!key && before && stream.lead_in.empty()) return GST_FLOW_OK;
  stream.lead_in.push_back(std::move(packet));
  if (early && stream.lead_in.size() < kLongestLeadIn) return GST_FLOW_OK;

  stream.catching_up = false;
  GstFlowReturn flow = GST_FLOW_OK;
  for (Buffer& needed : std::exchange(stream.lead_in, {})) {
    if (flow == GST_FLOW_OK) flow = push(stream, std::move(needed));
  }
  return flow;
}

// Decoders take a stretch that starts with a discontinuity and a key, and turn it round themselves. They hold
// all of it, so video starts at the last key that will do. The other streams keep up with that.
void Outlets::start_stretch(std::int64_t time) {
  wanted_ = time;
  parcels_.clear();
  for (Stream& stream : streams_) {
    stream.catching_up = stream.kind == HUTUGO_VIDEO;
    stream.lead_in.clear();
    stream.discontinuous = true;
    stream.ended = false;
  }
}

std::int64_t Outlets::end_stretch() {
  std::int64_t sent = 0;
  for (Stream& stream : streams_) {
    if (stream.stretch_start) {
      stream.limit = *std::exchange(stream.stretch_start, {});
    } else if (GST_CLOCK_TIME_IS_VALID(stream.end)) {
      send_segment(stream);
      gst_pad_push_event(stream.pad, gst_event_new_gap(zero() + wanted_, kLongestLag));
    }
    sent = std::max(sent, if_valid(stream.limit).value_or(0));
  }
  return sent;
}

GstFlowReturn Outlets::push(Stream& stream, Buffer packet) {
  if (std::exchange(stream.discontinuous, false)) GST_BUFFER_FLAG_SET(packet.get(), GST_BUFFER_FLAG_DISCONT);
  if (const std::optional<std::int64_t> pts = if_valid(GST_BUFFER_PTS(packet.get()))) {
    // A stream's first packet may have been sent ahead of its turn.
    const bool in_turn = GST_CLOCK_TIME_IS_VALID(stream.end) && segment_.rate > 0;
    stream.end = *pts + if_valid(GST_BUFFER_DURATION(packet.get())).value_or(0);
    if (in_turn) fill_gaps(*pts);
    if (segment_.rate < 0 && !stream.stretch_start) stream.stretch_start = *pts - zero();
  }
  return gst_flow_combiner_update_pad_flow(flows_.get(), stream.pad,
                                           gst_pad_push(stream.pad, packet.release()));
}

void Outlets::fill_gaps(GstClockTime now) {
  for (Stream& stream : streams_) {
    const GstClockTime end =
        std::max(if_valid(stream.end).value_or(0), static_cast<std::int64_t>(zero() + segment_.start));
    // A decoder that has had no packet would have to guess its caps.
    if (!GST_CLOCK_TIME_IS_VALID(stream.end) || stream.ended || now < end + 2 * kLongestLag) continue;
    send_segment(stream);
    stream.end = now - kLongestLag;
    gst_pad_push_event(stream.pad, gst_event_new_gap(end, stream.end - end));
  }
}

void Outlets::send_segment(Stream& stream) {
  if (!std::exchange(stream.needs_segment, false)) return;
  GstSegment shifted = segment_;
  shifted.start += zero();
  shifted.position += zero();
  if (GST_CLOCK_TIME_IS_VALID(shifted.stop)) shifted.stop += zero();
  shifted.duration = GST_CLOCK_TIME_NONE;
  GstEvent* event = gst_event_new_segment(&shifted);
  if (seqnum_ != GST_SEQNUM_INVALID) gst_event_set_seqnum(event, seqnum_);
  gst_pad_push_event(stream.pad, event);
}

void Outlets::send_skipped(Stream& stream, std::uint64_t total) {
  if (total == stream.skipped) return;
  stream.discontinuous = true;
  gst_pad_push_event(stream.pad, skipped_event(total - std::exchange(stream.skipped, total)).release());
}

GstFlowReturn Outlets::finish() {
  const GstFlowReturn flow = release_parcels();
  for (Stream& stream : streams_) {
    send_segment(stream);
    send_skipped(stream, skipped_);
  }
  return flow;
}

void Outlets::seek(const GstSegment& segment, guint32 seqnum) {
  segment_ = segment;
  wanted_ = segment.start;
  seqnum_ = seqnum;
  kept_bytes_ = 0;
  parcels_.clear();
  gst_flow_combiner_reset(flows_.get());
  for (Stream& stream : streams_) {
    stream.needs_segment = stream.discontinuous = true;
    stream.catching_up = segment.start != 0;
    stream.ended = false;
    stream.current = false;
    stream.limit = segment.stop;
    stream.stretch_start.reset();
    stream.shape = {};
    stream.lead_in.clear();
    stream.skipped = skipped_;
    if (GST_CLOCK_TIME_IS_VALID(stream.end)) stream.end = 0;
  }
}

}  // namespace hutugo::gst
