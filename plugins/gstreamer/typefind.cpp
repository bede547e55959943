#include "typefind.hpp"

#include <algorithm>
#include <hutugo/recording.hpp>

#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

/// A packet's first header fits in this.
constexpr std::size_t kFirstLook = 4096;

/// Every file that no other typefinder is sure of pays for the search for a damaged one, so it reads only
/// this much at each end. The stock typefinder for raw H.264 reads as much.
constexpr std::size_t kLongestLook = std::size_t{128} << 10U;

/// Up to `size` bytes from the start, as many as upstream has so far.
Bytes peek_start(GstTypeFind* find, std::size_t size) {
  if (const guint64 length = gst_type_find_get_length(find); length != 0)
    size = std::min<guint64>(size, length);
  for (; size != 0; size = size * 3 / 4) {
    if (const std::uint8_t* bytes = gst_type_find_peek(find, 0, size)) return {bytes, size};
  }
  return {};
}

/// Empty unless the file can be pulled from, and is longer than what peek_start() shows.
Bytes peek_end(GstTypeFind* find) {
  const guint64 length = gst_type_find_get_length(find);
  const std::uint8_t* bytes =
      length > kLongestLook ? gst_type_find_peek(find, length - kLongestLook, kLongestLook) : nullptr;
  return {bytes, bytes != nullptr ? kLongestLook : 0};
}

/// Null unless these bytes, from anywhere in a file, hold a packet that can be read.
Caps caps_of_packets(Bytes bytes) {
  try {
    FileReader file;
    file.push(bytes, true);
    const std::optional<FileInfo> whole = file.describe();
    for (auto item = file.next_item(); item && !item->is_for_decoder();) item = file.next_item();
    const std::vector<StreamInfo> streams = file.streams();
    if (!whole) return {};
    const bool has_one = whole->stream_count <= 1 && streams.size() == 1 && streams[0].format.kind != 0;
    return has_one ? stream_caps(streams[0].format.kind, false) : parse_caps(kContainerType);
  } catch (const std::exception&) {
    return {};
  }
}

bool suggest(GstTypeFind* find, guint certainty, Bytes bytes) {
  Caps caps = bytes.empty() ? Caps() : caps_of_packets(bytes);
  if (!caps && !bytes.empty() && hutugo_probe(bytes.data(), bytes.size()) > 0)
    caps = parse_caps(kContainerType);
  if (caps) gst_type_find_suggest(find, certainty, caps.get());
  return caps != nullptr;
}

/// Runs early, and claims only a file that starts as Hutugo's: Matroska and MOV have its packets too.
void find_at_start(GstTypeFind* find, void* /*data*/) {
  const Bytes bytes = peek_start(find, kFirstLook);
  if (!bytes.empty() && hutugo_probe(bytes.data(), bytes.size()) >= GST_TYPE_FIND_MAXIMUM)
    suggest(find, GST_TYPE_FIND_MAXIMUM, bytes);
}

/// Runs if no typefinder was sure, for a file whose start is damaged or cut off. If that is in the middle of
/// a large frame, the file's end still shows a header, since a large packet repeats its header at its end.
void find_damaged(GstTypeFind* find, void* /*data*/) {
  if (!suggest(find, GST_TYPE_FIND_NEARLY_CERTAIN, peek_start(find, kLongestLook)))
    suggest(find, GST_TYPE_FIND_NEARLY_CERTAIN, peek_end(find));
}

}  // namespace

bool register_typefinders(GstPlugin* plugin) {
  const Caps any = parse_caps(std::string(kAnyStream) + ";" + kContainerType);
  // GStreamer falls back on a typefinder that has no function when only a file's name gives a hint.
  return gst_type_find_register(plugin, "hutugo_typefind", GST_RANK_PRIMARY + 1, find_at_start, "htg",
                                any.get(), nullptr, nullptr) &&
         gst_type_find_register(plugin, "hutugo_typefind_damaged", GST_RANK_NONE, find_damaged, nullptr,
                                any.get(), nullptr, nullptr) &&
         gst_type_find_register(plugin, "hutugo_typefind_by_name", GST_RANK_NONE, nullptr, "htg",
                                parse_caps(kContainerType).get(), nullptr, nullptr);
}

}  // namespace hutugo::gst
