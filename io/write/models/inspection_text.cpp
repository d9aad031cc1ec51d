// The text of `inspect`.
#include <algorithm>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/models/inspection_output.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

constexpr std::size_t kInspectedLines = 30;

std::string yes_or_no(bool answer) { return answer ? "yes" : "no"; }

std::string kind_of_graph(const Recognition& recognition) {
  if (recognition.symmetric) return "The graph is symmetric CER, so every command takes it.";
  if (!recognition.cer) return "The graph is not CER: " + recognition.reason + ".";
  std::string sentence = recognition.reason;
  sentence[0] = 'T';
  return sentence + ". It has a constant and estimates, but chains do not visit it.";
}

// One line for each block, under the given names.
void write_structure_table(std::ostream& out, const StructureConstants& structure,
                           const std::string& heading, const std::vector<std::string>& blocks) {
  out << "\nOrder of elimination, with the rank and dimension (mu, m) of each idempotent\n";
  TextRows rows{{heading, "idempotents"}};
  for (std::size_t i = 0; i < std::min(structure.size(), kInspectedLines); ++i) {
    std::vector<std::string> sizes;
    for (const auto& [rank, dimension] : structure[i]) {
      sizes.push_back("(" + std::to_string(rank) + ", " + std::to_string(dimension) + ")");
    }
    rows.push_back({blocks[i], listed(sizes, " ", 8)});
  }
  write_text_table(out, rows, "ll");
  if (structure.size() > kInspectedLines) {
    out << "  and " << structure.size() - kInspectedLines << " more; --json has all\n";
  }
  out << "\nThe integral I(delta, D) converges exactly when delta > "
      << rounded_text(delta_bound(structure), 8) << ".\n";
}

void write_dag_text(std::ostream& out, const ColoredGraph& graph,
                    const std::vector<std::string>& variables, const std::vector<Arrow>& dag) {
  if (dag.empty()) return;
  std::vector<std::vector<std::string>> by_color(graph.edge_class_count());
  for (const auto& [parent, child, color] : dag) {
    by_color[color].push_back(variables[parent] + " -> " + variables[child]);
  }
  std::vector<std::string> classes;
  classes.reserve(by_color.size());
  for (const auto& arrows : by_color) classes.push_back(listed(arrows, " = ", 6));
  out << "\nIts colored DAG\n";
  write_paragraph(out, "  ", listed(classes, "; ", kInspectedLines));
}

void write_numbers(std::ostream& out, const std::string& title, const Matrix& matrix) {
  if (matrix.empty()) return;
  TextRows rows(matrix.rows());
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns(); ++j) rows[i].push_back(rounded_text(matrix(i, j), 6));
  }
  out << "  " << title << '\n';
  write_text_table(out, rows, "r", 4);
}

}  // namespace

std::string members_in_words(const std::vector<int>& members,
                             const std::vector<std::string>& variables) {
  std::vector<std::string> names;
  names.reserve(members.size());
  for (const int v : members) names.push_back(variables[v]);
  return listed(names, ", ", 5);
}

void write_titled_matrix(std::ostream& out, const std::string& title, const Matrix& matrix,
                         const std::vector<std::string>& variables) {
  out << '\n' << title << '\n';
  if (matrix.rows() <= 16) return write_text_matrix(out, matrix, variables);
  out << "  " << matrix.rows() << " rows and columns: --json gives them\n";
}

void write_inspection(std::ostream& out, const ColoredGraph& graph,
                      const std::vector<std::string>& variables, const GraphInspection& found) {
  const Recognition& recognition = found.recognition;
  write_paragraph(out, "", kind_of_graph(recognition));
  out << '\n' << counted(graph.size(), "variable") << ", " << graph_counts_in_words(graph) << '\n';
  write_graph_in_words(out, graph, variables);
  out << '\n';
  write_text_table(out,
                   {{"decomposable", yes_or_no(recognition.decomposable)},
                    {"has a color perfect elimination order", yes_or_no(!!found.perfect_order)},
                    {"CER", yes_or_no(recognition.cer)},
                    {"symmetric CER", yes_or_no(recognition.symmetric)},
                    {"edge-regular", yes_or_no(found.edge_regular)},
                    {"vertex-regular", yes_or_no(found.vertex_regular)},
                    {"an RDAG model", yes_or_no(!!found.dag)},
                    {"triangular factors form a group", yes_or_no(found.group)}},
                   "ll");
  if (found.dag) write_dag_text(out, graph, variables, *found.dag);
  if (!found.omitted.empty()) {
    write_paragraph(out << '\n', "", "No structure constants: " + found.omitted + ".");
  }
  if (!found.structure || !found.least_sample_size) return;
  std::vector<std::string> classes;
  classes.reserve(found.classes.size());
  for (const auto& one : found.classes) classes.push_back(members_in_words(one.members, variables));
  write_structure_table(out, *found.structure, "vertex class", classes);
  out << "The maximum likelihood estimate needs " << counted(*found.least_sample_size + 1, "row")
      << ", or " << *found.least_sample_size << " when the means are known.\n";
}

void write_inspection(std::ostream& out, const SpaceInspection& found) {
  const SpaceConditions& conditions = found.conditions;
  const std::string lead = "This space of dimension " + std::to_string(conditions.dimension);
  if (conditions.z2) {
    write_paragraph(
        out, "",
        lead + " is a diagonally commutative Block-Cholesky space: (Z0), (Z1) and (Z2) hold.");
  } else {
    write_paragraph(out, "",
                    lead +
                        (conditions.z1 ? " is a Block-Cholesky space: (Z0) and (Z1) hold, but "
                                       : " is not a Block-Cholesky space: ") +
                        conditions.reason + ".");
  }
  if (!found.structure) return;
  std::vector<std::string> blocks;
  blocks.reserve(found.block_sizes.size());
  for (const int size : found.block_sizes) blocks.push_back(counted(size, "variable"));
  write_structure_table(out, *found.structure, "block", blocks);
}

void write_class_algebras(std::ostream& out, const std::vector<std::string>& variables,
                          const GraphInspection& found) {
  for (const ClassInspection& one : found.classes) {
    if (one.inner_colors.size() == 1) continue;
    std::vector<std::string> colors;
    colors.reserve(one.inner_colors.size());
    for (const int color : one.inner_colors) colors.push_back(std::to_string(color));
    write_paragraph(out << '\n', "",
                    "The class of " + members_in_words(one.members, variables) +
                        ", with the colors " + listed(colors, ", ", kMostColorsOfAlgebra));
    if (!one.algebra) {
      out << "  too many colors to list their algebra\n";
      continue;
    }
    for (std::size_t l = 0; l < colors.size(); ++l) {
      write_numbers(out, "intersection numbers at color " + colors[l],
                    one.algebra->intersection_numbers[l]);
    }
    write_numbers(out, "P, colors by idempotents", one.algebra->first_eigenmatrix);
    write_numbers(out, "Q, idempotents by colors", one.algebra->second_eigenmatrix);
  }
}

}  // namespace cerise
