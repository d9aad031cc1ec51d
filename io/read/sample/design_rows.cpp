#include "io/read/sample/design_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cerise/error.hpp"
#include "io/read/sample/design_rules.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Fewer show nothing of how subjects or clusters differ, or of how a row depends on the last.
constexpr std::int64_t kLeastUnits = 3;
constexpr std::int64_t kLeastLaggedRows = 3;

}  // namespace

std::int64_t rows_with_history(const std::vector<int>& follows, int lags) {
  std::int64_t count = 0;
  std::int64_t run = 0;
  for (const int mark : follows) {
    run = mark != 0 ? run + 1 : 0;
    count += run >= lags ? 1 : 0;
  }
  return count;
}

DesignRows::DesignRows(const DataOptions& options, const ColumnChoice& choice, const Places& places)
    : options_(options),
      choice_(choice),
      places_(places),
      group_(choice.column_for(ColumnUse::groups)),
      unit_(choice.column_for(options.design.has_subjects() ? ColumnUse::subject
                                                            : ColumnUse::cluster)),
      day_(choice.column_for(ColumnUse::day)),
      time_(choice.column_for(ColumnUse::time)),
      weights_(choice.column_for(ColumnUse::weights)) {}

void DesignRows::note(Observation& row) {
  std::vector<double>& values = row.values;
  if (time_ && values[*time_] > std::floor(values[*time_])) {
    throw InputError(places_.value(row.line, *time_) + ": --time takes whole steps, or dates " +
                     "without a time of day; number the occasions 1, 2, 3, ..., and give the " +
                     "dates to --day");
  }
  if (day_) values[*day_] = std::floor(values[*day_]);
  last_.line = row.line;
  last_.breaks += row.apart ? 1 : 0;
  ++noted_;
  if (time_ || !options_.uses_order()) return;
  // A row that does not say whose it is breaks the series in which it stands.
  if (unit_ && !std::isnan(values[*unit_])) series_.first = values[*unit_];
  if (day_ && !std::isnan(values[*day_])) series_.second = values[*day_];
  last_.step = ++steps_[series_];
}

std::vector<std::size_t> DesignRows::sorted_rows(const Columns& columns) const {
  std::vector<std::size_t> order(stamps_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
    for (const auto& key : {group_, unit_, day_, time_}) {
      if (key && columns[*key][a] != columns[*key][b]) return columns[*key][a] < columns[*key][b];
    }
    return false;
  });
  return order;
}

bool DesignRows::in_one_series(const Columns& columns, std::size_t a, std::size_t b) const {
  const auto agree = [&](const auto& key) { return !key || columns[*key][a] == columns[*key][b]; };
  return agree(group_) && agree(unit_) && agree(day_);
}

void DesignRows::refuse_repeated_time(const Columns& columns, std::size_t first,
                                      std::size_t second) const {
  std::vector<std::string> shared;
  for (const auto& key : {group_, unit_, day_, time_}) {
    if (key) shared.push_back(cited(choice_.names[*key]));
  }
  const bool same_values = std::ranges::all_of(
      columns, [&](const auto& column) { return column[first] == column[second]; });
  const std::string unit_option = options_.design.is_discounted() ? "--cluster" : "--subject";
  std::string cure = same_values ? "remove one of them" : "correct the time or remove a row";
  if (!same_values && !unit_) cure += "; if the rows are of several people, give " + unit_option;
  if (!same_values && !day_) cure += "; if times start anew each day, give --day";
  throw InputError(places_.row(stamps_[second].line) + " has the same " +
                   listed(shared, " and ", shared.size()) + " as " +
                   places_.row(stamps_[first].line).substr(places_.source.size() + 2) + "; " +
                   cure);
}

std::vector<int> DesignRows::follow_marks(const Columns& columns,
                                          const std::vector<std::size_t>& order) const {
  // An empty row is a missed beep, unless one stands between every two.
  const bool double_spaced = last_.breaks + 1 >= noted_;
  std::vector<int> follows(order.size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    const std::size_t before = order[i - 1];
    const std::size_t row = order[i];
    if (!in_one_series(columns, before, row)) continue;
    if (time_) {
      const double wait = columns[*time_][row] - columns[*time_][before];
      if (wait == 0) refuse_repeated_time(columns, before, row);
      follows[i] = wait == 1 ? 1 : 0;
    } else {
      const bool unbroken = double_spaced || stamps_[row].breaks == stamps_[before].breaks;
      follows[i] = unbroken && stamps_[row].step == stamps_[before].step + 1 ? 1 : 0;
    }
  }
  return follows;
}

void DesignRows::require_history(const std::vector<int>& follows, const std::string& where) const {
  const int lags = std::max(options_.design.lags, 1);
  const std::int64_t count = rows_with_history(follows, lags);
  if (count >= kLeastLaggedRows || (options_.design.lags == 0 && !time_)) return;
  std::string cure = "give fewer lags";
  if (rows_with_history(follows, 1) < kLeastLaggedRows) {
    cure = time_ ? "number the occasions in " + cited(choice_.names[*time_]) + " in steps of one"
                 : "give their order with --time";
    if (day_) cure += ", or with one row a day, give the days to --time in place of --day";
  }
  throw InputError((options_.design.lags > 0 ? "--lags: in " : "--time: in ") + where + ", the " +
                   (lags == 1 ? "step" : counted(lags, "step")) +
                   " before a row can be found for " + counted(count, "row") + ", too few; " +
                   cure);
}

// Of the sorted rows from `first` to `end`, which make a group or the whole table.
void DesignRows::require_units(const Columns& columns, const std::vector<std::size_t>& kept,
                               std::size_t first, std::size_t end, const std::string& where) const {
  const bool subjects = options_.design.has_subjects();
  const std::vector<double>& units = columns[*unit_];
  const std::string place = choice_.option_of_covariate(*unit_) + (": in " + where) + ", ";
  const std::string name = cited(choice_.names[*unit_]);
  std::int64_t count = 1;
  for (std::size_t i = first + 1; i < end; ++i) count += units[i] != units[i - 1] ? 1 : 0;
  if (count < kLeastUnits) {
    throw InputError(place + name + " names " + counted(count, subjects ? "subject" : "cluster") +
                     ", and it takes " + grouped_text(kLeastUnits) + " to see how they differ; " +
                     (count == 1 ? "name it in --exclude" : "give it to --adjust-for or --by") +
                     " instead");
  }
  if (!subjects) return;
  if (count == end - first) {
    throw InputError(place + "no subject of " + name + " has two rows; name it in " +
                     (group_ ? "--cluster" : "--exclude") + " instead");
  }
  for (const std::size_t j : kept) {
    bool varies = false;
    double last = std::nan("");
    for (std::size_t i = first; i < end && !varies; ++i) {
      if (i > first && units[i] != units[i - 1]) last = std::nan("");
      varies = std::abs(columns[j][i] - last) > 0;
      if (!std::isnan(columns[j][i])) last = columns[j][i];
    }
    if (varies) continue;
    throw InputError(place + cited(choice_.names[j]) + " varies within no subject; leave it out " +
                     "with --exclude, or give it to --adjust-for or --by");
  }
}

RowDesign DesignRows::arrange(HeldRows& held, const std::vector<std::size_t>& kept) const {
  RowDesign design = options_.design;
  for (const auto& [use, name] : kDesignColumns) {
    if (const auto column = choice_.column_for(use)) design.*name = choice_.names[*column];
  }
  if (!unit_ && !weights_ && !options_.uses_order()) return design;
  const Columns& columns = held.columns();
  RowLabels labels;
  std::vector<std::string> unit_names;
  if (unit_) unit_names = held.sort_levels(*unit_, LevelCodes::Order::numbers_first);
  const std::vector<std::size_t> order = sorted_rows(columns);
  if (options_.uses_order()) labels.follows = follow_marks(columns, order);
  held.reorder(order);
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    const auto in_group = [&](std::size_t i) {
      return !group_ || columns[*group_][i] == columns[*group_][first];
    };
    while (end < order.size() && in_group(end)) ++end;
    const std::string where =
        !group_ ? places_.source
                : "the group " + cited(held.level_name(*group_, first)) + " of " + places_.source;
    if (unit_) require_units(columns, kept, first, end, where);
    if (!options_.uses_order()) continue;
    const auto marks = labels.follows.begin();
    require_history(
        {marks + static_cast<std::ptrdiff_t>(first), marks + static_cast<std::ptrdiff_t>(end)},
        where);
  }
  if (unit_) {
    std::vector<int>& units = design.has_subjects() ? labels.subjects : labels.clusters;
    for (const double place : columns[*unit_]) units.push_back(static_cast<int>(place));
  }
  if (weights_) labels.weights = columns[*weights_];
  if (design.has_subjects()) design.subject_names = std::move(unit_names);
  held.set_labels(std::move(labels));
  return design;
}

}  // namespace cerise
