// Completion for bash: commands, each command's options, the words that an option takes, and files.
#include "app/cli/help.hpp"
#include "app/cli/manual/manual.hpp"
#include "io/write/escape.hpp"

namespace cerise {
namespace {

void write_command_completion(std::ostream& out, const Command& command) {
  std::string names;
  out << "    " << command.name << ")\n      case $previous in\n";
  for (const po::options_description& group : all_options(command)) {
    for (const auto& option : group.options()) {
      names.append(" --").append(option->long_name());
      if (option->semantic()->min_tokens() == 0 || takes_path(*option)) continue;
      std::string choices;
      for (const std::string& choice : option_choices(*option)) choices.append(choice).append(" ");
      out << "        --" << option->long_name() << ") words=" << shell_word(choices) << " ;;\n";
    }
  }
  out << "        *) [[ $current == -* ]] && words=" << shell_word(names.substr(1)) << " ;;\n"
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
      << shell_word(names) << " ;;\n";
  for (const Command& command : commands) write_command_completion(out, command);
  out << R"(  esac
  COMPREPLY=()
  while read -r word; do COMPREPLY+=("$word"); done < <(compgen -W "$words" -- "$current")
}
complete -o default -F _cerise cerise
)";
}

}  // namespace cerise
