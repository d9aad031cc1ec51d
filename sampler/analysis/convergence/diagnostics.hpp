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

}  // namespace cerise
