// Predictions from a run whose rows have heavy tails, earlier rows or subjects.
#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <utility>

#include "app/api/operations/new_rows.hpp"
#include "cerise/error.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/text/text.hpp"
#include "sampler/augment/estimate/row_predictor.hpp"

namespace cerise {
namespace {

// Each takes a step of the rows, so by default there are fewer than of plain draws.
constexpr std::uint64_t kUsualDrawsOfForecast = 500;

struct RowsToPredict {
  std::vector<NewRow> rows;
  std::vector<std::int64_t> lines;
  std::vector<std::string> series;  // their names, in a forecast
};

// Covariates stay as they last were.
RowsToPredict next_rows(const RunSet& runs, const RowTable& table) {
  const Sample& all = runs.plan().sample;
  RowsToPredict next;
  for (int j = 0; j < table.series_count(); ++j) {
    const Series& series = table.series[j];
    if (runs.group().value_or(series.group) != series.group) continue;
    const Sample& part = all.parts()[series.group];
    NewRow& row = next.rows.emplace_back(
        NewRow{j, true, std::vector(all.size(), std::numeric_limits<double>::quiet_NaN()), {}});
    for (const std::vector<double>& covariate : part.kept->covariates) {
      row.covariates.push_back(covariate[series.end - 1 - table.groups[series.group].begin]);
    }
    next.lines.push_back(std::ssize(next.rows));
    std::string name = table.has_subjects ? all.design.subject_names[series.subject] : "";
    if (!part.group_name.empty())
      name += name.empty() ? part.group_name : " [" + part.group_name + "]";
    next.series.push_back(std::move(name));
  }
  return next;
}

using CellOfRow = std::function<double(const NewCells&)>;

double no_cell(const NewCells& /*row*/) { return 0.0; }

// A day or a time is read as a further label, unless it is a covariate too.
CellOfRow cell_named(const std::string& name, const std::vector<Covariate>& covariates,
                     std::vector<Covariate>& labels) {
  const auto found = std::ranges::find(covariates, name, &Covariate::name);
  if (found == covariates.end()) {
    labels.push_back({name, {}});
    return [place = labels.size() - 1](const NewCells& row) { return row.labels[place]; };
  }
  return [&levels = found->levels, place = found - covariates.begin()](const NewCells& row) {
    double value = row.covariates[place];
    if (!levels.empty()) read_plain_number(levels[static_cast<std::size_t>(value)], value);
    return value;
  };
}

RowsToPredict given_rows(const Options& options, const RunSet& runs, const RowTable& table,
                         bool with_times) {
  const RowDesign& design = runs.plan().sample.design;
  const bool has_day = with_times && !design.day.empty();
  const bool has_time = with_times && !design.time.empty();
  std::vector<Covariate> labels;
  const std::vector<Covariate>& covariates = runs.sample().adjustment.covariates;
  const CellOfRow time = has_time ? cell_named(design.time, covariates, labels) : no_cell;
  const CellOfRow day = has_day ? cell_named(design.day, covariates, labels) : no_cell;
  const std::vector<std::string>& subjects = design.subject_names;
  if (table.has_subjects) labels.push_back({design.subject, subjects});
  std::map<std::pair<int, std::string>, int> series_of;
  for (int j = 0; j < table.series_count(); ++j) {
    const Series& series = table.series[j];
    series_of[{series.group, table.has_subjects ? design.subject_names[series.subject] : ""}] = j;
  }
  std::map<int, std::pair<double, double>> latest;  // by series, its day and time
  RowsToPredict given;
  read_new_rows(options, runs.sample(), labels, [&](const NewCells& row) {
    const std::string subject =
        table.has_subjects ? subjects[static_cast<std::size_t>(row.labels.back())] : "";
    const auto found = series_of.find({runs.group().value_or(static_cast<int>(row.part)), subject});
    if (found == series_of.end()) {
      throw InputError(row.place + "the subject " + cited(subject) +
                       " had no rows in this group; leave this row out");
    }
    const std::pair when(day(row), time(row));
    const auto [before, is_first] = latest.try_emplace(found->second, when);
    const bool follows = is_first || (when.first == before->second.first &&
                                      (!has_time || when.second == before->second.second + 1));
    before->second = when;
    given.rows.push_back(
        {found->second, follows, row.values, {row.covariates.begin(), row.covariates.end()}});
    given.lines.push_back(row.line);
  });
  return given;
}

RowsToPredict rows_to_predict(const Options& options, const RunSet& runs, const RowTable& table) {
  if (!options.given("newdata")) return next_rows(runs, table);
  const RowDesign& design = runs.plan().sample.design;
  if (design.lags == 0 || (design.day.empty() && design.time.empty())) {
    return given_rows(options, runs, table, false);
  }
  try {
    return given_rows(options, runs, table, true);
  } catch (const InputError&) {
    if (options.matrix("newdata") == nullptr && options.text("newdata") == "-") throw;
    RowsToPredict given = given_rows(options, runs, table, false);
    if (given.rows.size() > 1) {
      options.log().warning(
          "the new rows lack their days or times as numbers, so each is taken to come one step "
          "after the one before it");
    }
    return given;
  }
}

}  // namespace

Result predict_modelled_rows(const Options& options, const RunSet& runs, bool converged,
                             Keep keep) {
  const RunPlan& plan = runs.plan();
  const auto level = options.get<double>("level");
  const std::uint64_t draws = std::min(
      runs.draw_count() * runs.chain_count(),
      options.given("models") ? options.get<std::uint64_t>("models") : kUsualDrawsOfForecast);
  PredictionSink sink(options, plan.sample.variables, {draws, converged, level}, keep);
  RowReplay replay(plan.sample, plan.chain.seed);
  const RowsToPredict wanted = rows_to_predict(options, runs, replay.table());
  RowPredictor predictor(replay, wanted.rows, plan.chain.seed);
  for_spaced_draws(runs.stacked(), runs.chain_count(), draws, [&](const Draw& draw) {
    replay.follow(draw, 1);
    predictor.record();
  });
  sink.output().name_forecasts(wanted.series);
  std::size_t i = 0;
  for (RowPrediction& row : predictor.finish(level)) {
    sink.output().add(wanted.lines[i], wanted.rows[i].values, std::move(row));
    ++i;
  }
  return std::move(sink).finish();
}

}  // namespace cerise
