// Headers of several lines, as pandas, spreadsheets and Qualtrics write them.
#pragma once

#include "io/read/table/header_search.hpp"

namespace cerise {

// Sets the start, and is true, where the table has such a header. Levels are joined into names, as
// Close_A, when one line's names repeat or when pandas's line with the name of the index follows.
bool take_header_levels(const TableHead& head, TableStart& start);

}  // namespace cerise
