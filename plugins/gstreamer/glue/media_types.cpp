#include "glue/media_types.hpp"

namespace hutugo::gst {

Caps described_caps(const Info& format) {
  Caps caps = stream_caps(format);
  if (format.pixel_format == 0 && format.sample_type == 0) return stream_caps(format.kind);
  const std::vector<std::uint8_t> extradata = extradata_of(format);
  const Buffer bytes(gst_buffer_new_memdup(extradata.data(), extradata.size()));
  gst_caps_set_simple(caps.get(), "codec_data", GST_TYPE_BUFFER, bytes.get(), nullptr);
  return caps;
}

StatedFormat::StatedFormat(const GstCaps* caps) {
  const GValue* field =
      caps != nullptr ? gst_structure_get_value(gst_caps_get_structure(caps, 0), "codec_data") : nullptr;
  if (field != nullptr && GST_VALUE_HOLDS_BUFFER(field)) read(Mapping(gst_value_get_buffer(field)).bytes());
}

StatedFormat::StatedFormat(Bytes extradata, std::uint32_t kind) {
  read(extradata);
  info.kind = kind;
}

void StatedFormat::read(Bytes extradata) {
  // The packets say the same, so extradata that is absent or cannot be read does no harm.
  if (extradata.empty() ||
      hutugo_extradata_read(extradata.data(), extradata.size(), &info, speakers_.data()) != HUTUGO_OK)
    info = {};
}

void require_packets(const GstCaps* caps) {
  if (caps == nullptr || says_parsed(caps, false)) {
    throw Failure(GST_STREAM_ERROR_FORMAT,
                  "the input is not cut into packets: put hutugoparse before this element");
  }
}

}  // namespace hutugo::gst
