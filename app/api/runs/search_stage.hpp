// The search for a symmetry, as the first stage of a run. Its progress is kept in the plan.
#pragma once

#include <optional>

#include "app/api/log.hpp"
#include "io/store/run_store.hpp"

namespace cerise {

// Continues the pending search of a held run, and gives the run the symmetry that it finds, with
// the lengths that suit it. `length` replaces the run's own. The time limit counts from `started`.
RunEnd continue_search(RunStore& store, std::optional<RunLength> length, const Execution& execution,
                       RunClock::time_point started, const Log& log);

}  // namespace cerise
