// The C API: it checks arguments, copies structs of any version, and turns exceptions into statuses.

#include <hutugo/hutugo.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <new>
#include <string>

#include "codec/decoder.hpp"
#include "codec/encoder.hpp"
#include "recording/finder.hpp"
#include "recording/reader.hpp"
#include "simd/level.hpp"

struct HutugoEncoder : hutugo::Encoder {
  using Encoder::Encoder;
};
struct HutugoDecoder : hutugo::Decoder {};
struct HutugoReader : hutugo::Reader {};

namespace {

using hutugo::Error;

/// Of fixed size, so that reporting a failed allocation needs none.
thread_local std::array<char, 512> last_error{};

HutugoStatus report(HutugoStatus status, const char* message) {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return status;
}

/// Runs `call`, which returns a status or nothing.
template <class Call>
HutugoStatus guarded(Call call) {
  try {
    if constexpr (std::is_void_v<decltype(call())>) {
      call();
      return HUTUGO_OK;
    } else {
      return call();
    }
  } catch (const Error& error) {
    return report(error.status(), error.what());
  } catch (const std::bad_alloc&) {
    return report(HUTUGO_ERROR_MEMORY, "out of memory");
  } catch (const std::length_error& error) {
    return report(HUTUGO_ERROR_LIMIT, error.what());
  } catch (const std::exception& error) {
    return report(HUTUGO_ERROR_ARGUMENT, error.what());
  }
}

template <class T>
T* given(T* pointer, const char* name) {
  if (pointer == nullptr) throw Error(HUTUGO_ERROR_ARGUMENT, std::string("`") + name + "` is NULL");
  return pointer;
}

template <class Byte>
std::span<Byte> bytes_of(Byte* data, std::size_t size) {
  return {size == 0 ? data : given(data, "packet"), size};
}

/// The size of each struct in the first release. A caller's may be larger, and this library's may become so.
template <class Struct>
constexpr std::size_t kFirstSize = 0;
template <>
constexpr std::size_t kFirstSize<HutugoInfo> = offsetof(HutugoInfo, note_count) + sizeof(std::size_t);
template <>
constexpr std::size_t kFirstSize<HutugoData> = offsetof(HutugoData, opaque) + sizeof(void*);

template <class Struct>
Struct* sized(Struct* theirs, const char* name) {
  if (given(theirs, name)->struct_size < kFirstSize<std::remove_const_t<Struct>>) {
    throw Error(HUTUGO_ERROR_ARGUMENT, std::string("`") + name + "` has a struct_size of " +
                                           std::to_string(theirs->struct_size) +
                                           ": set it up with HUTUGO_INIT");
  }
  return theirs;
}

template <class Struct>
Struct copy_in(const Struct* theirs, const char* name) {
  Struct ours{};
  const std::size_t size = std::min(sized(theirs, name)->struct_size, sizeof ours);
  std::memcpy(&ours, theirs, size);
  return ours;
}

/// A caller built against a later header may have set a field that would otherwise be dropped in silence.
template <class Struct>
void refuse_later_fields(const Struct* theirs, const char* name) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(theirs);
  for (std::size_t at = sizeof(Struct); at < theirs->struct_size; ++at) {
    if (bytes[at] == 0) continue;
    throw Error(HUTUGO_ERROR_UNSUPPORTED, std::string("`") + name + "` has a field set at byte " +
                                              std::to_string(at) + ", which needs a newer library than this");
  }
}

template <class Struct>
void copy_out(Struct ours, Struct* theirs) {
  ours.struct_size = theirs->struct_size;
  std::memcpy(theirs, &ours, std::min(ours.struct_size, sizeof ours));
}

template <class Object, class... Arguments>
HutugoStatus create(Object** object, const char* name, Arguments... arguments) {
  return guarded([&] {
    *given(object, name) = nullptr;
    hutugo::simd::active_level();  // A wrong HUTUGO_SIMD is refused here, rather than in the first packet.
    *object = new Object(arguments...);
  });
}

}  // namespace

const char* hutugo_version_string() { return HUTUGO_VERSION; }
const char* hutugo_last_error() { return last_error.data(); }

const char* hutugo_simd_name() {
  const char* name = nullptr;
  guarded([&] { name = hutugo::simd::name_of(hutugo::simd::active_level()).data(); });
  return name;
}

const HutugoOption* hutugo_option_at(size_t index) {
  return index < hutugo::kOptionCount ? &hutugo::option_table()[index] : nullptr;
}

int64_t hutugo_option_default(const HutugoOption* option, HutugoKind kind) {
  for (std::size_t row = 0; option != nullptr && row < hutugo::kOptionCount; ++row) {
    if (std::string_view(option->name) != hutugo::option_table()[row].name) continue;
    return hutugo::option_default(static_cast<hutugo::Option>(row), kind);
  }
  return -1;
}

uint32_t hutugo_pixel_format_from_name(const char* name) {
  const auto* format = name != nullptr ? hutugo::find_pixel_format(name) : nullptr;
  return format != nullptr ? format->number : 0;
}

const char* hutugo_pixel_format_name(uint32_t format) {
  const auto* row = hutugo::find_pixel_format(format);
  return row != nullptr ? row->name : nullptr;
}

uint32_t hutugo_pixel_format_at(size_t index) {
  return index < hutugo::pixel_formats().size() ? hutugo::pixel_formats()[index].number : 0;
}

int hutugo_pixel_format_planes(uint32_t format, uint32_t width, uint32_t height,
                               size_t row_bytes[HUTUGO_MAX_PLANES], size_t rows[HUTUGO_MAX_PLANES]) {
  const hutugo::PixelFormat* row = hutugo::find_pixel_format(format);
  const HutugoStatus status = guarded([&] {
    HutugoInfo info{};
    info.kind = HUTUGO_VIDEO;
    info.pixel_format = format;
    info.width = width;
    info.height = height;
    hutugo::check_info(info);
    for (std::size_t plane = 0; plane < HUTUGO_MAX_PLANES; ++plane) {
      const auto size =
          plane < row->plane_count ? row->plane_size(plane, width, height) : hutugo::PlaneSize{};
      given(row_bytes, "row_bytes")[plane] = size.row_bytes;
      given(rows, "rows")[plane] = size.rows;
    }
  });
  return status == HUTUGO_OK ? static_cast<int>(row->plane_count) : status;
}

uint32_t hutugo_audio_packet_samples(uint32_t sample_rate, uint32_t channels) {
  return hutugo::recommended_samples(sample_rate, std::max(channels, 1U));
}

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

HutugoStatus hutugo_decoder_new(HutugoDecoder** decoder) { return create(decoder, "decoder"); }
void hutugo_decoder_free(HutugoDecoder* decoder) { delete decoder; }

HutugoStatus hutugo_decoder_set(HutugoDecoder* decoder, const char* option, const char* value) {
  return guarded([&] { given(decoder, "decoder")->set(given(option, "option"), given(value, "value")); });
}

void hutugo_decoder_use_pool(HutugoDecoder* decoder, HutugoRunJobs run, void* pool, size_t threads) {
  if (decoder != nullptr) decoder->workers().use_pool(run, pool, threads);
}

HutugoStatus hutugo_decoder_open(HutugoDecoder* decoder, const uint8_t* packet, size_t size,
                                 HutugoInfo* info) {
  return guarded([&] {
    sized(info, "info");
    copy_out(given(decoder, "decoder")->open(bytes_of(packet, size)), info);
  });
}

HutugoStatus hutugo_decoder_open_missing(HutugoDecoder* decoder, HutugoInfo* info) {
  return guarded([&] {
    sized(info, "info");
    const auto stand_in = given(decoder, "decoder")->open_missing();
    if (stand_in) copy_out(*stand_in, info);
    return stand_in ? HUTUGO_OK : HUTUGO_END;
  });
}

HutugoStatus hutugo_decode(HutugoDecoder* decoder, const HutugoData* data) {
  return guarded([&] {
    const HutugoData raw = copy_in(data, "data");
    hutugo::Reference reference = hutugo::take_reference(raw);
    refuse_later_fields(data, "data");
    const auto problem = given(decoder, "decoder")->decode(raw, std::move(reference));
    return problem ? report(HUTUGO_CONCEALED, problem->what()) : HUTUGO_OK;
  });
}

HutugoStatus hutugo_decoder_finish(HutugoDecoder* decoder) {
  return guarded([&] { given(decoder, "decoder")->finish(); });
}

void hutugo_decoder_reset(HutugoDecoder* decoder) {
  if (decoder != nullptr) decoder->reset();
}

void hutugo_decoder_stats(const HutugoDecoder* decoder, HutugoStats* stats) {
  if (decoder != nullptr && stats != nullptr) copy_out(decoder->stats(), stats);
}

const char* hutugo_decoder_blocks(const HutugoDecoder* decoder, size_t index, uint64_t* blocks,
                                  uint64_t* symbols) {
  if (decoder == nullptr || index >= hutugo::coders().size() + 2) return nullptr;
  const hutugo::BlockCounts counts = decoder->block_counts();
  const hutugo::Coder* coder = index >= 2 ? &hutugo::coders()[index - 2] : nullptr;
  const auto count = coder != nullptr ? counts.coded[coder->number]
                     : index == 0     ? counts.stored
                                      : counts.constant;
  if (blocks != nullptr) *blocks = count.blocks;
  if (symbols != nullptr) *symbols = count.symbols;
  return coder != nullptr ? coder->name : index == 0 ? "stored" : "constant";
}

int hutugo_probe(const uint8_t* data, size_t size) {
  return data != nullptr ? hutugo::probe({data, size}) : 0;
}

HutugoStatus hutugo_packet_find(const uint8_t* data, size_t size, int at_end, HutugoRegion* found) {
  return guarded([&] {
    const hutugo::Finding finding = hutugo::find_packet(bytes_of(data, size), at_end != 0);
    *given(found, "found") = finding.region;
    return finding.status;
  });
}

HutugoStatus hutugo_packet_restamp(uint8_t* packet, size_t size, const HutugoInfo* info, uint64_t offset) {
  return guarded([&] { hutugo::restamp_packet(bytes_of(packet, size), copy_in(info, "info"), offset); });
}

size_t hutugo_packet_cell_size(const uint8_t* packet, size_t size) {
  const auto guard = packet != nullptr ? hutugo::find_guard({packet, size}) : std::nullopt;
  return guard ? guard->layout.cell_size : 1;
}

HutugoStatus hutugo_reader_new(HutugoReader** reader) { return create(reader, "reader"); }
void hutugo_reader_free(HutugoReader* reader) { delete reader; }

HutugoStatus hutugo_reader_describe(HutugoReader* reader, const uint8_t* packet, size_t size,
                                    HutugoInfo* info) {
  return guarded([&] {
    sized(info, "info");
    copy_out(given(reader, "reader")->describe(bytes_of(packet, size)), info);
  });
}

HutugoStatus hutugo_reader_measure(HutugoReader* reader, HutugoReadAt read, void* file, uint64_t file_size,
                                   int64_t* start, int64_t* end) {
  return guarded([&] {
    hutugo::PacketFile packets(given(read, "read"), file, file_size);
    const hutugo::TimeSpan span = given(reader, "reader")->measure(packets);
    *given(start, "start") = span.start;
    *given(end, "end") = span.end;
  });
}

HutugoStatus hutugo_reader_seek(HutugoReader* reader, HutugoReadAt read, void* file, uint64_t file_size,
                                int64_t time, uint64_t* offset) {
  return guarded([&] {
    hutugo::PacketFile packets(given(read, "read"), file, file_size);
    given(offset, "offset");
    *offset = given(reader, "reader")->seek(packets, time);
  });
}
