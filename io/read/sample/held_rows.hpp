// The rows of a table, held for normal scores, for the regression on covariates, for groups, and
// for chains that complete them.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/adjustment.hpp"
#include "core/data/sample.hpp"
#include "io/read/checks/row_watch.hpp"
#include "io/read/sample/column_choice.hpp"
#include "io/read/sample/level_codes.hpp"
#include "io/read/sample/scatter.hpp"

namespace cerise {

class HeldRows {
 public:
  HeldRows(const DataOptions& options, const ColumnChoice& choice, std::string source);

  LevelCodes& levels() { return levels_; }

  // With its number among all that were read.
  void add(const std::vector<double>& row, std::int64_t number);
  void clear();
  std::size_t rows() const { return columns_.front().size(); }

  const Columns& columns() const { return columns_; }
  std::string level_name(std::size_t column, std::size_t row) const {
    return levels_.name(column, columns_[column][row]);
  }
  // The column then holds the places of these names.
  std::vector<std::string> sort_levels(std::size_t column, LevelCodes::Order order) {
    return levels_.sort_levels(column, columns_[column], order);
  }
  // The row at each place is then the one that `order` names there.
  void reorder(const std::vector<std::size_t>& order);
  void set_labels(RowLabels labels) { labels_ = std::move(labels); }

  // Each gap takes the first value of its column, so that only a constant column has no spread.
  // Throws InputError on a variable with fewer than two values.
  void add_with_stopgaps(ScatterStream& scatter) const;

  // Replaces the sample's mean and scatter matrix by those of the prepared rows, and shows those
  // rows to the watch. Throws InputError where covariates or groups leave nothing to analyse.
  void prepare(const std::vector<std::size_t>& kept, Sample& sample, RowWatch& watch);

 private:
  void prepare_rows(const std::vector<std::size_t>& kept, Sample& sample, RowWatch& watch);
  void prepare_groups(const std::vector<std::size_t>& kept, Sample& sample, RowWatch& watch);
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
  std::vector<std::uint64_t> numbers_;
  std::vector<Covariate> covariates_;
  std::vector<std::string> covariate_names_;
  Columns covariate_values_;
  RowLabels labels_;
  LevelCodes levels_;
};

}  // namespace cerise
