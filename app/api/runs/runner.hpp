// Starting and resuming runs: joins a plan's kernel, a store, the chains and the check.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "app/api/log.hpp"
#include "io/store/run_store.hpp"
#include "sampler/analysis/run_summary.hpp"
#include "sampler/chain/run_session.hpp"

namespace cerise {

struct RunOutcome {
  RunEnd end = RunEnd::finished;
  // The check that ended a run which waited for convergence. It equals the run's check_run().
  std::optional<RunSummary> last_check = {};
};

// Creates the run in the store and samples. Throws InputError on a bad plan or an occupied store,
// before anything is written, and std::runtime_error when a write fails; the run then resumes from
// its last checkpoint. Throws Stopped when it is stopped before the store holds a run.
RunOutcome start_run(RunStore& store, RunPlan plan, RunLength length, const Execution& execution,
                     const Log& log = {});

// Continues to the run's own length, or to a new one that no chain has passed. A chain with a
// damaged checkpoint or trace is drawn again from an earlier state, with a warning. Throws as
// above, and InputError when the plan is damaged, of a later format or in use by another process.
RunOutcome resume_run(RunStore& store, std::optional<RunLength> length, const Execution& execution,
                      const Log& log = {});

// What the ranks after the first call, while that one calls start_run() or resume_run().
RunEnd follow_run(const std::filesystem::path& directory, const Execution& execution);

inline Progress shown_progress(const RunProgress& now) {
  return {now.done,         now.total,        now.warming_up, now.until_converged,
          now.seconds_left, now.ends_at_limit};
}

CheckResult check_result(const Verdict& verdict);

// What a user hears when a kernel takes over the chains of another version of it; empty when it is
// the same. Throws InputError when that version is later.
std::string kernel_notice(int saved_version, int version);

}  // namespace cerise
