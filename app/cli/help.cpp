#include "app/cli/help.hpp"

#include <boost/program_options/cmdline.hpp>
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

void write_option_help(std::ostream& out, const po::option_description& option) {
  const std::string letter =
      option.canonical_display_name(po::command_line_style::allow_dash_for_short);
  const std::string placeholder = option_placeholder(option);
  const std::string fallback = option_default(option);
  write_help_entry(out,
                   "  " + (letter.starts_with('-') ? letter + ", " : "") + "--" +
                       option.long_name() + (placeholder.empty() ? "" : " " + placeholder),
                   option.description() + (fallback.empty() ? "" : " (default: " + fallback + ")"),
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

// Boost offers both only within one text: "N", "N (=4)" or "[=N(=1)] (=4)".
std::string option_placeholder(const po::option_description& option) {
  if (option.semantic()->max_tokens() == 0) return "";
  const std::string text = option.semantic()->name();
  if (text.starts_with("[=")) return "[" + text.substr(2, text.find("(=") - 2) + "]";
  const std::string name = text.substr(0, text.find(" (="));
  return option.semantic()->min_tokens() == 0 ? "[" + name + "]" : name;
}

std::string option_default(const po::option_description& option) {
  const std::string text = option.semantic()->name();
  const std::size_t start = text.find(" (=");
  if (option.semantic()->max_tokens() == 0 || start == std::string::npos) return "";
  boost::any stored;
  option.semantic()->apply_default(stored);
  const bool* truth = boost::any_cast<bool>(&stored);
  if (truth != nullptr) return *truth ? "true" : "false";
  return text.substr(start + 3, text.size() - start - 4);
}

// Boost keeps the caption private, but prints it first.
std::string group_caption(const po::options_description& group) {
  std::ostringstream text;
  text << group;
  const std::string first_line = text.str().substr(0, text.str().find('\n'));
  const bool captioned = !first_line.starts_with(' ') && first_line.ends_with(':');
  return captioned ? first_line.substr(0, first_line.size() - 1) : "Options";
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
  for (const po::options_description& group : all_options(command)) {
    if (group.options().empty()) continue;
    out << '\n' << group_caption(group) << ":\n";
    for (const auto& option : group.options()) write_option_help(out, *option);
  }
}

}  // namespace cerise
