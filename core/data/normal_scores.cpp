#include "core/data/normal_scores.hpp"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <cmath>
#include <numeric>

namespace cerise {
namespace {

// The slope between two knots estimates a density, so each piece needs many rows.
constexpr double most_score_pieces = 32;

MappedScore follow_knots(const std::vector<double>& from, const std::vector<double>& to, double x) {
  const std::size_t end = std::upper_bound(from.begin() + 1, from.end() - 1, x) - from.begin();
  const double slope = (to[end] - to[end - 1]) / (from[end] - from[end - 1]);
  return {to[end - 1] + slope * (x - from[end - 1]), slope};
}

// Knots at about even steps of the score, with both ends.
ScoreMap thinned_knots(const ScoreMap& all, std::size_t rows) {
  const double pieces = std::min(std::cbrt(static_cast<double>(rows)) * 2, most_score_pieces);
  const double step = (all.scores.back() - all.scores.front()) / pieces;
  ScoreMap map;
  for (std::size_t i = 0; i < all.values.size(); ++i) {
    const bool end = i == 0 || i + 1 == all.values.size();
    if (end || (all.scores[i] >= map.scores.back() + step &&
                all.scores[i] <= all.scores.back() - step / 2)) {
      map.values.push_back(all.values[i]);
      map.scores.push_back(all.scores[i]);
    }
  }
  return map;
}

}  // namespace

ScoreMap take_normal_scores(std::vector<double>& column) {
  std::vector<std::size_t> order(column.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t row) { return std::isnan(column[row]); });
  const std::size_t rows = order.size();
  std::sort(order.begin(), order.end(), [&](auto a, auto b) { return column[a] < column[b]; });
  ScoreMap all;
  for (std::size_t first = 0, end = 0; first < rows; first = end) {
    const double value = column[order[first]];
    while (end < rows && column[order[end]] == value) ++end;
    const double rank = static_cast<double>(first + 1 + end) / 2;
    all.values.push_back(value);
    all.scores.push_back(quantile(boost::math::normal(), rank / static_cast<double>(rows + 1)));
    for (std::size_t i = first; i < end; ++i) column[order[i]] = all.scores.back();
  }
  return thinned_knots(all, rows);
}

MappedScore score_of_value(const ScoreMap& map, double value) {
  return follow_knots(map.values, map.scores, value);
}

double value_of_score(const ScoreMap& map, double score) {
  return follow_knots(map.scores, map.values, score).score;
}

}  // namespace cerise
