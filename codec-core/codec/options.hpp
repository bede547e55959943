#pragma once

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace hutugo {

/// The rows of the options table, in order.
enum class Option : std::uint8_t {
  coder,
  effort,
  order,
  protection,
  parity,
  gop,
  threads,
  on_damage,
  max_pixels,
  max_bytes,
  max_gap,
  format_version
};
inline constexpr std::size_t kOptionCount = 12;

enum class Protection : std::uint8_t { automatic, check, repair };
enum class OnDamage : std::uint8_t { conceal, fail };

std::span<const HutugoOption> option_table();
std::int64_t option_default(Option option, HutugoKind kind);
/// Whether `text` is a lower-case `name` in any case. Only ASCII is folded, so the locale makes no
/// difference.
bool matches_name(std::string_view text, std::string_view name);
/// Throws, saying what would be right, unless the option allows the value.
std::int64_t parse_option(const HutugoOption& option, std::string_view text);

/// The options of one encoder or decoder.
class Options {
 public:
  /// `user` is a HUTUGO_FOR_ bit. Throws, saying what would be right, unless the table allows it.
  void set(std::uint32_t user, std::string_view name, std::string_view value);

  template <class Value = std::int64_t>
  [[nodiscard]] Value get(Option option, HutugoKind kind) const {
    return static_cast<Value>(
        values_[static_cast<std::size_t>(option)].value_or(option_default(option, kind)));
  }

 private:
  std::array<std::optional<std::int64_t>, kOptionCount> values_;
};

}  // namespace hutugo
