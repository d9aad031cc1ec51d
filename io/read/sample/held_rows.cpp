#include "io/read/sample/held_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "core/data/gap_estimates.hpp"
#include "core/data/normal_scores.hpp"
#include "io/read/formats/limits.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The share of a variable's variance that rounding may leave, when covariates determine it.
constexpr double kExplainedShare = 1e-9;
// The work grows with their square, and more are the sign of an identifier.
constexpr std::size_t kMostLevels = 2000;
// As they were read, with their gaps after any scoring, and as residuals.
constexpr double kCopiesOfKeptRows = 3;

double sum_of_squares(const std::vector<double>& column, bool centered) {
  const double mean = centered ? std::accumulate(column.begin(), column.end(), 0.0) /
                                     static_cast<double>(column.size())
                               : 0.0;
  return std::accumulate(column.begin(), column.end(), 0.0,
                         [&](double sum, double x) { return sum + (x - mean) * (x - mean); });
}

std::vector<int> ordinal_variables(const DataOptions& options, const Sample& sample) {
  std::vector<int> chosen(sample.size());
  std::iota(chosen.begin(), chosen.end(), 0);
  if (std::ranges::count(options.ordinal, "all") > 0) return chosen;
  chosen = pick_variables(options.ordinal, sample.variables, "--ordinal");
  std::ranges::sort(chosen);
  return chosen;
}

}  // namespace

HeldRows::HeldRows(const DataOptions& options, const ColumnChoice& choice, std::string source)
    : options_(options),
      choice_(choice),
      source_(std::move(source)),
      columns_(choice.fields.size()) {}

void HeldRows::add(const std::vector<double>& row, std::int64_t number) {
  if (rows() == columns_.front().capacity()) {
    require_memory(static_cast<double>(sizeof(double) * rows() * (columns_.size() + 2)),
                   "holding more rows of " + source_,
                   "they are held only for covariates, groups, ranks, gaps and models of the rows");
  }
  for (std::size_t j = 0; j < row.size(); ++j) columns_[j].push_back(row[j]);
  numbers_.push_back(number);
}

void HeldRows::clear() {
  for (std::vector<double>& column : columns_) column.clear();
  numbers_.clear();
}

void HeldRows::add_with_stopgaps(ScatterStream& scatter) const {
  if (rows() == 0) return;
  const auto is_value = [](double x) { return !std::isnan(x); };
  std::vector<double> firsts;
  firsts.reserve(columns_.size());
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    const std::ptrdiff_t values = std::ranges::count_if(columns_[j], is_value);
    if (values < 2 && values < rows()) {
      throw InputError(source_ + ": the column " + cited(choice_.names[j]) + " has " +
                       counted(values, "value") + ", too few to impute the rest from; leave it " +
                       "out with --exclude");
    }
    firsts.push_back(*std::ranges::find_if(columns_[j], is_value));
  }
  std::vector<double> row(columns_.size());
  for (std::size_t i = 0; i < rows(); ++i) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      row[j] = is_value(columns_[j][i]) ? columns_[j][i] : firsts[j];
    }
    scatter.add(row);
  }
}

// Its levels are those of the rows that are used, in the order of their names.
Covariate HeldRows::covariate_of(std::size_t column) {
  Covariate covariate{choice_.names[column], {}};
  if (!choice_.is_factor(column)) return covariate;
  covariate.levels = sort_levels(column, LevelCodes::Order::as_text);
  if (covariate.levels.size() > kMostLevels && !choice_.names_groups(column)) {
    throw InputError(source_ + ": the covariate " + cited(covariate.name) + " has " +
                     counted(covariate.levels.size(), "level") + ", and the limit is " +
                     grouped_text(kMostLevels) + "; join some, or write it as numbers");
  }
  return covariate;
}

void HeldRows::gather_covariates(std::size_t variables) {
  const std::size_t count = rows();
  std::size_t terms = 0;
  for (std::size_t j = choice_.variables();
       j < columns_.size() && choice_.serves(j, ColumnUse::covariate); ++j) {
    terms += covariates_.emplace_back(covariate_of(j)).levels.size() + 1;
    covariate_values_.push_back(std::move(columns_[j]));
    covariate_names_.push_back(choice_.names[j]);
  }
  require_memory(static_cast<double>(sizeof(double) * terms * (count + 2 * terms + variables)),
                 "the regression on " + cited_list(covariate_names_), "adjust for fewer levels");
}

Adjustment HeldRows::regress(Columns& variables) const {
  try {
    return adjust(variables, covariates_, covariate_values_, options_.center);
  } catch (const InputError& error) {
    throw InputError("--adjust-for: in " + source_ + ", " + terminal_text(error.what()));
  }
}

void HeldRows::require_unexplained(const std::string& variable, double before, double after) const {
  if (after > kExplainedShare * before) return;
  throw InputError("--adjust-for: in " + source_ + ", " + cited(variable) +
                   " is wholly explained by " + cited_list(covariate_names_) +
                   "; leave it out with --exclude, or adjust for less");
}

void HeldRows::take_off_covariates(Columns& variables, Sample& sample) const {
  std::vector<double> before;
  before.reserve(variables.size());
  for (const auto& column : variables) before.push_back(sum_of_squares(column, options_.center));
  sample.adjustment = regress(variables);
  for (int v = 0; v < sample.size(); ++v) {
    require_unexplained(sample.variables[v], before[v],
                        sum_of_squares(variables[v], options_.center));
  }
}

// Returns what the filled columns lack of the estimated scatter matrix.
Matrix HeldRows::fill_gaps(Columns& variables, const std::vector<std::string>& names,
                           KeptRows& rows) const {
  const Columns observed = variables;
  const std::size_t count = variables.front().size();
  Columns zeros(1, std::vector<double>(count));
  if (!covariates_.empty()) regress(zeros);  // for its errors
  const MeanSpace design(covariates_, covariate_values_, options_.center, count);
  for (std::size_t v = 0; v < variables.size(); ++v) {
    const std::optional<double> variance = fill_by_regression(variables[v], design);
    if (!variance) {
      throw InputError("--adjust-for: in " + source_ + ", the observed values of " +
                       cited(names[v]) + " do not tell the effect of " +
                       cited_list(covariate_names_) + ", as when a level has none; leave it " +
                       "out with --exclude, or adjust for less");
    }
    require_unexplained(names[v], sum_of_squares(variables[v], options_.center),
                        *variance * static_cast<double>(count));
    rows.variances.push_back(*variance);
  }
  return refill_by_em(variables, observed, design, rows.variances);
}

void HeldRows::prepare(const std::vector<std::size_t>& kept, Sample& sample, RowWatch& watch) {
  if ((options_.normal_scores || !options_.ordinal.empty()) && sample.rows < 2) {
    throw InputError(std::string(options_.normal_scores ? "--normal-scores" : "--ordinal") +
                     " needs at least 2 rows, and " + source_ + " has one");
  }
  if (!choice_.covariates.empty()) gather_covariates(kept.size());
  choice_.grouped() ? prepare_groups(kept, sample, watch) : prepare_rows(kept, sample, watch);
}

void HeldRows::prepare_rows(const std::vector<std::size_t>& kept, Sample& sample, RowWatch& watch) {
  Columns variables;
  variables.reserve(kept.size());
  for (const std::size_t j : kept) variables.push_back(std::move(columns_[j]));
  KeptRows rows;
  if (options_.keeps_rows()) {
    require_memory(
        kCopiesOfKeptRows * sizeof(double) * static_cast<double>(sample.rows) * sample.size(),
        "keeping the rows of " + source_, "allow more memory, or use fewer rows");
    rows = {variables, covariate_values_, {}, ordinal_variables(options_, sample)};
    rows.labels = std::move(labels_);
  }
  rows.numbers = std::move(numbers_);
  for (const std::vector<double>& column : rows.variables) {
    rows.gaps += std::ranges::count_if(column, [](double x) { return std::isnan(x); });
  }
  for (int v = 0; v < sample.size(); ++v) {
    const bool ordinal = std::ranges::binary_search(rows.ordinal, v);
    if (!ordinal && !options_.normal_scores) continue;
    ScoreMap map = take_normal_scores(variables[v]);
    if (options_.normal_scores) sample.normal_scores.push_back(std::move(map));
  }
  const Matrix unfilled = rows.gaps > 0 ? fill_gaps(variables, sample.variables, rows) : Matrix();
  if (!covariates_.empty()) take_off_covariates(variables, sample);

  sample.scatter = {};
  ScatterStream scatter(columns_.size());
  std::vector<double> row(columns_.size());
  for (std::int64_t i = 0; i < sample.rows; ++i) {
    for (std::size_t v = 0; v < kept.size(); ++v) row[kept[v]] = variables[v][i];
    scatter.add(row);
  }
  watch.add_part(std::move(variables), kept, rows);
  scatter.finish();
  sample.scatter = scatter.scatter(kept);
  for (int u = 0; u < unfilled.rows(); ++u) {
    // A stored run has one triangle, so the other must agree to the last bit.
    for (int v = 0; v <= u; ++v) sample.scatter(v, u) = sample.scatter(u, v) += unfilled(u, v);
  }
  for (std::size_t v = 0; v < kept.size(); ++v) sample.mean[v] = scatter.mean(kept[v]);
  if (options_.keeps_rows()) sample.kept = std::make_shared<const KeptRows>(std::move(rows));
}

}  // namespace cerise
