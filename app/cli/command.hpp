// A command of the program: one file in app/commands/ that registers itself.
#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/variables_map.hpp>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "app/cli/option_values.hpp"

namespace cerise {

using OptionGroups = std::vector<po::options_description>;

// An argument that is given by its place, and read like an option of the same name: a std::string,
// or a std::vector<std::string> when it repeats. Where the command has an option of that name, the
// argument is another way to give it.
struct Positional {
  std::string name;
  bool required = true;
  bool repeats = false;
};

struct Example {
  std::string purpose;  // "Extend a finished run"
  std::string command;  // "cerise resume runs/marks --iterations 2e6"
};

// The command line, merged with the config file. Paths from a config are already resolved.
struct Arguments {
  po::variables_map values;
  // Every option that the user gave, as text, in the order of the command's groups.
  std::vector<std::pair<std::string, std::string>> texts;

  // Whether the user gave it; a default does not count.
  bool given(const std::string& name) const {
    return values.count(name) > 0 && !values[name].defaulted();
  }
  // The value of an option that has a default or is required.
  template <typename T>
  const T& get(const std::string& name) const {
    return values[name].as<T>();
  }
  template <typename T>
  std::optional<T> find(const std::string& name) const {
    if (values.count(name) == 0) return std::nullopt;
    return get<T>(name);
  }
  bool json() const { return get<bool>("json"); }
};

struct Command {
  std::string name;
  std::string summary;      // one line, for the list of commands
  std::string usage;        // what follows the name: "DIR [options]"
  std::string description;  // paragraphs for --help, wrapped when shown
  std::vector<Example> examples;
  std::vector<Positional> positionals;
  // Leaves out common_options(), which every command takes.
  std::function<OptionGroups()> options;
  // Writes the results to `out`, which the caller flushes and checks; logs go through
  // app/cli/log.hpp. An InputError ends the program with status 2, any other exception with
  // status 1.
  std::function<void(const Arguments& arguments, std::ostream& out)> execute;
  // Accepted like the others, but left to the description to explain.
  std::function<OptionGroups()> unlisted_options = {};
};

// At the end of a command's file: `const CommandRegistration kScoreCommand(score_command);`
class CommandRegistration {
 public:
  explicit CommandRegistration(Command (*describe)()) noexcept;
};

// All commands, in the order of the program's help.
std::vector<Command> all_commands();

// --config, --json, --quiet, --verbose and --help.
po::options_description common_options();

// The command's own groups, then the common options.
OptionGroups all_options(const Command& command);

}  // namespace cerise
