#include "sampler/chain/run_session.hpp"

#include <algorithm>

#include "sampler/chain/defaults.hpp"

namespace cerise {

RunSession::RunSession(const Sampler& sampler, RunStorage& storage, const Execution& execution,
                       Ranks& ranks, RunClock::time_point started)
    : sampler_(sampler),
      storage_(storage),
      execution_(execution),
      ranks_(ranks),
      started_(started),
      pace_(execution.time_limit),
      pool_(sampler, execution, started) {}

void RunSession::add_chain(int chain, std::optional<Checkpoint> checkpoint) {
  Checkpoint start = std::move(checkpoint).value_or(Checkpoint{chain, 0, {}, {}});
  std::unique_ptr<TraceSink> trace = storage_.open_trace(chain, start.trace);
  pool_.add(std::move(start), std::move(trace));
}

// No chain passes a check before all have reached it and it has failed. So the longest chain tells
// which check comes next, and a resumed run ends where an undisturbed one does.
RunEnd RunSession::run(RunLength length, std::uint64_t longest, const ConvergenceCheck& check) {
  length_ = length;
  done_before_ = pool_.progress().done;
  longest = ranks_.together([&] { return longest; });
  std::uint64_t goal = goal_after(longest == 0 ? 0 : longest - 1);
  for (;; goal = goal_after(goal)) {
    State state = advance_to(goal);
    if (state == State::at_goal) {
      state = static_cast<State>(
          ranks_.together([&] { return static_cast<std::uint64_t>(judge(goal, check)); }));
    }
    if (state == State::interrupted) return RunEnd::interrupted;
    if (state == State::out_of_time) return RunEnd::time_limit;
    if (state == State::finished) return RunEnd::finished;
  }
}

// A check that is abandoned is made again when the run is resumed.
RunSession::State RunSession::judge(std::uint64_t goal, const ConvergenceCheck& check) {
  if (!ranks_.leads()) return State::at_goal;
  bool decided = false;
  const RunEnd end = unless_stopped(execution_, started_, [&] {
    decided = length_.until_converged && check(goal) != CheckResult::go_on;
  });
  if (end != RunEnd::finished) {
    return end == RunEnd::interrupted ? State::interrupted : State::out_of_time;
  }
  const bool finished = decided || goal == length_.iterations;
  // A later version may fail a check that an earlier one passed and marked.
  storage_.mark_finished(finished ? std::optional(goal) : std::nullopt);
  return finished ? State::finished : State::at_goal;
}

std::uint64_t RunSession::goal_after(std::uint64_t iterations) const {
  if (!length_.until_converged) return length_.iterations;
  return std::min(next_check(sampler_.kernels().default_lengths(), iterations), length_.iterations);
}

RunSession::State RunSession::advance_to(std::uint64_t iterations) {
  ranks_.before_next_step([&] { pool_.start(sampler_.settings().warmup + iterations); });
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
  // Even after a failure, the chains that are sound keep their work if the storage takes it.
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
    progress.until_converged = length_.until_converged;
    pace_.estimate(progress, Seconds(RunClock::now() - started_).count());
    callbacks.progress(progress);
  }
  if (callbacks.interrupted && callbacks.interrupted()) return State::interrupted;
  if (working) return State::busy;
  return pool_.reached_goal() ? State::at_goal : State::out_of_time;
}

void RunSession::commit() {
  const std::vector<Checkpoint> checkpoints = pool_.collect();
  storage_.commit(checkpoints);
  if (!execution_.callbacks.saved) return;
  for (const Checkpoint& checkpoint : checkpoints) execution_.callbacks.saved(checkpoint);
}

}  // namespace cerise
