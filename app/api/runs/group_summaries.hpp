// What the draws say by themselves, for runs with and without groups.
#pragma once

#include "app/api/runs/run_set.hpp"
#include "core/data/sample.hpp"

namespace cerise {

// "height [women]", for each variable of each group.
std::vector<std::string> stacked_names(const Sample& sample);

// With the check of fit, and the comparison of any pooled groups. Convergence is judged on all
// groups, whichever is selected.
RunSummary summarize_draws(const RunSet& runs, const SummaryOptions& options, bool estimates);

}  // namespace cerise
