// Applies --columns and --exclude to the columns of a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/read/sample/data.hpp"
#include "io/read/table/fields.hpp"

namespace cerise {

enum class CovariateKind { unstated, number, factor };

// Of a column that is read, but is no variable.
enum class ColumnUse { covariate, subject, cluster, day, time, weights, groups };

// "--adjust-for"
const char* option_of(ColumnUse use);

struct ColumnChoice {
  std::vector<std::size_t> fields;  // in the order of the analysis
  std::vector<std::string> names;
  std::vector<bool> asked_for;        // by name or position, and not just as part of a range
  std::vector<std::string> left_out;  // value columns only
  std::vector<std::string> warnings;
  std::vector<ValueLabels> labels;
  std::vector<std::vector<std::string>> two_words;  // of a variable that has them for 0 and 1
  std::vector<CovariateKind> covariates;            // of the last fields, which are no variables
  std::vector<ColumnUse> uses;                      // of those, in the order of this enumeration
  std::vector<std::string> group_order = {};        // where the column of groups has one of its own

  std::size_t variables() const { return fields.size() - covariates.size(); }
  std::optional<std::size_t> column_for(ColumnUse use) const;
  bool serves(std::size_t column, ColumnUse use) const {
    return column >= variables() && uses[column - variables()] == use;
  }
  bool grouped() const { return !uses.empty() && uses.back() == ColumnUse::groups; }
  bool names_groups(std::size_t column) const { return serves(column, ColumnUse::groups); }
  // Whether it says whose row this is, or when it was taken.
  bool identifies(std::size_t column) const {
    return serves(column, ColumnUse::subject) || serves(column, ColumnUse::cluster);
  }
  bool orders(std::size_t column) const {
    return serves(column, ColumnUse::day) || serves(column, ColumnUse::time);
  }
  const char* option_of_covariate(std::size_t column) const {
    return option_of(uses[column - variables()]);
  }
  bool is_factor(std::size_t column) const {
    return column >= variables() && covariates[column - variables()] == CovariateKind::factor;
  }
};

// Those that have this name, in whatever case, or that match this pattern.
std::vector<std::size_t> fields_named(const std::vector<Field>& fields, const std::string& item);

// Value columns without a name are called x1, x2, ... Throws InputError on an unknown column, on
// two chosen ones of one name, and when none or too many are left.
ColumnChoice choose_columns(std::vector<Field> fields, const DataOptions& options,
                            const std::string& source, const std::string& place_of_names);

// The positions of the variables that these lists name, each once and in their order. Throws
// InputError, starting with `option`, on an unknown one.
std::vector<int> pick_variables(const std::vector<std::string>& lists,
                                const std::vector<std::string>& variables, const char* option);

}  // namespace cerise
