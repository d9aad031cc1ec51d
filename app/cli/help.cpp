#include "app/cli/help.hpp"

#include <sstream>

namespace cerise {
namespace {

constexpr std::size_t kHelpWidth = 80;
constexpr std::size_t kOptionColumn = 30;
constexpr std::size_t kCommandColumn = 14;

// Fills lines from `column` on, the first of them beside the label where that leaves room.
void write_help_entry(std::ostream& out, std::string label, const std::string& text,
                      std::size_t column) {
  std::string line = std::move(label);
  if (!line.empty() && line.size() + 2 > column) {
    out << line << '\n';
    line.clear();
  }
  line.resize(column, ' ');
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (line.size() > column && line.size() + 1 + word.size() > kHelpWidth) {
      out << line << '\n';
      line.assign(column, ' ');
    }
    line += line.size() > column ? " " + word : word;
  }
  out << line << '\n';
}

void write_option_help(std::ostream& out, const SettingDefinition& option) {
  const std::string letter = short_option(option.name);
  const std::string& fallback = option.default_text;
  write_help_entry(out, "  " + (letter.empty() ? "" : "-" + letter + ", ") + option_form(option),
                   option.help + (fallback.empty() ? "" : " (default: " + fallback + ")"),
                   kOptionColumn);
}

void write_examples(std::ostream& out, const std::vector<Example>& examples) {
  if (!examples.empty()) out << "\nExamples:\n";
  for (const Example& example : examples) {
    write_help_entry(out, "", example.purpose + ":", 2);
    out << "    " << example.command << '\n';
  }
}

}  // namespace

std::string option_form(const SettingDefinition& option) {
  const std::string placeholder = option.placeholder();
  return "--" + option.name + (placeholder.empty() ? "" : " " + placeholder);
}

void write_program_help(std::ostream& out, const std::vector<Command>& commands) {
  out << "Usage: cerise COMMAND [options]\n\n";
  write_help_entry(out, "",
                   "Bayesian structure learning for colored Gaussian graphical models: which "
                   "entries of the precision matrix are zero, and which are equal.",
                   0);
  out << "\nCommands:\n";
  for (const Command& command : commands) {
    write_help_entry(out, "  " + command.name, command.summary, kCommandColumn);
  }
  write_examples(out,
                 {{"Sample the posterior over graphs", "cerise run --data marks.csv --out marks"},
                  {"Read the result", "cerise summarize marks"},
                  {"See a command's options", "cerise run --help"},
                  {"See the version", "cerise --version"}});
  out << "\nExit status: 0 done, 2 bad usage or input, 1 any other failure,\n"
         "128 + the signal when interrupted.\n";
}

void write_command_help(std::ostream& out, const Command& command) {
  out << "Usage: cerise " << command.name << ' ' << command.usage << '\n';
  const std::string text = command.description.empty() ? command.summary : command.description;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find("\n\n", start), text.size());
    out << '\n';
    write_help_entry(out, "", text.substr(start, end - start), 0);
    start = end + 2;
  }
  write_examples(out, command.examples);
  for (const SettingGroup& group : listed_options(command)) {
    out << '\n' << group.caption << ":\n";
    for (const SettingDefinition& option : group.settings) write_option_help(out, option);
  }
}

}  // namespace cerise
