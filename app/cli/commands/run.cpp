// cerise run: samples the posterior into a new run directory.
#include "app/api/kernels.hpp"
#include "app/cli/run_driver.hpp"
#include "app/cli/run_options.hpp"
#include "io/store/directory_store.hpp"
#include "io/store/run_directory.hpp"
#include "sampler/chain/defaults.hpp"

namespace cerise {
namespace {

OptionGroups run_command_options() {
  po::options_description place("Run directory");
  auto add = place.add_options();
  add("out", path_value()->value_name("DIR")->required(), "a new or empty folder for the run");
  add("overwrite", po::bool_switch(), "replace a run that is there; other files are never touched");
  OptionGroups groups = {place, length_options()};
  for (const po::options_description& group : plan_options()) groups.push_back(group);
  groups.push_back(execution_options());
  return groups;
}

void execute_run(const Arguments& arguments, std::ostream& out) {
  const std::filesystem::path directory = arguments.get<std::string>("out");
  const bool overwrite = arguments.get<bool>("overwrite");
  RunPlan plan;
  const auto prepare = [&] {
    require_room_for_run(directory, overwrite);
    plan = load_plan(arguments);
  };
  const auto sample = [&](const Execution& execution, const Log& log) {
    DirectoryStore store(directory, overwrite);
    const RunLength length = given_length(arguments).value_or(
        RunLength{default_lengths(plan.target.space, plan.sample.size()).cap, true});
    return start_run(store, std::move(plan), length, execution, log);
  };
  drive_run(arguments, directory, {prepare, sample}, out);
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
      .options = run_command_options,
      .execute = execute_run};
}

const CommandRegistration kRunCommand(run_command);

}  // namespace
}  // namespace cerise
