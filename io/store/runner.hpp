// Starting and resuming runs: chains on threads, writing to a run directory.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "io/store/run_plan.hpp"

namespace cerise {

class Ranks;
struct RunSummary;

struct RunProgress {
  // Proposals, warm-up included, summed over the chains of this process. While a run waits for
  // convergence, `total` reaches to the next check.
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  bool warming_up = false;
  bool until_converged = false;
};

// Any may be empty. All are called on the thread that started the run.
struct RunCallbacks {
  std::function<void(const RunProgress&)> progress;  // about ten times a second
  std::function<bool()> interrupted;                 // as often; true stops at a checkpoint
  // Each convergence check. The last of a run that then finishes equals its check_run().
  std::function<void(RunSummary&&)> checked;
  std::function<void(const std::string&)> detail;
  std::function<void(const std::string&)> note;
  std::function<void(const std::string&)> warning;
};

// How the work is done. None of it changes the draws.
struct Execution {
  int threads = 0;                   // 0 is all cores
  double checkpoint_every = 30.0;    // seconds
  std::optional<double> time_limit;  // seconds
  Ranks* ranks = nullptr;            // the processes that share the chains, under MPI
  RunCallbacks callbacks;
};

enum class RunEnd { finished, time_limit, interrupted };

// Creates the directory and runs. It may exist when it is empty or, with `overwrite`, when it holds
// a run. Throws InputError on a bad plan or an occupied directory, before anything is written, and
// std::runtime_error when a write fails; the run then resumes from its last checkpoint.
RunEnd start_run(const std::filesystem::path& directory, RunPlan plan, RunLength length,
                 bool overwrite, const Execution& execution);

// Continues to the run's own length, or to a new one that no chain has passed. A chain with a
// damaged checkpoint or trace is drawn again from an earlier state, with a warning. Throws as
// above, and InputError when the plan is damaged, of a later format or in use by another process.
RunEnd resume_run(const std::filesystem::path& directory, std::optional<RunLength> length,
                  const Execution& execution);

// What the ranks after the first call, while that one calls start_run() or resume_run().
RunEnd follow_run(const std::filesystem::path& directory, const Execution& execution);

}  // namespace cerise
