#include "io/read/checks/repeated_rows.hpp"

#include <algorithm>
#include <boost/math/distributions/fisher_f.hpp>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "io/read/table/vocabulary.hpp"

namespace cerise {
namespace {

using RowSets = std::vector<std::vector<std::size_t>>;

// Fewer values are groups. Numbers without the name of a subject need more than a rating has.
constexpr std::size_t kLeastSubjects = 5;
constexpr std::size_t kLeastUnnamedSubjects = 8;
constexpr double kLeastRepeatedShare = 0.1;
constexpr double kChanceOfFalseLikeness = 1e-3;
// By which the subjects raise the variance of a correlation.
constexpr double kLeastDesignEffect = 1.25;

// Of a variable, by the analysis of variance; 0 where chance explains it. Where the keys may be a
// measurement by which the table is sorted, only the steps between neighbors count.
double intraclass_correlation(const std::vector<double>& values, const RowSets& sets, double chance,
                              bool by_steps) {
  double rows = 0, sum = 0, within = 0, between = 0, steps = 0;
  double last_mean = 0, last_count = 0;
  for (const std::vector<std::size_t>& set : sets) {
    const auto count = static_cast<double>(set.size());
    double mean = 0;
    for (const std::size_t i : set) mean += values[i] / count;
    for (const std::size_t i : set) within += (values[i] - mean) * (values[i] - mean);
    if (rows > 0) steps += (mean - last_mean) * (mean - last_mean) / (1 / count + 1 / last_count);
    rows += count;
    sum += count * mean;
    between += count * mean * mean;
    last_mean = mean;
    last_count = count;
  }
  const auto count = static_cast<double>(sets.size());
  between = (by_steps ? steps : between - sum * sum / rows) / (count - 1);
  within /= rows - count;
  if (!(between > within) || within < 1e-12) return 0;
  // Steps overlap, and so are worth fewer degrees of freedom.
  const boost::math::fisher_f law((count - 1) * (by_steps ? 2.0 / 3 : 1.0), rows - count);
  if (cdf(complement(law, between / within)) > chance) return 0;
  return (between - within) / (between + (rows / count - 1) * within);
}

// For the two variables that the subjects share most.
double design_effect(const Columns& variables, const RowSets& sets, bool by_steps) {
  if (variables.size() < 2) return 1;
  std::vector<double> shares;
  for (const std::vector<double>& values : variables) {
    shares.push_back(intraclass_correlation(
        tamed_column(values), sets, kChanceOfFalseLikeness / static_cast<double>(variables.size()),
        by_steps));
  }
  std::ranges::sort(shares, std::greater());
  double rows = 0, squares = 0;
  for (const std::vector<std::size_t>& set : sets) {
    rows += static_cast<double>(set.size());
    squares += static_cast<double>(set.size() * set.size());
  }
  return 1 + (squares / rows - 1) * shares[0] * shares[1];
}

bool stand_together(const RowSets& sets, const FirstRows& rows) {
  return std::ranges::all_of(sets, [&](const std::vector<std::size_t>& set) {
    return set.back() - set.front() + 1 == set.size() ||
           rows.units[set.back()] != rows.units[set.front()];
  });
}

bool tells_days(const SideColumn& side) {
  return side.dates || (!side.text && side.whole && names_a_day(side.name));
}

bool tells_times(const SideColumn& side) {
  return !side.text && side.whole && (names_a_time(side.name) || tells_days(side));
}

// Nothing where a key is missing, or where the times do not serve.
std::vector<std::size_t> rows_in_order(const FirstRows& rows, const SideColumn* day,
                                       const SideColumn* time) {
  const std::size_t count = rows.numbers.size();
  std::vector<double> days = day != nullptr ? rows.keys(*day) : std::vector<double>(count);
  const std::vector<double> times = time != nullptr ? rows.keys(*time) : std::vector<double>(count);
  for (std::size_t i = 0; i < count; ++i) {
    days[i] = std::floor(days[i]);
    if (std::isnan(days[i] + times[i])) return {};
  }
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(
      order, {}, [&](std::size_t i) { return std::tuple(rows.units[i], days[i], times[i]); });
  std::size_t following = 0;
  for (std::size_t k = 1; k < count; ++k) {
    const std::size_t i = order[k];
    const std::size_t before = order[k - 1];
    if (rows.units[i] != rows.units[before] || days[i] != days[before]) continue;
    if (time != nullptr && times[i] == times[before]) return {};
    following += time == nullptr || times[i] == times[before] + 1 ? 1 : 0;
  }
  if (3 * following < count && (day != nullptr || time != nullptr)) order.clear();
  return order;
}

}  // namespace

RowSets rows_by_key(const std::vector<double>& keys) {
  std::map<double, std::vector<std::size_t>> rows;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (!std::isnan(keys[i])) rows[keys[i]].push_back(i);
  }
  RowSets sets;
  sets.reserve(rows.size());
  for (auto& [key, set] : rows) sets.push_back(std::move(set));
  return sets;
}

SubjectColumn find_subject_column(const FirstRows& rows, const std::vector<SideColumn>& sides) {
  SubjectColumn best;
  std::pair<bool, double> best_claim{false, kLeastDesignEffect};
  for (const SideColumn& side : sides) {
    if (!side.whole || tells_days(side) || names_a_time(side.name)) continue;
    const RowSets sets = rows_by_key(rows.keys(side));
    std::size_t count = 0;
    for (const std::vector<std::size_t>& set : sets) count += set.size();
    const auto repeats = static_cast<double>(count - sets.size());
    if (sets.size() < kLeastSubjects ||
        repeats < kLeastRepeatedShare * static_cast<double>(rows.numbers.size())) {
      continue;
    }
    const bool named = names_a_subject(side.name);
    const bool measure = !named && !side.text;
    if (measure && (sets.size() < kLeastUnnamedSubjects || !stand_together(sets, rows))) continue;
    const std::pair claim(named, design_effect(rows.values, sets, measure));
    if (claim <= best_claim) continue;
    best_claim = claim;
    best = {&side, count, sets.size()};
  }
  return best;
}

RowOrder find_row_order(const FirstRows& rows, const std::vector<SideColumn>& sides) {
  const auto found = std::ranges::find_if(sides, tells_days);
  const SideColumn* days = found == sides.end() ? nullptr : &*found;
  std::vector<RowOrder> trials;
  for (const SideColumn& side : sides) {
    if (!tells_times(side)) continue;
    if (days != nullptr && days != &side) trials.push_back({days, &side, {}});
    trials.push_back({nullptr, &side, {}});
  }
  if (days != nullptr) trials.push_back({days, nullptr, {}});
  for (RowOrder& trial : trials) {
    trial.rows = rows_in_order(rows, trial.day, trial.time);
    if (!trial.rows.empty()) return trial;
  }
  return {nullptr, nullptr, rows_in_order(rows, nullptr, nullptr)};
}

}  // namespace cerise
