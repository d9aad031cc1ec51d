// A command of the program: one file in commands/ that registers itself. Its options are the
// settings of the library's operation of the same name.
#pragma once

#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "cerise/result.hpp"
#include "cerise/run.hpp"
#include "cerise/settings.hpp"

namespace cerise {

// An argument that is given by its place. Where the command has an option of that name, the
// argument is another way to give it; otherwise it is a path among the program's own options.
struct Positional {
  const char* name;
  bool required = true;
  bool repeats = false;
};

inline constexpr Positional kRunsArgument = {.name = "run", .required = true, .repeats = true};

struct Example {
  std::string purpose;  // "Extend a finished run"
  std::string command;  // "cerise resume runs/marks --iterations 2e6"
};

// The command line, merged with the config file. Paths from a config are already resolved.
struct Arguments {
  Settings settings;  // of the library, as texts
  Settings own;       // of the program alone, parsed

  bool flag(const std::string& name) const;
  bool json() const { return flag("json"); }
};

struct Command {
  std::string name;
  std::string summary;      // one line, for the list of commands
  std::string usage;        // what follows the name: "DIR [options]"
  std::string description;  // paragraphs for --help, wrapped when shown
  std::vector<Example> examples;
  std::vector<Positional> positionals;
  // Writes the results to `out`, which the caller flushes and checks. An InputError ends the
  // program with status 2, any other exception with status 1.
  std::function<void(const Arguments& arguments, std::ostream& out)> execute;
  // Shown after the library's last setting.
  std::vector<SettingDefinition> own_options = {};
  std::vector<std::string> required = {};
};

// At the end of a command's file: `const CommandRegistration kScoreCommand(score_command);`
class CommandRegistration {
 public:
  explicit CommandRegistration(Command (*describe)()) noexcept;
};

// All commands, in the order of the program's help.
std::vector<Command> all_commands();

// The library's groups, the command's own options and those that every command takes.
std::vector<SettingGroup> all_options(const Command& command);
// Those that a manual shows.
std::vector<SettingGroup> listed_options(const Command& command);
// "q" for quiet; empty for most.
std::string short_option(const std::string& name);

// As text, or with --json as JSON.
void print(const Result& result, const Arguments& arguments, std::ostream& out);
// Those of the argument `run`.
std::vector<Run> named_runs(const Arguments& arguments);
// The settings, with as many models as fit a screen when the result is for people.
Settings with_shown_models(const Arguments& arguments);
// Throws InputError when one of these options would write among the JSON.
void keep_output_for_json(const Arguments& arguments, const std::vector<std::string>& names);

}  // namespace cerise
