#pragma once

#include <cstdint>
#include <optional>

#include "base/error.hpp"
#include "packet/header.hpp"

namespace hutugo {

/// Follows one stream's packets, to notice those that are missing or out of place.
class Sequence {
 public:
  /// What is wrong with `next` coming now, if anything.
  [[nodiscard]] std::optional<Error> fault(const Header& next) const;
  /// How many packets were lost before `next`. For audio and bytes it is judged from the last one's length.
  [[nodiscard]] std::uint64_t missing_before(const Header& next) const;
  /// Whether `next` is linked to the very packet that was last.
  [[nodiscard]] bool leads_to(const Header& next) const { return fingerprint_ && next.link == fingerprint_; }
  /// Why the input must not end here, if it must not.
  [[nodiscard]] std::optional<Error> fault_at_end() const;

  /// Null before the first packet, and after `forget`.
  [[nodiscard]] const Header* last() const { return has_last_ ? &last_ : nullptr; }
  /// Describes the packet after the last: one like it, or the first of those that are missing before `next`.
  void guess_successor(const Header* next, Header& guess) const;

  /// The fingerprint is unknown if the packet's index was lost.
  void advance(const Header& header, std::optional<std::uint32_t> fingerprint);
  /// After a seek, any packet may come next.
  void forget() { has_last_ = false, fingerprint_.reset(); }
  /// A byte stream's start was passed over on purpose, so it is not missing.
  void assume_begun() { has_begun_ = true; }

 private:
  [[nodiscard]] std::uint64_t next_position() const { return last_.info.position + last_.length(); }
  [[nodiscard]] bool in_byte_stream() const;
  [[nodiscard]] std::optional<Error> byte_stream_fault(const Header& next) const;

  Header last_;
  bool has_last_ = false;
  bool has_begun_ = false;
  std::optional<std::uint32_t> fingerprint_;
};

}  // namespace hutugo
