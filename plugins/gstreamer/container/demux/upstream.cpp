#include "container/demux/upstream.hpp"

#include <algorithm>

namespace hutugo::gst {

bool Upstream::offers_pull() const {
  const Query query(gst_query_new_scheduling());
  return gst_pad_peer_query(sink_, query.get()) &&
         gst_query_has_scheduling_mode_with_flags(query.get(), GST_PAD_MODE_PULL,
                                                  GST_SCHEDULING_FLAG_SEEKABLE);
}

bool Upstream::can_seek() const {
  gboolean seekable = pulls();
  const Query query(gst_query_new_seeking(GST_FORMAT_BYTES));
  if (!seekable && gst_pad_peer_query(sink_, query.get()))
    gst_query_parse_seeking(query.get(), nullptr, &seekable, nullptr, nullptr);
  return seekable && size() != 0;
}

std::uint64_t Upstream::size() const {
  gint64 bytes = 0;
  return gst_pad_peer_query_duration(sink_, GST_FORMAT_BYTES, &bytes) ? std::max<gint64>(bytes, 0) : 0;
}

std::size_t Upstream::read(std::uint64_t offset, std::span<std::uint8_t> bytes) {
  const std::uint64_t end = size();
  const std::uint64_t left = end != 0 ? end - std::min(offset, end) : UINT64_MAX;
  bytes = bytes.first(std::min<std::uint64_t>({bytes.size(), left, G_MAXINT}));
  if (bytes.empty()) return 0;
  // A source need not say how much of a given buffer it filled, so it gets ours only if the file can fill it.
  const GstFlowReturn flow = relayed_ ? relay_.read(offset, bytes) : pull(offset, bytes, end != 0);
  if (flow != GST_FLOW_OK) throw ReadStopped(flow);
  return bytes.size();
}

GstFlowReturn Upstream::pull(std::uint64_t offset, std::span<std::uint8_t>& bytes, bool in_place) {
  Buffer place(in_place ? gst_buffer_new_wrapped_full({}, bytes.data(), bytes.size(), 0, bytes.size(),
                                                      nullptr, nullptr)
                        : nullptr);
  GstBuffer* filled = place.get();
  const GstFlowReturn flow = gst_pad_pull_range(sink_, offset, bytes.size(), &filled);
  if (flow == GST_FLOW_OK && !in_place) {
    place.reset(filled);
    gst_buffer_extract(filled, 0, bytes.data(), bytes.size());
  }
  bytes = bytes.first(flow == GST_FLOW_OK ? std::min(bytes.size(), gst_buffer_get_size(filled)) : 0);
  return flow == GST_FLOW_EOS ? GST_FLOW_OK : flow;
}

}  // namespace hutugo::gst
