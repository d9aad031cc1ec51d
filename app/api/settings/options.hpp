// The settings of one operation, checked against their definitions.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "app/api/log.hpp"
#include "cerise/settings.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {

using SettingGroups = std::vector<SettingGroup>;

// Of all operations, so that a name may be there several times.
SettingGroups all_setting_groups();
std::vector<std::string> setting_names(const SettingGroups& groups);

// What a count setting does to a text. Throws InputError, saying what was expected.
std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most);

// A setting that the operation lacks is never given, and has no default.
class Options {
 public:
  struct Given {
    std::string name;
    std::string text;  // kInMemory for a table in memory
    Value value;
  };
  static constexpr const char* kInMemory = "(in memory)";

  // Throws InputError, naming the setting and the cure.
  Options(const Settings& settings, std::string_view operation, Log log = {});
  // While these live, the stop points of their thread heed the callbacks and any time limit.
  Options(const Settings& settings, std::string_view operation, const Callbacks& callbacks);

  // Whether the caller gave it; a default does not count.
  bool given(const std::string& name) const;
  // Throws InputError when `name` is given together with any of the others.
  void refuse_together(const std::string& name, const std::vector<std::string>& others) const;

  // The given value or the default, as a bool, a std::uint64_t, a double or a std::string.
  template <class T>
  std::optional<T> find(const std::string& name) const {
    const Value found = value(name);
    return found.is_null() ? std::nullopt : std::optional(as<T>(found));
  }
  // Of a setting that is given or has a default.
  template <class T>
  T get(const std::string& name) const {
    return as<T>(value(name));
  }
  // Empty or false without a value.
  std::string text(const std::string& name) const { return find<std::string>(name).value_or(""); }
  bool flag(const std::string& name) const { return find<bool>(name).value_or(false); }
  // The values of a setting that repeats.
  std::vector<std::string> texts(const std::string& name) const;
  // Of a table that is given in memory, or null.
  const Value* matrix(const std::string& name) const;

  // In the order of the definitions.
  const std::vector<Given>& all_given() const { return given_; }
  const SettingGroups& groups() const { return groups_; }
  const std::optional<Data>& data() const { return data_; }
  const Log& log() const { return log_; }

 private:
  template <class T>
  static T as(const Value& value) {
    if constexpr (std::is_same_v<T, bool>) {
      return value.truth();
    } else if constexpr (std::is_same_v<T, std::uint64_t>) {
      return value.count();
    } else if constexpr (std::is_same_v<T, double>) {
      return value.number();
    } else {
      return value.text();
    }
  }

  Value value(const std::string& name) const;
  void take(const SettingDefinition& setting, const Value& value);

  SettingGroups groups_;
  std::vector<Given> given_;
  std::optional<Data> data_;
  Log log_;
  std::unique_ptr<StopScope> stop_scope_;
};

}  // namespace cerise
