#pragma once

// What `info` adds up about one stream.

#include <hutugo/hutugo.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace hutugo::cli {

/// One fact about a format, such as its width. It is a number in the JSON if it has one.
struct Field {
  const char* key;
  std::string text;
  std::optional<std::uint64_t> number;

  Field(const char* name, std::string value) : key(name), text(std::move(value)) {}
  Field(const char* name, std::uint64_t value) : key(name), text(std::to_string(value)), number(value) {}
  bool operator==(const Field&) const = default;
};

/// The text and the JSON both show the fields in this order.
using Format = std::vector<Field>;

struct StreamSummary {
  std::vector<Format> formats;
  std::uint64_t packets = 0;
  std::uint64_t key_packets = 0;
  std::uint64_t packets_with_cells = 0;
  std::uint64_t samples = 0;
  /// The bytes of its packets, and the bytes that they decode to.
  std::uint64_t size = 0;
  std::uint64_t raw_size = 0;
  /// In seconds. There is no start if no packet has a timestamp.
  std::optional<double> start;
  double end = 0;

  void add_packet(const Info& info, std::span<const std::uint8_t> packet);
  /// Lists a format, unless it is listed already.
  void add_format(const Info& info);

  /// "check", "repair" or "mixed".
  [[nodiscard]] const char* protection() const;
};

}  // namespace hutugo::cli
