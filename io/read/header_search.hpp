// Tells the header and the first row of data from the titles above them.
#pragma once

#include <string>
#include <vector>

#include "io/read/record_source.hpp"
#include "io/read/table_head.hpp"

namespace cerise {

// A square matrix shows by its shape whether a first row of numbers is a header.
enum class TableShape { any, square };

struct TableStart {
  const Record* header = nullptr;  // among the source's head
  std::size_t first_row = 0;       // among the head's rows
  std::vector<std::string> warnings;
};

// Throws InputError where a line is neither a title nor a header that fits.
TableStart find_table_start(const RecordSource& source, const TableHead& head,
                            const TableFormat& format, TableShape shape);

}  // namespace cerise
