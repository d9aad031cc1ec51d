// The settings that have no meaning in the general space.
#pragma once

#include "io/store/plan/run_plan.hpp"

namespace cerise {

// Throws InputError, naming the setting and the cure. Other spaces pass.
void refuse_settings_without_meaning(const RunPlan& plan);

}  // namespace cerise
