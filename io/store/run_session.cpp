#include "io/store/run_session.hpp"

#include <algorithm>

#include "app/api/kernels.hpp"
#include "io/store/results.hpp"
#include "io/store/run_directory.hpp"
#include "io/store/stored_contents.hpp"
#include "io/write/numbers.hpp"
#include "sampler/chain/defaults.hpp"

namespace cerise {

RunSession::RunSession(std::filesystem::path directory, std::shared_ptr<const PlanFile> file,
                       const Execution& execution, Ranks& ranks, RunClock::time_point started)
    : directory_(std::move(directory)),
      file_(std::move(file)),
      execution_(execution),
      ranks_(ranks),
      sampler_(kernels_for(std::make_shared<const Target>(
                               Model(file_->plan.sample, file_->plan.wishart), file_->plan.target),
                           file_->plan.chain),
               file_->plan.chain),
      pool_(sampler_, execution, started) {}

void RunSession::add_chain(int chain, std::optional<Checkpoint> checkpoint) {
  pool_.add(chain, trace_file_of(directory_, *file_, chain), std::move(checkpoint));
}

// No chain passes a check before all have reached it and it has failed. So the longest chain tells
// which check comes next, and a resumed run ends where an undisturbed one does.
RunEnd RunSession::run(std::uint64_t longest) {
  longest = ranks_.together([&] { return longest; });
  std::uint64_t goal = goal_after(longest == 0 ? 0 : longest - 1);
  for (;; goal = goal_after(goal)) {
    const State state = advance_to(goal);
    if (state == State::interrupted) return RunEnd::interrupted;
    if (state == State::out_of_time) return RunEnd::time_limit;
    const auto finish = [&] {
      if (!ranks_.leads()) return false;
      const bool converged = file_->length.until_converged && passes_check(goal);
      const bool finished = converged || goal == file_->length.iterations;
      // A later version may fail a check that an earlier one passed and marked.
      set_finished_mark(directory_, finished ? std::optional(goal) : std::nullopt);
      return finished;
    };
    if (ranks_.together(finish) != 0) return RunEnd::finished;
  }
}

std::uint64_t RunSession::goal_after(std::uint64_t iterations) const {
  const RunLength& length = file_->length;
  if (!length.until_converged) return length.iterations;
  return std::min(next_check(sampler_.kernels().default_lengths(), iterations), length.iterations);
}

RunSession::State RunSession::advance_to(std::uint64_t iterations) {
  ranks_.before_next_step([&] { pool_.start(file_->plan.chain.warmup + iterations); });
  std::exception_ptr failure;
  State state = State::busy;
  while (state == State::busy) {
    try {
      state = tick();
    } catch (...) {
      failure = std::current_exception();
      state = State::failed;
    }
    state = static_cast<State>(ranks_.together([&] { return static_cast<std::uint64_t>(state); }));
  }
  // Even after a failure, the chains that are sound keep their work if the disk takes it.
  ranks_.together([&] {
    try {
      pool_.stop();
      commit();
    } catch (...) {
      if (!failure) failure = std::current_exception();
    }
    if (pool_.failure()) std::rethrow_exception(pool_.failure());
    if (failure) std::rethrow_exception(failure);
    return 0;
  });
  return state;
}

RunSession::State RunSession::tick() {
  const RunCallbacks& callbacks = execution_.callbacks;
  const bool working = pool_.wait(Seconds(0.1));
  if (pool_.failure()) return State::failed;
  commit();
  if (callbacks.progress) {
    RunProgress progress = pool_.progress();
    progress.until_converged = file_->length.until_converged;
    callbacks.progress(progress);
  }
  if (callbacks.interrupted && callbacks.interrupted()) return State::interrupted;
  if (working) return State::busy;
  return pool_.reached_goal() ? State::at_goal : State::out_of_time;
}

void RunSession::commit() {
  const std::vector<Checkpoint> checkpoints = pool_.collect();
  commit_checkpoints(directory_, file_->identity, checkpoints);
  if (!execution_.callbacks.detail) return;
  for (const Checkpoint& checkpoint : checkpoints) {
    execution_.callbacks.detail("Checkpoint of chain " + std::to_string(checkpoint.chain + 1) +
                                " after " + counted(checkpoint.position, "proposal") + ", with " +
                                counted(checkpoint.trace.draws, "draw"));
  }
}

// The check reads the draws back from the disk, so it cannot depend on how the run came by them.
bool RunSession::passes_check(std::uint64_t iterations) const {
  const auto contents = std::make_shared<StoredRun::Contents>(directory_, file_);
  if (!contents->all_chains_at(iterations)) {
    throw std::runtime_error("the checkpoints in " + directory_.string() +
                             " are not the ones that this run wrote");
  }
  contents->status = RunStatus::finished;
  RunSummary summary = check_run(StoredRun(contents));
  const bool converged = summary.verdict.converged;
  if (execution_.callbacks.checked) execution_.callbacks.checked(std::move(summary));
  return converged;
}

}  // namespace cerise
