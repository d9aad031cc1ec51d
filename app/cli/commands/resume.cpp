// cerise resume: continues a run from its checkpoints, or extends it.
#include "app/cli/command.hpp"
#include "app/cli/run_driver.hpp"

namespace cerise {
namespace {

void execute_resume(const Arguments& arguments, std::ostream& out) {
  const std::filesystem::path directory = arguments.own.find("directory")->text();
  const auto sample = [&](const Callbacks& callbacks, const Processes& processes) {
    return Run::resume(directory, arguments.settings, callbacks, processes);
  };
  drive_run(arguments, directory, sample, out);
}

Command resume_command() {
  return {
      .name = "resume",
      .summary = "continue a run, or extend a finished one",
      .usage = "DIR [--iterations N] [options]",
      .description =
          "Continues the run in DIR from its last checkpoints, and ends with the draws of a run "
          "that was never stopped. --iterations sets a new total; --max-iterations lets the run go "
          "on until it converges. A chain with a damaged checkpoint or trace is drawn again from "
          "an earlier state.\n\n"
          "The run holds its own data and settings. The other options of `cerise run` may be "
          "repeated here, but only to be checked: one that differs from the run's is an error.",
      .examples = {{"Continue after Ctrl-C or a crash", "cerise resume marks"},
                   {"Extend a finished run", "cerise resume marks --iterations 5e6"},
                   {"Work on it for an hour", "cerise resume genes --time-limit 3600"}},
      .positionals = {{.name = "directory"}},
      .execute = execute_resume,
      .own_options = {mpi_option()}};
}

const CommandRegistration kResumeCommand(resume_command);

}  // namespace
}  // namespace cerise
