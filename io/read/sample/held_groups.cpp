// The part of held_rows.hpp that sorts the rows, divides them into groups, and prepares each.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/sample/held_rows.hpp"
#include "io/read/table/level_names.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The work grows with their square, and more are the sign of a measurement or an identifier.
constexpr std::size_t kMostGroups = 24;

template <class Cell>
std::vector<Cell> cells_in_rows(const std::vector<Cell>& column,
                                const std::vector<std::size_t>& rows) {
  std::vector<Cell> cells;
  cells.reserve(rows.size());
  for (std::size_t i = 0; i < rows.size() && !column.empty(); ++i) cells.push_back(column[rows[i]]);
  return cells;
}

void require_comparable(const Covariate& by, const std::vector<std::vector<std::size_t>>& members,
                        const std::string& source) {
  const std::string place = "--by: in " + source + ", ";
  if (members.size() == 1) {
    throw InputError(place + cited(by.name) + " is " + cited(by.levels.front()) +
                     " in every row that is used, so there is nothing to compare; leave --by out");
  }
  if (members.size() > kMostGroups) {
    throw InputError(place + cited(by.name) + " names " + counted(members.size(), "group") +
                     ", and the limit is " + grouped_text(kMostGroups) +
                     "; join some, or give a measurement to --adjust-for");
  }
  for (std::size_t group = 0; group < members.size(); ++group) {
    if (members[group].size() > 1) continue;
    throw InputError(place + "the group " + cited(by.levels[group]) + " of " + cited(by.name) +
                     " has only one row that can be used; remove that row, or correct its group (" +
                     "the groups are " + cited_list(by.levels) + ")");
  }
}

// The places of the levels, in the given order. Those that it lacks come last, as they are.
std::vector<std::size_t> places_in_order(const std::vector<std::string>& levels,
                                         std::vector<std::string> order) {
  for (std::string& name : order) name = composed_text(std::move(name));
  std::vector<std::size_t> places(levels.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, {}, [&](std::size_t place) {
    return std::ranges::find(order, levels[place]) - order.begin();
  });
  return places;
}

}  // namespace

void HeldRows::reorder(const std::vector<std::size_t>& order) {
  for (std::vector<double>& column : columns_) column = cells_in_rows(column, order);
  numbers_ = cells_in_rows(numbers_, order);
}

HeldRows HeldRows::rows_of_group(const std::vector<std::size_t>& members,
                                 const std::string& name) const {
  HeldRows part(options_, choice_, "the group " + cited(name) + " of " + source_);
  for (std::size_t j = 0; j < choice_.variables(); ++j)
    part.columns_[j] = cells_in_rows(columns_[j], members);
  part.numbers_ = cells_in_rows(numbers_, members);
  part.labels_ = {cells_in_rows(labels_.subjects, members), cells_in_rows(labels_.follows, members),
                  cells_in_rows(labels_.clusters, members),
                  cells_in_rows(labels_.weights, members)};
  part.covariates_ = covariates_;
  part.covariate_names_ = covariate_names_;
  for (const std::vector<double>& values : covariate_values_) {
    part.covariate_values_.push_back(cells_in_rows(values, members));
  }
  return part;
}

void HeldRows::require_spread(const std::vector<std::size_t>& kept) const {
  for (const std::size_t j : kept) {
    std::vector<double> values = columns_[j];
    std::erase_if(values, [](double x) { return std::isnan(x); });
    if (std::ranges::adjacent_find(values, std::not_equal_to()) != values.end()) continue;
    throw InputError(
        "--by: in " + source_ + ", the column " + cited(choice_.names[j]) +
        (values.empty() ? " has no value" : " has only the value " + exact_text(values[0])) +
        "; leave it out with --exclude, or join that group with another");
  }
}

void HeldRows::prepare_groups(const std::vector<std::size_t>& kept, Sample& sample,
                              RowWatch& watch) {
  Covariate by = covariate_of(columns_.size() - 1);
  for (std::string& level : by.levels) {
    if (const auto number = read_number(level, '.'))
      level = labelled_level(choice_.labels.back().of(*number), level);
  }
  std::vector<std::vector<std::size_t>> members(by.levels.size());
  for (std::size_t i = 0; i < columns_.back().size(); ++i) {
    members[static_cast<std::size_t>(columns_.back()[i])].push_back(i);
  }
  require_comparable(by, members, source_);
  std::vector<Sample> groups;
  groups.reserve(members.size());
  for (const std::size_t g : places_in_order(by.levels, choice_.group_order)) {
    Sample& group = groups.emplace_back();
    group.group_name = by.levels[g];
    group.variables = sample.variables;
    group.rows = std::ssize(members[g]);
    group.mean.resize(kept.size());
    group.spread.assign(kept.size(), 1.0);
    HeldRows part = rows_of_group(members[g], group.group_name);
    part.require_spread(kept);
    part.prepare_rows(kept, group, watch);
  }
  sample = pooled_sample(by.name, std::move(groups));
}

}  // namespace cerise
