#include "codec_options.hpp"
#include "conversion.hpp"
#include "raw_media.hpp"

namespace hutugo::cli {
namespace {

std::string compressed_name(const std::string& name) { return name + std::string(kExtension); }

void advise_on_raw_media(const Input& input, std::span<const std::uint8_t> start) {
  if (const std::optional<RawMedia> media = recognise_raw_media(input.path(), start)) {
    complain(input.name() + ": " + media->advice());
  }
}

int compress(const Arguments& arguments, Input& input, Output& output, Progress& progress, Json& /*report*/) {
  Encoder encoder = make_encoder(HUTUGO_BYTES, arguments);
  refuse_terminal(output, arguments, "compressed");
  std::vector<std::uint8_t> buffer(kPacketInput);
  std::vector<std::uint8_t> packet;
  for (bool first = true, last = false; !last; first = false) {
    const std::span<const std::uint8_t> raw = std::span(buffer).first(input.read(buffer));
    last = raw.size() < buffer.size();
    if (first && !arguments.has("quiet")) advise_on_raw_media(input, raw);
    blaming_the_options([&] { return encoder.encode(Info::bytes(raw.size(), last), raw, packet); });
    output.write(packet);
    progress.update();
  }
  return kSuccess;
}

int compress_files(const Arguments& arguments) {
  if (arguments.has("decompress")) return decompress_command().run(arguments);
  if (const Encoder encoder = make_encoder(HUTUGO_BYTES, arguments); encoder.warning() != nullptr) {
    warn(encoder.warning());
  }
  return convert_files(arguments, {compressed_name, compress});
}

}  // namespace

Command compress_command() {
  const Parameter decompress{"-d,--decompress", "", "Decompress instead, as `tar -I 'hutugo compress'` asks"};
  return {
      "compress", "Compress FILE to FILE.htg, or a pipe",
      conversion_parameters() + std::vector{decompress} + codec_parameters(HUTUGO_FOR_ENCODER, HUTUGO_BYTES),
      compress_files};
}

}  // namespace hutugo::cli
