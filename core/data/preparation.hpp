// What was done to a table's rows before their scatter matrix was taken, for new rows to repeat.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cerise/matrix.hpp"
#include "core/data/row_design.hpp"

namespace cerise {

// A rising map from a variable's values to its normal scores, straight between and beyond its
// knots.
struct ScoreMap {
  std::vector<double> values;
  std::vector<double> scores;

  bool operator==(const ScoreMap&) const = default;
};

struct Covariate {
  std::string name;
  std::vector<std::string> levels;  // empty for a number

  int terms() const { return levels.empty() ? 1 : static_cast<int>(levels.size()); }
  bool operator==(const Covariate&) const = default;
};

// The regression of all variables on covariates. It has a term for each number and for each level.
// A term that those before it determine has zeros in the basis.
struct Adjustment {
  std::vector<Covariate> covariates;
  int rank = 0;              // the terms that count, each of which costs a degree of freedom
  std::vector<double> mean;  // of each term; 0 unless the sample is centered
  Matrix basis;              // takes the terms, less their means, to orthonormal ones: rank by term
  Matrix coefficients;       // of those: rank by variable

  bool operator==(const Adjustment&) const = default;
};

// The rows as they were read, where chains have to complete them.
struct KeptRows {
  std::vector<std::vector<double>> variables;   // columns, with NaN for a gap
  std::vector<std::vector<double>> covariates;  // their numbers, or the places of their levels
  std::vector<std::uint64_t> numbers;           // of the rows among all that were read, from 1
  std::vector<int> ordinal;  // the variables of which only the order counts; sorted
  std::uint64_t gaps = 0;
  // With gaps: of each variable's observed cells about their fit, before any standardizing.
  std::vector<double> variances = {};
  RowLabels labels = {};
};

}  // namespace cerise
