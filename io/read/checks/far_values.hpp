// Finds values that lie far outside their column: codes for missing values, and foreign rows.
#pragma once

#include <string>
#include <vector>

#include "io/read/checks/column_profile.hpp"
#include "io/read/sample/observation.hpp"

namespace cerise {

// -99, 998, 77, -999.9
bool looks_like_nines(double value);

// `kept` are the columns that are analysed, and `names` are those of all. With `codes` false, the
// user has said that the file has none.
void warn_of_far_values(const std::vector<ColumnProfile>& profiles,
                        const std::vector<std::size_t>& kept, const std::vector<std::string>& names,
                        const Places& places, bool codes, std::vector<std::string>& warnings);

}  // namespace cerise
