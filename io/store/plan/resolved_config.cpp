#include "io/store/plan/resolved_config.hpp"

#include <algorithm>
#include <cstring>
#include <sstream>

#include "cerise/error.hpp"
#include "io/store/layout.hpp"
#include "io/system/disk_file.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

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

// As parse_cycles() reads it back: by name where that needs no quotes, else by number.
std::string cycle_entry(int v, const std::vector<std::string>& variables) {
  const std::string& name = variables[v];
  const auto plain = [](unsigned char c) { return c > ' ' && !std::strchr("(),;\"'#", c); };
  if (std::all_of(name.begin(), name.end(), plain)) return name;
  const std::string number = std::to_string(v + 1);
  return std::count(variables.begin(), variables.end(), number) == 0 ? number : '"' + name + '"';
}

std::string cycles_text(const std::vector<Permutation>& generators,
                        const std::vector<std::string>& variables) {
  std::string text;
  for (const Permutation& generator : generators) {
    if (!text.empty()) text += ';';
    std::vector<bool> written(variables.size());
    for (const int first : generator.moved()) {
      if (written[first]) continue;
      for (int v = first; !written[v]; v = generator(v)) {
        written[v] = true;
        text.append(v == first ? "(" : ",").append(cycle_entry(v, variables));
      }
      text += ')';
    }
  }
  return text;
}

std::string without_blanks(std::string line) {
  std::erase_if(line, [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
  return line;
}

}  // namespace

OptionTexts resolved_options(const RunPlan& plan, RunLength length) {
  const auto truth = [](bool value) { return value ? "true" : "false"; };
  const ChainSettings& chain = plan.chain;
  OptionTexts resolved = {{"center", truth(plan.sample.centered)},
                          {"delta", exact_text(plan.wishart.delta)},
                          {"space", space_name(plan.target.space)},
                          {"prior", plan.target.prior}};
  for (const auto& [name, value] : plan.target.prior_parameters) {
    resolved.emplace_back(name, exact_text(value));
  }
  if (!plan.target.symmetry.empty()) {
    resolved.emplace_back("symmetry", cycles_text(plan.target.symmetry, plan.sample.variables));
  }
  resolved.insert(
      resolved.end(),
      {{"chains", std::to_string(plan.chains)},
       {"seed", std::to_string(chain.seed)},
       {"warmup", std::to_string(chain.warmup)},
       {length.until_converged ? "max-iterations" : "iterations",
        std::to_string(length.iterations)},
       {"thin", std::to_string(chain.thin)},
       {"search", truth(chain.search)},
       {"temperatures", chain.temperatures == 0 ? "auto" : std::to_string(chain.temperatures)}});
  if (!chain.moves.empty()) {
    resolved.emplace_back("moves", listed(chain.moves, ",", chain.moves.size()));
  }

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

void write_resolved_config(const std::filesystem::path& directory, const PlanFile& plan) {
  std::string text = "# The settings of this run of cerise " + plan.version +
                     ", with every default resolved.\n"
                     "# `cerise run THIS-FILE --out OTHER` draws the same chains again.\n"
                     "# Editing it does not change this run.\n";
  for (const auto& option : resolved_options(plan.plan, plan.length)) {
    text += config_line(option) + "\n";
  }
  replace_whole_file(directory / kConfigName, text, Sync::none);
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
