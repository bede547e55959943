#include "json.hpp"

#include <cstdio>
#include <nlohmann/json.hpp>

namespace hutugo::cli {

struct Json::Value {
  nlohmann::ordered_json json;
};

Json::Json() : value_(std::make_unique<Value>()) {}
Json::Json(bool value) : Json() { value_->json = value; }
Json::Json(std::int64_t value) : Json() { value_->json = value; }
Json::Json(std::uint64_t value) : Json() { value_->json = value; }
Json::Json(double value) : Json() { value_->json = value; }
Json::Json(const std::string& text) : Json() { value_->json = text; }
Json::Json(Json&& other) noexcept = default;
Json& Json::operator=(Json&& other) noexcept = default;
Json::~Json() = default;

Json Json::object() {
  Json empty;
  empty.value_->json = nlohmann::ordered_json::object();
  return empty;
}

Json Json::array() {
  Json empty;
  empty.value_->json = nlohmann::ordered_json::array();
  return empty;
}

Json& Json::set(const std::string& key, const Json& value) {
  value_->json[key] = value.value_->json;
  return *this;
}

Json& Json::append(const std::string& key, const Json& value) {
  value_->json.get_ref<nlohmann::ordered_json::object_t&>().emplace_back(key, value.value_->json);
  return *this;
}

Json& Json::add(const Json& value) {
  value_->json.push_back(value.value_->json);
  return *this;
}

void Json::print() const {
  std::puts(value_->json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace).c_str());
}

}  // namespace hutugo::cli
