// What a file of SPSS or Stata, or a column in memory, says of the numbers in a column.
#pragma once

#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <string>

namespace cerise {

enum class Measure { unknown, categories, scale };

struct ValueLabels {
  std::map<double, std::string> names;
  bool categories = false;  // whether the numbers only stand for these names

  // Empty for a number without one.
  std::string of(double value) const {
    const auto found = names.empty() || std::isnan(value) ? names.end() : names.find(value);
    return found == names.end() ? "" : found->second;
  }

  // By the values that the column has. SPSS declares many a measurement nominal by default, and a
  // label for "refused" makes no categories of an age.
  void judge(const std::set<double>& values, Measure measure) {
    std::size_t labelled = 0;
    for (const double value : values) labelled += names.count(value);
    categories = measure != Measure::scale && labelled > 0 &&
                 (labelled == values.size() ||
                  (measure == Measure::categories && 2 * labelled > values.size()));
  }
};

}  // namespace cerise
