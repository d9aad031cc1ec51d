// Finds the columns whose values repeat as the names of subjects do, and those of days and times.
#pragma once

#include <cstddef>
#include <vector>

#include "io/read/checks/first_rows.hpp"

namespace cerise {

// The rows that have each value, in the order of the values. Those without one are left out.
std::vector<std::vector<std::size_t>> rows_by_key(const std::vector<double>& keys);

struct SubjectColumn {
  const SideColumn* column = nullptr;
  std::size_t rows = 0;
  std::size_t subjects = 0;
};

// One that has the name for it, or else the one whose rows are most alike.
SubjectColumn find_subject_column(const FirstRows& rows, const std::vector<SideColumn>& sides);

struct RowOrder {
  const SideColumn* day = nullptr;
  const SideColumn* time = nullptr;
  std::vector<std::size_t> rows;  // by unit, day and time
};

// A column of times is one by which most rows of a unit are one step after another.
RowOrder find_row_order(const FirstRows& rows, const std::vector<SideColumn>& sides);

}  // namespace cerise
