// Settings as a caller or a config gives them.
#include "cerise/settings.hpp"

#include <algorithm>
#include <map>

#include "app/api/settings/options.hpp"
#include "cerise/error.hpp"
#include "io/read/inputs/config_file.hpp"
#include "io/text/nearest.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

std::string with_dashes(std::string name) {
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

const SettingDefinition& setting_of_line(const ConfigLine& line,
                                         const std::vector<SettingGroup>& groups) {
  if (line.name == "config" || line.name == "help") {
    throw InputError(cited(line.key) + " cannot be in a config");
  }
  if (const SettingDefinition* setting = find_setting(groups, line.name)) return *setting;
  const std::string suggestion = did_you_mean(line.name, setting_names(groups));
  throw InputError("unknown key " + cited(line.key) +
                   (suggestion.empty() ? "; a line has the form `name = value`, with a name "
                                         "that --help lists"
                                       : suggestion));
}

std::string text_of_line(const ConfigLine& line, const SettingDefinition& setting) {
  const bool truth = setting.type == SettingType::flag || setting.type == SettingType::truth;
  std::string text = line.value.value_or(truth ? "true" : "");
  if (text.empty()) {
    throw InputError(cited(line.name) + " has no value; write `" + line.name + " = value`");
  }
  const std::string word = ascii_lowercase(text);
  const std::vector<std::string>& choices = setting.choices;
  if (truth || std::find(choices.begin(), choices.end(), word) != choices.end()) text = word;
  if (setting.names_path(text)) text = line.path();
  try {
    setting.parse(text);
  } catch (const InputError& error) {
    throw InputError(line.name + ": " + error.what());
  }
  return text;
}

}  // namespace

Settings::Settings(std::initializer_list<Entry> entries) {
  for (const auto& [name, value] : entries) add(name, value);
}

Settings::Settings(Data data, std::initializer_list<Entry> entries) : Settings(entries) {
  data_ = std::move(data);
}

Settings& Settings::set(std::string name, Value value) {
  name = with_dashes(std::move(name));
  std::erase_if(entries_, [&](const Entry& entry) { return entry.first == name; });
  return add(std::move(name), std::move(value));
}

Settings& Settings::add(std::string name, Value value) {
  if (!value.is_null()) entries_.emplace_back(with_dashes(std::move(name)), std::move(value));
  return *this;
}

const Value* Settings::find(std::string name) const {
  name = with_dashes(std::move(name));
  for (const Entry& entry : entries_) {
    if (entry.first == name) return &entry.second;
  }
  return nullptr;
}

const SettingDefinition* find_setting(const std::vector<SettingGroup>& groups,
                                      std::string_view name) {
  for (const SettingGroup& group : groups) {
    for (const SettingDefinition& setting : group.settings) {
      if (setting.name == name) return &setting;
    }
  }
  return nullptr;
}

std::vector<std::string> setting_names(const std::vector<SettingGroup>& groups) {
  std::vector<std::string> names;
  for (const SettingGroup& group : groups) {
    for (const SettingDefinition& setting : group.settings) names.push_back(setting.name);
  }
  return names;
}

Settings read_config(const std::filesystem::path& file, const std::vector<SettingGroup>& groups) {
  Settings settings;
  std::map<std::string, std::int64_t> first_lines;
  read_config_lines(file.string(), [&](const ConfigLine& line) {
    const SettingDefinition& setting = setting_of_line(line, groups);
    settings.add(setting.name, text_of_line(line, setting));
    const auto [first, is_new] = first_lines.emplace(setting.name, line.number);
    if (is_new || setting.repeats) return;
    throw InputError(cited(setting.name) + " is also set in line " + std::to_string(first->second) +
                     "; keep one");
  });
  return settings;
}

}  // namespace cerise
