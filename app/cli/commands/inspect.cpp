// cerise inspect: what kind of graph or space this is, and why.
#include <functional>

#include "app/cli/command.hpp"
#include "app/cli/model_arguments.hpp"
#include "core/model/cer_graph.hpp"
#include "io/read/matrix_file.hpp"
#include "io/write/models/inspection_output.hpp"

namespace cerise {
namespace {

OptionGroups inspect_options() {
  po::options_description group("Details");
  auto add = group.add_options();
  add("algebra", po::bool_switch(),
      "show the intersection numbers and eigenmatrices of each class; JSON always has them");
  add("cholesky", path_value()->value_name("FILE"),
      "factor this matrix of the cone as T T', with T block triangular");
  return {space_options(), group};
}

void write_inspected(const Arguments& arguments, std::ostream& out,
                     const std::vector<std::string>& variables, const Matrix& factor,
                     const std::function<void(JsonWriter&)>& write_members,
                     const std::function<void()>& write_text) {
  if (arguments.json()) {
    JsonWriter json(out);
    write_members(json.begin_object());
    if (!factor.empty()) json.member("cholesky_factor", factor);
    json.end_object();
    return;
  }
  write_text();
  if (!factor.empty()) write_titled_matrix(out, "Generalized Cholesky factor", factor, variables);
}

void inspect_given_basis(const Arguments& arguments, const std::string& matrix_path,
                         std::ostream& out) {
  const NamedBasis space = load_basis(arguments, matrix_path);
  const SpaceInspection found = inspect_space(space.basis);
  Matrix factor;
  if (!matrix_path.empty()) {
    factor = CholeskySpace(space.basis)
                 .cholesky_factor(read_symmetric_matrix(matrix_path, space.variables));
  }
  write_inspected(
      arguments, out, space.variables, factor,
      [&](JsonWriter& json) {
        write_inspection_members(json, found);
        json.member("variables", space.variables);
      },
      [&] { write_inspection(out, found); });
}

void execute_inspect(const Arguments& arguments, std::ostream& out) {
  const std::string matrix_path = arguments.find<std::string>("cholesky").value_or("");
  if (arguments.given("basis")) return inspect_given_basis(arguments, matrix_path, out);

  const NamedGraph named = load_graph_without_data(arguments, matrix_path);
  const GraphInspection found = inspect_graph(named.graph, named.variables);
  Matrix factor;
  if (!matrix_path.empty()) {
    require_cer(found.recognition);
    const Matrix matrix = read_symmetric_matrix(matrix_path, named.variables);
    require_pattern(named.graph, matrix, named.variables);
    factor = CholeskySpace(named.graph, found.recognition.order).cholesky_factor(matrix);
  }
  write_inspected(
      arguments, out, named.variables, factor,
      [&](JsonWriter& json) {
        write_inspection_members(json, named.graph, named.variables, found);
      },
      [&] {
        write_inspection(out, named.graph, named.variables, found);
        if (arguments.get<bool>("algebra")) write_class_algebras(out, named.variables, found);
      });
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
          .options = inspect_options,
          .execute = execute_inspect};
}

const CommandRegistration kInspectCommand(inspect_command);

}  // namespace
}  // namespace cerise
