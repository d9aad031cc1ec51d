// The plan of a new run, with the settings that follow from others or from the table.
#pragma once

#include "app/api/settings/options.hpp"
#include "io/store/plan/run_plan.hpp"

namespace cerise {

SettingGroup auto_group();

// As load_plan(). With `auto`, it first looks at the table, and the plan lists what it chose.
RunPlan load_plan_with_choices(const Options& options);

}  // namespace cerise
