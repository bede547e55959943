#pragma once

#include <hutugo/recording.h>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codec/decoder.hpp"
#include "recording/file_reader.hpp"

namespace hutugo {

/// Reads a file as frames: it gives each track's items to a decoder, and passes over what precedes a seek.
class FrameReader {
 public:
  FileReader& file() { return file_; }

  void set(std::string_view option, std::string_view value);
  /// As FileReader::next. Any frame that is open is dropped, since its bytes are about to go.
  std::optional<FileReader::Item> next_item();
  void seek(std::int64_t time);
  bool seek_frame(std::uint32_t track, std::uint64_t position);

  /// Nothing at the end, or if bytes must be pushed first.
  std::optional<HutugoInfo> next_frame(std::uint32_t wanted);
  /// As Decoder::decode.
  std::optional<Error> decode(const HutugoData& data, Reference reference);
  /// Throws the first fault that was met.
  void finish() const;

 private:
  struct Track {
    Decoder decoder;
    /// What to add to the reader's ordinals, once that is known.
    std::optional<std::uint64_t> ordinal_base;
    /// Packets before this one were not decoded, so predicted frames are of no use yet.
    bool awaits_key = false;
    /// Whether it has come to the place that the last seek asked for.
    bool has_arrived = false;
  };
  /// The packet whose outputs are being given.
  struct Delivery {
    std::uint32_t track;
    std::uint32_t track_count;
    std::uint64_t position;
    std::uint64_t ordinal;
  };

  Track& track(std::uint32_t index);
  void deliver(const FileReader::Item& item);
  [[nodiscard]] bool is_before_target(const HutugoInfo& frame) const;
  void drop_delivery();
  void forget_place();
  void note_fault(const Error& fault);

  FileReader file_;
  std::vector<std::pair<std::string, std::string>> settings_;
  std::map<std::uint32_t, Track> tracks_;
  std::optional<Delivery> delivery_;
  bool has_sought_ = false;
  std::optional<std::int64_t> target_time_;
  /// A track, and an ordinal in it.
  std::optional<std::pair<std::uint32_t, std::uint64_t>> target_frame_;
  std::optional<Error> fault_;
};

}  // namespace hutugo
