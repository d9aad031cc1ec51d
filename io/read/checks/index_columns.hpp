// Finds the columns that identify or order the rows, and measure nothing.
#pragma once

#include <cstddef>
#include <string>

#include "io/read/checks/column_profile.hpp"

namespace cerise {

struct IndexFinding {
  bool certain = false;  // then the column is left out
  std::string words;     // "column 'id' counts 1, 2, 3, ...", with the cure; empty for a variable
};

// For the column at `position` among `columns`. A table in memory keeps all its columns, and hears
// only of those that a file would lose.
IndexFinding examine_as_index(const ColumnProfile& profile, const std::string& name,
                              std::size_t position, std::size_t columns, bool in_memory);

}  // namespace cerise
