#include "io/read/checks/sample_checks.hpp"

#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr double kUnitsRatio = 50;

double spread_of_column(const Sample& sample, int v) {
  return std::sqrt(sample.scatter(v, v) / sample.degrees_of_freedom());
}

}  // namespace

void warn_of_units(const Sample& sample, std::vector<std::string>& warnings) {
  int narrow = 0;
  int wide = 0;
  for (int v = 1; v < sample.size(); ++v) {
    if (sample.scatter(v, v) < sample.scatter(narrow, narrow)) narrow = v;
    if (sample.scatter(v, v) > sample.scatter(wide, wide)) wide = v;
  }
  const double low = spread_of_column(sample, narrow);
  const double high = spread_of_column(sample, wide);
  if (high < kUnitsRatio * low) return;
  warnings.push_back("the columns seem to be in different units: the standard deviation is " +
                     rounded_text(low, 3) + " for " + cited(sample.variables[narrow]) + " and " +
                     rounded_text(high, 3) + " for " + cited(sample.variables[wide]) +
                     ". Ties across units mean nothing, so consider --standardize, --groups or " +
                     "--space uncolored");
}

}  // namespace cerise
