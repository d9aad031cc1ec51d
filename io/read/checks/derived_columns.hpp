// Finds columns that were computed from others: copies, sums, means, and shares of a whole.
#pragma once

#include <string>
#include <vector>

#include "core/data/adjustment.hpp"
#include "core/data/sample.hpp"
#include "io/read/checks/dependence.hpp"

namespace cerise {

// Copies, and up to 500 variables also those that combine several. `units` has the last decimal of
// each variable; without them, only exact relations count.
std::vector<Dependence> derived_columns(const Sample& sample, const std::vector<double>& units);

// The same for columns with NaN in their gaps. A relation counts when it holds in all the rows that
// have its variables.
std::vector<Dependence> derived_among_gaps(const Columns& columns,
                                           const std::vector<double>& units);

void warn_of_derived_columns(const std::vector<Dependence>& found,
                             const std::vector<std::string>& variables,
                             std::vector<std::string>& warnings);

}  // namespace cerise
