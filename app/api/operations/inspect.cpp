// What kind of graph or space this is, and why.
#include "app/api/result_contents.hpp"
#include "app/api/room.hpp"
#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "cerise/operations.hpp"
#include "core/model/cer_graph.hpp"
#include "io/read/inputs/matrix_file.hpp"
#include "io/write/models/inspection_output.hpp"

namespace cerise {
namespace {

template <class Named, class Inspection>
struct Inspected {
  Named named;
  Inspection found;
  Matrix factor = {};
};

// The two functions write all but the factor.
template <class Found, class WriteText, class WriteMembers>
Result inspection_result(Found inspected, WriteText write_text, WriteMembers write_members) {
  return make_result(
      std::move(inspected),
      [write_text](std::ostream& out, const Found& x) {
        write_text(out, x);
        if (x.factor.empty()) return;
        write_titled_matrix(out, "Generalized Cholesky factor", x.factor, x.named.variables);
      },
      [write_members](std::ostream& out, const Found& x) {
        JsonWriter json(out);
        write_members(json.begin_object(), x);
        if (!x.factor.empty()) json.member("cholesky_factor", x.factor);
        json.end_object();
      });
}

Result inspect_given_basis(const Options& options, const std::string& matrix_path) {
  const NamedBasis space = load_basis(options, matrix_path);
  Inspected<NamedBasis, SpaceInspection> inspected{space, inspect_space(space.basis)};
  if (!matrix_path.empty()) {
    inspected.factor = CholeskySpace(space.basis)
                           .cholesky_factor(read_symmetric_matrix(matrix_path, space.variables));
  }
  return inspection_result(
      std::move(inspected),
      [](std::ostream& out, const auto& x) { write_inspection(out, x.found); },
      [](JsonWriter& json, const auto& x) {
        write_inspection_members(json, x.found);
        json.member("variables", x.named.variables);
      });
}

Result inspect_given_graph(const Options& options, const std::string& matrix_path) {
  Inspected<NamedGraph, GraphInspection> inspected{load_graph_without_data(options, matrix_path),
                                                   {}};
  const NamedGraph& named = inspected.named;
  require_room("the inspection", named.graph, footprint::kInspection);
  inspected.found = inspect_graph(named.graph, named.variables);
  if (!matrix_path.empty()) {
    const Recognition& recognition = inspected.found.recognition;
    require_cer(recognition);
    const Matrix matrix = read_symmetric_matrix(matrix_path, named.variables);
    require_pattern(named.graph, matrix, named.variables);
    inspected.factor = CholeskySpace(named.graph, recognition.order).cholesky_factor(matrix);
  }
  return inspection_result(
      std::move(inspected),
      [algebra = options.flag("algebra")](std::ostream& out, const auto& x) {
        write_inspection(out, x.named.graph, x.named.variables, x.found);
        if (algebra) write_class_algebras(out, x.named.variables, x.found);
      },
      [](JsonWriter& json, const auto& x) {
        write_inspection_members(json, x.named.graph, x.named.variables, x.found);
      });
}

}  // namespace

SettingGroups inspect_settings() {
  const SettingGroup details{
      "Details",
      {{"algebra", SettingType::flag,
        "show the intersection numbers and eigenmatrices of each class; JSON always has them"},
       {"cholesky", SettingType::input,
        "factor this matrix of the cone as T T', with T block triangular"}}};
  return {space_group(), details};
}

Result inspect(const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "inspect", callbacks);
  return (options.given("basis") ? inspect_given_basis : inspect_given_graph)(
      options, options.text("cholesky"));
}

}  // namespace cerise
