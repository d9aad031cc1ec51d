// What `run` and `resume` share: ranks, signals, progress, and what is said at the end.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>

#include "app/api/runs/runner.hpp"
#include "app/cli/command.hpp"

namespace cerise {

struct RunSteps {
  // Reads and checks the input. A signal still ends the program at once.
  std::function<void()> prepare;
  // start_run() or resume_run().
  std::function<RunOutcome(const Execution&, const Log&)> sample;
};

// Under MPI only the first rank takes the steps and speaks; the others follow it.
void drive_run(const Arguments& arguments, const std::filesystem::path& directory,
               const RunSteps& steps, std::ostream& out);

}  // namespace cerise
