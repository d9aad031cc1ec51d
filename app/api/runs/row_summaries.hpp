// What a run says of the design of its rows.
#pragma once

#include "app/api/runs/run_set.hpp"

namespace cerise {

// On all groups, whichever is selected.
void judge_rows(Verdict& verdict, const RunSet& runs);

// Only with the estimates do they include each subject's own networks.
RowSummary summarize_rows(const RunSet& runs, double level, bool estimates);

// Under Student's tails, turns the means of the inverse of K into covariances of the rows. Those
// are not numbers where the tails are too heavy to have any.
void widen_covariances(RunSummary& summary);

// Adds Student's degrees of freedom to the traces, without ranks.
void add_freedom_trace(Plots& plots, const RunSet& runs);

}  // namespace cerise
