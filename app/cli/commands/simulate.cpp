// cerise simulate: rows from a normal law on a given or a random colored graph.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_simulate(const Arguments& arguments, std::ostream& out) {
  keep_output_for_json(arguments, {"out", "truth", "precision-out"});
  print(simulate(arguments.settings, logging()), arguments, out);
}

Command simulate_command() {
  return {.name = "simulate",
          .summary = "draw data from a given or a random model",
          .usage = "(--graph GRAPH | --planted KIND --variables P) [options]",
          .description =
              "Draws independent normal rows with mean 0. On a given graph, the precision matrix K "
              "comes from --precision, or is drawn from the prior that --delta and --scale set; "
              "the latter needs a CER graph. A planted model has a random graph and K, with its "
              "variables shuffled: sparse (no ties), mirrored (two tied copies), blocks "
              "(exchangeable groups of five), triples (equal groups of three), ring (a cyclic "
              "symmetry) or null (noise).",
          .examples = {{"Data with hidden blocks, and the graph behind them",
                        "cerise simulate --planted blocks --variables 20 --rows 100 --seed 1 "
                        "--out data.csv --truth truth.csv"},
                       {"Data from a graph and its precision matrix",
                        "cerise simulate --graph graph.csv --precision K.csv --rows 500"}},
          .positionals = {},
          .execute = execute_simulate};
}

const CommandRegistration kSimulateCommand(simulate_command);

}  // namespace
}  // namespace cerise
