// The symmetries that the variables' names and their order suggest.
#pragma once

#include <string>
#include <vector>

#include "sampler/discovery/candidate.hpp"

namespace cerise {

// Names that differ in one mark, such as L and R, lh and rh, pre and post, or T1, T2 and T3,
// suggest exchanging or turning those marks. The order suggests that one half mirrors the other.
// The candidates share one prior probability, and are not yet weighed.
std::vector<Candidate> named_candidates(const std::vector<std::string>& names);

}  // namespace cerise
