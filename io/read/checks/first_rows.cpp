#include "io/read/checks/first_rows.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>

#include "io/read/formats/date_text.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/table/vocabulary.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostFirstVariables = 24;
constexpr std::size_t kMostSideColumns = 12;
// Whose row it is, is mostly said first.
constexpr std::size_t kLeadingFields = 3;
constexpr double kNoKey = std::numeric_limits<double>::quiet_NaN();

}  // namespace

void SideColumn::set(std::int64_t number, double value) {
  if (number > kMostFirstRows) return;
  values.resize(number, kNoKey);
  values.back() = value;
  whole = whole && !(value > std::floor(value));
}

void SideColumn::set(std::int64_t number, std::string_view cell) {
  if (const std::optional<double> days = read_date(cell)) {
    dates = true;
    return set(number, *days);
  }
  const CellKind kind = cell_kind(cell);
  if (kind == CellKind::blank || kind == CellKind::missing) return set(number, kNoKey);
  constexpr unsigned bits_beyond_double = 11;
  text = true;
  set(number, static_cast<double>(std::hash<std::string_view>()(cell) >> bits_beyond_double));
}

std::vector<SideColumn> side_columns(const std::vector<Field>& fields, const ColumnChoice& choice) {
  std::vector<bool> used(fields.size());
  std::vector<bool> settled(fields.size());
  for (std::size_t j = 0; j < choice.fields.size(); ++j) {
    used[choice.fields[j]] = true;
    if (j >= choice.variables() &&
        (choice.is_factor(j) || !choice.serves(j, ColumnUse::covariate))) {
      settled[choice.fields[j]] = true;
    }
  }
  std::vector<std::pair<int, std::size_t>> ranked;
  for (std::size_t field = 0; field < fields.size(); ++field) {
    const std::string& name = fields[field].name;
    if (settled[field] || fields[field].role == FieldRole::empty) continue;
    if (names_a_subject(name) || names_a_day(name) || names_a_time(name)) {
      ranked.emplace_back(0, field);
    } else if (fields[field].content != FieldContent::numbers || field < kLeadingFields) {
      ranked.emplace_back(1, field);
    } else if (!used[field]) {
      ranked.emplace_back(2, field);
    }
  }
  std::ranges::sort(ranked);
  ranked.resize(std::min(ranked.size(), kMostSideColumns));
  std::vector<SideColumn> sides;
  sides.reserve(ranked.size());
  for (const auto& [rank, field] : ranked)
    sides.push_back({field, fields[field].name, used[field]});
  return sides;
}

FirstRows::FirstRows(std::size_t variables) : values(std::min(variables, kMostFirstVariables)) {
  for (std::size_t k = 0; k < values.size(); ++k) columns.push_back(k * variables / values.size());
}

void FirstRows::add(const std::vector<double>& row, std::int64_t number, double unit) {
  if (number > kMostFirstRows) return;
  for (std::size_t k = 0; k < columns.size(); ++k) values[k].push_back(row[columns[k]]);
  numbers.push_back(number);
  units.push_back(unit);
}

void FirstRows::restrict_to(const std::vector<std::size_t>& kept) {
  for (std::ptrdiff_t k = std::ssize(columns) - 1; k >= 0; --k) {
    if (std::ranges::binary_search(kept, columns[k])) continue;
    columns.erase(columns.begin() + k);
    values.erase(values.begin() + k);
  }
}

std::vector<double> FirstRows::keys(const SideColumn& side) const {
  std::vector<double> result;
  result.reserve(numbers.size());
  for (const std::int64_t number : numbers) {
    result.push_back(number <= std::ssize(side.values) ? side.values[number - 1] : kNoKey);
  }
  return result;
}

std::vector<double> tamed_column(std::vector<double> column) {
  const auto count = static_cast<double>(column.size());
  // A wild value sets the scale of the first pass.
  for (int pass = 0; pass < 3; ++pass) {
    const double mean = std::reduce(column.begin(), column.end()) / count;
    for (double& value : column) value -= mean;
    const double spread =
        std::sqrt(std::transform_reduce(column.begin(), column.end(), column.begin(), 0.0) / count);
    for (double& value : column) value = spread > 0 ? std::clamp(value / spread, -3.0, 3.0) : 0.0;
  }
  return column;
}

}  // namespace cerise
