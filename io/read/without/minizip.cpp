// In the place of the reader of workbooks, where minizip or Expat is missing.
#include "cerise/error.hpp"
#include "io/read/formats/record_source.hpp"

namespace cerise {

// NOLINTNEXTLINE(performance-unnecessary-value-param): the reader keeps the bytes
std::unique_ptr<RecordSource> workbook_records(ByteSource bytes, const TableFormat& /*format*/) {
  throw InputError(bytes.name() +
                   " is a workbook, and this cerise was built without the libraries minizip and "
                   "Expat, which read those. Save it as CSV, read it with R's readxl or with "
                   "pandas, or install both libraries and build cerise again");
}

}  // namespace cerise
