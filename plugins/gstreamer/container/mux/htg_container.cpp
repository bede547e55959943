// A .htg file, through the core's writer.

#include <hutugo/recording.hpp>

#include "container/mux/container.hpp"
#include "glue/packet_pool.hpp"

namespace hutugo::gst {
namespace {

class HtgContainer : public Container {
 public:
  HtgContainer(const FileHeader& header, FileOutput& output)
      : output_(output),
        writer_([this](std::uint64_t offset, Bytes bytes) { note_write(offset, bytes); },
                HUTUGO_WRITE_IN_ORDER | (output.can_overwrite() ? HUTUGO_WRITE_SEEKABLE : 0)) {
    for (const auto& [name, value] : header.metadata.tags) writer_.add_tag(kAllStreams, name, value);
    for (const Track& track : header.tracks) {
      const std::uint32_t stream = writer_.add_stream(StatedFormat(track.extradata, track.first.kind).info);
      for (const auto& [name, value] : track.metadata.tags) writer_.add_tag(stream, name, value);
    }
  }

  void write(Buffer packet, const Info& place) override {
    packet.reset(gst_buffer_make_writable(packet.release()));
    {
      const Mapping bytes(packet.get(), GST_MAP_READWRITE);
      current_ = {packet.get(), bytes.bytes()};
      writer_.write_packet({bytes.data(), bytes.size()}, place);
      current_ = {};
    }
    packet.reset();
    send_writes();
  }

  void finish() override {
    writer_.close();
    send_writes();
  }

 private:
  /// The writes wait, because a buffer must not go downstream while it is mapped for writing.
  void note_write(std::uint64_t offset, Bytes bytes) {
    writes_.emplace_back(current_.is(bytes) ? Buffer(gst_buffer_ref(current_.buffer)) : pool_.copy_of(bytes),
                         offset);
  }

  void send_writes() {
    for (auto& [bytes, offset] : writes_) output_.write(std::move(bytes), offset);
    writes_.clear();
  }

  FileOutput& output_;
  PacketPool pool_;
  CurrentPacket current_;
  std::vector<std::pair<Buffer, std::uint64_t>> writes_;
  FileWriter writer_;
};

}  // namespace

std::unique_ptr<Container> start_htg_container(const FileHeader& header, FileOutput& output) {
  return std::make_unique<HtgContainer>(header, output);
}

}  // namespace hutugo::gst
