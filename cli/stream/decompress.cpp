#include <unistd.h>

#include "conversion.hpp"
#include "stream/packets.hpp"

namespace hutugo::cli {
namespace {

std::string restored_name(const std::string& name) {
  if (name.ends_with(kExtension)) {
    std::string stem = name.substr(0, name.size() - kExtension.size());
    if (!stem.empty() && !stem.ends_with('/')) return stem;
  }
  throw std::runtime_error(name + " is not called NAME.htg, so name the output with -o, or give -c");
}

int decompress(const Arguments& arguments, Input& input, Output& output, Progress& progress,
               Json& /*report*/) {
  const DecoderHandle decoder = make_decoder(arguments);
  const bool conceal = arguments.text("on-damage") == "conceal";
  PacketSource source(input);
  int status = kSuccess;
  const auto place = [&](std::uint64_t offset) {
    return input.name() + ", at byte " + std::to_string(offset);
  };
  const auto report_damage = [&](std::uint64_t offset, const std::string& cause) {
    if (!conceal) throw std::runtime_error(place(offset) + ": " + cause);
    progress.erase();
    complain(place(offset) + ": " + cause);
    status = kFailure;
  };

  if (!conceal) source.require_hutugo();
  RawBuffer raw;
  HutugoInfo info;
  HUTUGO_INIT(&info);
  bool any_decoded = false;
  for (bool more = true; more;) {
    more = source.next();
    if (source.skipped() > 0) {
      report_damage(source.offset() - source.skipped(),
                    std::to_string(source.skipped()) + " bytes are in no packet: damaged, cut or foreign");
    }
    if (!more) continue;

    HutugoStatus result =
        hutugo_decoder_open(decoder.get(), source.packet().data(), source.packet().size(), &info);
    if (result >= 0 && info.kind != HUTUGO_BYTES) {
      throw std::runtime_error(place(source.offset()) + ": this is " +
                               (info.kind == HUTUGO_VIDEO ? "video" : "audio") +
                               ", not bytes; decode it with hutugo-ffmpeg or GStreamer");
    }
    if (result >= 0) result = hutugo_decode(decoder.get(), &raw.fit(info));
    if (result != HUTUGO_OK) report_damage(source.offset(), hutugo_last_error());
    if (result < 0) continue;
    output.write(raw.bytes());
    any_decoded = true;
    progress.update();
  }
  if (!any_decoded) throw std::runtime_error(input.name() + " has no packet that can be decoded");
  if (hutugo_decoder_finish(decoder.get()) < 0) report_damage(source.offset(), hutugo_last_error());

  HutugoStats stats;
  HUTUGO_INIT(&stats);
  hutugo_decoder_stats(decoder.get(), &stats);
  if (stats.packets_repaired > 0) {
    progress.erase();
    complain(input.name() + ": " + std::to_string(stats.packets_repaired) + " of " +
             std::to_string(stats.packets) + " packets were damaged, and were repaired exactly");
  }
  return status;
}

int decompress_files(const Arguments& arguments) {
  if (!arguments.has("FILE") && !arguments.has("force") && isatty(STDIN_FILENO) != 0) {
    throw UsageError("compressed data is not read from a terminal; name a file, or give -f");
  }
  return convert_files(arguments, {restored_name, decompress});
}

}  // namespace

Command decompress_command() {
  return {"decompress", "Restore FILE from FILE.htg, or a pipe", conversion_parameters(), decompress_files,
          HUTUGO_FOR_DECODER};
}

}  // namespace hutugo::cli
