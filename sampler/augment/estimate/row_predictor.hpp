// The posterior predictive law of new rows of the table's series, averaged over a replay.
#pragma once

#include <cstdint>
#include <vector>

#include "core/data/row_estimates.hpp"
#include "sampler/augment/row_replay.hpp"

namespace cerise {

struct NewRow {
  int series = 0;
  // Whether it comes one step after the row before it in its series, which may be an old one.
  bool follows = true;
  std::vector<double> values;  // in the units of the data; NaN for an empty cell
  std::vector<double> covariates;
};

class RowPredictor {
 public:
  // The replay must outlive it, and has no ordinal variables.
  RowPredictor(const RowReplay& replay, std::vector<NewRow> rows, std::uint64_t seed);

  void record();
  std::vector<RowPrediction> finish(double level) const;

 private:
  // A new row in the units of the table, with the sums over the states so far.
  struct Entry {
    NewRow given;
    std::vector<int> gaps = {};
    std::vector<double> cells = {}, fitted = {}, terms = {};
    double log_slope = 0.0;                        // of the cells against the values
    std::vector<double> means = {}, squares = {};  // by gap
    double log_densities = impossible;
  };
  // A row less its mean: what is expected of it, and a draw.
  struct Deviation {
    std::vector<double> expected, drawn;
  };

  Entry entry_of(NewRow row) const;
  std::vector<double> mean_of(int series, const std::vector<double>& terms) const;
  std::vector<Deviation> last_rows(int series) const;
  Deviation predict(Entry& entry, const std::vector<Deviation>& before);

  const RowReplay& replay_;
  const RowTable& table_;
  std::vector<Entry> entries_;
  Random random_;
  double count_ = 0.0;
  double freedoms_ = 0.0;
};

}  // namespace cerise
