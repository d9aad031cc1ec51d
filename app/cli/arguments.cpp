#include "app/cli/arguments.hpp"

#include <algorithm>
#include <boost/program_options/parsers.hpp>
#include <set>

#include "app/cli/config.hpp"
#include "cerise/error.hpp"
#include "io/store/disk_file.hpp"

namespace cerise {
namespace {

const po::option_description* option_named(const po::options_description& options,
                                           const std::string& name) {
  return options.find_nothrow(name, /*approx=*/false);
}

bool option_repeats(const po::option_description& option) {
  const auto* typed = dynamic_cast<const po::typed_value_base*>(option.semantic().get());
  return option.semantic()->is_composing() ||
         (typed != nullptr && typed->value_type() == typeid(std::vector<std::string>));
}

po::options_description flat_options(const Command& command) {
  po::options_description options;
  for (const OptionGroups& groups :
       {all_options(command),
        command.unlisted_options ? command.unlisted_options() : OptionGroups()}) {
    for (const po::options_description& group : groups) {
      for (const auto& option : group.options()) options.add(option);
    }
  }
  for (const Positional& positional : command.positionals) {
    if (option_named(options, positional.name) != nullptr) continue;
    if (positional.repeats) {
      options.add_options()(positional.name.c_str(), path_list_value());
    } else {
      options.add_options()(positional.name.c_str(), path_value());
    }
  }
  return options;
}

std::string usage_hint(const Command& command) {
  return "; usage: cerise " + command.name + " " + command.usage;
}

// Says which option a bad value belongs to, which po::store() does not.
void check_option_value(const po::option& given, const po::option_description& option) {
  const std::string place = "--" + option.long_name() + ": ";
  try {
    boost::any ignored;
    option.semantic()->parse(ignored, given.value, /*utf8=*/false);
  } catch (const InputError& error) {
    throw InputError(place + error.what());
  } catch (const po::error&) {
    throw InputError(place + "'" + (given.value.empty() ? "" : given.value.front()) +
                     "' is not a valid value");
  }
}

// Boost hands an option whose value may be left out the next word, whatever it is. In
// `--standardize marks.cfg`, that word is a file, and so an argument.
std::vector<po::option> with_arguments_released(const po::parsed_options& parsed) {
  std::vector<po::option> all;
  for (const po::option& given : parsed.options) {
    all.push_back(given);
    if (given.original_tokens.size() != 2) continue;
    const po::option_description& option = *option_named(*parsed.description, given.string_key);
    if (option.semantic()->min_tokens() > 0 || !path_exists(given.value.front())) continue;
    try {
      check_option_value(given, option);
    } catch (const InputError&) {
      all.back().value.clear();
      all.emplace_back("", given.value).position_key = 0;
    }
  }
  return all;
}

po::parsed_options parse_command_words(const Command& command,
                                       const std::vector<std::string>& words,
                                       const po::options_description& options) {
  namespace style = po::command_line_style;
  po::parsed_options parsed = po::command_line_parser(words)
                                  .options(options)
                                  .style(style::default_style & ~style::allow_guessing)
                                  .allow_unregistered()
                                  .run();
  for (const po::option& given : parsed.options) {
    if (!given.unregistered) continue;
    const std::string word = given.original_tokens.front();
    const std::string name = word.substr(0, word.find('='));
    const std::string suggestion = option_suggestion(name, options);
    throw InputError(
        "cerise " + command.name + " has no option '" + name + "'" +
        (suggestion.empty() ? "; see cerise " + command.name + " --help" : suggestion));
  }
  if (!command.positionals.empty()) parsed.options = with_arguments_released(parsed);
  auto positional = command.positionals.begin();
  std::set<std::string> seen;
  for (po::option& given : parsed.options) {
    if (given.position_key >= 0) {
      if (positional == command.positionals.end()) {
        throw InputError("unexpected argument '" + given.value.front() + "'" + usage_hint(command));
      }
      given.string_key = positional->name;
      if (!positional->repeats) ++positional;
    }
    const po::option_description& option = *option_named(options, given.string_key);
    if (!seen.insert(given.string_key).second && !option_repeats(option)) {
      throw InputError("--" + given.string_key + " is given twice; give it once");
    }
    check_option_value(given, option);
  }
  return parsed;
}

// Any command takes the config of a run, and passes over the keys that concern the run alone.
po::parsed_options read_command_config(const Command& command, const std::string& path,
                                       const po::options_description& options) {
  po::options_description known = options;
  for (const Command& other : all_commands()) {
    if (other.name != "run" || command.name == "run") continue;
    const po::options_description run_options = flat_options(other);
    for (const auto& option : run_options.options()) {
      if (option_named(options, option->long_name()) == nullptr) known.add(option);
    }
  }
  po::parsed_options parsed = read_config(path, known);
  parsed.description = &options;
  const auto of_run = [&](const po::option& given) {
    return option_named(options, given.string_key) == nullptr;
  };
  if (std::erase_if(parsed.options, of_run) > 0 && command.name != "resume") {
    // These name other things outside a run.
    const std::set<std::string> homonyms = {"out", "overwrite", "chains", "thin"};
    std::erase_if(parsed.options,
                  [&](const po::option& given) { return homonyms.contains(given.string_key); });
  }
  return parsed;
}

void require_arguments(const Command& command, const po::options_description& options,
                       const Arguments& arguments) {
  for (const Positional& positional : command.positionals) {
    if (positional.required && arguments.values.count(positional.name) == 0) {
      throw InputError("an argument is missing (" + positional.name + ")" + usage_hint(command));
    }
  }
  for (const auto& option : options.options()) {
    if (option->semantic()->is_required() && arguments.values.count(option->long_name()) == 0) {
      throw InputError("--" + option->long_name() + " is missing" + usage_hint(command));
    }
  }
}

Arguments merge_arguments(const Command& command, const std::vector<std::string>& words) {
  const po::options_description options = flat_options(command);
  po::parsed_options parsed = parse_command_words(command, words, options);
  const auto on_line = [line = parsed.options](const std::string& name) {
    const auto found = std::find_if(line.begin(), line.end(), [&](const po::option& given) {
      return given.string_key == name;
    });
    return found == line.end() ? nullptr : &*found;
  };
  if (const po::option* config = on_line("config")) {
    const po::parsed_options more = read_command_config(command, config->value.front(), options);
    for (const po::option& given : more.options) {
      if (on_line(given.string_key) == nullptr) parsed.options.push_back(given);
    }
  }

  Arguments arguments;
  po::store(parsed, arguments.values);
  require_arguments(command, options, arguments);
  po::notify(arguments.values);
  for (const auto& option : options.options()) {
    for (const po::option& given : parsed.options) {
      if (given.string_key != option->long_name()) continue;
      if (given.value.empty()) arguments.texts.emplace_back(given.string_key, "true");
      for (const std::string& text : given.value)
        arguments.texts.emplace_back(given.string_key, text);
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
