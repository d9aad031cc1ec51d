// Where a run in the colored space names the command that chooses from the table.
#pragma once

#include <string>

#include "io/store/stored_run.hpp"

namespace cerise {

// Each is empty where it does not apply.
std::string advice_on_large_table(const RunPlan& plan);
std::string advice_after_bad_verdict(const StoredRun& run);

}  // namespace cerise
