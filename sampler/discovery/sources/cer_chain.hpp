// The symmetry that a short chain on CER graphs finds. Its likelihood is exact, so it sees a whole
// symmetry in rows too few to estimate single entries of K.
#pragma once

#include <optional>
#include <vector>

#include "core/algebra/model.hpp"
#include "sampler/discovery/poll.hpp"
#include "sampler/target/symmetry_search.hpp"

namespace cerise {

// That of the best graph, on the variables that have an edge. Its odds are those of this one graph
// against all decomposable graphs without ties, and the prior on colored graphs pays for the
// search.
std::optional<WeighedSymmetry> symmetry_of_cer_chain(const Model& model,
                                                     const std::vector<int>& labels,
                                                     const Poll& poll);

}  // namespace cerise
