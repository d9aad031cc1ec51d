// What kinds of cells the first rows and the columns of a table hold.
#pragma once

#include <cstddef>
#include <vector>

#include "io/read/formats/number_text.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/table/missing_codes.hpp"

namespace cerise {

struct HeadRow {
  const Record* record;
  std::size_t index;     // among the records
  bool follows = false;  // whether the row before it is the record before it, with no gap
  std::vector<CellKind> kinds = {};
  int numbers = 0;
  int texts = 0;
  int filled = 0;

  CellKind kind(std::size_t field) const {
    return field < kinds.size() ? kinds[field] : CellKind::blank;
  }
  // Of a cell that is a number, under either decimal mark.
  double value(std::size_t field) const;
  bool is_words() const { return numbers == 0 && texts > 0; }
};

struct HeadColumn {
  int numbers = 0;
  int texts = 0;
  int filled = 0;

  bool is_numeric() const { return numbers > 0 && numbers >= texts; }
};

struct TableHead {
  TableHead(const RecordSource& source, const MissingCodes& codes, bool counts_answers = false);

  // Counts the columns again, over the rows from `first` on that hold a number.
  void count_columns(std::size_t first);

  // The first column with anything in it, or the number of columns.
  std::size_t first_used_column() const;
  // One past the last such column.
  std::size_t reach() const;

  // Over the columns that are mostly numbers: how many there are, and the row's cells of a kind.
  int numeric_columns() const;
  int in_numeric_columns(const HeadRow& row, CellKind kind) const;

  // Whether a column counts 0, 1, 2 or 1, 2, 3 from the row `first` on.
  bool counts(std::size_t column, std::size_t first) const;
  // The share of the numbers from the row `first` on that are not whole.
  double fraction_share(std::size_t first) const;
  // The numbers of a column from the row `first` on, under either decimal mark.
  std::vector<double> numbers_in(std::size_t column, std::size_t first) const;

  std::vector<HeadRow> rows;        // neither blank nor comments
  std::vector<HeadColumn> columns;  // as many as most rows of numbers have
};

}  // namespace cerise
