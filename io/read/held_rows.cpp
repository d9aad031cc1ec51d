#include "io/read/held_rows.hpp"

#include <limits>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "core/model/normal_scores.hpp"
#include "io/read/limits.hpp"
#include "io/read/scatter.hpp"
#include "io/read/text.hpp"
#include "io/write/escape.hpp"
#include "io/write/numbers.hpp"

namespace cerise {
namespace {

// The share of a variable's variance that rounding may leave, when covariates determine it.
constexpr double kExplainedShare = 1e-9;
// The work grows with their square, and more are the sign of an identifier.
constexpr std::size_t kMostLevels = 2000;

double sum_of_squares(const std::vector<double>& column, bool centered) {
  const double mean = centered ? std::accumulate(column.begin(), column.end(), 0.0) /
                                     static_cast<double>(column.size())
                               : 0.0;
  return std::accumulate(column.begin(), column.end(), 0.0,
                         [&](double sum, double x) { return sum + (x - mean) * (x - mean); });
}

}  // namespace

HeldRows::HeldRows(const DataOptions& options, const ColumnChoice& choice, std::string source)
    : options_(options),
      choice_(choice),
      source_(std::move(source)),
      columns_(choice.fields.size()) {}

double HeldRows::level_number(std::size_t column, const std::string& name) {
  std::map<std::string, double>& numbers = level_numbers_[column];
  if (name.empty()) return std::numeric_limits<double>::quiet_NaN();
  return numbers.try_emplace(name, static_cast<double>(numbers.size())).first->second;
}

void HeldRows::add(const std::vector<double>& row) {
  const std::size_t rows = columns_.front().size();
  if (rows == columns_.front().capacity()) {
    require_memory(static_cast<double>(sizeof(double) * rows * (columns_.size() + 2)),
                   "holding more rows of " + source_,
                   "without --adjust-for and --normal-scores, none is held");
  }
  for (std::size_t j = 0; j < row.size(); ++j) columns_[j].push_back(row[j]);
}

void HeldRows::clear() {
  for (std::vector<double>& column : columns_) column.clear();
}

// Its levels are those of the rows that are used, in the order of their names.
Covariate HeldRows::covariate_of(std::size_t column) {
  Covariate covariate{choice_.names[column], {}};
  if (!choice_.is_factor(column)) return covariate;
  std::map<double, std::string> names;
  for (const auto& [name, number] : level_numbers_[column]) names[number] = name;
  std::map<std::string, double> places;
  for (const double value : columns_[column]) {
    std::string& name = names[value];
    if (name.empty()) name = exact_text(value);
    places[name] = 0;
  }
  if (places.size() > kMostLevels) {
    throw InputError(source_ + ": the covariate " + cited(covariate.name) + " has " +
                     counted(places.size(), "level") + ", and the limit is " +
                     grouped_text(kMostLevels) + "; join some, or write it as numbers");
  }
  for (auto& [name, place] : places) {
    place = static_cast<double>(covariate.levels.size());
    covariate.levels.push_back(name);
  }
  for (double& value : columns_[column]) value = places[names[value]];
  return covariate;
}

void HeldRows::take_off_covariates(Columns& variables, Sample& sample) {
  std::vector<Covariate> covariates;
  Columns values;
  std::vector<std::string> names;
  std::size_t terms = 0;
  for (std::size_t j = choice_.variables(); j < columns_.size(); ++j) {
    terms += covariates.emplace_back(covariate_of(j)).levels.size() + 1;
    values.push_back(std::move(columns_[j]));
    names.push_back(choice_.names[j]);
  }
  require_memory(
      static_cast<double>(sizeof(double) * terms * (sample.rows + 2 * terms + variables.size())),
      "the regression on " + cited_list(names), "adjust for fewer levels");
  std::vector<double> before;
  before.reserve(variables.size());
  for (const auto& column : variables) before.push_back(sum_of_squares(column, options_.center));
  try {
    sample.adjustment = adjust(variables, std::move(covariates), values, options_.center);
  } catch (const InputError& error) {
    throw InputError("--adjust-for: in " + source_ + ", " + terminal_text(error.what()));
  }
  for (int v = 0; v < sample.size(); ++v) {
    if (sum_of_squares(variables[v], options_.center) > kExplainedShare * before[v]) continue;
    throw InputError("--adjust-for: in " + source_ + ", " + cited(sample.variables[v]) +
                     " is wholly explained by " + cited_list(names) +
                     "; leave it out with --exclude, or adjust for less");
  }
}

void HeldRows::prepare(const std::vector<std::size_t>& kept, Sample& sample, ShapeWatch& shapes) {
  if (options_.normal_scores && sample.rows < 2) {
    throw InputError("--normal-scores needs at least 2 rows, and " + source_ + " has one");
  }
  Columns variables;
  variables.reserve(kept.size());
  for (const std::size_t j : kept) {
    variables.push_back(std::move(columns_[j]));
    if (options_.normal_scores)
      sample.normal_scores.push_back(take_normal_scores(variables.back()));
  }
  if (!choice_.covariates.empty()) take_off_covariates(variables, sample);

  sample.scatter = {};
  ScatterStream scatter(columns_.size());
  std::vector<double> row(columns_.size());
  for (std::int64_t i = 0; i < sample.rows; ++i) {
    for (std::size_t v = 0; v < kept.size(); ++v) row[kept[v]] = variables[v][i];
    scatter.add(row);
    shapes.add(row);
  }
  scatter.finish();
  sample.scatter = scatter.scatter(kept);
  for (std::size_t v = 0; v < kept.size(); ++v) sample.mean[v] = scatter.mean(kept[v]);
}

}  // namespace cerise
