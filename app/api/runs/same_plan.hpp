// A run holds its own data and settings, so those given to resume it can only be checked.
#pragma once

#include "app/api/settings/options.hpp"
#include "io/store/plan/run_plan.hpp"

namespace cerise {

bool gives_plan_setting(const Options& options);

// Throws InputError, naming each difference, unless the settings of the plan that were given, and
// the files that they name, agree with the run.
void require_same_plan(const Options& options, const RunPlan& stored);

}  // namespace cerise
