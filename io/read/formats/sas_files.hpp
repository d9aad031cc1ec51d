// What ReadStat does not see in the files of SAS: several tables, a cut, and deleted rows.
// All of these throw InputError, with the cure.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cerise {

// An .xpt file.
bool is_transport_file(std::string_view start);

// Leaves the table that `wanted` names or numbers, or the only one.
void keep_one_table(std::string& transport, const std::string& wanted, const std::string& source);

// Of such a file with one table. It has no count of its rows, so only a cut within one shows.
void require_whole_rows(std::string_view transport, std::size_t row_bytes,
                        const std::string& source);

// Of a .sas7bdat file.
void refuse_deleted_rows(std::string_view file, const std::string& source);

}  // namespace cerise
