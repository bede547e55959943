#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <string>

namespace hutugo::cli {

/// A value of a --json report. It hides nlohmann-json, which is slow to compile.
class Json {
 public:
  /// null. The first `set` makes it an object, and the first `add` an array.
  Json();
  Json(bool value);
  Json(std::int64_t value);
  Json(std::uint64_t value);
  template <std::integral Integer>
  Json(Integer value)
      : Json(static_cast<std::conditional_t<std::is_signed_v<Integer>, std::int64_t, std::uint64_t>>(value)) {
  }
  Json(double value);
  Json(const std::string& text);
  Json(const char* text) : Json(std::string(text)) {}
  Json(Json&& other) noexcept;
  Json& operator=(Json&& other) noexcept;
  ~Json();

  static Json object();
  static Json array();

  /// Keys stay in the order in which they were set.
  Json& set(const std::string& key, const Json& value);
  /// For a key that is known to be new to an object. It skips the search, which is slow in a large one.
  Json& append(const std::string& key, const Json& value);
  Json& add(const Json& value);

  /// Prints it to stdout. Text that is not UTF-8 gets replacement characters.
  void print() const;

 private:
  struct Value;
  std::unique_ptr<Value> value_;
};

}  // namespace hutugo::cli
