// Finds sets of exchangeable variables.
#pragma once

#include <vector>

#include "sampler/discovery/candidate.hpp"
#include "sampler/discovery/matching/match_table.hpp"

namespace cerise {

// Merges the variables that can best take each other's place, and keeps the sets that pay for
// themselves. The candidates are weighed.
std::vector<Candidate> exchangeable_candidates(const MatchTable& table, const Poll& poll);

}  // namespace cerise
