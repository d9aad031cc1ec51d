// The settings of a run, and the plan that they describe.
#pragma once

#include <optional>

#include "app/api/settings/options.hpp"
#include "io/read/inputs/variable_index.hpp"
#include "io/store/plan/run_plan.hpp"

namespace cerise {

SettingGroup length_group();
SettingGroup chain_group();
SettingGroup execution_group();
// All that decides the draws: the data, the priors, the chains and their start.
SettingGroups plan_groups();

// Nothing when neither `iterations` nor `max-iterations` is given.
std::optional<RunLength> given_length(const Options& options);
// That, or else the wait for convergence up to the kernel's cap.
RunLength length_of_new_run(const Options& options, const RunPlan& plan);

// Reads the files, and fills in the defaults that depend on the data.
RunPlan load_plan(const Options& options);

// Sets what chain_group() was given, and leaves the rest.
void apply_chain_settings(const Options& options, RunPlan& plan);
std::optional<ColoredGraph> load_start(const Options& options, const VariableIndex& variables);

}  // namespace cerise
