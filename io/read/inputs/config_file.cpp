#include "io/read/inputs/config_file.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/line_source.hpp"
#include "io/system/process.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Word processors curl them.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kConfigQuotes{
    {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}}};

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
  const std::string home = home_folder();
  if (value.starts_with("~/") && !home.empty()) return home + value.substr(1);
  std::string slashed = value;
  std::replace(slashed.begin(), slashed.end(), '\\', '/');  // as written on Windows
  std::error_code error;
  return (folder / (std::filesystem::exists(folder / value, error) ? value : slashed)).string();
}

ConfigLine split_config_line(std::string_view text) {
  const std::size_t equals = text.find_first_of("=:");
  ConfigLine line;
  line.key = unpadded(text.substr(0, std::min(equals, text.find('#'))));
  line.name = ascii_lowercase(line.key);
  line.name.erase(0, line.name.find_first_not_of('-'));
  std::replace(line.name.begin(), line.name.end(), '_', '-');
  if (equals < text.find('#')) line.value = config_value(text.substr(equals + 1));
  return line;
}

}  // namespace

std::string ConfigLine::path() const { return path_from_config(value.value_or(""), folder); }

void read_config_lines(const std::string& path,
                       const std::function<void(const ConfigLine&)>& visit) {
  LineSource lines{ByteSource(path)};
  // A pipe has no folder of its own.
  std::error_code error;
  const bool is_file = path != "-" && std::filesystem::is_regular_file(path, error);
  bool first = true;
  for (std::string_view text; lines.next(text);) {
    if (holds_no_setting(unpadded(text))) continue;
    try {
      ConfigLine line = split_config_line(unpadded(text));
      line.number = lines.number();
      if (is_file) line.folder = std::filesystem::path(path).parent_path();
      visit(line);
    } catch (const InputError& problem) {
      const bool table = first && text.find('=') == std::string_view::npos &&
                         parts_between(text, ",;\t").size() > 1;
      throw InputError(
          lines.place() + ": " +
          (table ? "this is a table and not a config; give it with --data" : problem.what()));
    }
    first = false;
  }
}

}  // namespace cerise
