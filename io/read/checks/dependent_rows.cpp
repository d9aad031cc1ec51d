#include "io/read/checks/dependent_rows.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "io/read/checks/autocorrelation.hpp"
#include "io/read/checks/repeated_rows.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostCategoriesOfGroups = 24;

void warn_of_subjects(const SubjectColumn& found, const DataOptions& options,
                      std::vector<std::string>& warnings) {
  const RowDesign& design = options.design;
  if (design.discount == Discount::given) return;
  const std::string& name = found.column->name;
  const std::string option = design.is_discounted() ? "--cluster" : "--subject";
  warnings.push_back(
      (name.empty() ? "the row names repeat" : "the column " + cited(name) + " repeats") +
      " as the names of subjects do, with " + counted(found.subjects, "value") + " in " +
      counted(found.rows, "row") + ". Rows of one subject are alike, so edges may be false or " +
      "look surer than they are. " +
      (name.empty() ? "Name that column in the header, and give it to " + option
                    : "Give " + option + " " + cited(name)) +
      (design.is_discounted()
           ? ""
           : " to model the subjects, or --cluster only to discount their rows"));
}

void warn_of_series(const Autocorrelation& found, const DataOptions& options, LoadedData& data) {
  if (options.design.lags > 0 || options.design.is_discounted()) return;
  const RowFindings& findings = data.findings;
  const bool subjects = options.design.has_subjects() || !findings.subject.empty();
  const double value = found.general ? found.mean : found.second;
  // Bartlett's formula, for two autoregressions of the first order.
  const double share = (1 - value * value) / (1 + value * value);
  std::string order;
  if (!findings.day.empty()) order = "--day " + cited(findings.day);
  if (!findings.time.empty())
    order += (order.empty() ? "--time " : " and --time ") + cited(findings.time);
  data.report.warnings.push_back(
      std::string("the rows are autocorrelated") + (subjects ? " within subjects" : "") + " (" +
      fixed_text(value, 2) + (found.general ? " in the mean column" : " or more in two columns") +
      ") and worth about " + fixed_text(std::ceil(100 * share), 0) +
      "% as many independent ones, so edges look surer than they are. Give --lags 1" +
      (options.ordinal.empty() ? "" : " in place of --ordinal") + " to model that" +
      (subjects ? "" : ", or --effective-rows auto only to discount the rows") +
      (order.empty() ? "" : ", with " + order));
}

std::vector<double> in_row_order(const std::vector<double>& column,
                                 const std::vector<std::size_t>& order) {
  std::vector<double> result;
  result.reserve(order.size());
  for (const std::size_t i : order) result.push_back(column[i]);
  return result;
}

// Each subject becomes a unit, without a mean.
void divide_units(FirstRows& rows, const SideColumn& subjects) {
  double unit = *std::ranges::max_element(rows.units);
  for (const std::vector<std::size_t>& set : rows_by_key(rows.keys(subjects))) {
    for (std::vector<double>& column : rows.values) {
      double mean = 0;
      for (const std::size_t i : set) mean += column[i] / static_cast<double>(set.size());
      for (const std::size_t i : set) column[i] -= mean;
    }
    ++unit;
    for (const std::size_t i : set) rows.units[i] = unit;
  }
}

Autocorrelation autocorrelation_in(const FirstRows& rows, const std::vector<std::size_t>& order,
                                   const std::vector<SideColumn>& sides) {
  Columns columns;
  Columns sorted;
  for (const std::vector<double>& values : rows.values) {
    std::vector<double> column = tamed_column(in_row_order(values, order));
    (is_sorted_column(column) ? sorted : columns).push_back(std::move(column));
  }
  for (const SideColumn& side : sides) {
    std::vector<double> keys = in_row_order(rows.keys(side), order);
    const bool complete = std::ranges::none_of(keys, [](double key) { return std::isnan(key); });
    if (!side.text && complete && is_sorted_column(keys))
      sorted.push_back(tamed_column(std::move(keys)));
  }
  return autocorrelation_of(std::move(columns), std::move(sorted), in_row_order(rows.units, order));
}

}  // namespace

void check_dependence(FirstRows rows, const std::vector<SideColumn>& sides,
                      const DataOptions& options, LoadedData& data) {
  RowFindings& findings = data.findings;
  if (!options.design.has_subjects() && options.design.cluster.empty()) {
    const SubjectColumn found = find_subject_column(rows, sides);
    if (found.column != nullptr) {
      findings.subject = found.column->name;
      warn_of_subjects(found, options, data.report.warnings);
      divide_units(rows, *found.column);
    }
  }
  for (const SideColumn& side : sides) {
    if (!side.text || side.used || side.name.empty() || side.name == findings.subject) continue;
    const std::size_t levels = rows_by_key(side.values).size();
    if (levels > 1 && levels <= kMostCategoriesOfGroups) findings.categories.push_back(side.name);
  }
  const RowOrder order = find_row_order(rows, sides);
  if (order.day != nullptr) findings.day = order.day->name;
  if (order.time != nullptr) findings.time = order.time->name;
  const Autocorrelation found = autocorrelation_in(rows, order.rows, sides);
  findings.autocorrelation = found.mean;
  findings.autocorrelated = found.matters;
  if (found.matters) warn_of_series(found, options, data);
}

}  // namespace cerise
