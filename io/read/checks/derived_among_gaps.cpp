// The part of derived_columns.hpp for tables in which few rows may be complete.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "core/data/gap_estimates.hpp"
#include "core/numeric/dense.hpp"
#include "io/read/checks/derived_columns.hpp"
#include "io/read/sample/scatter.hpp"

namespace cerise {
namespace {

// Beyond their number of columns, for a relation among them to be no chance.
constexpr std::size_t kSpareCompleteRows = 12;
constexpr std::size_t kMostColumnsOfSearch = 300;
constexpr std::size_t kMostRowsOfSearch = 2000;
constexpr int kSuspectedColumns = 12;

std::vector<std::size_t> rows_with_value(std::vector<std::size_t> rows,
                                         const std::vector<double>& column) {
  std::erase_if(rows, [&](std::size_t i) { return std::isnan(column[i]); });
  return rows;
}

std::vector<std::size_t> places_up_to(std::size_t count) {
  std::vector<std::size_t> places(count);
  std::iota(places.begin(), places.end(), 0);
  return places;
}

Matrix scatter_of_cells(const Columns& columns, const std::vector<std::size_t>& chosen,
                        const std::vector<std::size_t>& rows) {
  ScatterStream stream(chosen.size());
  std::vector<double> row(chosen.size());
  for (const std::size_t i : rows) {
    for (std::size_t k = 0; k < chosen.size(); ++k) row[k] = columns[chosen[k]][i];
    stream.add(row);
  }
  stream.finish();
  return stream.scatter(places_up_to(chosen.size()));
}

std::vector<Dependence> derived_in_rows(const Columns& columns, std::vector<std::size_t> chosen,
                                        const std::vector<std::size_t>& rows,
                                        const std::vector<double>& units) {
  std::erase_if(chosen, [&](std::size_t j) {
    return std::ranges::all_of(
        rows, [&](std::size_t i) { return columns[j][i] == columns[j][rows.front()]; });
  });
  if (chosen.size() < 2) return {};
  std::ranges::sort(chosen);
  Sample sample;
  sample.variables.resize(chosen.size());
  sample.rows = std::ssize(rows);
  sample.scatter = scatter_of_cells(columns, chosen, rows);
  std::vector<double> own_units;
  own_units.reserve(chosen.size());
  for (const std::size_t j : chosen) own_units.push_back(units[j]);
  std::vector<Dependence> found = derived_columns(sample, own_units);
  for (Dependence& one : found) {
    one.variable = static_cast<int>(chosen[one.variable]);
    for (int& v : one.on) v = static_cast<int>(chosen[v]);
  }
  return found;
}

// The inverse of the correlations that the EM algorithm estimates; false where there is none.
bool estimate_precision(const Columns& observed, PaddedMatrix& precision) {
  const std::size_t rows = observed.front().size();
  const int size = static_cast<int>(observed.size());
  const MeanSpace design({}, {}, true, rows);
  Columns filled = observed;
  std::vector<double> variances;
  for (std::vector<double>& column : filled) {
    variances.push_back(fill_by_regression(column, design).value_or(0));
    if (!(variances.back() > 0)) return false;
  }
  const Matrix unfilled = refill_by_em(filled, observed, design, variances);
  const Matrix scatter = scatter_of_cells(filled, places_up_to(size), places_up_to(rows));
  precision.reset(padded(size), size);
  for (int u = 0; u < size; ++u) {
    for (int v = u; v < size; ++v) {
      precision[u][v] = (scatter(u, v) + unfilled(u, v)) / std::sqrt(variances[u]) /
                        std::sqrt(variances[v]) / static_cast<double>(rows);
    }
    precision[u][u] += 1e-3;
  }
  if (!factor_upper(precision, size)) return false;
  PaddedMatrix work(padded(size), size);
  invert_from(precision, size, precision, work);
  return true;
}

}  // namespace

std::vector<Dependence> derived_among_gaps(const Columns& columns,
                                           const std::vector<double>& units) {
  std::vector<std::size_t> complete = places_up_to(columns.front().size());
  for (const std::vector<double>& column : columns)
    complete = rows_with_value(std::move(complete), column);
  if (complete.size() == columns.front().size() ||
      complete.size() >= columns.size() + kSpareCompleteRows) {
    return derived_in_rows(columns, places_up_to(columns.size()), complete, units);
  }
  Columns some_rows;
  for (std::size_t j = 0; j < std::min(columns.size(), kMostColumnsOfSearch); ++j) {
    const std::size_t step = (columns[j].size() + kMostRowsOfSearch - 1) / kMostRowsOfSearch;
    std::vector<double>& column = some_rows.emplace_back();
    for (std::size_t i = 0; i < columns[j].size(); i += step) column.push_back(columns[j][i]);
  }
  PaddedMatrix precision;
  if (!estimate_precision(some_rows, precision)) return {};

  // Each of the best explained is tried with as many of its closest neighbors as the rows allow.
  std::vector<int> suspects(some_rows.size());
  std::iota(suspects.begin(), suspects.end(), 0);
  std::vector<int> neighbors = suspects;
  std::ranges::stable_sort(suspects, {}, [&](int v) { return -precision[v][v]; });
  suspects.resize(std::min<std::size_t>(suspects.size(), kSuspectedColumns));
  std::vector<Dependence> found;
  std::set<int> derived;
  for (const int v : suspects) {
    if (derived.contains(v)) continue;
    std::ranges::stable_sort(neighbors, {}, [&](int u) {
      return -std::abs(precision[u][v]) / std::sqrt(precision[u][u]);
    });
    std::vector<std::size_t> chosen;
    std::vector<std::size_t> rows = places_up_to(columns.front().size());
    for (const int u : neighbors) {
      if (derived.contains(u)) continue;
      std::vector<std::size_t> fewer = rows_with_value(rows, columns[u]);
      if (fewer.size() <= chosen.size() + kSpareCompleteRows) break;
      rows = std::move(fewer);
      chosen.push_back(u);
    }
    for (Dependence& one : derived_in_rows(columns, std::move(chosen), rows, units)) {
      derived.insert(one.variable);
      found.push_back(std::move(one));
    }
  }
  return found;
}

}  // namespace cerise
