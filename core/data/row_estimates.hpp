// What a model of the rows says of single rows, old or new, and of single subjects.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

// Under Student's tails.
struct RowWeight {
  std::uint64_t number = 0;  // among the rows that were read, from 1
  double weight = 0.0;       // its posterior mean; about 1 for an ordinary row
  bool is_outlier = false;
};

// Posterior means, which are shrunk toward the population's values.
struct SubjectFindings {
  std::string name;
  int group = 0;
  int rows = 0;
  Matrix partial_correlation;
  Matrix partial_deviation;    // the posterior standard deviation of that
  std::vector<Matrix> arrows;  // for each lag, as (from, to)
};

// Of a new row, in the units of the data. A cell that was given is its own bounds.
struct RowPrediction {
  std::vector<double> completed, lower, upper;
  double log_density = 0.0;  // NaN unless all cells were given
};

}  // namespace cerise
