#include "io/store/plan/resolved_config.hpp"

#include <algorithm>
#include <sstream>

#include "cerise/error.hpp"
#include "io/store/layout.hpp"
#include "io/store/plan/field.hpp"
#include "io/system/disk_file.hpp"
#include "io/text/escape.hpp"

namespace cerise {
namespace {

std::string config_line(const std::pair<std::string, std::string>& option) {
  const auto& [name, text] = option;
  const bool plain = !text.empty() && text.find_first_of("#;\"'") == std::string::npos &&
                     text.front() != ' ' && text.back() != ' ';
  const char* quote = plain ? "" : text.find('"') == std::string::npos ? "\"" : "'";
  std::string line = name + " = " + quote + text + quote;
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return line;
}

std::string without_blanks(std::string line) {
  std::erase_if(line, [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
  return line;
}

}  // namespace

OptionTexts resolved_options(const RunPlan& plan, RunLength length) {
  OptionTexts resolved;
  for (const bool of_chains : {false, true}) {
    for (const PlanField& field : plan_fields()) {
      if (!field.options || (field.role == FieldRole::chains) != of_chains) continue;
      const OptionTexts own = field.options({plan, plan.sample.parts().front(), kLatestPlanFormat});
      resolved.insert(resolved.end(), own.begin(), own.end());
    }
  }
  resolved.emplace(std::ranges::find(resolved, "thin", &OptionTexts::value_type::first),
                   length.until_converged ? "max-iterations" : "iterations",
                   std::to_string(length.iterations));

  OptionTexts options = plan.sources;
  std::erase_if(options, [&](const auto& source) {
    return std::any_of(resolved.begin(), resolved.end(),
                       [&](const auto& option) { return option.first == source.first; });
  });
  options.insert(options.end(), resolved.begin(), resolved.end());
  return options;
}

std::string run_command_line(const OptionTexts& options) {
  std::string line = "cerise run";
  for (const auto& [name, text] : options) {
    // An option whose value may be left out takes one only after an equals sign.
    const bool joined = text == "true" || text == "false" || text.starts_with('-');
    line.append(" --").append(name).append(joined ? "=" : " ").append(shell_word(text));
  }
  return line;
}

std::string resume_command_line(const std::filesystem::path& directory) {
  const std::string name = directory.string();
  return "cerise resume " + shell_word(name.starts_with('-') ? "./" + name : name);
}

std::string resolved_config_text(const PlanFile& plan, RunLength length) {
  std::string text = "# The settings of this run of cerise " + plan.version +
                     ", with every default resolved.\n"
                     "# `cerise run THIS-FILE --out OTHER` draws the same chains again.\n"
                     "# Editing it does not change this run.\n";
  for (const auto& option : resolved_options(plan.plan, length)) {
    for (const Choice& choice : plan.plan.choices) {
      if (choice.option == option.first) text += "# " + terminal_text(choice.reason) + "\n";
    }
    text += config_line(option) + "\n";
  }
  return text;
}

void write_resolved_config(const std::filesystem::path& directory, const PlanFile& plan) {
  replace_whole_file(directory / kConfigName, resolved_config_text(plan, plan.length), Sync::none);
}

std::string compare_resolved_config(const std::filesystem::path& directory, const PlanFile& plan) {
  const OptionTexts options = resolved_options(plan.plan, plan.length);
  const std::filesystem::path path = directory / kConfigName;
  std::istringstream lines(read_whole_file(path).value_or(""));
  std::string warning;
  for (std::string line; std::getline(lines, line);) {
    const std::string setting = without_blanks(line);
    // A line without its end was cut off, not edited.
    if (lines.eof() || setting.starts_with('#') || setting.find('=') == std::string::npos) continue;
    const std::string name = setting.substr(0, setting.find('='));
    std::string actual = "no " + name;
    bool agrees = false;
    for (const auto& option : options) {
      if (option.first == name) actual = config_line(option);
      agrees = agrees || without_blanks(config_line(option)) == setting;
    }
    if (agrees) continue;
    std::string difference = path.string();
    difference.append(" says '").append(line).append("', but the run has ").append(actual);
    if (!name.ends_with("iterations")) {
      throw InputError(difference +
                       ". A run's settings cannot change: start a new run for other settings, or "
                       "delete that file to resume with the run's own");
    }
    warning = difference + ". Only `cerise resume --iterations` changes a run's length";
  }
  return warning;
}

}  // namespace cerise
