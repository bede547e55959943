// hutugovideoenc

#include "codecs/encoder.hpp"
#include "codecs/video_frame.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

class VideoEncoder : public EncoderElement {
 public:
  using Class = GstVideoEncoderClass;

  explicit VideoEncoder(GstElement* element) : EncoderElement(element, HUTUGO_VIDEO) {
    GST_PAD_SET_ACCEPT_TEMPLATE(GST_VIDEO_ENCODER_SINK_PAD(element));
  }

  static void define(Class* type) {
    describe_element(type, "Hutugo video encoder", "Codec/Encoder/Video",
                     "Compresses raw video without loss");
    add_template(type, "sink", GST_PAD_SINK, raw_video_caps());
    add_template(type, "src", GST_PAD_SRC, stream_caps(HUTUGO_VIDEO));
    Options::install(type, HUTUGO_FOR_ENCODER, HUTUGO_VIDEO);
    implement<&VideoEncoder::set_format>(type->set_format);
    implement<&VideoEncoder::handle_frame>(type->handle_frame);
    implement<&VideoEncoder::flush>(type->flush);
    implement<&VideoEncoder::flush>(type->stop);
    implement<&VideoEncoder::propose_allocation>(type->propose_allocation);
    implement<&VideoEncoder::transform_meta>(type->transform_meta);
    implement<&VideoEncoder::sink_event>(type->sink_event);
  }

 private:
  [[nodiscard]] GstVideoEncoder* base() const { return GST_VIDEO_ENCODER_CAST(element()); }

  gboolean set_format(GstVideoCodecState* state) {
    layout_.emplace(state->caps);
    description_ = describe_video(state->caps, *layout_);
    gst_video_codec_state_unref(
        gst_video_encoder_set_output_state(base(), described_caps(description_.info).release(), state));
    // Now, and not at the first frame, so that a stream with no frames has caps too.
    gst_video_encoder_negotiate(base());
    return TRUE;
  }

  gboolean flush() {
    restart();
    timeline_ = {};
    return TRUE;
  }

  gboolean propose_allocation(GstQuery* query) {
    GstCaps* caps = nullptr;
    gst_query_parse_allocation(query, &caps, nullptr);
    // The base class takes a mosaic for compressed video, and would offer buffers of no size.
    if (caps == nullptr || VideoLayout(caps).mosaic) return FALSE;
    gst_query_add_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr);
    if (!base_class<Class>()->propose_allocation(base(), query)) return FALSE;
    // One frame may be kept, to predict the next.
    GstBufferPool* pool = nullptr;
    guint size = 0;
    gst_query_parse_nth_allocation_pool(query, 0, &pool, &size, nullptr, nullptr);
    gst_query_set_nth_allocation_pool(query, 0, Owned<GstBufferPool, gst_object_unref>(pool).get(), size, 2,
                                      0);
    return TRUE;
  }

  gboolean sink_event(GstEvent* given) {
    Event event(given);
    notice(given);
    return base_class<Class>()->sink_event(base(), event.release());
  }

  /// Captions travel in the packet alone. The timecode is on its buffer too, where splitmuxsink reads it.
  gboolean transform_meta(GstVideoCodecFrame* frame, GstMeta* meta) {
    return meta->info->api != GST_VIDEO_CAPTION_META_API_TYPE &&
           base_class<Class>()->transform_meta(base(), frame, meta);
  }

  /// A buffer's field order, for caps that do not give one.
  [[nodiscard]] std::uint32_t field_order_of(GstBuffer* buffer) const {
    const GstVideoInterlaceMode mode = layout_->video.interlace_mode;
    if (mode == GST_VIDEO_INTERLACE_MODE_ALTERNATE || mode == GST_VIDEO_INTERLACE_MODE_FIELDS) {
      return HUTUGO_FIELDS_UNKNOWN;
    }
    if (mode == GST_VIDEO_INTERLACE_MODE_MIXED &&
        !GST_BUFFER_FLAG_IS_SET(buffer, GST_VIDEO_BUFFER_FLAG_INTERLACED)) {
      return HUTUGO_FIELDS_PROGRESSIVE;
    }
    return GST_BUFFER_FLAG_IS_SET(buffer, GST_VIDEO_BUFFER_FLAG_TFF) ? HUTUGO_FIELDS_TOP_FIRST
                                                                     : HUTUGO_FIELDS_BOTTOM_FIRST;
  }

  /// The order of tiles depends on how many a row has, so a padded tiled frame must be laid out afresh.
  Buffer retiled(GstBuffer* buffer) {
    Buffer copy = scratch_.take(layout_->video.size).into_buffer(layout_->video.size);
    gst_buffer_memset(copy.get(), 0, 0, layout_->video.size);
    using Mapped = Owned<GstVideoFrame, gst_video_frame_unmap>;
    GstVideoFrame frames[2];
    const Mapped from(gst_video_frame_map(&frames[0], &layout_->video, buffer, GST_MAP_READ) ? &frames[0]
                                                                                             : nullptr);
    const Mapped to(gst_video_frame_map(&frames[1], &layout_->video, copy.get(), GST_MAP_WRITE) ? &frames[1]
                                                                                                : nullptr);
    if (!from || !to || !gst_video_frame_copy(to.get(), from.get())) {
      throw Failure(GST_STREAM_ERROR_FORMAT, "cannot read a tiled frame");
    }
    return copy;
  }

  GstFlowReturn handle_frame(GstVideoCodecFrame* given) {
    Owned<GstVideoCodecFrame, gst_video_codec_frame_unref> frame(given);
    GstBuffer* input = frame->input_buffer;
    Info info = description_.info;
    if (info.field_order == HUTUGO_FIELDS_UNKNOWN) info.field_order = field_order_of(input);
    if (GST_VIDEO_CODEC_FRAME_IS_FORCE_KEYFRAME(frame.get())) info.flags |= HUTUGO_PACKET_KEY;
    stamp(info, timeline_.place(base()->input_segment, frame->pts), frame->duration);

    const Buffer copy = layout_->tiled() && !has_usual_layout(input, *layout_) ? retiled(input) : Buffer();
    {
      const MappedFrame picture(copy ? copy.get() : input, *layout_, GST_MAP_READ);
      Notes notes;
      notes.add(Tag::caps, description_.caps_note);
      frame_notes_.gather(input, picture, info.field_order, notes);
      notes.attach_to(info);
      frame->output_buffer = encode(info, picture.lend()).release();
    }
    if (!GST_BUFFER_FLAG_IS_SET(frame->output_buffer, GST_BUFFER_FLAG_DELTA_UNIT)) {
      GST_VIDEO_CODEC_FRAME_SET_SYNC_POINT(frame.get());
    }
    frame->dts = frame->pts;
    return gst_video_encoder_finish_frame(base(), frame.release());
  }

  std::optional<VideoLayout> layout_;
  VideoDescription description_{};
  FrameNotes frame_notes_;
  Timeline timeline_;
  PacketPool scratch_;
};

}  // namespace

GType video_encoder_type() { return type_of<VideoEncoder>(GST_TYPE_VIDEO_ENCODER, "GstHutugoVideoEnc"); }

}  // namespace hutugo::gst
