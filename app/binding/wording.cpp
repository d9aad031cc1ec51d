#include "app/binding/wording.hpp"

#include <algorithm>
#include <array>

#include "cerise/messages.hpp"

namespace cerise::binding {
namespace {

struct Translation {
  std::string_view program;
  std::string_view r;
  std::string_view python;

  std::string_view in(Language language) const { return language == Language::r ? r : python; }
};

constexpr std::array<Translation, 4> kArgumentNames{{
    {"seed", "seed", "random_state"},
    {"observations", "n", "n"},
    {"data", "data", "X"},
    {"newdata", "newdata", "X"},
}};

// The longer of two that start alike comes first.
constexpr auto kPhrases = std::to_array<Translation>({
    {"Resume the run with", "Call update() with", "Call resume() with"},
    {"Resume the run", "Call update() to go on", "Call resume() to go on"},
    {"`cerise summarize --estimates false`", "`summary(estimates = FALSE)`",
     "`summary(estimates=False)`"},
    {"`cerise analyze FILE`", "`auto = TRUE`", "`auto=True`"},
    {"cerise summarize", "summary()", "summary()"},
    {"`cerise run --out`", "`out`, save_run() or the program", "`out`, save_run() or the program"},
    {"`cerise run --space general`", "cerise()", "ColoredGraphicalModel"},
    {"`cerise run`", "cerise()", "ColoredGraphicalModel"},
    {"cerise score", "score_graph()", "score_graph()"},
    {"--out and --json have all", "the result has all", "the result has all"},
    {"--json", "the result", "the result"},
    {" (or --drop-missing)", "", ""},
    {"run has no setting", "there is no option", "there is no option"},
    {"the program's text shows 5 unless told", "the text shows as many", "the text shows as many"},
    {"`cerise export --what imputed`", "as_mids()", "imputed_tables()"},
    {"`cerise export --what arrows`", "`export_run(fit, \"arrows\")`", "`export(\"arrows\")`"},
    {"`cerise export --what between-subjects`", "`export_run(fit, \"between-subjects\")`",
     "`export(\"between-subjects\")`"},
    {"`cerise export --what row-weights`", "`export_run(fit, \"row-weights\")`",
     "`export(\"row-weights\")`"},
    {"`cerise export --what unsettled`", "`export_run(fit, \"unsettled\")`",
     "`export(\"unsettled\")`"},
    {"the matrix,", "the table,", "the table,"},
    {"the matrix:", "the table:", "the table:"},
    {"the matrix has no column", "the table has no column", "the table has no column"},
    {"the matrix has one row", "the table has one row", "the table has one row"},
    {"--covariance with --observations", "a covariance matrix with --observations",
     "a covariance matrix with --observations"},
    {"with --data in place of --covariance", "in place of a covariance matrix",
     "in place of a covariance matrix"},
    {"give --normal-scores", "give --normal-scores true", "give --normal-scores true"},
    {"add --overwrite", "add --overwrite true", "add --overwrite true"},
    {"--what imputed", "imputing", "imputing"},
    {"--what differences needs", "differences need", "differences need"},
    {"--what centrality-differences needs", "differences need", "differences need"},
    {"--by, and takes no --group", "--by, and take no --group", "--by, and take no --group"},
    {"--ordinal needs", "ordinal variables need", "ordinal variables need"},
});

constexpr char kNameMark = '\x01';

// The operations give one name to settings of several types.
std::vector<SettingDefinition> settings_named(const std::string& name) {
  std::vector<SettingDefinition> found;
  for (const char* operation :
       {"run", "summarize", "export", "score", "fit", "simulate", "sensitivity"}) {
    const std::vector<SettingGroup> groups = setting_groups(operation);
    if (const SettingDefinition* setting = find_setting(groups, name)) found.push_back(*setting);
  }
  return found;
}

bool is_value_of(const SettingDefinition& setting, const std::string& word) {
  if (word.empty()) return false;
  if (setting.type == SettingType::truth || setting.type == SettingType::flag) {
    return word == "true" || word == "false";
  }
  if (setting.type == SettingType::choice) return std::ranges::count(setting.choices, word) > 0;
  return word.find_first_not_of("0123456789.") == std::string::npos ||
         word == setting.default_text || (word == "auto" && setting.name == "effective-rows") ||
         (word == "all" && setting.type == SettingType::list);
}

// Takes the value or the placeholder that follows a setting's name, if any, off the message.
std::string take_value(const std::string& name, std::string_view& rest, Language language) {
  const std::size_t start = rest.find_first_not_of(" \n");
  if (start == 0 || start == std::string_view::npos) return "";
  const std::string equals = language == Language::r ? " = " : "=";
  if (const std::size_t close = rest.find('\'', start + 1);
      rest[start] == '\'' && close != std::string_view::npos) {
    const std::string quoted(rest.substr(start + 1, close - start - 1));
    rest.remove_prefix(close + 1);
    return equals + '"' + quoted + '"';
  }
  std::string word(rest.substr(start, rest.find_first_of(" \n,;:)`", start) - start));
  if (word.ends_with('.')) word.pop_back();
  if (!word.empty() && word.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") == std::string::npos) {
    rest.remove_prefix(start + word.size());
    return "";
  }
  for (const SettingDefinition& setting : settings_named(name)) {
    if (!is_value_of(setting, word)) continue;
    rest.remove_prefix(start + word.size());
    return equals + literal(setting, word, language);
  }
  return "";
}

}  // namespace

std::string with_underscores(std::string name) {
  std::ranges::replace(name, '-', '_');
  return name;
}

std::string argument_name(const std::string& setting, Language language) {
  for (const Translation& name : kArgumentNames) {
    if (name.program == setting) return std::string(name.in(language));
  }
  return with_underscores(setting);
}

std::string literal(const SettingDefinition& setting, const std::string& text, Language language) {
  if (setting.type == SettingType::truth || setting.type == SettingType::flag) {
    return std::string(
        (text == "true" ? Translation{"", "TRUE", "True"} : Translation{"", "FALSE", "False"})
            .in(language));
  }
  // In a list, a number is a position from 1, which Python takes for such only in a text.
  const bool number = text.find_first_not_of("0123456789.") == std::string::npos &&
                      (setting.type != SettingType::list || language == Language::r);
  return number ? text : '"' + text + '"';
}

std::string reworded(std::string_view message, Language language) {
  std::string text(message);
  for (const Translation& phrase : kPhrases) {
    const std::string_view words = phrase.in(language);
    for (std::size_t at = 0; (at = text.find(phrase.program, at)) != std::string::npos;
         at += words.size()) {
      text.replace(at, phrase.program.size(), words);
    }
  }
  std::erase(text, kNameMark);
  text = respelled(text, [](const std::string& name) { return kNameMark + name + kNameMark; });

  std::string result;
  std::string_view rest = text;
  for (std::size_t open = 0; (open = rest.find(kNameMark)) != std::string_view::npos;) {
    const std::size_t close = rest.find(kNameMark, open + 1);
    const std::string name(rest.substr(open + 1, close - open - 1));
    result.append(rest.substr(0, open));
    rest.remove_prefix(close + 1);
    const bool quoted = result.ends_with('\'') || result.ends_with('`');
    result.append(quoted ? "" : "`").append(argument_name(name, language));
    if (!quoted) result.append(take_value(name, rest, language)).append("`");
  }
  return result.append(rest);
}

std::string printable_lines(std::string_view text) {
  std::string result;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    result.append(printable(text.substr(0, end))) += '\n';
    text.remove_prefix(end + 1);
  }
  return result + printable(text);
}

}  // namespace cerise::binding
