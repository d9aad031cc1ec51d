// What the completed tables of a run serve: the export for other programs, and the check of fit.
#pragma once

#include "app/api/runs/run_set.hpp"
#include "app/api/settings/options.hpp"
#include "core/data/sample.hpp"
#include "io/write/results/exports.hpp"

namespace cerise {

// The rows that the tables complete: those of the selected group, or of all in the order in which
// they were read, with their group and their subject as last covariates. Throws InputError when
// none were kept.
Sample rows_to_impute(const RunSet& runs);

// A table for each of `imputations` evenly spaced draws. The runs must outlive the source. Throws
// InputError when they kept no rows, or have too few draws.
TableSource imputed_source(const RunSet& runs, const Options& options);

// The runs' own model; where they complete their rows, with the mean scatter matrix of some
// completed tables. Those follow the sampled graphs, so only observed cells can call for an absent
// edge.
Model model_to_check_fit(const RunSet& runs);

}  // namespace cerise
