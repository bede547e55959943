#include "codecs/options.hpp"

#include <algorithm>

namespace hutugo::gst {
namespace {

constexpr unsigned kFirstOption = kStatsProperty + 1;

/// "on-damage" becomes GstHutugoOnDamage.
std::string enumeration_name(std::string_view option) {
  std::string name = "GstHutugo";
  bool starts_word = true;
  for (const char letter : option) {
    if (letter != '-') name += starts_word ? g_ascii_toupper(letter) : letter;
    starts_word = letter == '-';
  }
  return name;
}

GType enumeration_of(const HutugoOption& option) {
  const std::string name = enumeration_name(option.name);
  if (const GType known = g_type_from_name(name.c_str())) return known;
  // GLib keeps the list for good. It ends with a row of zeros.
  auto* values = g_new0(GEnumValue, option.choice_count + 1);
  for (std::size_t i = 0; i < option.choice_count; ++i) {
    values[i] = {static_cast<int>(option.choices[i].value), option.choices[i].help, option.choices[i].name};
  }
  return g_enum_register_static(name.c_str(), values);
}

GParamSpec* property_of(const HutugoOption& option, HutugoKind kind) {
  constexpr auto kFlags = static_cast<GParamFlags>(G_PARAM_READWRITE | GST_PARAM_MUTABLE_PLAYING);
  const std::int64_t preset = hutugo_option_default(&option, kind);
  const std::int64_t least = std::min(option.minimum, preset);
  if (option.choice_count != 0) {
    return g_param_spec_enum(option.name, option.name, option.help, enumeration_of(option), preset, kFlags);
  }
  if (option.maximum > G_MAXINT) {
    return g_param_spec_int64(option.name, option.name, option.help, least, option.maximum, preset, kFlags);
  }
  return g_param_spec_int(option.name, option.name, option.help, least, option.maximum, preset, kFlags);
}

}  // namespace

void Options::install(void* type, std::uint32_t user, HutugoKind kind) {
  for (unsigned index = 0; const HutugoOption* option = hutugo_option_at(index); ++index) {
    if ((option->users & user) != 0 && (option->kinds & kind) != 0) {
      g_object_class_install_property(G_OBJECT_CLASS(type), kFirstOption + index, property_of(*option, kind));
    }
  }
}

Options::Options(HutugoKind kind) {
  while (const HutugoOption* option = hutugo_option_at(rows_.size())) {
    rows_.push_back({option, hutugo_option_default(option, kind), false});
  }
}

void Options::set(unsigned id, const GValue* value) {
  const std::scoped_lock lock(mutex_);
  Row& row = rows_[id - kFirstOption];
  if (G_VALUE_HOLDS_ENUM(value)) {
    row.value = g_value_get_enum(value);
  } else {
    row.value = G_VALUE_HOLDS_INT(value) ? g_value_get_int(value) : g_value_get_int64(value);
  }
  row.changed = true;
}

void Options::get(unsigned id, GValue* value) const {
  const std::scoped_lock lock(mutex_);
  const std::int64_t number = rows_[id - kFirstOption].value;
  if (G_VALUE_HOLDS_ENUM(value)) {
    g_value_set_enum(value, number);
  } else if (G_VALUE_HOLDS_INT(value)) {
    g_value_set_int(value, number);
  } else {
    g_value_set_int64(value, number);
  }
}

std::string Options::Row::text() const {
  for (const HutugoChoice& choice : std::span(option->choices, option->choice_count)) {
    if (choice.value == value) return choice.name;
  }
  return std::to_string(value);
}

std::string Options::text(std::string_view name) const {
  const std::scoped_lock lock(mutex_);
  for (const Row& row : rows_) {
    if (name == row.option->name) return row.text();
  }
  return {};
}

bool Options::apply(const std::function<void(const char*, const char*)>& set) {
  const std::scoped_lock lock(mutex_);
  bool any = false;
  for (Row& row : rows_) {
    if (!row.changed) continue;
    set(row.option->name, row.text().c_str());
    row.changed = false;
    any = true;
  }
  return any;
}

}  // namespace hutugo::gst
