// The numbers and words that a user has declared to mean a missing value.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>
#include "io/read/formats/value_labels.hpp"

namespace cerise {

class MissingCodes {
 public:
  // Each list has commas between its codes. "none" says that the file has no code.
  explicit MissingCodes(const std::vector<std::string>& lists);

  bool has(double value) const {
    return std::find(numbers_.begin(), numbers_.end(), value) != numbers_.end();
  }
  bool has(std::string_view word) const {
    return std::find(words_.begin(), words_.end(), word) != words_.end();
  }
  // Whether the value's label is one of the words.
  bool has_label(const ValueLabels& labels, double value) const {
    return !words_.empty() && !labels.names.empty() && has(labels.of(value));
  }
  const std::vector<double>& numbers() const { return numbers_; }
  // Whether the user has said that all other numbers are real.
  bool complete() const { return complete_; }

 private:
  std::vector<double> numbers_;
  std::vector<std::string> words_;
  bool complete_ = false;
};

}  // namespace cerise
