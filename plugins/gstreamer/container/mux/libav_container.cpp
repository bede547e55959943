// Matroska, MOV and NUT, through the system's libavformat. It need not know Hutugo, as it writes the codec
// tags that it is given.

#include <gst/audio/audio.h>

#include <algorithm>
#include <cstdlib>
#include <exception>

#include "container/mux/libav_header.hpp"
#include "glue/packet_pool.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

constexpr AVRational kAvNanosecond{1, 1'000'000'000};
constexpr int kOutputBufferSize = 64 << 10;

/// The longest that a live recording or a pipe waits for a MOV fragment or a Matroska cluster. That is what a
/// kill can lose. Each costs a header of some hundred bytes.
constexpr std::int64_t kLongestWaitMs = 500;

/// PCM in MOV has no timestamps. A jump of less than this in its times is a clock's jitter, and no gap.
constexpr std::int64_t kShortestPcmGap = 40 * GST_MSECOND;

/// From FFmpeg 6, the Matroska muxer adds an Opus stream's delay to each time, as the format demands.
constexpr bool kMatroskaAddsCodecDelay = LIBAVFORMAT_VERSION_MAJOR >= 60;

#if LIBAVFORMAT_VERSION_MAJOR >= 61
using WrittenBytes = const std::uint8_t*;
#else
using WrittenBytes = std::uint8_t*;
#endif

void free_output(AVIOContext* output) {
  libav().av_free(output->buffer);
  libav().avio_context_free(&output);
}

void free_packet(AVPacket* packet) { libav().av_packet_free(&packet); }

class LibavContainer : public Container {
 public:
  LibavContainer(const ContainerFormat& format, const FileHeader& header, FileOutput& output,
                 const Element& muxer)
      : format_(format), output_(output), muxer_(muxer), packet_(libav().av_packet_alloc()) {
    AVFormatContext* made = nullptr;
    needs_empty_cluster_ = header.is_empty && format.id == ContainerId::matroska;
    // If libavformat cannot go back, it leaves the size of the file open, so that a cluster can be added.
    const bool may_seek = output.seekable() && !needs_empty_cluster_;
    check(libav().avformat_alloc_output_context2(&made, nullptr, format.name, nullptr));
    file_.reset(made);
    io_.reset(libav().avio_alloc_context(static_cast<std::uint8_t*>(libav().av_malloc(kOutputBufferSize)),
                                         kOutputBufferSize, 1, this, nullptr, write_bytes,
                                         may_seek ? seek : nullptr));
    if (!io_ || !packet_ || io_->buffer == nullptr) throw std::bad_alloc();
    file_->pb = io_.get();
    file_->strict_std_compliance = FF_COMPLIANCE_UNOFFICIAL;
    // Each packet goes out at once, so that a recording that is killed has all but its last moments.
    file_->flush_packets = 1;

    for (const Track& track : header.tracks) {
      add_libav_stream(*file_, format.id, track);
      streams_.push_back({track.other_audio});
    }
    warn_of_dropped(muxer, format, add_libav_metadata(*file_, format.id, header));
    if (header.is_empty && format.id != ContainerId::matroska)
      muxer.warn(std::string("the recording has no frames, and not every reader opens such a file in ") +
                 format.title);
    AVDictionary* options = options_for(header);
    const int result = libav().avformat_write_header(made, &options);
    libav().av_dict_free(&options);
    check(result);
  }

  void write(Buffer packet, const Info& place) override {
    // libavformat must not be called again once one of its writes has failed.
    if (output_.flow() != GST_FLOW_OK) return;
    Stream& stream = streams_[place.stream_index];
    if (stream.other_audio && swaps_bytes(format_.id, *stream.other_audio))
      packet = byte_swapped(packet.get(), stream.other_audio->depth / 8);
    const Mapping bytes(packet.get());
    check_size(bytes.size());
    libav().av_packet_unref(packet_.get());
    std::int64_t time = place.pts;
    std::int64_t duration = place.duration;
    if (stream.other_audio) {
      check_continuity(stream, place);
      undo_clipping(packet.get(), *stream.other_audio, time, duration);
    }

    const AVRational tick = file_->streams[place.stream_index]->time_base;
    // Most containers need each time to be after the last, once both are rounded to their ticks.
    const int step = (file_->oformat->flags & AVFMT_TS_NONSTRICT) != 0 ? 0 : 1;
    stream.last_tick = std::max(stream.last_tick + step, libav().av_rescale_q(time, kAvNanosecond, tick));
    packet_->stream_index = place.stream_index;
    packet_->pts = packet_->dts = stream.last_tick;
    packet_->duration = libav().av_rescale_q(duration, kAvNanosecond, tick);
    packet_->flags = place.flagged(HUTUGO_PACKET_KEY) ? AV_PKT_FLAG_KEY : 0;
    packet_->data = bytes.data();
    packet_->size = bytes.size();
    io_->direct = bytes.size() > kOutputBufferSize;
    current_ = {packet.get(), bytes.bytes()};
    const int result = libav().av_write_frame(file_.get(), packet_.get());
    current_ = {};
    check(result);
  }

  void finish() override {
    if (output_.flow() == GST_FLOW_OK) check(libav().av_write_trailer(file_.get()));
    // FFmpeg cannot open a Matroska file that has no cluster. This one holds only its timestamp, which is 0.
    constexpr std::uint8_t kEmptyCluster[] = {0x1F, 0x43, 0xB6, 0x75, 0x83, 0xE7, 0x81, 0x00};
    if (needs_empty_cluster_) output_.write(pool_.copy_of(kEmptyCluster), offset_);
  }

 private:
  struct Stream {
    std::optional<OtherAudio> other_audio;
    std::int64_t last_tick = INT64_MIN;
    /// For PCM in MOV: where the samples so far end, if they are played without a gap.
    std::optional<std::int64_t> played_until{};
    bool has_had_a_gap = false;
  };

  AVDictionary* options_for(const FileHeader& header) {
    AVDictionary* options = nullptr;
    const bool streams_out = output_.live() || !output_.seekable();
    // A plain MOV file cannot be read without the index at its end, and leaves out a track with no samples.
    if (format_.id == ContainerId::mov && (streams_out || header.is_empty)) {
      // With frag_discont, a stream that starts late keeps its time in its first fragment.
      libav().av_dict_set(&options, "movflags", "frag_keyframe+empty_moov+frag_discont", 0);
      libav().av_dict_set_int(&options, "frag_duration", kLongestWaitMs * 1000, 0);
      libav().av_dict_set_int(&options, "use_editlist", 0, 0);
      file_->avoid_negative_ts = AVFMT_AVOID_NEG_TS_MAKE_NON_NEGATIVE;
    }
    if (format_.id == ContainerId::matroska && streams_out)
      libav().av_dict_set_int(&options, "cluster_time_limit", kLongestWaitMs, 0);
    // Matroska's CRC of each cluster takes nearly as long as decoding, and Hutugo's packets have their own.
    if (format_.id == ContainerId::matroska &&
        std::ranges::none_of(header.tracks, [](const Track& track) { return track.other_audio.has_value(); }))
      libav().av_dict_set_int(&options, "write_crc32", 0, 0);
    return options;
  }

  Buffer byte_swapped(GstBuffer* samples, std::size_t sample_bytes) {
    const Mapping from(samples);
    const std::size_t size = from.size() - from.size() % sample_bytes;
    PacketPool::Lease lease = pool_.take(size);
    for (std::size_t at = 0; at < size; at += sample_bytes)
      std::reverse_copy(from.data() + at, from.data() + at + sample_bytes, &lease.bytes[at]);
    return std::move(lease).into_buffer(size);
  }

  void check_size(std::size_t size) {
    if (size > G_MAXINT)
      throw Failure(GST_STREAM_ERROR_MUX, "a packet of over 2 GB fits only in a .htg file");
    const char* warning = hutugo_container_warning(format_.name, size);
    if (warning != nullptr && !std::exchange(has_warned_of_size_, true)) muxer_.warn(warning);
  }

  void check_continuity(Stream& stream, const Info& place) {
    if (format_.id != ContainerId::mov || stream.other_audio->codec != OtherAudio::Codec::pcm) return;
    const std::int64_t expected = stream.played_until.value_or(place.pts);
    stream.played_until = expected + place.duration;
    if (std::abs(place.pts - expected) < kShortestPcmGap || std::exchange(stream.has_had_a_gap, true)) return;
    muxer_.warn(
        "the PCM sound has a gap in time, which MOV cannot keep: put audiorate before the muxer, or use "
        "hutugoaudioenc");
  }

  /// GStreamer times only the samples of a packet that are to be heard, and libavformat times all of them.
  void undo_clipping(GstBuffer* packet, const OtherAudio& audio, std::int64_t& time, std::int64_t& duration) {
    if (format_.id != ContainerId::matroska || audio.codec != OtherAudio::Codec::opus) return;
    const HutugoRational period{1, static_cast<std::uint32_t>(audio.rate)};
    if (!kMatroskaAddsCodecDelay) time += to_nanoseconds(audio.pre_skip, period);
    const GstAudioClippingMeta* clipping = gst_buffer_get_audio_clipping_meta(packet);
    if (clipping == nullptr || clipping->format != GST_FORMAT_DEFAULT) return;
    time -= to_nanoseconds(clipping->start, period);
    duration += to_nanoseconds(clipping->start, period);
    if (clipping->end == 0) return;
    // The side data is the samples to drop at the start and at the end, as two u32, and two bytes of reasons.
    constexpr std::size_t kSkipSamplesSize = 10;
    std::uint8_t* skip =
        libav().av_packet_new_side_data(packet_.get(), AV_PKT_DATA_SKIP_SAMPLES, kSkipSamplesSize);
    if (skip == nullptr) throw std::bad_alloc();
    std::fill_n(skip, kSkipSamplesSize, 0);
    GST_WRITE_UINT32_LE(skip + 4, clipping->end);
  }

  /// Throws for a failure of libavformat's own. One downstream stays in the output, for the muxer to return.
  void check(int result) {
    if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
    if (result >= 0 || output_.flow() != GST_FLOW_OK) return;
    char cause[AV_ERROR_MAX_STRING_SIZE];
    libav().av_strerror(result, cause, sizeof cause);
    throw Failure(GST_STREAM_ERROR_MUX, std::string("libavformat cannot write these streams: ") + cause);
  }

  Buffer to_buffer(Bytes bytes) {
    if (current_.is(bytes))
      return Buffer(gst_buffer_copy_region(current_.buffer, GST_BUFFER_COPY_MEMORY, 0, -1));
    return pool_.copy_of(bytes);
  }

  static int write_bytes(void* container, WrittenBytes bytes, int size) {
    auto* self = static_cast<LibavContainer*>(container);
    try {
      self->output_.write(self->to_buffer({bytes, static_cast<std::size_t>(size)}), self->offset_);
    } catch (const std::exception&) {
      self->thrown_ = std::current_exception();
      return AVERROR(EIO);
    }
    self->offset_ += size;
    return self->output_.flow() == GST_FLOW_OK ? size : AVERROR(EIO);
  }

  static std::int64_t seek(void* container, std::int64_t offset, int whence) {
    if (whence != SEEK_SET) return AVERROR(ENOSYS);
    static_cast<LibavContainer*>(container)->offset_ = offset;
    return offset;
  }

  const ContainerFormat& format_;
  FileOutput& output_;
  const Element& muxer_;
  std::vector<Stream> streams_;
  bool needs_empty_cluster_ = false;
  bool has_warned_of_size_ = false;

  std::uint64_t offset_ = 0;
  PacketPool pool_;
  CurrentPacket current_;
  /// An exception that had to wait until libavformat returned.
  std::exception_ptr thrown_;

  Owned<AVPacket, free_packet> packet_;
  Owned<AVIOContext, free_output> io_;
  LibavFile file_;
};

}  // namespace

std::unique_ptr<Container> start_libav_container(const ContainerFormat& format, const FileHeader& header,
                                                 FileOutput& output, const Element& muxer) {
  return std::make_unique<LibavContainer>(format, header, output, muxer);
}

}  // namespace hutugo::gst
