// What a run says of the design of its rows.
#pragma once

#include "app/api/runs/run_set.hpp"

namespace cerise {

// On all groups, whichever is selected.
void judge_rows(Verdict& verdict, const RunSet& runs);

// Only with the estimates do they include each subject's own networks.
RowSummary summarize_rows(const RunSet& runs, double level, bool estimates);

}  // namespace cerise
