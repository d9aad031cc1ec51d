// Whether the chains agree on the values that their draws hold of a model of the rows.
#pragma once

#include <string>
#include <vector>

#include "core/data/row_design.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

// Adds its reasons to the verdict. The draws hold all groups, whose variables have these names.
void judge_row_values(Verdict& verdict, const ChainSet& chains, const RowDesign& design,
                      const std::vector<std::string>& names, int groups);

}  // namespace cerise
