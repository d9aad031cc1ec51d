// Tells a series in time from independent rows, which may have been sorted.
#pragma once

#include "core/data/adjustment.hpp"

namespace cerise {

struct Autocorrelation {
  double mean = 0;       // of the columns
  double second = 0;     // the second largest
  bool general = false;  // whether the mean is large, beyond chance
  bool matters = false;  // or else the second largest is
};

// Whether nearly all of its steps go one way.
bool is_sorted_column(const std::vector<double>& column);

// At lag 1, of tamed columns. What goes with the place of a row in the table or its unit, or with
// one of the `sorted` columns, is taken off first.
Autocorrelation autocorrelation_of(Columns columns, Columns sorted,
                                   const std::vector<double>& units);

}  // namespace cerise
