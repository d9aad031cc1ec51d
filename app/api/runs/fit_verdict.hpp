// The check of fit in the words of a verdict.
#pragma once

#include "io/store/stored_run.hpp"
#include "sampler/analysis/run_summary.hpp"

namespace cerise {

// Call it once the verdict is otherwise complete. A misfit goes before all else, with the command
// that analyses the same data in the general space; a few odd edges only get a note.
void add_fit_to_verdict(RunSummary& summary, const StoredRun& run);

}  // namespace cerise
