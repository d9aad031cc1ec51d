// Completion for bash: commands, each command's options, the words that an option takes, and files.
#include "app/cli/help.hpp"
#include "app/cli/manual/manual.hpp"

namespace cerise {
namespace {

// The names of commands, options and choices hold no quote.
std::string quoted_words(const std::string& words) { return "'" + words + "'"; }

void write_command_completion(std::ostream& out, const Command& command) {
  std::string names;
  out << "    " << command.name << ")\n      case $previous in\n";
  for (const SettingGroup& group : listed_options(command)) {
    for (const SettingDefinition& option : group.settings) {
      names.append(" --").append(option.name);
      if (option.type == SettingType::flag || option.type == SettingType::truth ||
          option.takes_path())
        continue;
      std::string choices;
      for (const std::string& choice : option.choices) choices.append(choice).append(" ");
      out << "        --" << option.name << ") words=" << quoted_words(choices) << " ;;\n";
    }
  }
  out << "        *) [[ $current == -* ]] && words=" << quoted_words(names.substr(1)) << " ;;\n"
      << "      esac\n      ;;\n";
}

}  // namespace

void write_bash_completion(std::ostream& out, const std::vector<Command>& commands) {
  std::string names = "--help --version";
  for (const Command& command : commands) names.append(" ").append(command.name);
  out << R"(# shellcheck shell=bash
# Completion for cerise. Where no word is offered, the shell completes file names.
_cerise() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local name=${COMP_WORDS[1]} words='' word
  ((COMP_CWORD > 1)) || name=help
  case $name in
    help) words=)"
      << quoted_words(names) << " ;;\n";
  for (const Command& command : commands) write_command_completion(out, command);
  out << R"(  esac
  COMPREPLY=()
  while read -r word; do COMPREPLY+=("$word"); done < <(compgen -W "$words" -- "$current")
}
complete -o default -F _cerise cerise
)";
}

}  // namespace cerise
