// cerise resume: continues a run from its checkpoints, or extends it.
#include "app/cli/run_driver.hpp"
#include "app/cli/run_options.hpp"
#include "io/store/directory_store.hpp"
#include "io/store/plan_file.hpp"

namespace cerise {
namespace {

OptionGroups resume_command_options() { return {length_options(), execution_options()}; }

bool gives_plan_option(const Arguments& arguments) {
  for (const po::options_description& group : plan_options()) {
    for (const auto& option : group.options()) {
      if (arguments.given(option->long_name())) return true;
    }
  }
  return false;
}

void execute_resume(const Arguments& arguments, std::ostream& out) {
  const std::filesystem::path directory = arguments.get<std::string>("directory");
  const auto prepare = [&] {
    if (gives_plan_option(arguments)) require_same_plan(arguments, read_plan(directory).plan);
  };
  const auto sample = [&](const Execution& execution, const Log& log) {
    DirectoryStore store(directory);
    return resume_run(store, given_length(arguments), execution, log);
  };
  drive_run(arguments, directory, {prepare, sample}, out);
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
      .options = resume_command_options,
      .execute = execute_resume,
      .unlisted_options = plan_options};
}

const CommandRegistration kResumeCommand(resume_command);

}  // namespace
}  // namespace cerise
