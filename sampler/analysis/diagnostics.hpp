// Rank-normalized split R-hat and effective sample sizes, after Vehtari, Gelman, Simpson, Carpenter
// and Bürkner (2021), with the conventions of R's posterior package.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

// `values` holds `chains` chains of equal length, one after the other.
Diagnostic diagnose(std::string name, std::span<const double> values, int chains);

// For each chain, the share of its draws in each of `bins` equal ranges of the pooled ranks.
std::vector<std::vector<double>> rank_histograms(std::span<const double> values, int chains,
                                                 int bins);

// R's default quantile, of `count` sorted values that `at` gives by index.
template <class At>
double sorted_quantile(At at, std::size_t count, double probability) {
  const double place = 1.0 + static_cast<double>(count - 1) * probability;
  const auto below = static_cast<std::size_t>(place);
  const double weight = place - static_cast<double>(below);
  const double low = at(below - 1);
  if (weight == 0.0 || at(below) == low) return low;
  return (1.0 - weight) * low + weight * at(below);
}

}  // namespace cerise
