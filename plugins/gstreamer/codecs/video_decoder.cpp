// hutugovideodec

#include <atomic>
#include <cstddef>
#include <cstring>
#include <utility>

#include "codecs/decoder.hpp"
#include "codecs/video_frame.hpp"
#include "glue/media_types.hpp"
#include "glue/metadata.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

using Pool = Owned<GstBufferPool, gst_object_unref>;

/// The frame that the core keeps, and the one that is being decoded.
constexpr guint kFramesHeld = 2;

/// A read-only view of a buffer that the core keeps. If the buffer itself went downstream, the base class
/// would copy it to set its timestamps, and the pool would then throw it away for sharing its memory.
Buffer view_of(GstBuffer* kept) {
  // A video meta is only copied along with the memory.
  Buffer view(gst_buffer_copy(kept));
  gst_buffer_remove_all_memory(view.get());
  for (guint i = 0; i < gst_buffer_n_memory(kept); ++i) {
    GstMemory* memory = gst_buffer_peek_memory(kept, i);
    GstMapInfo map;
    if (!gst_memory_map(memory, &map, GST_MAP_READ))
      throw Failure(GST_STREAM_ERROR_FAILED, "cannot map a frame");
    gst_buffer_append_memory(view.get(), gst_memory_new_wrapped(GST_MEMORY_FLAG_READONLY, map.data, map.size,
                                                                0, map.size, gst_buffer_ref(kept), unref));
    gst_memory_unmap(memory, &map);
  }
  return view;
}

bool same_format(const HutugoInfo& one, const HutugoInfo& other) {
  constexpr std::size_t kVideoFields = offsetof(HutugoInfo, sample_type) - offsetof(HutugoInfo, pixel_format);
  return std::memcmp(&one.pixel_format, &other.pixel_format, kVideoFields) == 0;
}

class VideoDecoder : public DecoderElement {
 public:
  using Class = GstVideoDecoderClass;

  explicit VideoDecoder(GstElement* element) : DecoderElement(element, HUTUGO_VIDEO) {
    gst_video_decoder_set_packetized(base(), TRUE);
    gst_video_decoder_set_use_default_pad_acceptcaps(base(), TRUE);
    GST_PAD_SET_ACCEPT_TEMPLATE(GST_VIDEO_DECODER_SINK_PAD(element));
  }

  static void define(Class* type) {
    describe_element(type, "Hutugo video decoder", "Codec/Decoder/Video",
                     "Decodes Hutugo video, and repairs or conceals damage");
    add_template(type, "sink", GST_PAD_SINK, parse_caps(kVideoPackets));
    add_template(type, "src", GST_PAD_SRC, raw_video_caps());
    install_properties(type, HUTUGO_VIDEO);
    implement<&VideoDecoder::set_format>(type->set_format);
    implement<&VideoDecoder::handle_frame>(type->handle_frame);
    implement<&VideoDecoder::flush>(type->flush);
    implement<&VideoDecoder::stop>(type->stop);
    implement<&VideoDecoder::sink_event>(type->sink_event);
    implement<&VideoDecoder::source_event>(type->src_event);
    implement<&VideoDecoder::decide_allocation>(type->decide_allocation);
    implement<&VideoDecoder::transform_meta>(type->transform_meta);
    type->getcaps = template_caps<GstVideoDecoder>;
  }

 private:
  [[nodiscard]] GstVideoDecoder* base() const { return GST_VIDEO_DECODER_CAST(element()); }

  gboolean set_format(GstVideoCodecState* state) {
    input_caps_.reset(gst_caps_ref(state->caps));
    return TRUE;
  }

  gboolean flush() {
    was_late_ = false;
    restart();
    return TRUE;
  }

  gboolean stop() {
    input_caps_.reset();
    output_caps_.reset();
    layout_.reset();
    start_timecode_.clear();
    return flush();
  }

  gboolean sink_event(GstEvent* given) {
    Event event(given);
    notice(given);
    if (GST_EVENT_TYPE(given) == GST_EVENT_EOS && !output_caps_) announce_stated_format();
    if (GST_EVENT_TYPE(given) == GST_EVENT_TAG) event = read_tags(std::move(event));
    return base_class<Class>()->sink_event(base(), event.release());
  }

  /// decodebin takes a stream that ends without caps for a broken one, even if it only has no frames.
  void announce_stated_format() {
    const StatedFormat stated(Caps(gst_pad_get_current_caps(base()->sinkpad)).get());
    if (stated.info.kind == HUTUGO_VIDEO) follow_format(stated.info);
  }

  /// Notes the start timecode. Where a container could hold the rotation only as text, this also adds the tag
  /// that GStreamer knows it by.
  Event read_tags(Event event) {
    GstTagList* list = nullptr;
    gst_event_parse_tag(event.get(), &list);
    const Metadata metadata = Metadata::of(list);
    if (const auto tag = metadata.tags.find(kTimecodeTag); tag != metadata.tags.end())
      start_timecode_ = tag->second;
    const TagList known = metadata.to_tag_list();
    const GValue* orientation = gst_tag_list_get_value_index(known.get(), GST_TAG_IMAGE_ORIENTATION, 0);
    if (orientation == nullptr) return event;
    GstTagList* more = gst_tag_list_copy(list);
    gst_tag_list_add_value(more, GST_TAG_MERGE_KEEP, GST_TAG_IMAGE_ORIENTATION, orientation);
    return Event(gst_event_new_tag(more));
  }

  /// A packet's buffer may have the timecode that the frame has already got from the packet itself.
  gboolean transform_meta(GstVideoCodecFrame* frame, GstMeta* meta) {
    const bool is_there = meta->info->api == GST_VIDEO_TIME_CODE_META_API_TYPE &&
                          gst_buffer_get_video_time_code_meta(frame->output_buffer) != nullptr;
    return !is_there && base_class<Class>()->transform_meta(base(), frame, meta);
  }

  /// FFmpeg stores only the first frame's timecode, as a tag. GStreamer wants one on every frame.
  void count_timecode(GstBuffer* picture, GstClockTime pts) const {
    if (start_timecode_.empty() || !layout_ || gst_buffer_get_video_time_code_meta(picture) != nullptr)
      return;
    const GstClockTime elapsed = gst_segment_to_stream_time(&base()->input_segment, GST_FORMAT_TIME, pts);
    const Owned<GstVideoTimeCode, gst_video_time_code_free> code(
        gst_video_time_code_new_from_string(start_timecode_.c_str()));
    const GstVideoInfo& video = layout_->video;
    if (!code || video.fps_n <= 0 || !GST_CLOCK_TIME_IS_VALID(elapsed)) return;
    code->config.fps_n = video.fps_n;
    code->config.fps_d = video.fps_d;
    if (!gst_video_time_code_is_valid(code.get())) return;
    gst_video_time_code_add_frames(
        code.get(), gst_util_uint64_scale_round(elapsed, video.fps_n, video.fps_d * GST_SECOND));
    gst_buffer_add_video_time_code_meta(picture, code.get());
  }

  gboolean source_event(GstEvent* event) {
    GstClockTimeDiff lateness = 0;
    if (GST_EVENT_TYPE(event) == GST_EVENT_QOS)
      gst_event_parse_qos(event, nullptr, nullptr, &lateness, nullptr);
    if (lateness > 0) was_late_ = true;
    return base_class<Class>()->src_event(base(), event);
  }

  gboolean decide_allocation(GstQuery* query) {
    if (!layout_) return base_class<Class>()->decide_allocation(base(), query);
    GstBufferPool* offered = nullptr;
    guint size = 0;
    guint least = 0;
    guint most = 0;
    if (gst_query_get_n_allocation_pools(query) > 0) {
      gst_query_parse_nth_allocation_pool(query, 0, &offered, &size, &least, &most);
    }
    Pool pool(offered);
    while (gst_query_get_n_allocation_pools(query) > 0) gst_query_remove_nth_allocation_pool(query, 0);
    least += kFramesHeld;
    const bool special = layout_->mosaic || layout_->tiled();
    if (!pool || special || (most != 0 && most < least)) {
      pool.reset(special ? gst_buffer_pool_new() : gst_video_buffer_pool_new());
      size = most = 0;
    }
    gst_query_add_allocation_pool(query, pool.get(), std::max<gsize>(size, layout_->video.size), least, most);
    if (!base_class<Class>()->decide_allocation(base(), query)) return FALSE;

    if (!special && gst_query_find_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr)) {
      gst_query_parse_nth_allocation_pool(query, 0, &offered, nullptr, nullptr, nullptr);
      pool.reset(offered);
      GstStructure* config = gst_buffer_pool_get_config(offered);
      gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_META);
      gst_buffer_pool_set_config(offered, config);
    }
    return TRUE;
  }

  GstFlowReturn follow_format(const Info& info) {
    const bool same_note = caps_note(info) == caps_note_ || (info.flags & HUTUGO_PACKET_LOST) != 0;
    if (output_caps_ && same_format(info, format_) && same_note) return GST_FLOW_OK;
    Caps caps = video_caps_of(info);
    format_ = info;
    caps_note_ = caps_note(info);
    opaque_bits_ = opaque_bits(info.pixel_format);
    if (output_caps_ && gst_caps_is_equal(caps.get(), output_caps_.get())) return GST_FLOW_OK;

    output_caps_.reset();
    const GstVideoInfo& video = layout_.emplace(caps.get()).video;
    const Owned<GstVideoCodecState, gst_video_codec_state_unref> state(
        gst_video_decoder_set_interlaced_output_state(
            base(), GST_VIDEO_INFO_FORMAT(&video), video.interlace_mode, video.width, video.height, nullptr));
    if (!state) return GST_FLOW_NOT_NEGOTIATED;
    state->info = video;
    state->caps = gst_caps_ref(caps.get());
    if (!gst_video_decoder_negotiate(base())) {
      return GST_PAD_IS_FLUSHING(base()->srcpad) ? GST_FLOW_FLUSHING : GST_FLOW_NOT_NEGOTIATED;
    }
    output_caps_ = std::move(caps);
    return GST_FLOW_OK;
  }

  GstFlowReturn handle_frame(GstVideoCodecFrame* given) {
    const auto drop = [this](GstVideoCodecFrame* dropped) {
      gst_video_decoder_release_frame(base(), dropped);
    };
    std::unique_ptr<GstVideoCodecFrame, decltype(drop)> frame(given, drop);
    require_packets(input_caps_.get());
    // When a sink says that it is late, matroskademux skips to a key frame.
    if (GST_BUFFER_IS_DISCONT(given->input_buffer) && was_late_ && is_from_matroska()) allow_jump();
    bool is_dropped = false;
    const GstFlowReturn flow = take(given->input_buffer, [this, given, &is_dropped](const Info& info) {
      const GstFlowReturn agreed = follow_format(info);
      if (agreed != GST_FLOW_OK) return agreed;
      is_dropped = is_too_late(given);
      if (is_dropped) return GST_FLOW_OK;
      return info.flagged(HUTUGO_PACKET_INSERTED) ? send_inserted(info) : fill(*given, info);
    });
    if (flow == GST_FLOW_OK && is_dropped)
      return remember(gst_video_decoder_drop_frame(base(), frame.release()));
    if (flow != GST_FLOW_OK || frame->output_buffer == nullptr) return remember(flow);
    return remember(gst_video_decoder_finish_frame(base(), frame.release()));
  }

  /// The base class would drop such a frame once it had been decoded, and so too late to catch up.
  [[nodiscard]] bool is_too_late(GstVideoCodecFrame* frame) const {
    if (gst_video_decoder_get_max_decode_time(base(), frame) >= 0) return false;
    gboolean follows_qos = FALSE;
    g_object_get(element(), "qos", &follows_qos, nullptr);
    return follows_qos && may_pass_over();
  }

  [[nodiscard]] bool is_from_matroska() const {
    return gst_structure_has_name(gst_caps_get_structure(input_caps_.get(), 0), "video/x-unknown");
  }

  GstFlowReturn fill(GstVideoCodecFrame& frame, const Info& info) {
    const GstFlowReturn flow = gst_video_decoder_allocate_output_frame(base(), &frame);
    if (flow != GST_FLOW_OK) return flow;
    frame.output_buffer = decode_into(Buffer(std::exchange(frame.output_buffer, nullptr)), info).release();
    // A container's timestamps win over the packet's own.
    if (!GST_CLOCK_TIME_IS_VALID(frame.pts)) frame.pts = frame.dts;
    if (!GST_CLOCK_TIME_IS_VALID(frame.pts) && pts_of(info) >= 0) frame.pts = *pts_of(info);
    if (!GST_CLOCK_TIME_IS_VALID(frame.duration)) frame.duration = duration_of(info);
    if (frame.output_buffer != nullptr) count_timecode(frame.output_buffer, frame.pts);
    return GST_FLOW_OK;
  }

  /// The base class has no frame for a packet that never came, so this goes straight to the pad.
  GstFlowReturn send_inserted(const Info& info) {
    Buffer memory(gst_video_decoder_allocate_output_buffer(base()));
    if (!memory) return GST_FLOW_FLUSHING;
    Buffer picture = decode_into(std::move(memory), info);
    if (!picture || !place_inserted(picture.get(), info, base()->input_segment)) return GST_FLOW_OK;
    count_timecode(picture.get(), GST_BUFFER_PTS(picture.get()));
    return gst_pad_push(base()->srcpad, picture.release());
  }

  /// Null if the packet is lost.
  Buffer decode_into(Buffer buffer, const Info& info) {
    Outcome outcome = Outcome::lost;
    {
      const MappedFrame picture(buffer.get(), *layout_, GST_MAP_READWRITE);
      picture.clear_padding();
      // A frame that is about to be changed cannot be the one from which the core predicts the next.
      outcome = decode(opaque_bits_ == 0 ? picture.lend() : picture.data());
      if (outcome == Outcome::lost) return {};
      if (opaque_bits_ != 0) picture.set_bits(opaque_bits_);
      picture.write_spare_rows(find_note(info, Tag::spare_rows));
    }
    if (opaque_bits_ == 0 && in_system_memory(buffer.get())) buffer = view_of(buffer.get());
    FrameNotes::restore(info, buffer.get());
    if (outcome == Outcome::concealed) GST_BUFFER_FLAG_SET(buffer.get(), GST_BUFFER_FLAG_CORRUPTED);
    return buffer;
  }

  std::atomic<bool> was_late_ = false;
  Caps input_caps_;
  Caps output_caps_;
  std::optional<VideoLayout> layout_;
  /// What `output_caps_` were made from.
  Info format_;
  std::string caps_note_;
  std::uint64_t opaque_bits_ = 0;
  std::string start_timecode_;
};

}  // namespace

GType video_decoder_type() { return type_of<VideoDecoder>(GST_TYPE_VIDEO_DECODER, "GstHutugoVideoDec"); }

}  // namespace hutugo::gst
