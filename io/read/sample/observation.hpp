// One row of the chosen columns, on its way from a file into a sample.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "io/read/table/vocabulary.hpp"

namespace cerise {

struct Observation {
  std::int64_t line = 0;
  std::vector<double> values;  // NaN where missing
  std::vector<bool> blank;     // read only where a value is missing: whether its cell is empty
  bool named = false;          // whether it has a row name
  bool apart = false;          // whether an empty row stands before it
  SummaryWord word = SummaryWord::none;
  std::string label = {};   // read only where it is such a word
  std::int64_t number = 0;  // among the table's rows, from 1
};

// How messages name places in the file.
struct Places {
  std::string source;
  std::function<std::string(std::int64_t line)> row;
  // Of a chosen column's value in an observation.
  std::function<std::string(std::int64_t line, std::size_t column)> value;
  bool transposed = false;

  // The advice for an observation that does not belong.
  const char* removal() const { return transposed ? "leave it out with --exclude" : "remove it"; }
};

}  // namespace cerise
