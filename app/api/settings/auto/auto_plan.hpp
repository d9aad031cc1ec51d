// The plan of a new run, with the settings that follow from others or from the table.
#pragma once

#include "app/api/settings/options.hpp"
#include "io/store/plan/run_plan.hpp"

namespace cerise {

RunPlan load_plan_with_choices(const Options& options);

}  // namespace cerise
