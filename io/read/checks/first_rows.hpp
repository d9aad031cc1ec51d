// The first rows of a table, in which the checks look for subjects and for an order in time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/data/adjustment.hpp"
#include "io/read/sample/column_choice.hpp"

namespace cerise {

inline constexpr std::int64_t kMostFirstRows = 30'000;

// A column of the table, analysed or not, that may say whose each row is or when it was taken.
struct SideColumn {
  std::size_t field = 0;
  std::string name;
  bool used = false;  // as a variable or a covariate
  bool text = false;
  bool dates = false;
  bool whole = true;
  // By the number of the row: a number, a date's days or a text's hash; NaN where missing.
  std::vector<double> values = {};

  void set(std::int64_t number, double value);
  void set(std::int64_t number, std::string_view cell);
};

// The few that are most likely to. Columns that have a part in the design are none of them.
std::vector<SideColumn> side_columns(const std::vector<Field>& fields, const ColumnChoice& choice);

struct FirstRows {
  // Of a few of so many variables.
  explicit FirstRows(std::size_t variables);

  // Rows of one unit are of one group, and of one subject where the design has subjects.
  void add(const std::vector<double>& row, std::int64_t number, double unit);
  // Leaves the variables that are among these.
  void restrict_to(const std::vector<std::size_t>& kept);
  // For each of these rows.
  std::vector<double> keys(const SideColumn& side) const;

  std::vector<std::size_t> columns;
  Columns values;
  std::vector<std::int64_t> numbers;
  std::vector<double> units;
};

// About its mean, in standard deviations, and cut off at three of them, so that no row weighs much.
std::vector<double> tamed_column(std::vector<double> column);

}  // namespace cerise
