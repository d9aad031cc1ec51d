// A table whose cells name variables, such as a list of edges or of groups.
#pragma once

#include <string>
#include <vector>

#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/variable_index.hpp"

namespace cerise {

struct NameRow {
  std::string place;               // "edges.csv, line 3"
  std::vector<std::string> cells;  // up to the last that is filled

  // Empty beyond the last cell.
  std::string cell(std::size_t field) const { return field < cells.size() ? cells[field] : ""; }
};

struct NameRows {
  NameRows(RecordSource& source, const VariableIndex& variables);

  std::vector<NameRow> above;  // titles and a header: the rows before any that names a variable
  std::vector<NameRow> rows;
  std::size_t first_field = 0;  // the first in which most rows name a variable
};

}  // namespace cerise
