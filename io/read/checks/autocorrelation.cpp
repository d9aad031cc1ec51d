#include "io/read/checks/autocorrelation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace cerise {
namespace {

// Rows this far apart count as unrelated. Against them, and not against the whole variance, a slow
// drift of the mean shows no autocorrelation.
constexpr std::size_t kNearestDistantLag = 5;
constexpr std::size_t kDistantLags = 8;
// Estimates of 0.2 seldom fall below this. At 0.2, correlations lose 8% of the rows' worth.
constexpr double kLeastMeanAutocorrelation = 0.17;
constexpr double kLeastAutocorrelationOfTwo = 0.45;
constexpr double kAutocorrelationErrors = 3.5;
// The two are the largest of many.
constexpr double kAutocorrelationErrorsOfTwo = 5;
// More units, or shorter ones, share one trend.
constexpr std::size_t kMostUnitsWithOwnTrend = 6;
constexpr std::size_t kRowsOfOwnTrend = 15;

double product_of_columns(const std::vector<double>& a, const std::vector<double>& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

// Leaves it of length 1, or returns false where the basis explains it.
bool take_off_basis(std::vector<double>& column, const Columns& basis) {
  const double before = product_of_columns(column, column);
  for (const std::vector<double>& other : basis) {
    const double share = product_of_columns(column, other);
    for (std::size_t i = 0; i < column.size(); ++i) column[i] -= share * other[i];
  }
  const double after = product_of_columns(column, column);
  if (!(after > 1e-9 * before)) return false;
  const double length = std::sqrt(after);
  for (double& value : column) value /= length;
  return true;
}

// A sorted sample runs like its quantiles: straight, with steep ends. So does each group of it.
Columns basis_of_sorting(Columns sorted, const std::vector<double>& units) {
  const std::size_t rows = units.size();
  Columns curves(3, std::vector<double>(rows));
  const auto set_curves = [&](std::size_t curve, std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      const double place =
          (static_cast<double>(i - first) + 0.5) / static_cast<double>(end - first);
      curves[curve][i] = 1;
      curves[curve + 1][i] = place;
      curves[curve + 2][i] = std::log(place / (1 - place));
    }
  };
  set_curves(0, 0, rows);
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i <= rows; ++i) {
    if (i == 0 || i == rows || units[i] != units[i - 1]) starts.push_back(i);
  }
  const std::size_t count = starts.size() - 1;
  const bool own = count <= kMostUnitsWithOwnTrend && rows >= count * kRowsOfOwnTrend;
  curves.resize(own ? 3 + 3 * count : 6, std::vector<double>(rows));
  for (std::size_t unit = 0; unit < count; ++unit) {
    set_curves(own ? 3 + 3 * unit : 3, starts[unit], starts[unit + 1]);
  }
  curves.insert(curves.end(), sorted.begin(), sorted.end());
  Columns basis;
  for (std::vector<double>& curve : curves) {
    if (take_off_basis(curve, basis)) basis.push_back(std::move(curve));
  }
  return basis;
}

double mean_squared_step(const std::vector<double>& column, std::size_t lag) {
  double sum = 0;
  for (std::size_t i = lag; i < column.size(); ++i) {
    sum += (column[i] - column[i - lag]) * (column[i] - column[i - lag]);
  }
  return sum / static_cast<double>(column.size() - lag);
}

}  // namespace

bool is_sorted_column(const std::vector<double>& column) {
  int up = 0;
  int down = 0;
  for (std::size_t i = 1; i < column.size(); ++i) {
    up += column[i] > column[i - 1] ? 1 : 0;
    down += column[i] < column[i - 1] ? 1 : 0;
  }
  return std::max(up, down) > 9 * std::min(up, down);
}

Autocorrelation autocorrelation_of(Columns columns, Columns sorted,
                                   const std::vector<double>& units) {
  if (columns.empty()) return {};
  const std::size_t rows = columns.front().size();
  const Columns basis = basis_of_sorting(std::move(sorted), units);
  Columns rests;
  std::vector<double> found;
  for (std::vector<double>& column : columns) {
    if (!take_off_basis(column, basis)) continue;
    double distant = 0;
    for (std::size_t k = 0; k < kDistantLags; ++k) {
      distant += mean_squared_step(column, kNearestDistantLag + k) / kDistantLags;
    }
    found.push_back(1 - mean_squared_step(column, 1) / distant);
    rests.push_back(std::move(column));
  }
  if (found.empty()) return {};
  // The estimates of two columns are correlated as the square of their correlation.
  const auto count = static_cast<double>(found.size());
  double overlap = count;
  for (std::size_t u = 0; u < rests.size(); ++u) {
    for (std::size_t v = 0; v < u; ++v)
      overlap += 2 * std::pow(product_of_columns(rests[u], rests[v]), 2);
  }
  const double error = std::sqrt((1 + 1.0 / kDistantLags) / static_cast<double>(rows));
  std::ranges::sort(found, std::greater());
  Autocorrelation result{std::reduce(found.begin(), found.end()) / count,
                         found.size() > 1 ? found[1] : 0.0};
  result.general =
      result.mean > std::max(kLeastMeanAutocorrelation,
                             kAutocorrelationErrors * error * std::sqrt(overlap) / count);
  result.matters = result.general || result.second > std::max(kLeastAutocorrelationOfTwo,
                                                              kAutocorrelationErrorsOfTwo * error);
  return result;
}

}  // namespace cerise
