#include "codecs/encoder.hpp"

#include <utility>

#include "glue/metadata.hpp"

namespace hutugo::gst {

Encoder& EncoderElement::core() {
  if (!core_) core_.emplace(kind_);
  const bool changed =
      options_.apply([this](const char* name, const char* value) { core_->set(name, value); });
  if (const char* conflict = changed ? core_->warning() : nullptr) warn(conflict);
  return *core_;
}

Buffer EncoderElement::encode(const Info& info, const HutugoData& data) {
  Encoder* encoder = nullptr;
  try {
    encoder = &core();
  } catch (...) {
    // The core would have released the frame, had it been reached.
    if (data.release != nullptr) data.release(data.opaque);
    throw;
  }
  const std::size_t size = encoder->encode(info, data);
  PacketPool::Lease lease = pool_.take(size);
  const std::uint32_t flags = encoder->write(lease.bytes);
  Buffer packet = std::move(lease).into_buffer(size);
  if ((flags & HUTUGO_PACKET_KEY) == 0) GST_BUFFER_FLAG_SET(packet.get(), GST_BUFFER_FLAG_DELTA_UNIT);
  return packet;
}

bool EncoderElement::feeds_a_file() const {
  const Object next = element_after(Pad(gst_element_get_static_pad(element(), "src")).get());
  return next && GST_IS_URI_HANDLER(next.get());
}

void EncoderElement::notice(GstEvent* event) {
  if (GST_EVENT_TYPE(event) != GST_EVENT_TAG || has_warned_of_tags_) return;
  GstTagList* list = nullptr;
  gst_event_parse_tag(event, &list);
  const Metadata metadata = Metadata::of(list);
  const bool is_turned = kind_ == HUTUGO_VIDEO && metadata.is_turned();
  if (!is_turned && !metadata.tags.contains(GST_TAG_TITLE)) return;
  if (!feeds_a_file()) return;
  has_warned_of_tags_ = true;
  warn(std::string("an encoder's own output has no place for ") + (is_turned ? "the rotation" : "the title") +
       " or other tags: put hutugomux before the sink to keep them");
}

void EncoderElement::restart() {
  if (core_) core_->reset();
}

void EncoderElement::stopped() {
  restart();
  pool_.clear();
  has_warned_of_tags_ = false;
}

}  // namespace hutugo::gst
