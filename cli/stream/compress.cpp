#include <algorithm>

#include "conversion.hpp"

namespace hutugo::cli {
namespace {

std::string compressed_name(const std::string& name) { return name + std::string(kExtension); }

int compress(const Arguments& arguments, Input& input, Output& output, Progress& progress, Json& /*report*/) {
  const EncoderHandle encoder = make_encoder(HUTUGO_BYTES, arguments);
  if (output.is_terminal() && !arguments.has("force")) {
    throw UsageError("compressed data is not written to a terminal; redirect it, or give -o or -f");
  }
  std::vector<std::uint8_t> raw(kPacketInput);
  std::vector<std::uint8_t> packet;
  std::uint8_t* const plane = raw.data();
  HutugoData data;
  HUTUGO_INIT(&data);
  data.planes = &plane;
  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.kind = HUTUGO_BYTES;

  while (info.flags != HUTUGO_PACKET_END) {
    info.size = input.read(raw);
    if (info.size < raw.size()) info.flags = HUTUGO_PACKET_END;
    std::size_t size = 0;
    HutugoStatus status = hutugo_encode(encoder.get(), &info, &data, &size);
    packet.resize(std::max(packet.size(), size));
    if (status >= 0) status = hutugo_encoder_write(encoder.get(), packet.data(), size, nullptr);
    if (status == HUTUGO_ERROR_ARGUMENT) throw UsageError(hutugo_last_error());
    if (status < 0) throw std::runtime_error(input.name() + ": " + hutugo_last_error());
    output.write(std::span(packet).first(size));
    progress.update();
  }
  return kSuccess;
}

int compress_files(const Arguments& arguments) {
  if (arguments.has("decompress")) return decompress_command().run(arguments);
  return convert_files(arguments, {compressed_name, compress});
}

}  // namespace

Command compress_command() {
  std::vector<Parameter> parameters = conversion_parameters();
  parameters.push_back({"-d,--decompress", "", "Decompress instead, as `tar -I 'hutugo compress'` asks"});
  return {"compress", "Compress FILE to FILE.htg, or a pipe", parameters, compress_files, HUTUGO_FOR_ENCODER};
}

}  // namespace hutugo::cli
