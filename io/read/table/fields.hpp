// Names the fields of a table, and tells those that hold values from those that label the rows.
#pragma once

#include <string>
#include <vector>

#include "io/read/formats/value_labels.hpp"
#include "io/read/table/header_search.hpp"

namespace cerise {

enum class FieldRole { value, label, empty };

// What most of its first cells are.
enum class FieldContent { numbers, words, dates };

struct Field {
  std::string name;  // empty where the header gives none
  FieldRole role = FieldRole::value;
  FieldContent content = FieldContent::numbers;
  std::vector<std::string> two_words = {};  // where it has no others; the lower first
  ValueLabels labels = {};
};

// The head's columns must be counted from the start's first row. May add to the start's warnings.
std::vector<Field> describe_fields(const RecordSource& source, const TableHead& head,
                                   const TableFormat& format, TableShape shape, TableStart& start);

}  // namespace cerise
