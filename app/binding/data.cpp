#include "app/binding/data.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

#include "app/binding/tables.hpp"
#include "cerise/error.hpp"

namespace cerise::binding {
namespace {

// Two rows could be symmetric by chance.
bool is_like_covariance(const Matrix& matrix) {
  constexpr double rounding = 1e-8;
  if (matrix.rows() != matrix.columns() || matrix.rows() < 3) return false;
  for (int u = 0; u < matrix.rows(); ++u) {
    if (!(matrix(u, u) > 0)) return false;
    for (int v = 0; v < u; ++v) {
      const double size = std::sqrt(matrix(u, u) * matrix(v, v));
      if (!(std::abs(matrix(u, v) - matrix(v, u)) <= rounding * size)) return false;
    }
  }
  return true;
}

// Without those that are left out, or are covariates or groups.
std::vector<std::string> ordered_variables(const Value& table, const Settings& settings) {
  std::vector<std::string> ordered;
  for (int j = 0; j < table.names().size(); ++j) {
    if (table.categories(j).ordered) ordered.push_back(table.names()[j]);
  }
  if (ordered.empty()) return ordered;
  const std::vector<SettingGroup> groups = setting_groups("data");
  Settings reading;
  for (const auto& [name, value] : settings.entries()) {
    if (find_setting(groups, name) != nullptr) reading.add(name, value);
  }
  // The run will decide what to do with gaps.
  const bool open = settings.find("missing") == nullptr && settings.find("drop-missing") == nullptr;
  if (open && settings.find("auto") != nullptr) reading.set("missing", "impute");
  const Data data = Data::read(reading);
  std::erase_if(ordered, [&](const std::string& name) {
    return std::ranges::count(data.variables(), name) == 0;
  });
  return ordered;
}

}  // namespace

Settings settings_for_table(Settings settings, bool of_run, Language language) {
  const auto prefer_general_space = [&] {
    if (of_run && settings.find("space") == nullptr) settings.set("space", "general");
  };
  for (const char* name : {"by", "sequence", "ties", "equal"}) {
    if (settings.find(name) != nullptr) prefer_general_space();
  }
  const Value* table = settings.find("data");
  if (table == nullptr || table->kind() != Value::Kind::matrix) return settings;
  if (is_like_covariance(table->matrix())) {
    throw InputError(
        std::string("--data is symmetric, like a covariance matrix; if it is one, give ") +
        (language == Language::r ? "" : "it to fit_covariance(), or to a function with ") +
        "its number of rows as --observations");
  }
  const Value* scores = settings.find("normal-scores");
  if (scores != nullptr && scores->kind() == Value::Kind::truth && scores->truth()) return settings;
  const std::vector<std::string> ordered = ordered_variables(*table, settings);
  if (ordered.empty()) return settings;
  prefer_general_space();
  return settings.add("ordinal", ordered);
}

void gather_communities(Settings& settings, const std::vector<std::string>& variables) {
  const Value* given = settings.find("communities");
  if (given == nullptr || given->kind() != Value::Kind::list) return;
  const Value::List& labels = given->items();
  const Value::Kind kind = common_kind(labels);
  if (kind == Value::Kind::list) return;
  if (labels.size() != variables.size()) {
    throw InputError("--communities has " + std::to_string(labels.size()) + " labels for " +
                     std::to_string(variables.size()) +
                     " variables; give one for each, or a list of the members of each community");
  }
  std::map<std::string, Value::List> members;
  for (std::size_t v = 0; v < variables.size(); ++v) {
    std::ostringstream label;
    labels[v].write_json(label);
    members[label.str()].emplace_back(variables[v]);
  }
  Value::List lists;
  for (auto& [label, names] : members) lists.emplace_back(std::move(names));
  settings.set("communities", Value(std::move(lists)));
}

}  // namespace cerise::binding
