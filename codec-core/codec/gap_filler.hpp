#pragma once

#include <hutugo/hutugo.h>

#include <cstdint>
#include <optional>

#include "packet/header.hpp"

namespace hutugo {

/// The most packets with which one gap is filled, so that a small packet cannot demand unbounded work.
inline constexpr std::uint64_t kMostFillers = std::uint64_t{1} << 16;

/// Cuts a lost range of a stream into packets, and makes a header for each. They have no data to decode.
class GapFiller {
 public:
  struct Times {
    std::int64_t start;
    std::int64_t end;
    HutugoRational base;
  };

  /// The packets have the format of `model`, and together the `length` frames, samples or bytes from
  /// `position`. There are about `packets` of them, and they share `times` evenly.
  GapFiller(const Header& model, std::uint64_t position, std::uint64_t length, std::uint64_t packets,
            std::optional<Times> times);

  /// Whether it is within kMostFillers, and within `max_bytes` of output.
  [[nodiscard]] bool fits(std::uint64_t max_bytes) const;
  [[nodiscard]] std::uint64_t packets() const { return packets_; }
  [[nodiscard]] const std::optional<Times>& times() const { return times_; }
  [[nodiscard]] bool is_done() const { return made_ == packets_; }
  /// The frames, samples or bytes that `next` has still to give.
  [[nodiscard]] std::uint64_t remaining() const { return length_ - boundary(made_); }

  /// The next packet's header. Its only flags are those for its times. Not to be called once it is done.
  Header next();

 private:
  /// The length of the first `count` packets.
  [[nodiscard]] std::uint64_t boundary(std::uint64_t count) const;
  [[nodiscard]] std::int64_t time_at(const Times& times, std::uint64_t boundary) const;

  Header model_;
  std::uint64_t position_;
  std::uint64_t length_;
  std::uint64_t packets_;
  std::optional<Times> times_;
  std::uint64_t made_ = 0;
};

}  // namespace hutugo
