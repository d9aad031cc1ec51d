// The options of `run` and `resume`, and the plan that they describe.
#pragma once

#include <optional>

#include "app/cli/command.hpp"
#include "io/store/run_plan.hpp"

namespace cerise {

// --iterations and --max-iterations.
po::options_description length_options();
// --threads, --checkpoint-every, --time-limit and --mpi.
po::options_description execution_options();
// All that decides the draws: the data, the model, the target, the chains and their start.
OptionGroups plan_options();

// Nothing when neither option is given.
std::optional<RunLength> given_length(const Arguments& arguments);

// Reads the files, and fills in the defaults that depend on the data.
RunPlan load_plan(const Arguments& arguments);

// Throws InputError, naming each difference, unless the plan options that were given, and the files
// that they name, agree with the plan of the run.
void require_same_plan(const Arguments& arguments, const RunPlan& stored);

}  // namespace cerise
