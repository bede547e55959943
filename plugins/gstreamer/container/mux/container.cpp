#include "container/mux/container.hpp"

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
}

#include <algorithm>
#include <string_view>
#include <vector>

#include "codecs/codec.hpp"
#include "glue/media_types.hpp"
#include "glue/packet_pool.hpp"

namespace hutugo::gst {
namespace {

constexpr ContainerFormat kFormats[] = {
    {"matroska", "Matroska", "video/x-matroska", ".mkv"},
    {"mov", "QuickTime", "video/quicktime, variant=apple", ".mov"},
    {"nut", "NUT", "application/x-nut", ".nut"},
    {"hutugo", "A .htg file, all of which is protected", kContainerType, ".htg"},
};

class HtgContainer : public Container {
 public:
  HtgContainer(std::size_t streams, Output output) : started_(streams), output_(std::move(output)) {}

  GstFlowReturn write(Buffer packet, const HutugoInfo& place) override {
    HutugoInfo info = place;
    info.stream_count = started_.size();
    info.flags &= ~std::uint32_t{HUTUGO_PACKET_START};
    if (!started_[info.stream_index]) info.flags |= HUTUGO_PACKET_START;
    started_[info.stream_index] = true;
    packet.reset(gst_buffer_make_writable(packet.release()));
    std::size_t size = 0;
    {
      const Mapping bytes(packet.get(), GST_MAP_READWRITE);
      size = bytes.size();
      check(hutugo_packet_restamp(bytes.data(), size, &info, written_), GST_STREAM_ERROR_MUX);
    }
    written_ += size;
    return output_.write(std::move(packet), written_ - size);
  }

  GstFlowReturn finish() override { return GST_FLOW_OK; }

 private:
  std::vector<bool> started_;
  Output output_;
  std::uint64_t written_ = 0;
};

constexpr AVRational kAvNanosecond{1, 1'000'000'000};
constexpr int kWaveTag = 0x4854;
constexpr int kOutputBuffer = 64 << 10;

#if LIBAVFORMAT_VERSION_MAJOR >= 61
using WrittenBytes = const std::uint8_t*;
#else
using WrittenBytes = std::uint8_t*;
#endif

void free_output(AVIOContext* output) {
  av_free(output->buffer);
  avio_context_free(&output);
}

void free_packet(AVPacket* packet) { av_packet_free(&packet); }

void describe_video(const HutugoInfo& info, bool matroska, AVStream& stream) {
  AVCodecParameters& codec = *stream.codecpar;
  codec.codec_type = AVMEDIA_TYPE_VIDEO;
  codec.codec_tag = MKTAG('H', 'T', 'G', 'O');
  // Without the id of some codec that is stored by its FourCC, the Matroska muxer prints a warning.
  // It must have predicted frames, or every packet would be marked as a key.
  if (matroska) codec.codec_id = AV_CODEC_ID_ZMBV;
  codec.width = info.width;
  codec.height = info.height;
  stream.time_base = {1, 90'000};
  if (is_fraction(info.frame_rate) && info.frame_rate.num != 0) {
    stream.avg_frame_rate = {static_cast<int>(info.frame_rate.num), static_cast<int>(info.frame_rate.den)};
    // Ticks in which the rate is exact, and fine enough for a camera that does not keep to it.
    if (info.frame_rate.num <= 1'000'000)
      stream.time_base.den = (9'999 / info.frame_rate.num + 1) * info.frame_rate.num;
  }
  if (is_fraction(info.pixel_aspect)) {
    stream.sample_aspect_ratio = {static_cast<int>(info.pixel_aspect.num),
                                  static_cast<int>(info.pixel_aspect.den)};
    codec.sample_aspect_ratio = stream.sample_aspect_ratio;
  }
  // Hutugo's code points for these are FFmpeg's, which are those of H.273.
  if ((info.has & HUTUGO_HAS_COLOUR) != 0) {
    codec.color_primaries = static_cast<AVColorPrimaries>(info.primaries);
    codec.color_trc = static_cast<AVColorTransferCharacteristic>(info.transfer);
    codec.color_space = static_cast<AVColorSpace>(info.matrix);
  }
  codec.color_range = static_cast<AVColorRange>(info.range);
  codec.chroma_location = static_cast<AVChromaLocation>(info.chroma_siting);
  constexpr AVFieldOrder kFieldOrders[] = {AV_FIELD_UNKNOWN, AV_FIELD_PROGRESSIVE, AV_FIELD_TT, AV_FIELD_BB};
  if (info.field_order < std::size(kFieldOrders)) codec.field_order = kFieldOrders[info.field_order];
}

void describe_audio(const HutugoInfo& info, bool matroska, AVStream& stream) {
  AVCodecParameters& codec = *stream.codecpar;
  codec.codec_type = AVMEDIA_TYPE_AUDIO;
  codec.codec_tag = matroska ? kWaveTag : MKTAG('H', 'T', 'G', 'A');
  // The Matroska muxer writes a WAVE header only for a codec that it knows to have one. The tag stays ours.
  if (matroska) codec.codec_id = AV_CODEC_ID_WMALOSSLESS;
  codec.sample_rate = info.sample_rate;
  codec.ch_layout.order = AV_CHANNEL_ORDER_UNSPEC;
  codec.ch_layout.nb_channels = info.channels;
  // The MOV muxer prints a warning for each of these that is missing. Packets carry the true ones.
  if (info.channels <= 2) av_channel_layout_default(&codec.ch_layout, info.channels);
  if (!matroska) codec.frame_size = std::max(info.samples, 2U);
  codec.bits_per_coded_sample = 8 * info.sample_bytes;
  stream.time_base = {1, codec.sample_rate};
}

/// The system's libavformat, which does not know Hutugo, but writes the tags that it is given.
class LibavContainer : public Container {
 public:
  LibavContainer(const ContainerFormat& format, std::span<const HutugoInfo> streams, Output output)
      : output_(std::move(output)), last_times_(streams.size(), INT64_MIN), packet_(av_packet_alloc()) {
    AVFormatContext* made = nullptr;
    check_result(avformat_alloc_output_context2(&made, nullptr, format.name, nullptr));
    file_.reset(made);
    io_.reset(avio_alloc_context(static_cast<std::uint8_t*>(av_malloc(kOutputBuffer)), kOutputBuffer, 1, this,
                                 nullptr, write_bytes, output_.seekable ? seek : nullptr));
    if (!io_ || !packet_ || io_->buffer == nullptr) throw std::bad_alloc();
    file_->pb = io_.get();
    file_->strict_std_compliance = FF_COMPLIANCE_UNOFFICIAL;
    // Each packet goes out at once, so that a recording that is killed has all but its last moments.
    file_->flush_packets = 1;
    const std::string_view name = format.name;
    for (const HutugoInfo& info : streams) {
      AVStream* stream = avformat_new_stream(made, nullptr);
      if (stream == nullptr) throw std::bad_alloc();
      info.kind == HUTUGO_VIDEO ? describe_video(info, name == "matroska", *stream)
                                : describe_audio(info, name == "matroska", *stream);
    }
    AVDictionary* options = nullptr;
    if (name == "mov" && !output_.seekable) av_dict_set(&options, "movflags", "frag_keyframe+empty_moov", 0);
    const int result = avformat_write_header(made, &options);
    av_dict_free(&options);
    check_result(result);
  }

  GstFlowReturn write(Buffer packet, const HutugoInfo& place) override {
    const Mapping bytes(packet.get());
    if (bytes.size() > G_MAXINT)
      throw Failure(GST_STREAM_ERROR_MUX, "a packet of over 2 GB fits only in a .htg file");
    const AVRational tick = file_->streams[place.stream_index]->time_base;
    // Most containers need each time to be after the last, once both are rounded to their ticks.
    const int step = (file_->oformat->flags & AVFMT_TS_NONSTRICT) != 0 ? 0 : 1;
    std::int64_t& last = last_times_[place.stream_index];
    last = std::max(last + step, av_rescale_q(place.pts, kAvNanosecond, tick));
    packet_->stream_index = place.stream_index;
    packet_->pts = packet_->dts = last;
    packet_->duration = av_rescale_q(place.duration, kAvNanosecond, tick);
    packet_->flags = (place.flags & HUTUGO_PACKET_KEY) != 0 ? AV_PKT_FLAG_KEY : 0;
    packet_->data = bytes.data();
    packet_->size = bytes.size();
    io_->direct = bytes.size() > kOutputBuffer;
    passing_ = {packet.get(), bytes.bytes()};
    const int result = av_write_frame(file_.get(), packet_.get());
    passing_ = {};
    check_result(result);
    return flow_;
  }

  GstFlowReturn finish() override {
    check_result(av_write_trailer(file_.get()));
    return flow_;
  }

 private:
  /// A failure downstream has had its own message.
  void check_result(int result) const {
    if (result >= 0 || flow_ != GST_FLOW_OK) return;
    char cause[AV_ERROR_MAX_STRING_SIZE];
    throw Failure(GST_STREAM_ERROR_MUX, std::string("libavformat cannot write these streams: ") +
                                            av_make_error_string(cause, sizeof cause, result));
  }

  Buffer to_buffer(Bytes bytes) {
    if (bytes.data() == passing_.bytes.data() && bytes.size() == passing_.bytes.size()) {
      return Buffer(gst_buffer_copy_region(passing_.buffer, GST_BUFFER_COPY_MEMORY, 0, -1));
    }
    PacketPool::Block block = pool_.take(bytes.size());
    std::copy(bytes.begin(), bytes.end(), block.bytes.begin());
    return std::move(block).into_buffer(bytes.size());
  }

  static int write_bytes(void* container, WrittenBytes bytes, int size) {
    auto* self = static_cast<LibavContainer*>(container);
    if (self->flow_ != GST_FLOW_OK) return AVERROR(EIO);
    try {
      self->flow_ =
          self->output_.write(self->to_buffer({bytes, static_cast<std::size_t>(size)}), self->position_);
    } catch (const std::bad_alloc&) {
      return AVERROR(ENOMEM);
    }
    self->position_ += size;
    return self->flow_ == GST_FLOW_OK ? size : AVERROR(EIO);
  }

  static std::int64_t seek(void* container, std::int64_t offset, int whence) {
    if (whence != SEEK_SET) return AVERROR(ENOSYS);
    static_cast<LibavContainer*>(container)->position_ = offset;
    return offset;
  }

  Output output_;
  GstFlowReturn flow_ = GST_FLOW_OK;
  std::uint64_t position_ = 0;
  PacketPool pool_;
  /// The packet that is being written. If libavformat hands it back whole, it need not be copied.
  struct {
    GstBuffer* buffer = nullptr;
    Bytes bytes;
  } passing_;

  std::vector<std::int64_t> last_times_;
  Owned<AVPacket, free_packet> packet_;
  Owned<AVIOContext, free_output> io_;
  Owned<AVFormatContext, avformat_free_context> file_;
};

}  // namespace

std::span<const ContainerFormat> container_formats() { return kFormats; }

std::unique_ptr<Container> Container::make(const ContainerFormat& format, std::span<const HutugoInfo> streams,
                                           Output output) {
  if (std::string_view(format.caps) == kContainerType)
    return std::make_unique<HtgContainer>(streams.size(), std::move(output));
  return std::make_unique<LibavContainer>(format, streams, std::move(output));
}

}  // namespace hutugo::gst
