#include "app/cli/arguments.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <filesystem>

#include "cerise/error.hpp"

namespace cerise {
namespace {

namespace po = boost::program_options;

using OptionGroups = std::vector<SettingGroup>;

std::string usage_hint(const Command& command) {
  return "; usage: cerise " + command.name + " " + command.usage;
}

// Boost splits the words among the options; each definition then reads its own text.
po::options_description described_options(const OptionGroups& groups) {
  po::options_description options;
  for (const SettingGroup& group : groups) {
    for (const SettingDefinition& setting : group.settings) {
      const std::string letter = short_option(setting.name);
      const std::string names = setting.name + (letter.empty() ? "" : "," + letter);
      if (setting.type == SettingType::flag) {
        options.add_options()(names.c_str(), po::bool_switch());
      } else if (setting.type == SettingType::truth) {
        options.add_options()(names.c_str(), po::value<std::string>()->implicit_value("true"));
      } else {
        options.add_options()(names.c_str(), po::value<std::string>());
      }
    }
  }
  return options;
}

[[noreturn]] void refuse_option(const Command& command, const std::string& word,
                                const po::options_description& options) {
  std::vector<std::string> names;
  names.reserve(options.options().size());
  for (const auto& option : options.options()) names.push_back(option->long_name());
  const std::string name = word.substr(0, word.find('='));
  const std::string suggestion =
      name_suggestion(name.substr(std::min(name.find_first_not_of('-'), name.size())), names, "--");
  throw InputError("cerise " + command.name + " has no option '" + name + "'" +
                   (suggestion.empty() ? "; see cerise " + command.name + " --help" : suggestion));
}

// Boost hands an option whose value may be left out the next word, whatever it is. In
// `--standardize marks.cfg`, that word is a file, and so an argument.
bool holds_argument(const po::option& given, const SettingDefinition& setting) {
  std::error_code ignored;
  if (setting.type != SettingType::truth || given.original_tokens.size() != 2 ||
      !std::filesystem::exists(given.value.front(), ignored)) {
    return false;
  }
  try {
    setting.parse(given.value.front());
    return false;
  } catch (const InputError&) {
    return true;
  }
}

Settings settings_on_line(const Command& command, const std::vector<std::string>& words,
                          const OptionGroups& groups) {
  namespace style = po::command_line_style;
  const po::options_description options = described_options(groups);
  const po::parsed_options parsed = po::command_line_parser(words)
                                        .options(options)
                                        .style(style::default_style & ~style::allow_guessing)
                                        .allow_unregistered()
                                        .run();
  for (const po::option& given : parsed.options) {
    if (given.unregistered) refuse_option(command, given.original_tokens.front(), options);
  }
  Settings settings;
  const auto add = [&](const std::string& name, const std::string& text) {
    const SettingDefinition& setting = *find_setting(groups, name);
    if (settings.find(name) != nullptr && !setting.repeats) {
      throw InputError("--" + name + " is given twice; give it once");
    }
    try {
      setting.parse(text);
    } catch (const InputError& error) {
      throw InputError("--" + name + ": " + error.what());
    }
    settings.add(name, text);
  };
  auto positional = command.positionals.begin();
  for (const po::option& given : parsed.options) {
    if (given.position_key < 0) {
      const bool released = !command.positionals.empty() &&
                            holds_argument(given, *find_setting(groups, given.string_key));
      add(given.string_key, released || given.value.empty() ? "true" : given.value.front());
      if (!released) continue;
    }
    if (positional == command.positionals.end()) {
      throw InputError("unexpected argument '" + given.value.front() + "'" + usage_hint(command));
    }
    add(positional->name, given.value.front());
    if (!positional->repeats) ++positional;
  }
  return settings;
}

// Any command takes the config of a run, and passes over the keys that concern the run alone.
Settings settings_in_config(const Command& command, const std::string& path,
                            const OptionGroups& groups) {
  OptionGroups known = groups;
  for (const Command& other : all_commands()) {
    if (other.name != "run" || command.name == "run" || command.name == "analyze") continue;
    for (SettingGroup& group : all_options(other)) known.push_back(std::move(group));
  }
  const Settings all = read_config(path, known);
  Settings settings;
  for (const auto& [name, text] : all.entries()) {
    if (find_setting(groups, name) != nullptr) settings.add(name, text);
  }
  if (settings.entries().size() < all.entries().size() && command.name != "resume") {
    // These name other things outside a run.
    for (const char* name : {"out", "overwrite", "chains", "thin"}) settings.set(name, Value());
  }
  return settings;
}

void require_arguments(const Command& command, const Settings& given) {
  for (const auto& [name, required, repeats] : command.positionals) {
    if (!required || given.find(name) != nullptr) continue;
    throw InputError("an argument is missing (" + std::string(name) + ")" + usage_hint(command));
  }
  for (const std::string& name : command.required) {
    if (given.find(name) != nullptr) continue;
    throw InputError("--" + name + " is missing" + usage_hint(command));
  }
}

Arguments merge_arguments(const Command& command, const std::vector<std::string>& words) {
  const OptionGroups groups = all_options(command);
  const Settings line = settings_on_line(command, words, groups);
  Settings given = line;
  if (const Value* config = line.find("config")) {
    const Settings more = settings_in_config(command, config->text(), groups);
    for (const auto& [name, text] : more.entries()) {
      if (line.find(name) == nullptr) given.add(name, text);
    }
  }
  require_arguments(command, given);

  const OptionGroups of_library = setting_groups(command.name);
  Arguments arguments;
  for (const auto& [name, text] : given.entries()) {
    if (find_setting(of_library, name) != nullptr) {
      arguments.settings.add(name, text);
    } else {
      arguments.own.add(name, find_setting(groups, name)->parse(text.text()));
    }
  }
  return arguments;
}

}  // namespace

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  try {
    return merge_arguments(command, words);
  } catch (const po::error& error) {
    throw InputError(error.what() + ("; see cerise " + command.name + " --help"));
  }
}

}  // namespace cerise
