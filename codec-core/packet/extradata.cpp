#include "packet/extradata.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "protection/checksum.hpp"

namespace hutugo {
namespace {

constexpr std::array<std::uint8_t, 4> kMagic{'H', 'T', 'G', 'F'};
constexpr std::size_t kLongestCodecName = 63;

/// Matroska pads extradata of an odd size.
void pad_to_even(ByteWriter& out) {
  if (out.size() % 2 != 0) out.put_byte(0);
}

}  // namespace

void write_extradata(const HutugoInfo& info, std::string_view raw_codec, ByteWriter& out) {
  if (raw_codec.size() > kLongestCodecName) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "the raw codec's name has " + std::to_string(raw_codec.size()) +
                                           " bytes, but must have at most 63");
  }
  ByteWriter format;
  write_header(format_header(info), format);
  std::copy(raw_codec.begin(), raw_codec.end(), out.extend(raw_codec.size()));
  out.put_byte(0);
  pad_to_even(out);
  out.put_bytes(kMagic);
  out.put_varint(format.size());
  out.put_bytes(format.bytes());
  out.put(crc32c(format.bytes()));
  pad_to_even(out);
}

std::optional<Header> read_extradata(std::span<const std::uint8_t> bytes) {
  const std::size_t name_size = std::find(bytes.begin(), bytes.end(), 0) - bytes.begin();
  ByteReader in(bytes.subspan(std::min(round_up(name_size + 1, 2), bytes.size())));
  if (in.remaining() < kMagic.size() || !std::ranges::equal(in.take(kMagic.size()), kMagic)) return {};
  const auto format = in.take(in.get_varint());
  if (syndrome_of(format, in.get<std::uint32_t>()) != 0)
    throw Error(HUTUGO_ERROR_DAMAGED, "the stream's format in the extradata fails its checksum");
  Header header;
  read_header(format, header);
  return header;
}

const char* container_warning(std::string_view container, std::size_t packet_size) {
  // The limits are those of GStreamer's matroskademux and qtdemux. The first counts a block's own few bytes.
  constexpr std::size_t kMatroskaLimit = (std::size_t{15} << 20) - 16;
  constexpr std::size_t kMovLimit = std::size_t{32} << 20;
  const bool is_matroska = container == "matroska" || container == "webm";
  const bool is_mov = container == "mov" || container == "mp4";
  if (is_matroska && packet_size > kMatroskaLimit) {
    return "a frame takes over 15 MiB, and GStreamer's Matroska demuxer skips such frames without a word; "
           "a .htg file has no such limit";
  }
  if (is_mov && packet_size > kMovLimit) {
    return "a frame takes over 32 MiB, and GStreamer's MOV demuxer refuses such frames; "
           "a .htg file has no such limit";
  }
  if (container.empty() && packet_size > kMatroskaLimit) {
    return "a frame takes over 15 MiB: GStreamer skips such frames in Matroska, and refuses those over 32 "
           "MiB "
           "in MOV; a .htg file has no such limit";
  }
  return nullptr;
}

}  // namespace hutugo
