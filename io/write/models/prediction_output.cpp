#include "io/write/models/prediction_output.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ostream>
#include <utility>

#include "io/text/json_writer.hpp"
#include "io/text/numbers.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kFilledCellsShown = 20;

double standard_error_of_mean(double squares, std::uint64_t count) {
  if (count < 2) return std::numeric_limits<double>::quiet_NaN();
  return std::sqrt(squares / static_cast<double>(count) / static_cast<double>(count - 1));
}

}  // namespace

PredictionOutput::PredictionOutput(std::vector<std::string> variables, PredictionSource source,
                                   std::ostream* table, bool keep_rows)
    : variables_(std::move(variables)),
      source_(source),
      table_(table),
      keep_rows_(keep_rows),
      first_filled_{{"line", "variable", "conditional mean"}} {
  if (source.level) first_filled_[0].push_back(rounded_text(100 * *source.level) + "% interval");
  if (table_ == nullptr) return;
  std::vector<std::string> columns = variables_;
  std::string last = ".log_density";
  while (std::find(columns.begin(), columns.end(), last) != columns.end()) last += '_';
  columns.push_back(last);
  write_csv_header(*table_, columns);
}

void PredictionOutput::add(std::int64_t line, const std::vector<double>& given,
                           std::vector<double> completed, double log_density) {
  add(line, given, {std::move(completed), {}, {}, log_density});
}

void PredictionOutput::name_forecasts(std::vector<std::string> series) {
  series_ = std::move(series);
  if (series_.empty()) return;
  first_filled_[0][0] = series_.front().empty() ? "" : "series";
  first_filled_[0][2] = "forecast";
}

void PredictionOutput::add(std::int64_t line, const std::vector<double>& given, RowPrediction row) {
  const double log_density = row.log_density;
  std::vector<double>& completed = row.completed;
  ++rows_;
  if (!std::isnan(log_density)) {
    const double deviation = log_density - mean_;
    mean_ += deviation / static_cast<double>(++complete_rows_);
    squares_ += deviation * (log_density - mean_);
  }
  for (std::size_t v = 0; v < given.size(); ++v) {
    if (!std::isnan(given[v]) || ++filled_cells_ > kFilledCellsShown) continue;
    first_filled_.push_back({series_.empty() ? std::to_string(line) : series_[rows_ - 1],
                             variables_[v], rounded_text(completed[v], 6)});
    if (!source_.level) continue;
    first_filled_.back().push_back(rounded_text(row.lower[v]) + " to " +
                                   rounded_text(row.upper[v]));
  }
  if (table_ != nullptr) {
    for (const double value : completed) *table_ << exact_text(value) << ',';
    *table_ << exact_text(log_density) << '\n';
  }
  if (!keep_rows_) return;
  lines_.push_back(line);
  log_densities_.push_back(log_density);
  completed_.push_back(std::move(completed));
  if (!source_.level) return;
  lower_.push_back(std::move(row.lower));
  upper_.push_back(std::move(row.upper));
}

void PredictionOutput::write_text(std::ostream& out) const {
  const std::string next =
      rows_ == 1 ? "the next row" : "the next row of " + grouped_text(rows_) + " series";
  out << "Predictions for " << (series_.empty() ? counted(rows_, "row") : next) << " from "
      << counted(source_.graphs, "graph") << '\n';
  if (complete_rows_ > 0) {
    out << "\nLog predictive density of " << counted(complete_rows_, "complete row") << '\n';
    TextRows rows{{"total", fixed_text(mean_ * static_cast<double>(complete_rows_), 3)},
                  {"mean for a row", fixed_text(mean_, 3)}};
    if (complete_rows_ > 1) {
      rows.push_back(
          {"its standard error", fixed_text(standard_error_of_mean(squares_, complete_rows_), 3)});
    }
    write_text_table(out, rows);
  }
  if (filled_cells_ == 0) return;
  out << '\n';
  if (series_.empty()) out << counted(filled_cells_, "empty cell") << '\n';
  write_text_table(out, first_filled_, "rl");
  if (filled_cells_ > kFilledCellsShown) {
    out << "  and " << grouped_text(filled_cells_ - kFilledCellsShown)
        << " more; --out and --json have all\n";
  }
}

void PredictionOutput::write_json(std::ostream& out) const {
  const double mean = complete_rows_ > 0 ? mean_ : std::numeric_limits<double>::quiet_NaN();
  JsonWriter json(out);
  json.begin_object()
      .member("variables", variables_)
      .member("graphs", source_.graphs)
      .member("converged", source_.converged)
      .member("rows", rows_)
      .member("complete_rows", complete_rows_)
      .member("mean_log_density", mean)
      .member("standard_error", standard_error_of_mean(squares_, complete_rows_))
      .member("lines", lines_)
      .member("log_density", log_densities_)
      .member("completed", completed_);
  if (source_.level)
    json.member("level", source_.level).member("lower", lower_).member("upper", upper_);
  if (!series_.empty()) json.member("series", series_);
  json.end_object();
}

}  // namespace cerise
