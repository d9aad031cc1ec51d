// cerise constant: log I(delta, D) and the mean of K, on a CER graph or a Block-Cholesky space.
#include <cmath>

#include "app/cli/command.hpp"
#include "app/cli/input_options.hpp"
#include "app/cli/model_arguments.hpp"
#include "cerise/error.hpp"
#include "core/model/cer_graph.hpp"
#include "io/write/models/inspection_output.hpp"
#include "io/write/numbers.hpp"

namespace cerise {
namespace {

struct EvaluatedConstant {
  std::vector<std::string> variables;
  StructureConstants structure;
  double delta = 0.0;
  double log_constant = 0.0;
  Matrix mean;
};

EvaluatedConstant constant_of_graph(const Arguments& arguments) {
  const NamedGraph named = load_graph_without_data(arguments, scale_path(arguments));
  const CerGraph graph(named.graph, named.variables);
  const Wishart law = load_wishart(arguments.values, VariableIndex(named.variables));
  const StructureConstants structure = graph.structure();
  require_convergence(structure, law.delta);
  return {named.variables, structure, law.delta, graph.log_constant(law),
          dense_matrix(named.graph, graph.precision_law(law).mean())};
}

EvaluatedConstant constant_of_basis(const Arguments& arguments) {
  const NamedBasis named = load_basis(arguments, scale_path(arguments));
  const CholeskySpace space(named.basis);
  const Wishart law = load_wishart(arguments.values, VariableIndex(named.variables));
  require_convergence(space.structure(), law.delta);
  const SpaceLaw restricted(space, law);
  return {named.variables, space.structure(), law.delta, restricted.log_constant(),
          restricted.mean()};
}

void execute_constant(const Arguments& arguments, std::ostream& out) {
  const EvaluatedConstant found =
      arguments.given("basis") ? constant_of_basis(arguments) : constant_of_graph(arguments);
  for (int v = 0; v < found.mean.rows(); ++v) {
    if (std::isfinite(found.log_constant) && std::isfinite(found.mean(v, v))) continue;
    throw NumericalError(
        "the result is beyond double precision; bring --delta and --scale nearer to 1");
  }
  if (arguments.json()) {
    JsonWriter json(out);
    json.begin_object()
        .member("log_constant", found.log_constant)
        .member("mean_precision", found.mean)
        .member("variables", found.variables)
        .member("delta", found.delta);
    write_structure_members(json, found.structure);
    json.end_object();
    return;
  }
  out << "log I(delta, D) = " << rounded_text(found.log_constant, 12)
      << " at delta = " << exact_text(found.delta) << "; the integral converges for delta > "
      << rounded_text(delta_bound(found.structure), 8) << ".\n";
  write_titled_matrix(out, "Mean of the precision matrix", found.mean, found.variables);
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
      .options =
          [] {
            return OptionGroups{space_options(), model_options(false)};
          },
      .execute = execute_constant};
}

const CommandRegistration kConstantCommand(constant_command);

}  // namespace
}  // namespace cerise
