#include <memory>

#include "codec_options.hpp"
#include "containers/container_format.hpp"
#include "conversion.hpp"
#include "spelling.hpp"
#include "stream/findings.hpp"
#include "stream/htg_input.hpp"

namespace hutugo::cli {
namespace {

constexpr const char* kUseAFramework = "decode it with hutugo-ffmpeg or GStreamer";

std::string restored_name(const std::string& name) {
  if (lower_case(name).ends_with(kExtension)) {
    std::string stem = name.substr(0, name.size() - kExtension.size());
    if (!stem.empty() && !stem.ends_with('/')) return stem;
  }
  throw std::runtime_error(name + " is not called NAME.htg, so name the output with -o, or give -c");
}

/// Throws unless the input starts like Hutugo data, so that a long foreign one need not be searched.
void require_hutugo(Input& input) {
  // An intact start is recognised at once, so a live stream does not wait. A damaged one needs more bytes.
  constexpr std::size_t kFirstProbe = 64;
  constexpr std::size_t kLastProbe = 256 << 10;
  for (std::size_t size = kFirstProbe; size <= kLastProbe; size *= 4) {
    const std::span<const std::uint8_t> start = input.peek(size);
    if (hutugo_probe(start.data(), start.size()) > 0) return;
  }
  throw std::runtime_error(input.name() + (input.peek(1).empty() ? " is empty, and so not" : " is not") +
                           " Hutugo data");
}

/// Writes out one input's byte stream. The first damage ends it, unless damage is to be concealed.
class Decompression {
 public:
  Decompression(const Arguments& arguments, Input& input, Output& output, Progress& progress)
      : input_(input),
        output_(output),
        progress_(progress),
        conceals_(is_chosen(arguments, "on-damage", "conceal")),
        decoder_(make_decoder(arguments)) {
    if (arguments.has("max-gap")) reader_.set("max-gap", arguments.text("max-gap"));
    read_in_order(reader_, input);
  }

  int run() {
    if (const ContainerFormat* format = recognise_container(input_)) {
      throw std::runtime_error(input_.name() + " is not Hutugo data, but " + format->title +
                               "; if it holds Hutugo's video or sound, " + kUseAFramework);
    }
    if (!conceals_) require_hutugo(input_);
    while (step()) progress_.update();
    report_stray_bytes();
    if (!has_output_) throw std::runtime_error(input_.name() + " has no packet that can be decoded");
    reporting_errors([&] { decoder_.finish(); });

    if (const HutugoStats stats = decoder_.stats(); stats.packets_repaired > 0) {
      progress_.erase();
      complain(input_.name() + ": " + std::to_string(stats.packets_repaired) + " of " +
               std::to_string(stats.packets) + " packets were damaged, and were repaired exactly");
    }
    return status_;
  }

 private:
  /// Takes one item. Returns false at the end.
  bool step() {
    bool more = true;
    reporting_errors([&] {
      const std::optional<FileItem> item = reader_.next_item();
      more = item.has_value();
      if (item) take(*item);
    });
    return more;
  }

  void take(const FileItem& item) {
    if (item.type == HUTUGO_ITEM_STRAY) {
      stray_ = {stray_.size == 0 ? item.offset : stray_.offset, stray_.size + item.size};
      return;
    }
    report_stray_bytes();
    offset_ = item.offset;
    if (item.is_for_decoder()) {
      decode(item);
    } else if (item.type == HUTUGO_ITEM_CLOSING) {
      for (const StreamInfo& stream : reader_.streams()) require_bytes(stream.format);
      has_output_ = true;  // A recording may be empty.
    } else {
      report_damage(item.message);
    }
  }

  void decode(const FileItem& item) {
    require_bytes(item.info);
    const Gap gap = decoder_.send(item.bytes(), &item.info);
    if (gap.type != HUTUGO_GAP_NONE) report_damage(gap.message);
    while (const std::optional<Info> info = decoder_.next()) {
      const std::span<std::uint8_t> raw = room_for(info->size);
      // What stands in for lost packets is not exact, but their loss has been reported.
      const bool reported = gap.type != HUTUGO_GAP_NONE || item.type == HUTUGO_ITEM_PLACEHOLDER;
      if (!decoder_.decode(raw) && !(reported && status_ == kFailure)) report_damage(hutugo_last_error());
      output_.write(raw);
      has_output_ = true;
    }
  }

  void require_bytes(const Info& info) const {
    if (info.kind == HUTUGO_VIDEO || info.kind == HUTUGO_AUDIO) {
      throw std::runtime_error(
          at(std::string("this is ") + kind_name(info.kind) + ", not bytes; " + kUseAFramework));
    }
    if (info.stream_index > 0)
      throw std::runtime_error(at("it has several streams, but there is one output"));
  }

  /// The memory is not cleared, so a header that claims a gigabyte costs nothing unless that much is decoded.
  std::span<std::uint8_t> room_for(std::size_t size) {
    if (!room_ || size > capacity_) room_ = std::make_unique_for_overwrite<std::uint8_t[]>(capacity_ = size);
    return {room_.get(), size};
  }

  /// Treats what the core throws as damage, if that leaves a way to go on.
  template <class Call>
  void reporting_errors(Call call) {
    try {
      call();
    } catch (const Exception& error) {
      if (error.status() == HUTUGO_ERROR_MEMORY || error.status() == HUTUGO_ERROR_INTERNAL) throw;
      report_damage(error.what());
    }
  }

  void report_stray_bytes() {
    if (stray_.size == 0) return;
    offset_ = stray_.offset;
    report_damage(std::to_string(std::exchange(stray_, {}).size) +
                  " bytes are in no packet: damaged, cut or foreign");
  }

  void report_damage(const std::string& cause) {
    if (!conceals_) throw std::runtime_error(at(cause));
    progress_.erase();
    complain(at(cause));
    status_ = kFailure;
  }

  [[nodiscard]] std::string at(const std::string& cause) const {
    return input_.name() + ", at byte " + std::to_string(offset_) + ": " + cause;
  }

  Input& input_;
  Output& output_;
  Progress& progress_;
  bool conceals_;
  Decoder decoder_;
  FileReader reader_;
  std::unique_ptr<std::uint8_t[]> room_;
  std::size_t capacity_ = 0;
  /// Where the latest item starts.
  std::uint64_t offset_ = 0;
  /// The reader gives stray bytes in pieces. They wait here until they are complete.
  Place stray_{};
  bool has_output_ = false;
  int status_ = kSuccess;
};

int decompress(const Arguments& arguments, Input& input, Output& output, Progress& progress,
               Json& /*report*/) {
  return Decompression(arguments, input, output, progress).run();
}

int decompress_files(const Arguments& arguments) {
  refuse_terminal_input(arguments);
  return convert_files(arguments, {restored_name, decompress});
}

}  // namespace

Command decompress_command() {
  return {"decompress", "Restore FILE from FILE.htg, or a pipe",
          conversion_parameters() + codec_parameters(HUTUGO_FOR_DECODER, HUTUGO_BYTES), decompress_files};
}

}  // namespace hutugo::cli
