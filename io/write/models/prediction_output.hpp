// Collects the predictions for new rows, and writes them for people, for scripts or as a table.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "core/data/row_estimates.hpp"
#include "io/write/tables.hpp"

namespace cerise {

// What the predictions are averaged over.
struct PredictionSource {
  std::size_t graphs = 1;
  std::optional<bool> converged;     // of a run
  std::optional<double> level = {};  // of the cells' intervals, where there are any
};

class PredictionOutput {
 public:
  // Rows stream to `table`, if there is one, as CSV. The JSON has only those that are kept.
  PredictionOutput(std::vector<std::string> variables, PredictionSource source, std::ostream* table,
                   bool keep_rows);

  // `given` has NaN for an empty cell, and then the density is NaN as well.
  void add(std::int64_t line, const std::vector<double>& given, std::vector<double> completed,
           double log_density);
  void add(std::int64_t line, const std::vector<double>& given, RowPrediction row);

  // Unless there are no names, row i will be the next one of the series of name i.
  void name_forecasts(std::vector<std::string> series);

  void write_text(std::ostream& out) const;
  void write_json(std::ostream& out) const;

 private:
  std::vector<std::string> variables_;
  PredictionSource source_;
  std::ostream* table_;
  bool keep_rows_;

  std::uint64_t rows_ = 0;
  std::uint64_t complete_rows_ = 0;
  double mean_ = 0.0;     // of the log densities
  double squares_ = 0.0;  // of their deviations
  std::uint64_t filled_cells_ = 0;
  TextRows first_filled_;
  std::vector<std::int64_t> lines_;
  std::vector<double> log_densities_;
  std::vector<std::vector<double>> completed_, lower_, upper_;
  std::vector<std::string> series_;
};

}  // namespace cerise
