// Joins a summary of runs with the prior probabilities of their model.
#pragma once

#include "app/api/runs/run_set.hpp"

namespace cerise {

// The summary has its errors. Where the prior cannot be surveyed, the factors stay unknown, and a
// note says why.
Evidence evidence_of(const Summary& summary, const RunSet& runs, const EvidenceOptions& options);

}  // namespace cerise
