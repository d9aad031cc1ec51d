// The rows of a table, held for normal scores and for the regression on covariates.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/model/adjustment.hpp"
#include "io/read/column_choice.hpp"
#include "io/read/shape_watch.hpp"

namespace cerise {

class HeldRows {
 public:
  HeldRows(const DataOptions& options, const ColumnChoice& choice, std::string source);

  // A number that stands for a category in the rows; NaN for an empty name.
  double level_number(std::size_t column, const std::string& name);
  // Whether the column holds such numbers.
  bool is_coded(std::size_t column) const { return level_numbers_.contains(column); }

  void add(const std::vector<double>& row);
  void clear();

  // Replaces the sample's mean and scatter matrix by those of the prepared rows, and shows those
  // rows to the watch. Throws InputError where covariates leave nothing to analyse.
  void prepare(const std::vector<std::size_t>& kept, Sample& sample, ShapeWatch& shapes);

 private:
  Covariate covariate_of(std::size_t column);
  void take_off_covariates(Columns& variables, Sample& sample);

  const DataOptions& options_;
  const ColumnChoice& choice_;
  std::string source_;
  Columns columns_;
  std::map<std::size_t, std::map<std::string, double>> level_numbers_;
};

}  // namespace cerise
