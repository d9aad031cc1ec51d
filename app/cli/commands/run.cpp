// cerise run: samples the posterior into a new run directory.
#include "app/cli/command.hpp"
#include "app/cli/run_driver.hpp"

namespace cerise {
namespace {

void execute_run(const Arguments& arguments, std::ostream& out) {
  const auto sample = [&](const Callbacks& callbacks, const Processes& processes) {
    return Run::start(arguments.settings, callbacks, processes);
  };
  drive_run(arguments, arguments.settings.find("out")->text(), sample, out);
}

Command run_command() {
  return {
      .name = "run",
      .summary = "sample the posterior over colored graphs",
      .usage = "[CONFIG] --data FILE --out DIR [options]",
      .description =
          "Samples the posterior over colored graphs, stores the draws in DIR and prints a short "
          "summary. Without --iterations, the chains run until they converge or reach a cap.\n\n"
          "Ctrl-C stops at a checkpoint, and `cerise resume DIR` continues. The same seed gives "
          "the same draws on any number of threads or MPI ranks, however often the run is stopped.",
      .examples = {{"Analyse a table with the defaults", "cerise run --data marks.csv --out marks"},
                   {"Take the options from a config, and change one",
                    "cerise run configs/marks.cfg --prior uniform --out uniform"},
                   {"Make a run of fixed length that can be repeated",
                    "cerise run --data marks.csv --seed 1 --iterations 1e6 --out fixed"},
                   {"Spread sixteen chains over four MPI ranks",
                    "mpirun -n 4 cerise run --data genes.csv --chains 16 --out genes"}},
      .positionals = {{.name = "config", .required = false}},
      .execute = execute_run,
      .own_options = {mpi_option()},
      .required = {"out"}};
}

const CommandRegistration kRunCommand(run_command);

}  // namespace
}  // namespace cerise
