// In the place of the reader of SPSS, Stata and SAS files, where ReadStat is missing.
#include "cerise/error.hpp"
#include "io/read/formats/statistics_file.hpp"

namespace cerise {

// NOLINTNEXTLINE(performance-unnecessary-value-param): the reader keeps the bytes
StatisticsFile read_statistics_file(ByteSource bytes, const TableFormat& /*given*/) {
  throw InputError(
      bytes.name() +
      " is a file of SPSS, Stata or SAS, and this cerise was built without the library "
      "ReadStat, which reads those. Save it as CSV, read it with R's haven or with "
      "pandas, or install ReadStat and build cerise again");
}

}  // namespace cerise
