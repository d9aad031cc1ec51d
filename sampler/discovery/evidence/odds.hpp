// The odds of a symmetry that may hold in part, against none.
#pragma once

#include "sampler/discovery/candidate.hpp"
#include "sampler/discovery/evidence/entries.hpp"

namespace cerise {

// Fills in the log odds and the fingerprint. A permutation that keeps the graph but ties no edges,
// as any does within a clique, is no symmetry: where that fits better, the odds are those against
// it.
Candidate weighed_candidate(Candidate candidate, const Entries& entries, const Poll& poll);

// Its log odds, lowered to those against the patterned baseline. That explains the graph of a true
// ring or of true blocks as well, so the odds of the ties alone count where they are better.
double confirmed_log_odds(const Candidate& weighed, const Entries& patterned, const Poll& poll);

}  // namespace cerise
