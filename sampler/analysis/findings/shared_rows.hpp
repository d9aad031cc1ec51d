// Which variables were ever observed together.
#pragma once

#include <vector>

#include "core/data/sample.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

// The pairs u < v that have no row with both values, in any group.
std::vector<Pair> pairs_never_together(const Sample& sample);

}  // namespace cerise
