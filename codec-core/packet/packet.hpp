#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/error.hpp"
#include "packet/header.hpp"
#include "packet/index.hpp"
#include "protection/unsealer.hpp"

namespace hutugo {

/// A packet that has been received: checked, repaired and parsed, but not decoded.
class Packet {
 public:
  /// Reads the header and, if it survives, the index. The bytes must last as long as this is used.
  void open(std::span<const std::uint8_t> bytes);
  /// Repairs the slices' bodies.
  void open_slices(Workers& workers);

  [[nodiscard]] const Header& header() const { return header_; }
  /// Null if it is lost.
  [[nodiscard]] const Index* index() const { return unsealer_.has_index() ? &index_ : nullptr; }
  [[nodiscard]] std::span<const HutugoNote> notes() const { return index_.notes; }
  [[nodiscard]] std::optional<std::uint32_t> fingerprint() const;
  [[nodiscard]] const Unsealer& unsealer() const { return unsealer_; }
  /// The error to give if its loss is owed to a cut.
  [[nodiscard]] std::optional<Error> cut() const;

  /// Whether a slice's body is all there, and has the right checksum.
  [[nodiscard]] bool is_whole(std::size_t slice) const;
  [[nodiscard]] bool has_whole_slice() const;
  /// A slice whose body is all there. If too few bytes follow it to be read as padding, it is copied.
  [[nodiscard]] SliceBytes slice_bytes(std::size_t slice, ByteWriter& room) const;
  /// Gives the damaged slices, which are in order, what is left of them. That lasts until the next call.
  void find_remains(std::span<DamagedSlice> damaged);

 private:
  [[nodiscard]] bool is_present(const SliceEntry& entry) const;
  [[nodiscard]] bool has_wrong_guess() const;

  Unsealer unsealer_;
  Header header_;
  Index index_;
  std::vector<Hole> holes_;
  ByteWriter padded_payload_;
};

}  // namespace hutugo
