#pragma once

// What the muxer asks of a container. htg_container.cpp and libav_container.cpp are the two kinds.

#include <hutugo/hutugo.hpp>

#include "container/mux/file_output.hpp"
#include "container/mux/other_audio.hpp"
#include "glue/damage.hpp"
#include "glue/media_types.hpp"
#include "glue/metadata.hpp"

namespace hutugo::gst {

/// One stream of a file.
struct Track {
  /// The stream's first packet, without its pointers. If the stream has none, it is what the caps say.
  Info first;
  /// The core's description of the stream, for a container's header. Empty if the format is unknown.
  std::vector<std::uint8_t> extradata;
  /// Set, in place of the two above, for sound in another codec.
  std::optional<OtherAudio> other_audio;
  Metadata metadata;
};

/// All that is known when a file starts.
struct FileHeader {
  std::vector<Track> tracks;
  Metadata metadata;
  /// Every input ended before its first packet.
  bool is_empty = false;
};

/// Each call throws if the format cannot hold what it is given. A failure downstream is left in the output.
class Container {
 public:
  Container() = default;
  Container(const Container&) = delete;
  Container& operator=(const Container&) = delete;
  virtual ~Container() = default;

  /// `place` has the packet's stream, its flags, and its time and duration in nanoseconds.
  virtual void write(Buffer packet, const Info& place) = 0;
  virtual void finish() = 0;
};

/// Starts a file. Null if there is nothing to write. `muxer` posts the warnings, and it and `output` must
/// outlive the result.
std::unique_ptr<Container> start_container(const ContainerFormat& format, const FileHeader& header,
                                           FileOutput& output, const Element& muxer);

// The rest is for the containers themselves.

std::unique_ptr<Container> start_htg_container(const FileHeader& header, FileOutput& output);
std::unique_ptr<Container> start_libav_container(const ContainerFormat& format, const FileHeader& header,
                                                 FileOutput& output, const Element& muxer);

void warn_of_dropped(const Element& muxer, const ContainerFormat& format, const std::set<std::string>& names);

/// The packet that is being written. If a library hands its bytes back whole, they need not be copied.
struct CurrentPacket {
  [[nodiscard]] bool is(Bytes written) const {
    return written.data() == bytes.data() && written.size() == bytes.size();
  }

  GstBuffer* buffer = nullptr;
  Bytes bytes;
};

}  // namespace hutugo::gst
