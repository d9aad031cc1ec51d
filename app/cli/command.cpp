#include "app/cli/command.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "cerise/error.hpp"

namespace cerise {
namespace {

std::vector<Command (*)()>& command_registry() {
  static std::vector<Command (*)()> registry;
  return registry;
}

// The steps of an analysis lead the help; the other commands follow by name.
std::ptrdiff_t place_in_help(const Command& command) {
  static constexpr std::array<std::string_view, 6> kLeading = {"analyze",   "run",    "resume",
                                                               "summarize", "report", "export"};
  return std::find(kLeading.begin(), kLeading.end(), command.name) - kLeading.begin();
}

}  // namespace

CommandRegistration::CommandRegistration(Command (*describe)()) noexcept {
  command_registry().push_back(describe);
}

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const auto describe : command_registry()) commands.push_back(describe());
  std::sort(commands.begin(), commands.end(), [](const Command& a, const Command& b) {
    return std::pair(place_in_help(a), a.name) < std::pair(place_in_help(b), b.name);
  });
  return commands;
}

bool Arguments::flag(const std::string& name) const {
  const Value* value = own.find(name);
  return value != nullptr && value->truth();
}

std::vector<SettingGroup> all_options(const Command& command) {
  using enum SettingType;
  std::vector<SettingGroup> groups = setting_groups(command.name);
  for (const SettingDefinition& own : command.own_options) groups.back().settings.push_back(own);
  groups.push_back(
      {"Common options",
       {{"config", path, "read options from lines of `name = value`; the command line wins"},
        {"json", flag, "write the result as JSON"},
        {"quiet", flag, "log only warnings and errors"},
        {"verbose", flag, "log details too"},
        {"help", flag, "show this help"}}});
  for (const auto& [name, required, repeats] : command.positionals) {
    if (find_setting(groups, name) != nullptr) continue;
    groups.push_back({"", {{.name = name, .type = path, .repeats = repeats}}, /*listed=*/false});
  }
  return groups;
}

std::vector<SettingGroup> listed_options(const Command& command) {
  std::vector<SettingGroup> groups = all_options(command);
  std::erase_if(groups, [](const SettingGroup& group) { return !group.listed; });
  return groups;
}

std::string short_option(const std::string& name) {
  return name == "quiet" || name == "verbose" || name == "help" ? name.substr(0, 1) : "";
}

void print(const Result& result, const Arguments& arguments, std::ostream& out) {
  arguments.json() ? result.write_json(out) : result.write_text(out);
}

std::vector<Run> named_runs(const Arguments& arguments) {
  std::vector<Run> runs;
  for (const auto& [name, value] : arguments.own.entries()) {
    if (name == kRunsArgument.name) runs.emplace_back(value.text());
  }
  return runs;
}

Settings with_shown_models(const Arguments& arguments) {
  Settings settings = arguments.settings;
  if (!arguments.json() && settings.find("top") == nullptr) settings.set("top", 5);
  return settings;
}

void keep_output_for_json(const Arguments& arguments, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    const Value* path = arguments.settings.find(name);
    if (!arguments.json() || path == nullptr || path->text() != "-") continue;
    throw InputError("with --json, --" + name + " needs a file of its own");
  }
}

}  // namespace cerise
