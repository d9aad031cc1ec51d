// Warns of rows that depend on each other: those of one subject, and those of a series.
#pragma once

#include <vector>

#include "io/read/checks/first_rows.hpp"
#include "io/read/sample/data.hpp"

namespace cerise {

// Sets these findings, and warns where the options do not allow for them.
void check_dependence(FirstRows rows, const std::vector<SideColumn>& sides,
                      const DataOptions& options, LoadedData& data);

}  // namespace cerise
