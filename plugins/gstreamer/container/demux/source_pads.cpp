#include "container/demux/source_pads.hpp"

#include <algorithm>
#include <utility>

#include "codecs/notes.hpp"
#include "glue/media_types.hpp"
#include "glue/metadata.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

/// How much is kept while waiting for a stream that the file promises.
constexpr std::size_t kMostKeptBytes = std::size_t{64} << 20U;
constexpr std::size_t kMostKeptPackets = 4096;

/// After a seek, this many packets are held in case a later key frame makes them needless.
constexpr std::size_t kLongestLeadIn = 64;

/// A stream that falls this far behind is told so, or its sink would wait and hold up the others.
constexpr GstClockTime kLongestLag = 100 * GST_MSECOND;

/// A stream that has had no packet this long after a segment's end has none left in it.
constexpr GstClockTime kLongestOverrun = 10 * GST_SECOND;

void add_damage(std::optional<Damage>& total, const Damage& more) {
  if (!total) {
    total = more;
  } else {
    total->skipped_bytes += more.skipped_bytes;
  }
}

GQuark stream_key() { return g_quark_from_string("hutugo-stream"); }

}  // namespace

SourcePads::SourcePads(Element& element, Setup setup, std::function<FileReader&()> file)
    : element_(element),
      setup_(std::move(setup)),
      file_(std::move(file)),
      flows_(gst_flow_combiner_new()),
      group_(gst_util_group_id_next()) {
  gst_segment_init(&segment_, GST_FORMAT_TIME);
}

std::uint32_t SourcePads::stream_of(GstPad* pad) {
  return GPOINTER_TO_UINT(g_object_get_qdata(G_OBJECT(pad), stream_key()));
}

SourcePads::Stream* SourcePads::find_or_add(const Info& info) {
  for (Stream& known : streams_) {
    if (known.index == info.stream_index && known.kind == info.kind) return &known;
  }
  if (announced_ && !setup_.may_add_late) {
    if (!std::exchange(has_left_out_, true)) {
      element_.warn(std::string("a stream of ") + medium_of(info.kind) +
                    "/x-hutugo starts after the others were announced, and is left out; "
                    "hutugodemux, outside decodebin, would add a pad for it");
    }
    return nullptr;
  }
  Stream& stream = streams_.emplace_back();
  stream.index = info.stream_index;
  stream.kind = info.kind;
  stream.catching_up = segment_.start != 0;
  stream.limit = segment_.stop;
  if (!announced_) stream.damage = early_damage_;
  return &stream;
}

void SourcePads::report(const Damage& damage) {
  add_damage(early_damage_, damage);
  for (Stream& stream : streams_) add_damage(stream.damage, damage);
}

bool SourcePads::awaits_a_stream(const Info& info) {
  if (announced_ || setup_.only_pad != nullptr || kept_bytes_ >= kMostKeptBytes ||
      waiting_.size() >= kMostKeptPackets)
    return false;
  const std::vector<StreamInfo> all = file_().streams();
  const auto empty =
      std::count_if(all.begin(), all.end(), [](const StreamInfo& each) { return each.length == 0; });
  return streams_.size() + empty < info.stream_count;
}

GstFlowReturn SourcePads::send(const Info& info, Buffer packet) {
  // `info` counts the streams of any later recordings too, which hutugoparse only leaves out.
  if (setup_.only_pad != nullptr && !announced_ && info.stream_count > 1 &&
      Reader().describe(Mapping(packet.get()).bytes()).stream_count > 1) {
    throw Failure(GST_STREAM_ERROR_DEMUX, "the file has more than one stream: read it with hutugodemux");
  }
  Stream* const found = find_or_add(info);
  if (found == nullptr) return GST_FLOW_OK;
  Stream& stream = *found;
  // splitmuxsink reads the timecode from the buffer.
  if (info.kind == HUTUGO_VIDEO) restore_timecode(info, packet.get());
  GST_BUFFER_DURATION(packet.get()) = duration_of(info);
  if (!info.flagged(HUTUGO_PACKET_KEY)) GST_BUFFER_FLAG_SET(packet.get(), GST_BUFFER_FLAG_DELTA_UNIT);
  const Shape shape{info.kind,           info.width,       info.height,  info.frame_rate.num,
                    info.frame_rate.den, info.sample_rate, info.channels};
  Caps caps = std::exchange(stream.shape, shape) != shape ? stream_caps(info) : Caps();
  kept_bytes_ += gst_buffer_get_size(packet.get());
  waiting_.push_back(
      {&stream, std::move(packet), pts_of(info), std::move(caps), std::exchange(stream.damage, {})});
  return awaits_a_stream(info) ? GST_FLOW_OK : release_waiting();
}

void SourcePads::open_empty_streams() {
  std::uint32_t index = 0;
  for (StreamInfo& empty : file_().streams()) {
    empty.format.stream_index = index++;
    if (empty.format.kind == 0 || (setup_.only_pad != nullptr && !streams_.empty())) continue;
    // With the description, a decoder can give its own caps, for which decodebin waits.
    open(*find_or_add(empty.format), described_caps(empty.format).get());
  }
}

void SourcePads::announce() {
  auto firsts_end = waiting_.begin();
  for (auto waiting = waiting_.begin(); waiting != waiting_.end(); ++waiting) {
    if (waiting->pts) origin_ = std::min(origin_.value_or(*waiting->pts), *waiting->pts);
    // Buffers of bytes may be reordered video, whose first time is not its earliest.
    if (waiting->stream->kind == HUTUGO_BYTES) origin_ = std::min<std::int64_t>(origin_.value_or(0), 0);
    if (waiting->stream->pad != nullptr) continue;
    open(*waiting->stream, Caps(std::move(waiting->caps)).get());
    // Each stream's first packet goes first, so that a late one's sink does not keep the pipeline from
    // starting.
    std::rotate(firsts_end++, waiting, waiting + 1);
  }
  announced_ = true;
  gst_element_no_more_pads(element_.element());
}

GstFlowReturn SourcePads::release_waiting() {
  if (!announced_) announce();
  kept_bytes_ = 0;
  GstFlowReturn flow = GST_FLOW_OK;
  for (; !waiting_.empty() && flow == GST_FLOW_OK; waiting_.pop_front()) flow = deliver(waiting_.front());
  return flow;
}

void SourcePads::open(Stream& stream, GstCaps* caps) {
  const auto before = std::count_if(streams_.begin(), streams_.end(), [&](const Stream& other) {
    return other.kind == stream.kind && other.pad != nullptr;
  });
  stream.pad = setup_.only_pad != nullptr ? setup_.only_pad : setup_.make_pad(stream.kind, before);
  g_object_set_qdata(G_OBJECT(stream.pad), stream_key(), GUINT_TO_POINTER(stream.index));
  gst_pad_set_active(stream.pad, TRUE);
  const Text id(gst_pad_create_stream_id_printf(stream.pad, element_.element(), "%s-%03u",
                                                medium_of(stream.kind), stream.index));
  GstEvent* start = gst_event_new_stream_start(id.get());
  gst_event_set_group_id(start, group_);
  gst_pad_push_event(stream.pad, start);
  gst_pad_set_caps(stream.pad, caps);
  gst_flow_combiner_add_pad(flows_.get(), stream.pad);
  if (GST_OBJECT_PARENT(stream.pad) == nullptr) gst_element_add_pad(element_.element(), stream.pad);
}

GstFlowReturn SourcePads::deliver(Waiting& waiting) {
  Stream& stream = *waiting.stream;
  GstBuffer* packet = waiting.packet.get();
  if (stream.pad == nullptr) open(stream, Caps(std::move(waiting.caps)).get());
  if (waiting.caps) gst_pad_set_caps(stream.pad, waiting.caps.get());
  if (waiting.pts) {
    const std::int64_t time = *waiting.pts - origin_.value_or(0);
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
  send_damage(stream, waiting.damage);
  return stream.catching_up ? catch_up(stream, std::move(waiting.packet))
                            : push(stream, std::move(waiting.packet));
}

GstFlowReturn SourcePads::catch_up(Stream& stream, Buffer packet) {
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

// A stretch must start with a discontinuity and a key frame. A decoder holds all of it, so video starts at
// the last key frame that will do. The other streams start wherever the file is read from.
void SourcePads::start_stretch(std::int64_t time) {
  wanted_ = time;
  waiting_.clear();
  for (Stream& stream : streams_) {
    stream.catching_up = stream.kind == HUTUGO_VIDEO;
    stream.lead_in.clear();
    stream.discontinuous = true;
    stream.ended = false;
  }
}

std::int64_t SourcePads::end_stretch() {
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

GstFlowReturn SourcePads::push(Stream& stream, Buffer packet) {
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

void SourcePads::fill_gaps(GstClockTime now) {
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

void SourcePads::send_segment(Stream& stream) {
  if (!std::exchange(stream.needs_segment, false)) return;
  GstSegment shifted = segment_;
  shifted.start += zero();
  shifted.position += zero();
  if (GST_CLOCK_TIME_IS_VALID(shifted.stop)) shifted.stop += zero();
  shifted.duration = GST_CLOCK_TIME_NONE;
  GstEvent* event = gst_event_new_segment(&shifted);
  if (seqnum_ != GST_SEQNUM_INVALID) gst_event_set_seqnum(event, seqnum_);
  gst_pad_push_event(stream.pad, event);
  if (std::exchange(stream.needs_tags, false)) send_tags(stream);
}

void SourcePads::send_tags(const Stream& stream) {
  const auto send_list = [&](std::span<const HutugoTag> tags, GstTagScope scope) {
    TagList list = Metadata::of(tags).to_tag_list();
    gst_tag_list_set_scope(list.get(), scope);
    if (!gst_tag_list_is_empty(list.get())) gst_pad_push_event(stream.pad, gst_event_new_tag(list.release()));
  };
  if (const std::optional<FileInfo> file = file_().describe())
    send_list(file->all_tags(), GST_TAG_SCOPE_GLOBAL);
  const std::vector<StreamInfo> all = file_().streams();
  if (stream.index < all.size()) send_list(all[stream.index].all_tags(), GST_TAG_SCOPE_STREAM);
}

void SourcePads::send_damage(Stream& stream, std::optional<Damage>& damage) {
  if (!damage) return;
  stream.discontinuous = true;
  gst_pad_push_event(stream.pad, std::exchange(damage, {})->to_event().release());
}

void SourcePads::finish() {
  if (streams_.empty()) open_empty_streams();
  release_waiting();
  for (Stream& stream : streams_) {
    send_segment(stream);
    send_damage(stream, stream.damage);
  }
  // The end of the stream cannot be the first event on a pad.
  if (streams_.empty() && setup_.only_pad != nullptr) {
    const Text id(gst_pad_create_stream_id(setup_.only_pad, element_.element(), nullptr));
    gst_pad_push_event(setup_.only_pad, gst_event_new_stream_start(id.get()));
  }
}

void SourcePads::seek(const GstSegment& segment, guint32 seqnum) {
  segment_ = segment;
  wanted_ = segment.start;
  seqnum_ = seqnum;
  kept_bytes_ = 0;
  waiting_.clear();
  gst_flow_combiner_reset(flows_.get());
  for (Stream& stream : streams_) {
    stream.needs_segment = stream.discontinuous = true;
    stream.catching_up = segment.start != 0;
    stream.ended = false;
    stream.limit = segment.stop;
    stream.stretch_start.reset();
    stream.shape = {};
    stream.lead_in.clear();
    stream.damage.reset();
    if (GST_CLOCK_TIME_IS_VALID(stream.end)) stream.end = 0;
  }
}

}  // namespace hutugo::gst
