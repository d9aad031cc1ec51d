// The temporal network, the network between subjects, and Student's degrees of freedom, from the
// values that draws hold of them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/data/row_design.hpp"
#include "core/data/row_estimates.hpp"
#include "core/model/intervals.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

// An absent edge counts as 0 in the mean and the interval.
struct WeightedNetwork {
  Matrix probability, mean, lower, upper;
};

struct RowNetworks {
  std::vector<WeightedNetwork> temporal;   // coefficients for each lag, as (from, to)
  std::optional<WeightedNetwork> between;  // partial correlations, with diagonal 1
};

// All that a summary says of the design of the rows.
struct RowSummary {
  RowDesign design;
  double effective_rows = 0.0;  // independent normal rows that the likelihood is worth
  double level = 0.0;           // of the intervals
  std::optional<CredibleInterval> freedom;
  // Where groups are pooled, an edge is one that any group has, and its weight is their mean.
  RowNetworks networks;
  std::vector<RowNetworks> of_groups;  // where they are pooled
  std::vector<double> deviations;      // of the variables within series, to standardize arrows
  std::vector<RowWeight> weights;
  std::vector<SubjectFindings> subjects;  // with the estimates

  double standardized(int from, int to, double coefficient) const {
    return coefficient * deviations[from] / deviations[to];
  }
};

// The draws hold all groups, which count by these weights.
RowNetworks summarize_row_networks(const ChainSet& chains, const RowDesign& design,
                                   const std::vector<double>& group_weights, double level);

// The median and the interval. Near-normal rows leave the mean to the prior's upper end.
CredibleInterval summarize_freedom(const ChainSet& chains, double level);

}  // namespace cerise
