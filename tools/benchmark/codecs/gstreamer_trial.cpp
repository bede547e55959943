#include <gst/check/gstharness.h>
#include <gst/video/video.h>

#include <cstdlib>
#include <cstring>

#include "trial.hpp"

namespace hutugo::bench {
namespace {

template <auto release>
struct Release {
  template <class T>
  void operator()(T* pointer) const {
    release(pointer);
  }
};
using Buffer = std::unique_ptr<GstBuffer, Release<gst_buffer_unref>>;
using Caps = std::unique_ptr<GstCaps, Release<gst_caps_unref>>;
using Harness = std::unique_ptr<GstHarness, Release<gst_harness_teardown>>;

const std::map<std::string, GstVideoFormat> kGstFormats = {
    {"gray", GST_VIDEO_FORMAT_GRAY8},   {"yuv420p", GST_VIDEO_FORMAT_I420},
    {"yuv422p", GST_VIDEO_FORMAT_Y42B}, {"yuv422p10le", GST_VIDEO_FORMAT_I422_10LE},
    {"yuv444p", GST_VIDEO_FORMAT_Y444}, {"gbrp", GST_VIDEO_FORMAT_GBR},
};

/// Loads our plugin and no other: gst-libav would bring a second libavcodec into the process.
void load_plugin() {
  setenv("GST_REGISTRY_DISABLE", "yes", 1);
  gst_init(nullptr, nullptr);
  GError* error = nullptr;
  GstPlugin* plugin = gst_plugin_load_file(HUTUGO_GST_PLUGIN, &error);
  if (plugin == nullptr) throw std::runtime_error(error->message);
  gst_object_unref(plugin);
}

/// An element, with its input's caps set, that turns one buffer into another.
class Element {
 public:
  Element(const char* name, const Options& options, GstCaps* caps) : harness_(gst_harness_new(name)) {
    for (const auto& [key, value] : options) {
      gst_util_set_object_arg(G_OBJECT(harness_->element), key.c_str(), value.c_str());
    }
    gst_harness_set_src_caps(harness_.get(), gst_caps_ref(caps));
  }

  Buffer process(const Buffer& input) {
    GstBuffer* stamped = gst_buffer_copy(input.get());  // It shares the input's memory.
    GST_BUFFER_DURATION(stamped) = 40 * GST_MSECOND;
    GST_BUFFER_PTS(stamped) = GST_BUFFER_DTS(stamped) = count_++ * GST_BUFFER_DURATION(stamped);
    const GstFlowReturn flow = gst_harness_push(harness_.get(), stamped);
    Buffer output(gst_harness_try_pull(harness_.get()));
    if (!output) throw std::runtime_error(std::string("no output; flow ") + gst_flow_get_name(flow));
    return output;
  }

  [[nodiscard]] Caps output_caps() const { return Caps(gst_pad_get_current_caps(harness_->sinkpad)); }

 private:
  Harness harness_;
  std::uint64_t count_ = 0;
};

class GstreamerTrial : public Trial {
 public:
  GstreamerTrial(const Clip& clip, Options options) : clip_(clip), options_(std::move(options)) {
    if (!kGstFormats.contains(clip.pixel_format)) throw Unsuited("the benchmark maps no such format");
    load_plugin();
    options_.try_emplace("threads", "1");
    gst_video_info_set_format(&layout_, kGstFormats.at(clip.pixel_format), clip.width, clip.height);
    encoder_ =
        std::make_unique<Element>("hutugovideoenc", options_, Caps(gst_video_info_to_caps(&layout_)).get());
    for (const Frame& frame : clip.frames) frames_.push_back(buffer_from(*frame));
  }

  std::size_t encode(Stopwatch& watch, bool first) override {
    std::size_t size = 0;
    watch.start();
    for (const Buffer& frame : frames_) {
      const Buffer packet = encoder_->process(frame);
      size += gst_buffer_get_size(packet.get());
      if (first) packets_.emplace_back(gst_buffer_copy_deep(packet.get()));
    }
    watch.stop();
    return size;
  }

  void decode(Stopwatch& watch, bool first) override {
    if (first) {
      decoder_ = std::make_unique<Element>("hutugovideodec", Options{{"threads", options_["threads"]}},
                                           encoder_->output_caps().get());
    }
    watch.start();
    for (std::size_t index = 0; index < packets_.size(); ++index) {
      const Buffer frame = decoder_->process(packets_[index]);
      if (first) watch.excluding([&] { check(index, frame); });
    }
    watch.stop();
  }

 private:
  Buffer buffer_from(const AVFrame& frame) {
    GstAllocationParams aligned{};
    aligned.align = 63;
    Buffer buffer(gst_buffer_new_allocate(nullptr, layout_.size, &aligned));
    const Planes planes(clip_);
    for (int plane = 0; plane < planes.count; ++plane) {
      for (std::size_t row = 0; row < planes.rows[plane]; ++row) {
        gst_buffer_fill(buffer.get(), layout_.offset[plane] + row * layout_.stride[plane],
                        frame.data[plane] + row * frame.linesize[plane], planes.row_bytes[plane]);
      }
    }
    return buffer;
  }

  void check(std::size_t index, const Buffer& buffer) {
    GstVideoFrame frame;
    require_exact(gst_video_frame_map(&frame, &layout_, buffer.get(), GST_MAP_READ) != 0);
    const std::unique_ptr<GstVideoFrame, Release<gst_video_frame_unmap>> mapping(&frame);
    clip_.check_frame(index, reinterpret_cast<std::uint8_t**>(frame.data), frame.info.stride);
  }

  const Clip& clip_;
  Options options_;
  GstVideoInfo layout_{};
  std::vector<Buffer> frames_;
  std::vector<Buffer> packets_;
  std::unique_ptr<Element> encoder_;
  std::unique_ptr<Element> decoder_;
};

}  // namespace

std::unique_ptr<Trial> gstreamer_trial(const Clip& clip, const Options& options) {
  return std::make_unique<GstreamerTrial>(clip, options);
}

}  // namespace hutugo::bench
