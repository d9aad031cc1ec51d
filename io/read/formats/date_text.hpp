// Dates as ISO 8601 writes them, and as numbers of days since 1 January 1970.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cerise {

// 2024-03-01 or 2024/03/01. A time of day may follow, and gives the fraction; it counts as the
// clock shows it, whatever its zone. The text of period_text() gives its count.
std::optional<double> read_date(std::string_view text);

// With the time of day, unless that is midnight. A period beyond the years 1 to 9999.
std::string date_text(double days);
// For a week, a month or the like that a file stores as a count: "date:612".
std::string period_text(double count);

}  // namespace cerise
