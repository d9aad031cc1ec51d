// cerise inspect: what kind of graph or space this is, and why.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_inspect(const Arguments& arguments, std::ostream& out) {
  print(inspect(arguments.settings, logging()), arguments, out);
}

Command inspect_command() {
  return {.name = "inspect",
          .summary = "say what kind of graph this is, and why",
          .usage = "(--graph GRAPH | --basis FILE) [options]",
          .description =
              "Tells whether a colored graph is decomposable, CER and symmetric CER, and names "
              "the variables at fault where it is not. It also reports regularity, the colored DAG "
              "of an RDAG model, the structure constants, the range of delta and the rows that a "
              "maximum likelihood estimate needs. For a space given by a basis, it checks the "
              "conditions (Z0), (Z1) and (Z2). A negative answer is no error: the status is 0.",
          .examples = {{"Check a graph", "cerise inspect --graph graph.csv"},
                       {"The algebra of a permutation from gips",
                        "cerise inspect --generators '(1,2,3,4,5)' --algebra"}},
          .positionals = {{.name = "graph", .required = false}},
          .execute = execute_inspect};
}

const CommandRegistration kInspectCommand(inspect_command);

}  // namespace
}  // namespace cerise
