// cerise constant: log I(delta, D) and the mean of K, on a CER graph or a Block-Cholesky space.
#include "app/cli/command.hpp"
#include "app/cli/log.hpp"
#include "cerise/operations.hpp"

namespace cerise {
namespace {

void execute_constant(const Arguments& arguments, std::ostream& out) {
  print(constant(arguments.settings, logging()), arguments, out);
}

Command constant_command() {
  return {
      .name = "constant",
      .summary = "compute a normalizing constant, log I(delta, D)",
      .usage = "(--graph GRAPH | --basis FILE) [--delta X] [--scale FILE|NUMBER]",
      .description =
          "I(delta, D) is the integral of det(K)^((delta - 2) / 2) exp(-tr(D K) / 2) over the "
          "positive definite matrices K of a CER graph or a Block-Cholesky space, with the "
          "measure of the trace inner product. Any delta at which it converges is accepted, "
          "also below 2. The mean of K under that law comes with it.",
      .examples = {{"On a graph", "cerise constant --graph graph.csv --delta 3 --scale D.csv"},
                   {"On a space of matrices, with D = I", "cerise constant --basis space.json"}},
      .positionals = {{.name = "graph", .required = false}},
      .execute = execute_constant};
}

const CommandRegistration kConstantCommand(constant_command);

}  // namespace
}  // namespace cerise
