#include "app/cli/run_driver.hpp"

#include <memory>

#include "app/cli/log.hpp"
#include "app/cli/mpi_ranks.hpp"
#include "app/cli/progress.hpp"
#include "cerise/operations.hpp"
#include "io/system/signals.hpp"

namespace cerise {
namespace {

// While the input is read, a signal still ends the program at once.
Callbacks stopping_on_signals() {
  Callbacks callbacks = logging();
  callbacks.ready = catch_stop_signals;
  callbacks.stop = [] { return stop_signal() != 0; };
  return callbacks;
}

Run sample_with_display(const SampleRun& sample, const Processes& processes) {
  std::unique_ptr<ProgressDisplay> display;
  Callbacks callbacks = stopping_on_signals();
  callbacks.ready = [&] {
    display = std::make_unique<ProgressDisplay>();
    catch_stop_signals();
  };
  callbacks.progress = [&](const Progress& progress) { display->update(progress); };
  return sample(callbacks, processes);
}

}  // namespace

SettingDefinition mpi_option() {
  return {
      "mpi", SettingType::truth,
      "under mpirun, share the chains among the ranks; false makes each process a run of its own",
      "true"};
}

std::optional<Run> sampled_run(const Arguments& arguments, const std::filesystem::path& directory,
                               const SampleRun& sample) {
  const Processes processes =
      launched_ranks(arguments.own.find("mpi") == nullptr || arguments.flag("mpi"));
  if (processes.rank > 0) {
    Run::follow(directory, arguments.settings, stopping_on_signals(), processes);
    return std::nullopt;
  }
  Run run = sample_with_display(sample, processes);
  // Under MPI the signal may have gone to another rank.
  if (run.interrupted())
    throw Interruption(stop_signal() != 0 ? stop_signal() : termination_signal());
  if (run.finished()) release_stop_signals();
  return run;
}

void drive_run(const Arguments& arguments, const std::filesystem::path& directory,
               const SampleRun& sample, std::ostream& out) {
  const std::optional<Run> run = sampled_run(arguments, directory, sample);
  if (!run) return;
  print_with_caveat(run->finished() && arguments.json() ? summarize({*run}) : run->brief(),
                    arguments, out);
}

void print_with_caveat(const Result& result, const Arguments& arguments, std::ostream& out) {
  print(result, arguments, out);
  out.flush();
  if (!result.caveat().empty()) log_warning(result.caveat());
}

}  // namespace cerise
