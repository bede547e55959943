// The C API: HutugoEncoder.

#include "codec/encoder.hpp"

#include <hutugo/recording.h>

#include "api/boundary.hpp"

using namespace hutugo::api;

struct HutugoEncoder : hutugo::Encoder {
  using Encoder::Encoder;
};

HutugoStatus hutugo_encoder_new(HutugoKind kind, HutugoEncoder** encoder) {
  if (kind == HUTUGO_VIDEO || kind == HUTUGO_AUDIO || kind == HUTUGO_BYTES)
    return create(encoder, "encoder", kind);
  if (encoder != nullptr) *encoder = nullptr;
  return report(HUTUGO_ERROR_ARGUMENT, "the kind must be HUTUGO_VIDEO, HUTUGO_AUDIO or HUTUGO_BYTES");
}

void hutugo_encoder_free(HutugoEncoder* encoder) { delete encoder; }

HutugoStatus hutugo_encoder_set(HutugoEncoder* encoder, const char* option, const char* value) {
  return guarded([&] { given(encoder, "encoder")->set(given(option, "option"), given(value, "value")); });
}

uint32_t hutugo_file_packet_samples(const HutugoEncoder* encoder, uint32_t sample_rate, uint32_t channels) {
  if (encoder == nullptr) return hutugo_audio_packet_samples(sample_rate, channels);
  return encoder->file_packet_samples(sample_rate, std::max(channels, 1U));
}

const char* hutugo_encoder_warning(const HutugoEncoder* encoder) {
  return encoder != nullptr ? encoder->warning() : nullptr;
}

void hutugo_encoder_use_pool(HutugoEncoder* encoder, HutugoRunJobs run, void* pool, size_t threads) {
  if (encoder != nullptr) encoder->workers().use_pool(run, pool, threads);
}

HutugoStatus hutugo_encode(HutugoEncoder* encoder, const HutugoInfo* info, const HutugoData* data,
                           size_t* packet_size) {
  return guarded([&] {
    const HutugoData raw = copy_in(data, "data");
    hutugo::Reference reference = hutugo::take_reference(raw);
    const HutugoInfo described = copy_in(info, "info");
    refuse_later_fields(info, "info");
    refuse_later_fields(data, "data");
    given(packet_size, "packet_size");
    *packet_size = given(encoder, "encoder")->encode(described, raw, std::move(reference));
  });
}

HutugoStatus hutugo_encoder_write(HutugoEncoder* encoder, uint8_t* packet, size_t capacity, uint32_t* flags) {
  return guarded([&] {
    const std::uint32_t written = given(encoder, "encoder")->write(bytes_of(packet, capacity));
    if (flags != nullptr) *flags = written;
  });
}

void hutugo_encoder_reset(HutugoEncoder* encoder) {
  if (encoder != nullptr) encoder->reset();
}
