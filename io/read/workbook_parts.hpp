// The parts of an .xlsx workbook that a sheet's cells refer to.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/zipped_xml.hpp"

namespace cerise {

struct WorkbookParts {
  std::string sheet_name;
  std::string sheet_part;
  std::vector<std::string> strings;
  std::vector<bool> date_styles;  // whether each cell style shows its number as a date or a time
};

// `sheet` is a name, a number from 1, or empty for the first that is visible.
WorkbookParts read_workbook_parts(ZippedXml& archive, const std::string& source,
                                  const std::string& sheet);

// A count or an index in a workbook's XML.
std::optional<std::size_t> workbook_index(std::string_view text);

}  // namespace cerise
