// log I(delta, D) and the mean of K, on a CER graph or a Block-Cholesky space.
#include <cmath>

#include "app/api/result_contents.hpp"
#include "app/api/room.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/operations.hpp"
#include "core/model/cer_graph.hpp"
#include "io/text/numbers.hpp"
#include "io/write/models/inspection_output.hpp"

namespace cerise {
namespace {

struct EvaluatedConstant {
  std::vector<std::string> variables;
  StructureConstants structure;
  double delta = 0.0;
  double log_constant = 0.0;
  Matrix mean;
};

EvaluatedConstant constant_of_graph(const Options& options) {
  const NamedGraph named = load_graph_without_data(options, scale_path(options));
  require_room("the constant", named.graph, footprint::kConstant);
  const CerGraph graph(named.graph, named.variables);
  const Wishart law = load_wishart(options, VariableIndex(named.variables));
  const StructureConstants structure = graph.structure();
  require_convergence(structure, law.delta);
  return {named.variables, structure, law.delta, graph.log_constant(law),
          dense_matrix(named.graph, graph.precision_law(law).mean())};
}

EvaluatedConstant constant_of_basis(const Options& options) {
  const NamedBasis named = load_basis(options, scale_path(options));
  const CholeskySpace space(named.basis);
  const Wishart law = load_wishart(options, VariableIndex(named.variables));
  require_convergence(space.structure(), law.delta);
  const SpaceLaw restricted(space, law);
  return {named.variables, space.structure(), law.delta, restricted.log_constant(),
          restricted.mean()};
}

void write_constant_json(std::ostream& out, const EvaluatedConstant& found) {
  JsonWriter json(out);
  json.begin_object()
      .member("log_constant", found.log_constant)
      .member("mean_precision", found.mean)
      .member("variables", found.variables)
      .member("delta", found.delta);
  write_structure_members(json, found.structure);
  json.end_object();
}

void write_constant_text(std::ostream& out, const EvaluatedConstant& found) {
  out << "log I(delta, D) = " << rounded_text(found.log_constant, 12)
      << " at delta = " << exact_text(found.delta) << "; the integral converges for delta > "
      << rounded_text(delta_bound(found.structure), 8) << ".\n";
  write_titled_matrix(out, "Mean of the precision matrix", found.mean, found.variables);
}

}  // namespace

SettingGroups constant_settings() { return {space_group(), wishart_group(false)}; }

Result constant(const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "constant", callbacks);
  EvaluatedConstant found =
      options.given("basis") ? constant_of_basis(options) : constant_of_graph(options);
  for (int v = 0; v < found.mean.rows(); ++v) {
    if (std::isfinite(found.log_constant) && std::isfinite(found.mean(v, v))) continue;
    throw NumericalError(
        "the result is beyond double precision; bring --delta and --scale nearer to 1");
  }
  return make_result(std::move(found), write_constant_text, write_constant_json);
}

}  // namespace cerise
