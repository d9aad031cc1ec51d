// Fitted values, residuals and the log likelihood of a run, at its posterior means.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "app/api/operations/new_rows.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "core/data/normal_scores.hpp"
#include "core/model/row_fit.hpp"
#include "sampler/augment/row_replay.hpp"
#include "sampler/augment/rows/innovations.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kDrawsOfResiduals = 200;
constexpr double kNoResidual = std::numeric_limits<double>::quiet_NaN();

// In the units of the data.
struct JudgedRow {
  std::uint64_t number = 0;
  std::vector<double> values, fitted;
  double log_density = 0.0;
};

double score_in(const Sample& part, int v, double value) {
  if (part.normal_scores.empty() || std::isnan(value)) return value;
  return score_of_value(part.normal_scores[v], value).score;
}

// The fit is in the units of K.
JudgedRow judged_row(const Sample& part, std::uint64_t number, const std::vector<double>& values,
                     const RowFit& fit) {
  JudgedRow row{number, values, std::vector(values.size(), kNoResidual), fit.log_density};
  for (int v = 0; v < part.size(); ++v) {
    if (std::isnan(fit.residuals[v])) continue;
    const double score = score_in(part, v, values[v]) - part.spread[v] * fit.residuals[v];
    row.fitted[v] =
        part.normal_scores.empty() ? score : value_of_score(part.normal_scores[v], score);
    row.log_density -= std::log(part.spread[v]);
  }
  return row;
}

JudgedRow independent_row(const Sample& part, const RowLaw& law, std::uint64_t number,
                          const std::vector<double>& values, std::span<const double> covariates) {
  std::vector<double> cells = covariates.empty() ? std::vector<double>(values.size())
                                                 : fitted_row(part.adjustment, covariates).shift;
  for (int v = 0; v < part.size(); ++v) {
    cells[v] = (score_in(part, v, values[v]) - part.mean[v] - cells[v]) / part.spread[v];
  }
  return judged_row(part, number, values, law.fit(cells));
}

std::vector<double> row_of_columns(const Columns& columns, int row) {
  std::vector<double> cells;
  cells.reserve(columns.size());
  for (const std::vector<double>& column : columns) cells.push_back(column[row]);
  return cells;
}

// Each has the mean innovation of some draws, and the mean precision matrix of its series.
std::vector<JudgedRow> modelled_rows_of(const RunSet& runs, std::optional<double> freedom) {
  RowReplay replay(runs.plan().sample, runs.plan().chain.seed);
  const RowTable& table = replay.table();
  Innovations innovations(table);
  DenseMatrix means(table.rows(), table.size);
  MatrixStack precisions(table.series_count(), table.size, table.size);
  const std::uint64_t draws = std::min(kDrawsOfResiduals, runs.draw_count() * runs.chain_count());
  for_spaced_draws(runs.stacked(), runs.chain_count(), draws, [&](const Draw& draw) {
    replay.follow(draw, 1);
    innovations.follow(replay.unknowns(), replay.laws());
    add_multiple(means, 1.0 / static_cast<double>(draws), innovations.all());
    add_multiple(precisions.all(), 1.0 / static_cast<double>(draws),
                 replay.laws().precisions.all());
  });
  std::vector<JudgedRow> rows;
  for (int j = 0; j < table.series_count(); ++j) {
    const Series& series = table.series[j];
    const Sample& part = replay.sample().parts()[series.group];
    Matrix precision(table.size, table.size);
    for (int u = 0; u < table.size; ++u)
      std::copy_n(precisions[j][u], table.size, &precision(u, 0));
    const RowLaw law(std::move(precision), freedom);
    for (int t = series.begin; t < series.end; ++t) {
      const int own = t - table.groups[series.group].begin;
      const std::vector<double> values = row_of_columns(part.kept->variables, own);
      std::vector<double> cells(means[t], means[t] + table.size);
      for (int v = 0; v < table.size; ++v) {
        if (table.is_first[t] != 0 || std::isnan(values[v])) cells[v] = kNoResidual;
      }
      rows.push_back(judged_row(part, part.kept->numbers[own], values, law.fit(cells)));
      rows.back().log_density *= table.worth_of(t);
    }
  }
  return rows;
}

std::vector<JudgedRow> kept_rows_of(const Sample& sample, const std::vector<RowLaw>& laws) {
  std::vector<JudgedRow> rows;
  for (std::size_t g = 0; g < laws.size(); ++g) {
    const Sample& part = sample.parts()[g];
    for (int i = 0; part.kept && i < part.rows; ++i) {
      rows.push_back(independent_row(part, laws[g], part.kept->numbers[i],
                                     row_of_columns(part.kept->variables, i),
                                     row_of_columns(part.kept->covariates, i)));
    }
  }
  return rows;
}

// Of each part of the sample.
std::vector<RowLaw> mean_laws(const RunSummary& summary) {
  std::vector<RowLaw> laws;
  const auto add = [&](const std::optional<Estimates>& estimates) {
    if (!estimates) throw NumericalError("K cannot be estimated; cerise summarize says why");
    laws.emplace_back(estimates->precision_mean);
  };
  if (!summary.comparison) {
    add(summary.estimates);
    return laws;
  }
  for (const GroupSummary& group : summary.comparison->groups) add(group.estimates);
  return laws;
}

double log_likelihood_of_scatter(const Sample& sample, const std::vector<RowLaw>& laws) {
  double sum = 0.0;
  for (std::size_t g = 0; g < laws.size(); ++g) {
    const Sample& part = sample.parts()[g];
    const double rows =
        part.effective_rows > 0 ? part.effective_rows : static_cast<double>(part.rows);
    sum += laws[g].log_likelihood(part.scatter, rows);
    for (const double spread : part.spread) sum -= rows * std::log(spread);
  }
  return sum;
}

// Its posterior mean. The subjects' own parameters are shrunk, and have no such number.
double parameter_count(const RunSummary& summary, const Sample& sample) {
  if (sample.design.has_subjects()) return kNoResidual;
  double count = sample.size() * sample.mean_parameters() + (sample.design.student ? 1 : 0);
  for (const Diagnostic& quantity : summary.diagnostics.quantities) {
    if (quantity.name.ends_with("_classes")) count += quantity.mean;
  }
  const RowSummary& rows = summary.of_rows;
  for (const RowNetworks& own : summary.comparison ? rows.of_groups : std::vector{rows.networks}) {
    for (const WeightedNetwork& lag : own.temporal) {
      const double* first = lag.probability.data();
      count = std::accumulate(first, first + std::ptrdiff_t{sample.size()} * sample.size(), count);
    }
  }
  return count;
}

void add_row_members(Value::Record& members, std::vector<JudgedRow> rows, int size) {
  if (rows.empty()) return;
  std::ranges::sort(rows, {}, &JudgedRow::number);
  Value::List numbers;
  Matrix fitted(static_cast<int>(rows.size()), size);
  Matrix residuals = fitted;
  for (int i = 0; i < fitted.rows(); ++i) {
    numbers.emplace_back(rows[i].number);
    for (int v = 0; v < size; ++v) {
      fitted(i, v) = rows[i].fitted[v];
      residuals(i, v) = rows[i].values[v] - rows[i].fitted[v];
    }
  }
  members.emplace_back("rows", std::move(numbers));
  members.emplace_back("fitted", std::move(fitted));
  members.emplace_back("residuals", std::move(residuals));
}

}  // namespace

SettingGroups residuals_settings() {
  return {
      {"Rows", {{"newdata", SettingType::table, "the rows to fit, in place of the run's own"}}}};
}

Value residuals(const std::vector<Run>& runs, const Settings& settings,
                const Callbacks& callbacks) {
  const Options options(settings, "residuals", callbacks);
  const RunSet draws(stored_runs(runs, options.log()), {});
  const Sample& sample = draws.sample();
  if (sample.has_ordinal()) {
    throw InputError(
        "a run with --ordinal models only ranks, so it has no fitted values and no likelihood of "
        "its rows; run with --normal-scores in place of --ordinal");
  }
  if (sample.design.is_modelled() && options.given("newdata")) {
    throw InputError(
        "with --lags, --subject or --tails student, only the run's own rows have residuals; leave "
        "out --newdata");
  }
  const RunSummary summary = summarize_runs(draws.runs(), {.selection = {}, .top = 0});
  const std::vector<RowLaw> laws = mean_laws(summary);
  const std::optional<CredibleInterval>& freedom = summary.of_rows.freedom;
  std::vector<JudgedRow> rows =
      needs_row_table(sample)
          ? modelled_rows_of(draws, freedom ? std::optional(freedom->mean) : std::nullopt)
          : kept_rows_of(sample, laws);
  double log_likelihood = 0.0;
  for (const JudgedRow& row : rows) log_likelihood += row.log_density;
  if (!sample.is_augmented()) log_likelihood = log_likelihood_of_scatter(sample, laws);
  if (options.given("newdata")) {
    rows.clear();
    read_new_rows(options, sample, {}, [&](const NewCells& row) {
      rows.push_back(independent_row(sample.parts()[row.part], laws[row.part], rows.size() + 1,
                                     row.values, row.covariates));
    });
  }
  Value::Record members{{"variables", sample.variables},
                        {"log_likelihood", log_likelihood},
                        {"parameters", parameter_count(summary, sample)}};
  add_row_members(members, std::move(rows), sample.size());
  return members;
}

}  // namespace cerise
