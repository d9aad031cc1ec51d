// Turns rows into a Sample, and watches them for what should not be analysed.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "io/read/column_choice.hpp"
#include "io/read/data.hpp"
#include "io/read/scatter.hpp"

namespace cerise {

// One observation of the chosen columns.
struct Observation {
  std::int64_t line = 0;
  std::vector<double> values;  // NaN where missing
  std::vector<bool> blank;     // read only where a value is missing: whether its cell is empty
};

// The place in the file of a chosen column's value in an observation.
using ValuePlace = std::function<std::string(std::int64_t line, std::size_t column)>;

class SampleBuilder {
 public:
  SampleBuilder(const DataOptions& options, ColumnChoice choice, std::string source,
                ValuePlace place);

  void add(Observation& observation);

  // Sets the centered sample, `left_out` and the warnings, and adds what it leaves out to
  // `omissions`. Throws InputError on missing values, constant columns and too few rows.
  void finish(LoadedData& data, std::vector<std::string>& omissions);

 private:
  struct ColumnWatch {
    bool filled = false;  // whether any cell so far is not empty
    std::int64_t missing = 0;
    std::int64_t first_missing_line = 0;
    double first = 0;
    bool whole = true;
    bool counts = true;  // goes up by one in every row
  };

  bool watch(Observation& observation);
  void watch_symmetry(const std::vector<double>& values);
  void refuse_missing() const;
  void refuse_constants(const Sample& sample, const std::vector<std::size_t>& kept) const;
  bool is_index(std::size_t column, std::vector<std::string>& warnings) const;
  bool ends_in_totals() const;

  const DataOptions& options_;
  ColumnChoice choice_;
  std::string source_;
  ValuePlace place_;
  std::vector<ColumnWatch> watches_;
  ScatterStream scatter_;
  std::int64_t rows_ = 0;
  std::int64_t first_line_ = 0;  // of the rows that are used
  bool incomplete_ = false;
  std::vector<double> last_row_;
  bool symmetric_ = true;
  std::vector<std::vector<double>> symmetric_rows_;
};

}  // namespace cerise
