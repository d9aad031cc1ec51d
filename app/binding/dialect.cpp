#include "app/binding/dialect.hpp"

#include <sstream>

namespace cerise::binding {
namespace {

// A string of JSON is one of both languages.
std::string typed_value(const SettingDefinition& setting, const std::string& text,
                        Language language) {
  std::string typed = literal(setting, text, language);
  if (!typed.starts_with('"')) return typed;
  std::ostringstream quoted;
  Value(text).write_json(quoted);
  return quoted.str().substr(0, quoted.str().rfind('"') + 1);
}

// Empty for a setting that the run lacks.
std::string typed_argument(const SettingDefinition& setting, const Settings& settings,
                           Language language) {
  std::string values;
  int count = 0;
  for (const auto& [name, value] : settings.entries()) {
    if (name == setting.name)
      values += (count++ > 0 ? ", " : "") + typed_value(setting, value.text(), language);
  }
  if (count == 0) return "";
  const bool is_r = language == Language::r;
  if (count > 1) values = is_r ? "list(" + values + ")" : "[" + values + "]";
  return argument_name(setting.name, language) + (is_r ? " = " : "=") + values;
}

std::string call_of_run(const Run& run, Language language) {
  const Settings settings = run.settings();
  const Value* rows = settings.find("observations");
  const bool is_r = language == Language::r;
  std::string arguments = is_r ? (rows != nullptr ? "covariance" : "data") : "";
  for (const SettingGroup& group : setting_groups("run")) {
    for (const SettingDefinition& setting : group.settings) {
      if (!group.listed || setting.name == "data" || setting.name == "covariance") continue;
      if (setting.name == "observations" && !is_r) continue;
      const std::string argument = typed_argument(setting, settings, language);
      if (!argument.empty()) arguments += (arguments.empty() ? "" : ", ") + argument;
    }
  }
  if (is_r) return "cerise(" + arguments + ")";
  return "cerise.ColoredGraphicalModel(" + arguments +
         (rows != nullptr ? ").fit_covariance(covariance, " + rows->text() + ")" : ").fit(X)");
}

}  // namespace

internal::Dialect dialect_of(const Run& run, Language language) {
  return {[=](const std::string& sentence) { return reworded(sentence, language); },
          [=](const std::string& setting) { return argument_name(setting, language); },
          call_of_run(run, language)};
}

}  // namespace cerise::binding
