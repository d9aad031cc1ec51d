// The rows of a table, held for normal scores, for the regression on covariates, for groups, and
// for chains that complete them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/adjustment.hpp"
#include "core/data/sample.hpp"
#include "io/read/checks/shape_watch.hpp"
#include "io/read/sample/column_choice.hpp"
#include "io/read/sample/scatter.hpp"

namespace cerise {

class HeldRows {
 public:
  HeldRows(const DataOptions& options, const ColumnChoice& choice, std::string source);

  // A number that stands for a category in the rows; NaN for an empty name.
  double level_number(std::size_t column, const std::string& name);
  // Whether the column holds such numbers.
  bool is_coded(std::size_t column) const { return level_numbers_.contains(column); }

  // With its number among all that were read.
  void add(const std::vector<double>& row, std::int64_t number);
  void clear();
  std::size_t rows() const { return columns_.front().size(); }

  // Each gap takes the first value of its column, so that only a constant column has no spread.
  // Throws InputError on a variable with fewer than two values.
  void add_with_stopgaps(ScatterStream& scatter) const;

  // Replaces the sample's mean and scatter matrix by those of the prepared rows, and shows those
  // rows to the watch. Throws InputError where covariates or groups leave nothing to analyse.
  void prepare(const std::vector<std::size_t>& kept, Sample& sample, ShapeWatch& shapes);

 private:
  void prepare_rows(const std::vector<std::size_t>& kept, Sample& sample, ShapeWatch& shapes);
  void prepare_groups(const std::vector<std::size_t>& kept, Sample& sample, ShapeWatch& shapes);
  HeldRows rows_of_group(const std::vector<std::size_t>& members, const std::string& name) const;
  void require_spread(const std::vector<std::size_t>& kept) const;
  Covariate covariate_of(std::size_t column);
  void gather_covariates(std::size_t variables);
  Adjustment regress(Columns& variables) const;
  void require_unexplained(const std::string& variable, double before, double after) const;
  void take_off_covariates(Columns& variables, Sample& sample) const;
  Matrix fill_gaps(Columns& variables, const std::vector<std::string>& names, KeptRows& rows) const;

  const DataOptions& options_;
  const ColumnChoice& choice_;
  std::string source_;
  Columns columns_;
  std::vector<std::uint64_t> numbers_;  // where rows are kept
  std::vector<Covariate> covariates_;
  std::vector<std::string> covariate_names_;
  Columns covariate_values_;
  std::map<std::size_t, std::map<std::string, double>> level_numbers_;
};

}  // namespace cerise
