#include "app/binding/data.hpp"

#include <algorithm>
#include <cmath>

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

}  // namespace cerise::binding
