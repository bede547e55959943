#pragma once

#include <hutugo/hutugo.h>

#include <functional>
#include <mutex>
#include <string_view>
#include <vector>

#include "glue/element.hpp"

namespace hutugo::gst {

/// The rows of the core's options table, as an element's properties. Any thread may set them.
class Options {
 public:
  /// `user` is HUTUGO_FOR_ENCODER or HUTUGO_FOR_DECODER.
  static void install(void* type, std::uint32_t user, HutugoKind kind);

  explicit Options(HutugoKind kind);

  void set(unsigned id, const GValue* value);
  void get(unsigned id, GValue* value) const;

  /// An option's value, as the core takes it.
  [[nodiscard]] std::string text(std::string_view name) const;

  /// Gives set(name, value) each option that was set since the last call. False if there was none.
  bool apply(const std::function<void(const char*, const char*)>& set);

 private:
  struct Row {
    const HutugoOption* option;
    std::int64_t value;
    bool changed;

    [[nodiscard]] std::string text() const;
  };

  mutable std::mutex mutex_;
  std::vector<Row> rows_;
};

}  // namespace hutugo::gst
