#include "app/cli/command.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace cerise {
namespace {

std::vector<Command (*)()>& command_registry() {
  static std::vector<Command (*)()> registry;
  return registry;
}

// The steps of an analysis lead the help; the other commands follow by name.
std::ptrdiff_t place_in_help(const Command& command) {
  static constexpr std::array<std::string_view, 5> kLeading = {"run", "resume", "summarize",
                                                               "report", "export"};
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

po::options_description common_options() {
  po::options_description group("Common options");
  auto add = group.add_options();
  add("config", path_value(), "read options from lines of `name = value`; the command line wins");
  add("json", po::bool_switch(), "write the result as JSON");
  add("quiet,q", po::bool_switch(), "log only warnings and errors");
  add("verbose,v", po::bool_switch(), "log details too");
  add("help,h", po::bool_switch(), "show this help");
  return group;
}

OptionGroups all_options(const Command& command) {
  OptionGroups groups = command.options ? command.options() : OptionGroups();
  groups.push_back(common_options());
  return groups;
}

}  // namespace cerise
