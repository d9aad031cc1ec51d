// Tells the header and the first row of data from the titles above them.
#pragma once

#include <string>
#include <vector>

#include "io/read/formats/record_source.hpp"
#include "io/read/table/table_head.hpp"

namespace cerise {

// A square matrix shows by its shape whether a first row of numbers is a header, and a table with
// its variables in rows may have several columns that describe them.
enum class TableShape { any, square, transposed };

struct TableStart {
  const Record* header = nullptr;  // among the source's head
  std::size_t first_row = 0;       // among the head's rows
  // Of all fields, where they are not the header's cells as they stand.
  std::vector<std::string> names;
  std::size_t index_fields = 0;  // that the header declares to be row names
  std::size_t header_lines = 1;
  std::vector<std::string> warnings;
};

// Throws InputError where a line is neither a title nor a header that fits.
TableStart find_table_start(const RecordSource& source, const TableHead& head,
                            const TableFormat& format, TableShape shape);

}  // namespace cerise
