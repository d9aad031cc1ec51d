#include "app/cli/run_driver.hpp"

#include <chrono>
#include <csignal>

#include "app/api/runs/run_summaries.hpp"
#include "app/cli/log.hpp"
#include "app/cli/mpi_ranks.hpp"
#include "app/cli/progress.hpp"
#include "app/cli/signals.hpp"
#include "cerise/error.hpp"
#include "io/store/layout.hpp"
#include "io/store/resolved_config.hpp"
#include "io/store/stored_run.hpp"
#include "io/write/json_writer.hpp"
#include "io/write/numbers.hpp"

namespace cerise {
namespace {

// The time limit is the command's, so reading the data counts toward it.
Execution execution_from(const Arguments& arguments, Ranks& ranks,
                         std::chrono::steady_clock::time_point started) {
  Execution execution;
  execution.threads = static_cast<int>(arguments.find<std::uint64_t>("threads").value_or(0));
  execution.checkpoint_every = arguments.get<double>("checkpoint-every");
  if (const auto limit = arguments.find<double>("time-limit")) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - started;
    execution.time_limit = *limit - spent.count();
  }
  execution.ranks = &ranks;
  execution.callbacks.interrupted = [] { return stop_signal() != 0; };
  return execution;
}

// The launcher reports the status of the first rank that fails, so a follower speaks only of its
// own failures.
void follow_first_rank(const std::filesystem::path& directory, const Execution& execution) {
  catch_stop_signals();
  try {
    follow_run(directory, execution);
  } catch (const OtherRankFailed& failure) {
    log_detail(failure.what());
  }
}

RunEnd sample_with_display(const std::filesystem::path& directory, const RunSteps& steps,
                           Execution execution, std::optional<RunSummary>& last_check) {
  ProgressDisplay display;
  execution.callbacks.progress = [&](const RunProgress& progress) { display.update(progress); };
  catch_stop_signals();
  try {
    RunOutcome outcome = steps.sample(execution, {{log_detail}, {log_note}, {log_warning}});
    last_check = std::move(outcome.last_check);
    return outcome.end;
  } catch (const InputError&) {
    throw;
  } catch (const std::runtime_error& failure) {
    std::error_code ignored;
    if (!std::filesystem::exists(directory / kPlanName, ignored)) throw;
    throw std::runtime_error(std::string(failure.what()) +
                             ". The run is safe up to its last checkpoint; once the cause is "
                             "mended, continue it with: " +
                             resume_command_line(directory));
  }
}

void report_finished_run(const Arguments& arguments, const std::filesystem::path& directory,
                         std::optional<RunSummary> summary, std::ostream& out) {
  if (arguments.json()) {
    const StoredRun run(directory);
    summary = summarize_runs({&run}, {});
    write_summary_json(out, *summary);
  } else {
    if (!summary) summary = check_run(StoredRun(directory));
    write_brief_summary(out, *summary);
  }
  out.flush();
  const Verdict& verdict = summary->verdict;
  if (verdict.converged) return;
  log_warning("the chains have not converged, so do not rely on these probabilities yet" +
              (verdict.separate_modes ? "" : "; run them longer with: " + verdict.command));
}

void report_stopped_run(const Arguments& arguments, const std::filesystem::path& directory,
                        RunEnd end, std::ostream& out) {
  const std::string command = resume_command_line(directory);
  const std::string cause =
      end == RunEnd::interrupted ? "interrupted" : "the time limit is reached";
  log_warning(cause + "; the run is unfinished and has a checkpoint. Continue it with:\n  " +
              command);
  if (end == RunEnd::interrupted) {
    // Under MPI the signal may have gone to another rank.
    throw Interruption(stop_signal() != 0 ? stop_signal() : SIGTERM);
  }
  if (!arguments.json()) return;
  JsonWriter json(out);
  json.begin_object().member("finished", false).member("converged", false);
  json.member("resume", command).end_object();
}

}  // namespace

void drive_run(const Arguments& arguments, const std::filesystem::path& directory,
               const RunSteps& steps, std::ostream& out) {
  const auto started = std::chrono::steady_clock::now();
  Ranks& ranks = launched_ranks(arguments.get<bool>("mpi"));
  if (!ranks.leads()) {
    follow_first_rank(directory, execution_from(arguments, ranks, started));
    return;
  }
  if (arguments.given("iterations") && arguments.given("max-iterations")) {
    log_warning("--iterations fixes the length, so --max-iterations has no effect");
  }
  ranks.before_next_step(steps.prepare);
  std::optional<RunSummary> last_check;
  const RunEnd end =
      sample_with_display(directory, steps, execution_from(arguments, ranks, started), last_check);
  if (end != RunEnd::finished) {
    report_stopped_run(arguments, directory, end, out);
    return;
  }
  release_stop_signals();
  report_finished_run(arguments, directory, std::move(last_check), out);
}

}  // namespace cerise
