// The entry point: finds the command, runs it, and turns its outcome into an exit status.
#include <algorithm>
#include <iostream>

#include "app/cli/arguments.hpp"
#include "app/cli/help.hpp"
#include "app/cli/log.hpp"
#include "cerise/error.hpp"
#include "cerise/stopped.hpp"
#include "io/system/process.hpp"
#include "io/system/signals.hpp"

namespace cerise {
namespace {

constexpr int kFailure = 1;
constexpr int kBadInput = 2;

const Command& command_named(const std::vector<Command>& commands, const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  if (name.starts_with('-')) {
    throw InputError("a command must come before '" + name + "'; see cerise --help");
  }
  const std::string suggestion = name_suggestion(name, names);
  throw InputError("there is no command '" + name + "'" +
                   (suggestion.empty() ? "; see cerise --help" : suggestion));
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

void dispatch_command(const std::string& name, const std::vector<std::string>& words) {
  const std::vector<Command> commands = all_commands();
  if (name == "--version" || name == "version") {
    std::cout << "cerise " << version() << '\n';
  } else if (name == "help" && !words.empty()) {
    write_command_help(std::cout, command_named(commands, words.front()));
  } else if (name == "help" || asks_for_help(name)) {
    write_program_help(std::cout, commands);
  } else if (std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"),
                         asks_for_help)) {
    write_command_help(std::cout, command_named(commands, name));
  } else {
    const Command& command = command_named(commands, name);
    const Arguments arguments = parse_arguments(command, words);
    if (arguments.flag("quiet")) set_verbosity(Verbosity::quiet);
    if (arguments.flag("verbose")) set_verbosity(Verbosity::verbose);
    command.execute(arguments, std::cout);
  }
  if (!std::cout.flush()) {
    throw std::runtime_error("cannot write to standard output, so the result is incomplete");
  }
}

}  // namespace
}  // namespace cerise

int main(int argc, char** argv) {
  using namespace cerise;
  std::ios::sync_with_stdio(false);
  const std::vector<std::string> words = prepare_process(argc, argv);
  try {
    if (words.empty()) {
      write_program_help(std::cerr, all_commands());
      return kBadInput;
    }
    dispatch_command(words.front(), {words.begin() + 1, words.end()});
    return 0;
  } catch (const Interruption& interruption) {
    return 128 + interruption.signal;
  } catch (const Stopped& stopped) {
    if (stop_signal() != 0) return 128 + stop_signal();
    const bool by_limit = dynamic_cast<const OutOfTime*>(&stopped) != nullptr;
    log_error(std::string(stopped.what()) + (by_limit ? " with --time-limit" : ""));
  } catch (const InputError& error) {
    log_error(error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    log_error("out of memory; use fewer variables, chains or threads, or allow more memory");
  } catch (const std::exception& error) {
    log_error(error.what());
  }
  return kFailure;
}
