// The parts of an .xlsx workbook that a sheet's cells refer to.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/formats/zipped_xml.hpp"

namespace cerise {

struct SheetEntry {
  std::string name;
  std::string part;
  bool hidden = false;
  bool has_cells = true;  // as a chart has not
};

struct WorkbookParts {
  std::vector<SheetEntry> sheets;
  std::vector<std::string> strings;
  std::vector<bool> date_styles;  // whether each cell style shows its number as a date or a time
  double first_day = -25'569;     // which 0 stands for, in days since 1970
  bool uncalculated = false;      // whether it asks for its formulas to be calculated on loading
};

// Finds them through the package's relationships.
WorkbookParts read_workbook_parts(ZippedXml& archive, const std::string& source);

// The sheets in which to look for the table, best first. `wanted` is a name, a number from 1, or
// empty for all that are visible. Throws InputError when there is none.
std::vector<SheetEntry> sheets_to_try(const WorkbookParts& parts, const std::string& source,
                                      const std::string& wanted);

// A workbook writes a character that XML cannot hold as _x000D_.
std::string unescaped_cell_text(std::string_view text);

// A count or an index in a workbook's XML.
std::optional<std::size_t> workbook_index(std::string_view text);

}  // namespace cerise
