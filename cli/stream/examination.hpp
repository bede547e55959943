#pragma once

// What `verify` and `repair` share: the state of each packet of a file, and the packet as it should be.

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "command.hpp"
#include "files.hpp"
#include "json.hpp"
#include "progress.hpp"

namespace hutugo::cli {

/// From best to worst.
enum class Health { intact, repairable, lost };

const char* name_of(Health health);

/// Bytes of the input.
struct Place {
  std::uint64_t offset;
  std::uint64_t size;
};

/// A packet, some bytes that are in no packet, or with no bytes, a gap between packets.
struct Finding {
  Health health;
  Place extent;
  /// Empty unless it is lost.
  std::string cause = {};
  /// Of a packet that can be described. Its pointers are not valid.
  std::optional<HutugoInfo> info = {};
  /// In order: what is lost, or in a repairable packet what is wrong. None if the cause lies elsewhere.
  std::vector<Place> places = {};
  std::uint64_t bits_repaired = 0;
  std::uint64_t cells_rebuilt = 0;

  /// One line, such as "lost: frame 3 of stream 0, bytes 900-1199: ...".
  [[nodiscard]] std::string text() const;
};

struct Totals {
  std::uint64_t size = 0;
  /// Packets.
  std::uint64_t intact = 0;
  std::uint64_t repairable = 0;
  std::uint64_t lost = 0;
  /// Places where packets are missing, repeated or out of order.
  std::uint64_t gaps = 0;
  /// Bytes that are in no packet.
  std::uint64_t stray_bytes = 0;
  std::uint64_t bits_repaired = 0;
  std::uint64_t cells_rebuilt = 0;

  [[nodiscard]] Health health() const;
  /// One line, in which repairable packets are called `repairable_word`.
  [[nodiscard]] std::string text(const char* repairable_word) const;
};

struct Examination {
  /// Gets everything that is not intact, in the order of the input.
  std::function<void(const Finding&)> report;
  /// If set, gets all of the input again, with whatever can be repaired put right, and the rest as it was.
  std::function<void(std::span<const std::uint8_t>)> write = {};
};

Json json_of(const Finding& finding);
/// `damage` is an array of findings.
Json json_of(const Input& input, const Totals& totals, const Json& damage);

/// The options that `examine` passes to its decoders.
std::vector<Parameter> examination_parameters();

/// Decodes all of the input. Throws if it has no packet, or one that this version cannot judge.
Totals examine(Input& input, const Arguments& arguments, Progress& progress, const Examination& examination);

}  // namespace hutugo::cli
