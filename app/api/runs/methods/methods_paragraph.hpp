// What was done in a run, as the section on methods of a paper would say it.
#pragma once

#include "app/api/runs/run_set.hpp"

namespace cerise {

// The summary is of these runs. The paragraph says so when they have not converged.
MethodsParagraph methods_paragraph(const RunSummary& summary, const RunSet& runs);

}  // namespace cerise
