#include "app/cli/run_driver.hpp"

#include <algorithm>
#include <chrono>
#include <memory>

#include "app/cli/log.hpp"
#include "app/cli/mpi_ranks.hpp"
#include "app/cli/progress.hpp"
#include "cerise/operations.hpp"
#include "cerise/stopped.hpp"
#include "io/system/signals.hpp"

namespace cerise {
namespace {

using Seconds = std::chrono::duration<double>;

// That the summary of a finished run may take.
constexpr double kSecondsOverLimit = 1.0;
constexpr double kLeastSecondsOfCommand = 1.5;
const auto kCommandStart = std::chrono::steady_clock::now();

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

Callbacks within_time_limit(const Arguments& arguments) {
  const Value* given = arguments.settings.find("time-limit");
  if (given == nullptr) return {};
  const double limit =
      find_setting(setting_groups("run"), "time-limit")->parse(given->text()).number();
  const Seconds patience(std::max(limit + kSecondsOverLimit, kLeastSecondsOfCommand));
  return {
      .stop = [patience] { return std::chrono::steady_clock::now() - kCommandStart > patience; }};
}

bool print_outcome(const Run& run, const Arguments& arguments, std::ostream& out) try {
  const Callbacks callbacks = within_time_limit(arguments);
  print_with_caveat(
      run.finished() && arguments.json() ? summarize({run}, {}, callbacks) : run.brief(callbacks),
      arguments, out);
  return run.finished();
} catch (const Stopped&) {
  log_warning(
      "the run is finished, but the time limit leaves no room for its summary; `cerise "
      "summarize` gives it");
  if (arguments.json()) out << "{\"finished\": true}\n";
  return false;
}

void drive_run(const Arguments& arguments, const std::filesystem::path& directory,
               const SampleRun& sample, std::ostream& out) {
  if (const auto run = sampled_run(arguments, directory, sample))
    print_outcome(*run, arguments, out);
}

void print_with_caveat(const Result& result, const Arguments& arguments, std::ostream& out) {
  print(result, arguments, out);
  out.flush();
  if (!result.caveat().empty()) log_warning(result.caveat());
}

}  // namespace cerise
