// Repeats a stored run in memory under other priors.
#pragma once

#include "app/api/runs/run_summaries.hpp"
#include "app/api/settings/options.hpp"
#include "sampler/analysis/findings/sensitivity.hpp"

namespace cerise {

// The priors to try, and how to run them.
SettingGroup variant_group();

// Throws InputError on a prior that the run's space lacks, before any sampling, and
// std::runtime_error when the callbacks stop it.
Sensitivity vary_priors(const StoredRun& run, const Options& options, const Callbacks& callbacks);

}  // namespace cerise
