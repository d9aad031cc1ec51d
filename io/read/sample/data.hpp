// Reads a table of observations into its sufficient statistics.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "io/read/checks/row_findings.hpp"
#include "io/read/formats/table_format.hpp"

namespace cerise {

class Value;

struct DataOptions {
  std::string path;  // "-" is standard input
  TableFormat format;
  bool center = true;
  bool standardize = false;
  bool transpose = false;  // variables are in rows
  bool drop_missing = false;
  bool units_matter = true;  // as they do for ties; very different units then draw a warning
  // Each is a name, a position from 1, a range (2-5, a:d), a pattern (lh-*) or a list of these
  // with commas. `columns` also gives the order; when it is empty, all are chosen.
  std::vector<std::string> columns;
  std::vector<std::string> exclude;
  // Covariates, given likewise. factor(NAME) and number(NAME) say how to take a column.
  std::vector<std::string> adjust_for;
  std::string by;  // a column whose values divide the rows into groups
  bool normal_scores = false;
  bool impute = false;  // rows with gaps are kept, unless a covariate is missing
  // Variables of which only the order counts, given like `columns` or as "all".
  std::vector<std::string> ordinal;
  // Its columns are given like `by`.
  RowDesign design;
  // When set, the file holds the covariance matrix of this many observations.
  std::optional<std::int64_t> observations;
  // When set, this matrix is read in place of a file, with NaN for a missing value.
  const Value* matrix = nullptr;

  bool names_columns() const {
    return !columns.empty() || !exclude.empty() || !adjust_for.empty() || !by.empty() ||
           !(design.subject + design.cluster + design.day + design.time + design.weights).empty();
  }
  // Whether it matters which row comes after which.
  bool uses_order() const { return design.lags > 0 || design.discount == Discount::estimated; }
  bool keeps_rows() const {
    return impute || !ordinal.empty() || design.is_modelled() || uses_order() ||
           !design.weights.empty();
  }
};

// What a user should be told about a file. Names in it are safe for a terminal.
struct ReadReport {
  std::string statement;  // "Read 88 rows of 5 variables from marks.csv; left out ..."
  std::vector<std::string> warnings;
};

struct LoadedData {
  Sample sample;
  ReadReport report;
  // Columns of the file that are not in the sample; other files may name them without harm.
  std::vector<std::string> left_out;
  bool named = true;  // false where x1, x2, ... stand in for names
  RowFindings findings = {};
};

// Memory does not grow with the rows, unless they are transposed, adjusted, grouped, scored or
// kept, or the file is not text. Throws InputError.
LoadedData load_data(const DataOptions& options);

// A row's values in the order of the variables, NaN where one is missing, and its line in the file.
// Those of any covariates follow: a number, or the place of a level.
using RowVisitor = std::function<void(const std::vector<double>& values, std::int64_t line)>;

// Streams the rows as they stand in the file, neither centered nor scaled. Columns are matched to
// the variables by name, or by position when there is no header; other columns are left out.
ReadReport read_rows(const std::string& path, const TableFormat& format,
                     const std::vector<std::string>& variables, const RowVisitor& visit,
                     const std::vector<Covariate>& covariates = {});
// The same for a matrix in memory, whose rows count from 1.
ReadReport read_rows(const Value& matrix, const std::vector<std::string>& variables,
                     const RowVisitor& visit, const std::vector<Covariate>& covariates = {});

}  // namespace cerise
