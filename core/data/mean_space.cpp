#include "core/data/mean_space.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cerise {

double take_mean(std::vector<double>& column) {
  const double first = column.front();
  for (double& value : column) value -= first;
  const double mean =
      std::accumulate(column.begin(), column.end(), 0.0) / static_cast<double>(column.size());
  for (double& value : column) value -= mean;
  return first + mean;
}

MeanSpace::MeanSpace(std::span<const Covariate> covariates, const Columns& values, bool centered,
                     std::size_t rows) {
  std::vector<int> first_terms{0};
  for (const Covariate& covariate : covariates) {
    first_terms.push_back(first_terms.back() + covariate.terms());
  }
  const auto level_count = [](const Covariate& covariate) { return covariate.levels.size(); };
  const auto widest = std::ranges::max_element(covariates, {}, level_count);
  const bool has_levels = widest != covariates.end() && !widest->levels.empty();
  const std::ptrdiff_t absorbed = has_levels ? widest - covariates.begin() : -1;
  if (has_levels) {
    first_level_term = first_terms[absorbed];
    level_of.assign(values[absorbed].begin(), values[absorbed].end());
  } else if (centered) {
    level_of.resize(rows);
  }
  counts.resize(has_levels ? widest->levels.size() : centered ? 1 : 0);
  for (const int level : level_of) ++counts[level];

  term_means.resize(first_terms.back());
  for (int level = 0; has_levels && centered && level < std::ssize(counts); ++level) {
    term_means[first_level_term + level] = counts[level] / static_cast<double>(rows);
  }
  for (int c = 0; c < std::ssize(covariates); ++c) {
    for (int term = 0; c != absorbed && term < covariates[c].terms(); ++term) {
      std::vector<double> column = values[c];
      for (double& value : column) value = term_value(covariates[c], term, value);
      if (centered) term_means[first_terms[c] + term] = take_mean(column);
      const double length = std::sqrt(dot_of_columns(column, column));
      std::vector<double> recipe(term_means.size());
      recipe[first_terms[c] + term] = 1.0;
      // The second pass removes what rounding left of the first.
      for (int pass = 0; has_levels && pass < 2; ++pass) {
        const std::vector<double> means = take_off_levels(column);
        for (std::size_t l = 0; l < means.size(); ++l) recipe[first_level_term + l] -= means[l];
      }
      others.add(std::move(column), std::move(recipe), OrthonormalTerms::least_new_length * length);
    }
  }
}

int MeanSpace::dimension() const {
  return static_cast<int>(counts.size() - std::ranges::count(counts, 0.0) + others.columns.size());
}

std::vector<double> MeanSpace::take_off_levels(std::vector<double>& column) const {
  std::vector<double> means(counts.size());
  for (std::size_t i = 0; i < level_of.size(); ++i) means[level_of[i]] += column[i];
  for (std::size_t l = 0; l < means.size(); ++l) means[l] /= std::max(1.0, counts[l]);
  for (std::size_t i = 0; i < level_of.size(); ++i) column[i] -= means[level_of[i]];
  return means;
}

std::vector<double> MeanSpace::take_off_others(std::vector<double>& column) const {
  std::vector<double> coefficients;
  coefficients.reserve(others.columns.size());
  for (const std::vector<double>& term : others.columns) {
    take_multiple(column, coefficients.emplace_back(dot_of_columns(column, term)), term);
  }
  return coefficients;
}

}  // namespace cerise
