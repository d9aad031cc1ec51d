// What the ways to predict share: reading the new rows, and handing out what is said of them.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "app/api/runs/run_set.hpp"
#include "app/api/settings/options.hpp"
#include "cerise/operations.hpp"
#include "io/write/models/prediction_output.hpp"
#include "io/write/output_file.hpp"

namespace cerise {

struct NewCells {
  std::vector<double> values;  // NaN for an empty cell
  std::span<const double> covariates;
  std::span<const double> labels;
  std::size_t part = 0;  // of the sample
  std::int64_t line = 0;
  std::string place;  // "line 3 of the new rows: "
};

// The group of a row, and any further labels, are read like covariates.
void read_new_rows(const Options& options, const Sample& sample,
                   const std::vector<Covariate>& labels,
                   const std::function<void(const NewCells&)>& visit);

// The result, and the file that --out names.
class PredictionSink {
 public:
  PredictionSink(const Options& options, const std::vector<std::string>& variables,
                 PredictionSource source, Keep keep);

  PredictionOutput& output() { return output_; }
  Result finish() &&;

 private:
  std::ostream* open_file(const Options& options);

  bool is_silent_;
  std::optional<OutputFile> file_;
  PredictionOutput output_;
};

// For runs whose rows have a model. Without new rows, the next one of each series.
Result predict_modelled_rows(const Options& options, const RunSet& runs, bool converged, Keep keep);

}  // namespace cerise
