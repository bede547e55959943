#include "container/mux/file_output.hpp"

#include <string_view>
#include <utility>

namespace hutugo::gst {
namespace {

/// filesink holds back up to 64 KiB. A live stream that writes less than kTrickleBytes in kTrickleTime would
/// leave seconds there, which a kill would lose. A faster one pushes its own bytes out, and could not afford
/// to wait for the disk.
constexpr std::uint64_t kTrickleBytes = std::uint64_t{128} << 10U;
constexpr std::int64_t kTrickleTime = 400 * GST_MSECOND;

}  // namespace

FileOutput::FileOutput(GstAggregator* muxer) : muxer_(muxer) {
  const Query uri(gst_query_new_uri());
  char* text = nullptr;
  if (gst_pad_peer_query(muxer->srcpad, uri.get())) gst_query_parse_uri(uri.get(), &text);
  if (const Text owned{text}) {
    uri_ = text;
    const Text path(g_filename_from_uri(text, nullptr, nullptr));
    is_regular_file_ = path && g_file_test(path.get(), G_FILE_TEST_IS_REGULAR);
  }

  const Query seeking(gst_query_new_seeking(GST_FORMAT_BYTES));
  gboolean seekable = FALSE;
  if (gst_pad_peer_query(muxer->srcpad, seeking.get()))
    gst_query_parse_seeking(seeking.get(), nullptr, &seekable, nullptr, nullptr);
  seekable_ = seekable != FALSE;

  const Query latency(gst_query_new_latency());
  gboolean live = FALSE;
  if (gst_pad_query_default(muxer->srcpad, GST_OBJECT_CAST(muxer), latency.get()))
    gst_query_parse_latency(latency.get(), &live, nullptr, nullptr);
  live_ = live != FALSE;
}

bool FileOutput::can_overwrite() const {
  const Object sink = element_after(muxer_->srcpad);
  gboolean appends = TRUE;
  if (sink && std::string_view(G_OBJECT_TYPE_NAME(sink.get())) == "GstFileSink")
    g_object_get(sink.get(), "append", &appends, nullptr);
  return seekable_ && is_regular_file_ && !appends;
}

void FileOutput::start(const char* caps) {
  // After a flush the sink may have been restarted, as splitmuxsink does, and then it needs a new stream.
  if (gst_pad_has_current_caps(muxer_->srcpad)) {
    const Text id(g_strdup_printf("hutugomux-%08x", g_random_int()));
    gst_pad_push_event(muxer_->srcpad, gst_event_new_stream_start(id.get()));
  }
  gst_aggregator_set_src_caps(muxer_, Caps(gst_caps_from_string(caps)).get());
  move_to(0);
}

void FileOutput::move_to(std::uint64_t offset) {
  GstSegment segment;
  gst_segment_init(&segment, GST_FORMAT_BYTES);
  segment.start = segment.position = offset_ = offset;
  gst_aggregator_update_segment(muxer_, &segment);
}

bool FileOutput::is_stuck_in_the_sink(std::size_t size) {
  recent_bytes_ += size;
  // The flag makes filesink call fsync(), which fails on a pipe or a device.
  if (!live_ || !is_regular_file_ || time_ < next_look_) return false;
  next_look_ = time_ + kTrickleTime;
  return std::exchange(recent_bytes_, 0) < kTrickleBytes;
}

void FileOutput::write(Buffer bytes, std::uint64_t offset) {
  if (flow_ != GST_FLOW_OK) return;
  if (offset != offset_) move_to(offset);
  const std::size_t size = gst_buffer_get_size(bytes.get());
  offset_ += size;
  GstBuffer* buffer = gst_buffer_make_writable(bytes.release());
  GST_BUFFER_PTS(buffer) = GST_BUFFER_DTS(buffer) = GST_BUFFER_DURATION(buffer) = GST_CLOCK_TIME_NONE;
  if (is_stuck_in_the_sink(size)) GST_BUFFER_FLAG_SET(buffer, GST_BUFFER_FLAG_SYNC_AFTER);
  flow_ = gst_aggregator_finish_buffer(muxer_, buffer);
  // A sink that fails posts its own error. Nobody else would post these two once the inputs have ended.
  if (flow_ == GST_FLOW_NOT_LINKED || flow_ == GST_FLOW_NOT_NEGOTIATED) {
    throw Failure(GST_STREAM_ERROR_MUX,
                  std::string("the file cannot be written: downstream is ") + gst_flow_get_name(flow_));
  }
}

}  // namespace hutugo::gst
