// Which entries of K differ between groups, from the draws of their stacked model.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

struct GroupSummary {
  std::string name;
  std::int64_t rows = 0;
  Matrix edge_probability;
  std::optional<Estimates> estimates;
};

// Those of the second group less those of the first.
struct CentralityDifference {
  int first = 0;
  int second = 0;
  Centralities difference;
};

struct GroupComparison {
  Chance none;         // that no entry differs
  Matrix probability;  // that an entry differs, also on the diagonal
  Matrix error;        // the Monte Carlo errors of those
  double level = 0.0;  // of the intervals
  // The variables, and the pairs that have an edge with a probability of 0.01 or more; the
  // likeliest to differ first. Each has a member for each group, of which the first names the
  // entry.
  std::vector<OrbitFinding> entries = {};
  std::vector<GroupSummary> groups = {};
  std::vector<CentralityDifference> centralities = {};  // with the estimates
};

// All but the summaries of the groups. The chains have draws.
GroupComparison compare_groups(const ChainSet& stacked, int groups, double level);

// For each pair of groups, from the draws that give each group's own measures.
std::vector<CentralityDifference> compare_centralities(const ChainSet& stacked, int groups,
                                                       const Communities& communities,
                                                       double level);

}  // namespace cerise
