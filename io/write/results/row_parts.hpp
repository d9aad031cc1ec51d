// The networks of the rows, in the order in which tables and figures list them.
#pragma once

#include <string>
#include <vector>

#include "sampler/analysis/run_summary.hpp"

namespace cerise {

struct RowPart {
  std::string group;  // empty unless groups are compared
  const RowNetworks* networks;
};

// Each group that the summary compares, or else the whole. They point into the summary.
std::vector<RowPart> row_parts(const RunSummary& summary);

// An arrow has a direction, and may return to its own variable.
enum class Links { arrows, edges };

// Those with a probability above `least`, the likeliest first.
std::vector<Pair> likely_links(const WeightedNetwork& network, Links links, double least);

}  // namespace cerise
