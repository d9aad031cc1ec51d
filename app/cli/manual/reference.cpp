// The reference of commands and options, in roff and in Markdown.
#include <algorithm>
#include <map>
#include <sstream>

#include "app/cli/help.hpp"
#include "app/cli/manual/manual.hpp"

namespace cerise {
namespace {

struct OptionEntry {
  std::string form;  // "--chains N"
  std::string meaning;
  std::string fallback;

  bool operator==(const OptionEntry&) const = default;
};

struct OptionTable {
  std::string caption;
  std::vector<OptionEntry> entries;

  bool operator==(const OptionTable&) const = default;
};

std::vector<OptionTable> option_tables(const Command& command) {
  std::vector<OptionTable> tables;
  for (const SettingGroup& group : listed_options(command)) {
    OptionTable& table = tables.emplace_back(OptionTable{group.caption, {}});
    for (const SettingDefinition& option : group.settings) {
      table.entries.push_back({option_form(option), option.help, option.default_text});
    }
  }
  return tables;
}

// The tables that several commands have, which are printed once; one for each caption.
std::vector<OptionTable> shared_tables(const std::vector<Command>& commands) {
  std::vector<OptionTable> all;
  for (const Command& command : commands) {
    for (OptionTable& table : option_tables(command)) all.push_back(std::move(table));
  }
  std::vector<OptionTable> shared;
  for (const OptionTable& table : all) {
    const bool taken = std::any_of(shared.begin(), shared.end(), [&](const OptionTable& other) {
      return other.caption == table.caption;
    });
    if (!taken && std::count(all.begin(), all.end(), table) > 1) shared.push_back(table);
  }
  return shared;
}

std::string with_substitutes(const std::string& text, const std::map<char, std::string>& table) {
  std::string result;
  for (const char c : text) result += table.contains(c) ? table.at(c) : std::string(1, c);
  return result;
}

class RoffStyle {
 public:
  explicit RoffStyle(std::ostream& out) : out_(out) {}

  void section(const std::string& title) { out_ << ".SH " << upper_case(title) << '\n'; }
  void heading(const std::string& title) { out_ << ".SS " << escaped(title) << '\n'; }
  void paragraph(const std::string& text) { out_ << ".PP\n" << escaped(text) << '\n'; }
  void code(const std::string& line) { out_ << ".PP\n.RS 4\n.B " << escaped(line) << "\n.RE\n"; }
  void examples(const std::vector<Example>& examples) {
    for (const Example& example : examples) {
      paragraph(example.purpose + ":");
      code(example.command);
    }
  }
  void options(const std::vector<OptionEntry>& entries) {
    for (const auto& [form, meaning, fallback] : entries) {
      out_ << ".TP\n.B " << escaped(form) << '\n' << escaped(meaning);
      out_ << (fallback.empty() ? "" : " (default: " + escaped(fallback) + ")") << '\n';
    }
  }
  static std::string link(const std::string& caption) { return caption; }

 private:
  static std::string upper_case(std::string text) {
    for (char& c : text) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    return text;
  }
  static std::string escaped(const std::string& text) {
    return "\\&" + with_substitutes(text, {{'\\', "\\e"},
                                           {'-', "\\-"},
                                           {'"', "\\(dq"},
                                           {'\'', "\\(aq"},
                                           {'`', "\\(ga"},
                                           {'\n', "\n\\&"}});
  }

  std::ostream& out_;
};

class MarkdownStyle {
 public:
  explicit MarkdownStyle(std::ostream& out) : out_(out) {}

  void section(const std::string& title) { out_ << "\n## " << title << '\n'; }
  void heading(const std::string& title) { out_ << "\n### " << title << '\n'; }
  void paragraph(const std::string& text) { out_ << '\n' << escaped(text) << '\n'; }
  void code(const std::string& line) { out_ << "\n`" << line << "`\n"; }
  void examples(const std::vector<Example>& examples) {
    if (examples.empty()) return;
    out_ << "\n```sh\n";
    for (const auto& [purpose, command] : examples)
      out_ << "# " << purpose << '\n' << command << '\n';
    out_ << "```\n";
  }
  void options(const std::vector<OptionEntry>& entries) {
    if (entries.empty()) return;
    out_ << "\n| Option | Default | Meaning |\n|---|---|---|\n";
    for (const auto& [form, meaning, fallback] : entries) {
      out_ << "| `" << with_substitutes(form, {{'|', "\\|"}}) << "` | " << escaped(fallback)
           << " | " << escaped(meaning) << " |\n";
    }
  }
  static std::string link(const std::string& caption) {
    std::string anchor = with_substitutes(caption, {{' ', "-"}, {',', ""}, {'(', ""}, {')', ""}});
    for (char& c : anchor) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return "[" + caption + "](#" + anchor + ")";
  }

 private:
  static std::string escaped(const std::string& text) {
    return with_substitutes(text, {{'|', "\\|"}, {'*', "\\*"}, {'<', "\\<"}});
  }

  std::ostream& out_;
};

template <class Style>
void write_command_entry(Style& style, const Command& command,
                         const std::vector<OptionTable>& shared) {
  style.heading(command.name);
  style.code("cerise " + command.name + " " + command.usage);
  std::istringstream lines(command.description.empty() ? command.summary : command.description);
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty()) style.paragraph(line);
  }
  style.examples(command.examples);
  std::vector<OptionEntry> own;
  std::string others;
  for (const OptionTable& table : option_tables(command)) {
    if (std::find(shared.begin(), shared.end(), table) == shared.end()) {
      own.insert(own.end(), table.entries.begin(), table.entries.end());
    } else {
      others.append(others.empty() ? "" : "; ").append(Style::link(table.caption));
    }
  }
  style.options(own);
  style.paragraph("Shared options: " + others + ".");
}

template <class Style>
void write_reference(Style style, const std::vector<Command>& commands) {
  const std::vector<OptionTable> shared = shared_tables(commands);
  style.paragraph(
      "Results go to standard output, as JSON with `--json`. Logs and progress go to standard "
      "error. A config file has lines of `name = value`, where a name is an option without its "
      "dashes. Paths in it are relative to it, and the command line wins over it.");
  style.section("Commands");
  for (const Command& command : commands) write_command_entry(style, command, shared);
  style.section("Shared options");
  for (const OptionTable& table : shared) {
    style.heading(table.caption);
    style.options(table.entries);
  }
  style.section("Exit status");
  style.paragraph(
      "0 when done, 2 on bad usage or input, 1 on any other failure, and 128 plus the signal when "
      "interrupted. A run that ends without converging warns and exits with 0.");
}

}  // namespace

void write_man_page(std::ostream& out, const std::vector<Command>& commands) {
  out << ".\\\" -*- coding: UTF-8 -*-\n"
         ".TH CERISE 1 \"\" \"cerise "
      << version()
      << "\" \"User Commands\"\n"
         ".nh\n.ad l\n"
         ".SH NAME\ncerise \\- Bayesian structure learning for colored Gaussian graphical models\n"
         ".SH SYNOPSIS\n.B cerise\n.I COMMAND\n.RI [ options ]\n"
         ".SH DESCRIPTION\ncerise finds which entries of a precision matrix are zero and which are "
         "equal, and says how sure it is.\n";
  write_reference(RoffStyle(out), commands);
  out << ".SH SEE ALSO\nThe tutorial and the other pages of the manual, in share/doc/cerise.\n";
}

void write_commands_page(std::ostream& out, const std::vector<Command>& commands) {
  out << "# Commands and options\n\n"
         "<!-- Generated from the program: cmake --build build --target update_docs -->\n\n"
         "| Command | Job |\n|---|---|\n";
  for (const Command& command : commands) {
    out << "| " << MarkdownStyle::link(command.name) << " | " << command.summary << " |\n";
  }
  write_reference(MarkdownStyle(out), commands);
}

}  // namespace cerise
