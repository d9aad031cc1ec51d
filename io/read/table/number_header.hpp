// Tells a header of numbers from a first row of data.
#pragma once

#include "io/read/table/header_search.hpp"

namespace cerise {

// Whether the start's first row names the columns, as years, doses or the numbers of regions do.
// Adds a warning to the start where that is a guess, or where the opposite is.
bool numbers_are_names(const RecordSource& source, const TableHead& head, TableShape shape,
                       TableStart& start);

}  // namespace cerise
