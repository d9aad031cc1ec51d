// The sufficient statistics of a table, and the rows themselves where chains need them.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "cerise/matrix.hpp"
#include "core/data/preparation.hpp"

namespace cerise {

// All that cerise keeps of a table.
struct Sample {
  std::vector<std::string> variables;
  std::int64_t rows = 0;
  bool centered = true;
  // A row x enters the scatter matrix as (x - mean) / spread. The mean is 0 unless the sample is
  // centered, and the spread is 1 unless it is standardized.
  std::vector<double> mean;
  std::vector<double> spread;
  Matrix scatter;  // U
  // Before that, x may have been replaced by its normal scores, and then its fit taken off.
  std::vector<ScoreMap> normal_scores = {};  // for each variable, or empty
  Adjustment adjustment = {};
  // With gaps or ordinal variables among these, the moments above are only estimates.
  std::shared_ptr<const KeptRows> kept = {};
  // Where the column `by` divides the rows, each group is a sample of its own, and this one pools
  // them: its scatter matrix is their sum, and of kept rows it has only the counts.
  std::string by = {};
  std::vector<Sample> groups = {};
  std::string group_name = {};  // of such a group
  RowDesign design = {};
  // Under a design other than the plain one: the independent normal rows of known mean that the
  // scatter matrix is worth. It is 0 until that matrix has been estimated under the design.
  double effective_rows = 0.0;

  int size() const { return static_cast<int>(variables.size()); }
  // Those that have a K each: the groups, or else the sample itself.
  std::span<const Sample> parts() const { return groups.empty() ? std::span(this, 1) : groups; }
  // The variables of a chain, which has a copy of them for each part.
  int stacked_size() const { return size() * static_cast<int>(parts().size()); }
  // The n of the formulas.
  double degrees_of_freedom() const {
    return effective_rows > 0.0 ? effective_rows : static_cast<double>(rows - mean_parameters());
  }
  // Of each variable, integrated out under a flat prior. Ranks need a proper one on coefficients.
  int mean_parameters() const;
  // The diagonal of S, from the observed cells alone.
  double variance(int v) const;

  bool has_gaps() const { return kept && kept->gaps > 0; }
  bool has_ordinal() const { return kept && !kept->ordinal.empty(); }
  bool is_augmented() const { return has_gaps() || has_ordinal() || design.is_modelled(); }
};

// The groups agree in their variables, covariates and spreads.
Sample pooled_sample(std::string by, std::vector<Sample> groups);

}  // namespace cerise
