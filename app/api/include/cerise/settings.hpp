// The settings of every operation, each defined once. The command line, configs, the manual and
// the bindings all read these definitions.
#pragma once

#include <filesystem>
#include <functional>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cerise/data.hpp"
#include "cerise/value.hpp"

namespace cerise {

// Names and values, under the names of the program's options: {{"delta", 4}, {"prior", "edges"}}.
// An underscore counts as a dash, and a null value as none. Any value may be given as the text that
// the command line takes. The operation that receives them checks them.
class Settings {
 public:
  using Entry = std::pair<std::string, Value>;

  Settings() = default;
  Settings(std::initializer_list<Entry> entries);
  // With data that were read before, in place of `data` and the settings that say how to read it.
  Settings(Data data, std::initializer_list<Entry> entries = {});

  // In place of any earlier value.
  Settings& set(std::string name, Value value);
  // Beside any earlier value, for a setting that repeats.
  Settings& add(std::string name, Value value);
  // The first value of that name, or null.
  const Value* find(std::string name) const;

  const std::vector<Entry>& entries() const { return entries_; }
  const std::optional<Data>& data() const { return data_; }

 private:
  std::vector<Entry> entries_;
  std::optional<Data> data_;
};

enum class SettingType {
  flag,    // true or false, and never given a value on the command line
  truth,   // true or false; its name alone means true
  count,   // a whole number within the bounds; 1e6 is fine
  number,  // a finite number within the bounds
  choice,  // one of the choices
  text,
  list,   // a text with commas, or a list of texts or numbers
  table,  // a file, or a matrix with the names of its columns and NaN for a missing value
  input,  // a file, or what it would hold as JSON: a matrix, a graph, a list of lists of names
  path,   // a file to write, or a run directory
};

struct SettingDefinition {
  std::string name;
  SettingType type = SettingType::text;
  std::string help = {};
  // As text. Empty when there is none, or when it is chosen from the data, as the help then says.
  std::string default_text = {};
  std::string value_name = {};  // for a manual, where that of the type will not do
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
  std::vector<std::string> choices = {};
  bool repeats = false;
  // Throws InputError on a text that has the right type but cannot be used.
  std::function<void(const std::string&)> check = {};
  // For an input that also takes keywords or numbers: whether the text is none of them.
  std::function<bool(const std::string&)> is_file = {};

  // A truth, a count, a number or the text. Throws InputError, saying what was expected.
  Value parse(const std::string& text) const;
  // What stands for the value in a manual, such as "FILE"; empty for a flag.
  std::string placeholder() const;
  bool takes_path() const;
  bool names_path(const std::string& text) const;
};

struct SettingGroup {
  std::string caption;
  std::vector<SettingDefinition> settings;
  bool listed = true;  // false for settings that are accepted only to be checked
};

// Of "data" (see Data::read), or of the operation that has the name of a command: "run", "resume",
// "summarize", "report", "export", "sensitivity", "enumerate", "score", "fit", "predict",
// "inspect", "constant" or "simulate"; or of "replicate" or "residuals". They include the
// parameters of registered priors.
std::vector<SettingGroup> setting_groups(std::string_view operation);

// Null when none has that name.
const SettingDefinition* find_setting(const std::vector<SettingGroup>& groups,
                                      std::string_view name);

// A file's lines of `name = value` as texts, each checked, with paths taken from the file's folder.
// Throws InputError, naming the line.
Settings read_config(const std::filesystem::path& file, const std::vector<SettingGroup>& groups);

}  // namespace cerise
