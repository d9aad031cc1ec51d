#include "app/cli/config.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <utility>
#include <vector>

#include "cerise/error.hpp"
#include "io/read/line_source.hpp"
#include "io/read/nearest.hpp"
#include "io/read/text.hpp"

namespace cerise {
namespace {

// Word processors curl them.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kConfigQuotes{
    {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}}};

std::vector<std::string> long_names_of(const po::options_description& options) {
  std::vector<std::string> names;
  for (const auto& option : options.options()) names.push_back(option->long_name());
  return names;
}

std::string without_dashes(std::string_view name) {
  return std::string(name.substr(std::min(name.find_first_not_of('-'), name.size())));
}

bool holds_no_setting(std::string_view line) {
  const bool section = line.starts_with('[') && line.ends_with(']');
  return line.empty() || section || line.starts_with('#') || line.starts_with(';') ||
         line.starts_with("```");
}

// What stands in quotes, or else before a comment, which starts at a # or a ; after a blank.
std::string config_value(std::string_view text) {
  const std::string_view bare = unpadded(text);
  for (const auto& [open, close] : kConfigQuotes) {
    if (!bare.starts_with(open)) continue;
    for (std::size_t end = bare.find(close, open.size()); end != std::string_view::npos;
         end = bare.find(close, end + 1)) {
      const std::string_view rest = unpadded(bare.substr(end + close.size()));
      if (rest.empty() || rest.starts_with('#') || rest.starts_with(';')) {
        return std::string(bare.substr(open.size(), end - open.size()));
      }
    }
    throw InputError("the quotes must enclose the whole value");
  }
  const std::size_t hash = std::min(text.find(" #"), text.find("\t#"));
  text = unpadded(text.substr(0, hash));
  // A semicolon alone is a separator, and one between cycles separates generators.
  if (!text.starts_with('(')) text = unpadded(text.substr(0, text.find(" ; ")));
  return std::string(text);
}

std::string path_from_config(const std::string& value, const std::filesystem::path& folder) {
  const char* home = std::getenv("HOME");
  if (value.starts_with("~/") && home != nullptr) return home + value.substr(1);
  std::string slashed = value;
  std::replace(slashed.begin(), slashed.end(), '\\', '/');  // as written on Windows
  std::error_code error;
  return (folder / (std::filesystem::exists(folder / value, error) ? value : slashed)).string();
}

bool may_repeat_in_config(const po::option_description& option) {
  const auto* typed = dynamic_cast<const po::typed_value_base*>(option.semantic().get());
  return typed != nullptr && typed->value_type() == typeid(std::vector<std::string>);
}

const po::option_description& option_of_key(std::string_view key,
                                            const po::options_description& options) {
  std::string name = ascii_lowercase(without_dashes(key));
  std::replace(name.begin(), name.end(), '_', '-');
  if (name == "config" || name == "help") throw InputError(cited(key) + " cannot be in a config");
  for (const auto& option : options.options()) {
    if (option->long_name() == name) return *option;
  }
  const std::string suggestion = did_you_mean(name, long_names_of(options));
  throw InputError("unknown key " + cited(key) +
                   (suggestion.empty() ? "; a line has the form `name = value`, with a name "
                                         "that --help lists"
                                       : suggestion));
}

po::option setting_of_line(std::string_view line, const po::options_description& options,
                           const std::filesystem::path& folder) {
  const std::size_t equals = line.find_first_of("=:");
  const bool bare = equals == std::string_view::npos || line.find('#') < equals;
  const std::string_view key = unpadded(line.substr(0, std::min(equals, line.find('#'))));
  const po::option_description& option = option_of_key(key, options);
  const std::string& name = option.long_name();
  std::string value = bare ? "" : config_value(line.substr(equals + 1));
  if (bare && option.semantic()->min_tokens() == 0) value = "true";
  if (value.empty()) throw InputError(cited(name) + " has no value; write `" + name + " = value`");

  const std::vector<std::string> choices = option_choices(option);
  if (std::find(choices.begin(), choices.end(), ascii_lowercase(value)) != choices.end()) {
    value = ascii_lowercase(value);
  }
  if (names_path(option, value)) value = path_from_config(value, folder);
  try {
    boost::any checked;
    option.semantic()->parse(checked, {value}, /*utf8=*/false);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  } catch (const po::error&) {
    throw InputError(name + ": " + cited(value) + " is not a valid value");
  }
  return {name, {value}};
}

}  // namespace

po::parsed_options read_config(const std::string& path, const po::options_description& options) {
  LineSource lines{ByteSource(path)};
  // A pipe has no folder of its own.
  std::error_code error;
  const bool is_file = path != "-" && std::filesystem::is_regular_file(path, error);
  const auto folder = is_file ? std::filesystem::path(path).parent_path() : "";
  po::parsed_options parsed(&options);
  std::map<std::string, std::int64_t> first_lines;
  for (std::string_view line; lines.next(line);) {
    if (holds_no_setting(unpadded(line))) continue;
    try {
      parsed.options.push_back(setting_of_line(unpadded(line), options, folder));
    } catch (const InputError& problem) {
      const bool table = parsed.options.empty() && line.find('=') == std::string_view::npos &&
                         parts_between(line, ",;\t").size() > 1;
      throw InputError(
          lines.place() + ": " +
          (table ? "this is a table and not a config; give it with --data" : problem.what()));
    }
    const std::string& name = parsed.options.back().string_key;
    const auto [first, is_new] = first_lines.emplace(name, lines.number());
    if (!is_new && !may_repeat_in_config(options.find(name, /*approx=*/false))) {
      throw InputError(lines.place() + ": " + cited(name) + " is also set in line " +
                       std::to_string(first->second) + "; keep one");
    }
  }
  return parsed;
}

std::string option_suggestion(const std::string& unknown, const po::options_description& options) {
  return did_you_mean(without_dashes(unknown), long_names_of(options), "--");
}

}  // namespace cerise
