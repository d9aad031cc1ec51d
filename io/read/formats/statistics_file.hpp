// The variables of an SPSS, Stata or SAS file, read with ReadStat.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/read/formats/byte_source.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/read/formats/time_formats.hpp"
#include "io/read/formats/value_labels.hpp"

namespace cerise {

struct StoredVariable {
  std::string name;
  bool is_text = false;
  TimeFormat time;
  ValueLabels labels;
  bool is_single = false;       // stored in single precision
  bool has_values = false;      // that are not missing
  std::vector<double> numbers;  // NaN where the file says that one is missing
  std::vector<std::string> texts;
};

struct StatisticsFile {
  std::vector<StoredVariable> variables;
  std::size_t rows = 0;
  std::string weights;  // the variable by which the file weights its rows, if any
};

// The format's encoding overrides the file's own. Throws InputError.
StatisticsFile read_statistics_file(ByteSource bytes, const TableFormat& given);

}  // namespace cerise
