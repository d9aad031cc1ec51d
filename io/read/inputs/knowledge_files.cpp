#include "io/read/inputs/knowledge_files.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/inputs/graph_description.hpp"
#include "io/read/inputs/group_file.hpp"
#include "io/read/inputs/name_rows.hpp"
#include "io/text/nearest.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The diagonal means nothing here, and BDgraph fills one triangle and leaves zeros in the other.
void complete_edge_matrix(NamedMatrix& matrix) {
  Matrix& values = matrix.values;
  bool upper_zero = true;
  bool lower_zero = true;
  for (int i = 0; i < values.rows(); ++i) {
    values(i, i) = 0;
    for (int j = 0; j < i; ++j) {
      lower_zero = lower_zero && values(i, j) == 0;
      upper_zero = upper_zero && values(j, i) == 0;
    }
  }
  for (int i = 0; i < values.rows() && (upper_zero || lower_zero); ++i) {
    for (int j = 0; j < i; ++j) {
      const double sum = values(i, j) + values(j, i);
      values(i, j) = values(j, i) = std::isnan(sum) ? 0 : sum;
    }
  }
  make_symmetric(matrix, kRoundingTolerance);
}

// A matrix has rows of numbers, with at most a name before them; a list has two names a row.
bool holds_matrix(const RecordSource& source, const VariableIndex& variables) {
  int matrix_rows = 0;
  int list_rows = 0;
  int widest = 0;
  for (const Record& record : source.head()) {
    if (record.comment || record.is_blank()) continue;
    int numbers = 0;
    int names = 0;
    for (const Cell& cell : record.cells) {
      numbers += cell_kind(cell.text) == CellKind::number ? 1 : 0;
      names += variables.find(cell.name()) ? 1 : 0;
    }
    const bool pair = names == 2 && (numbers < variables.size() || numbers + 2 <= record.reach());
    widest = std::max(widest, numbers);
    list_rows += pair ? 1 : 0;
    matrix_rows += !pair && numbers >= 2 ? 1 : 0;
  }
  // Two columns of numbers are positions, which could count from 0 or from 1.
  return matrix_rows > list_rows && (variables.size() <= 2 || widest > 2);
}

// A first edge with both names misspelled would pass for a header.
void refuse_misspelled_edge(const NameRow& row, std::size_t field, const VariableIndex& variables) {
  const std::vector<std::string> ends{row.cell(field), row.cell(field + 1)};
  if (are_stand_ins(ends) || is_one_of(ascii_lowercase(ends[0]), {"", "from", "source", "u", "i",
                                                                  "var1", "node1", "variable1"}))
    return;
  if (nearest_name(ends[0], variables.names()) && nearest_name(ends[1], variables.names())) {
    variables.at(ends[0], row.place);
  }
}

std::vector<Pair> edges_of_list(RecordSource& source, const VariableIndex& variables) {
  const NameRows table(source, variables);
  if (table.rows.empty()) {
    // Only a header makes an empty list: an empty file is more often an export that failed.
    if (table.above.empty()) {
      throw InputError(source.name() + " is empty; for no edges, write just the header from,to");
    }
    const NameRow& last = table.above.back();
    const std::string end = ascii_lowercase(last.cell(last.cell(0).empty() ? 2 : 1));
    if (all_digits(end)) throw InputError(last.place + ": give the variables of an edge by name");
    if (!is_one_of(end, {"to", "target"})) variables.at(last.cell(0), last.place);
  }
  if (!table.above.empty())
    refuse_misspelled_edge(table.above.back(), table.first_field, variables);
  std::vector<Pair> edges;
  for (const NameRow& row : table.rows) {
    const std::string from = row.cell(table.first_field);
    const std::string to = row.cell(table.first_field + 1);
    if (to.empty() && !all_digits(row.cell(0))) variables.at(row.cell(0), row.place);
    if (from.empty() || to.empty()) throw InputError(row.place + ": an edge needs two names");
    if (variables.find(row.cell(table.first_field + 2)) &&
        cell_kind(row.cell(table.first_field + 2)) == CellKind::text) {
      throw InputError(row.place + " has more than two names; give one edge a row");
    }
    const int u = variables.at(from, row.place);
    const int v = variables.at(to, row.place);
    if (u == VariableIndex::kLeftOut || v == VariableIndex::kLeftOut) continue;
    if (u == v) throw InputError(row.place + ": " + cited(from) + " cannot be joined to itself");
    edges.emplace_back(std::minmax(u, v));
  }
  return edges;
}

std::vector<Pair> edges_of_graph(OpenedFile file, const VariableIndex& variables) {
  GraphDescription description;
  if (file.records) {
    description.source = file.name;
    description.colors = read_square_matrix(std::move(file));
  } else {
    description = graph_in_json(file);
  }
  if (description.colors) complete_edge_matrix(*description.colors);
  const std::string source = description.source;
  const ColoredGraph graph =
      matched_graph(described_graph(std::move(description), &variables), variables, source);
  std::vector<Pair> edges;
  for (const Edge& edge : graph.edges()) edges.emplace_back(edge.u, edge.v);
  return edges;
}

std::vector<Pair> read_edge_set(const std::string& path, const VariableIndex& variables) {
  OpenedFile file = open_input(path, TableFormat::without_options());
  if (!file.records || holds_matrix(*file.records, variables)) {
    return edges_of_graph(std::move(file), variables);
  }
  std::vector<Pair> edges = edges_of_list(*file.records, variables);
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

Matrix read_edge_probabilities(const std::string& path, const VariableIndex& variables) {
  NamedMatrix matrix = read_square_matrix(path);
  complete_edge_matrix(matrix);
  for (int u = 0; u < matrix.values.rows(); ++u) {
    for (int v = u + 1; v < matrix.values.rows(); ++v) {
      if (matrix.values(u, v) >= 0 && matrix.values(u, v) <= 1) continue;
      throw InputError(entry_place(matrix, u, v) + ": " + exact_text(matrix.values(u, v)) +
                       " is not a probability; give one from 0 to 1");
    }
  }
  return matched_matrix(std::move(matrix), variables).values;
}

}  // namespace

Knowledge read_knowledge(const KnowledgeFiles& files, const VariableIndex& variables) {
  Knowledge known;
  if (!files.required_edges.empty())
    known.required = read_edge_set(files.required_edges, variables);
  if (!files.forbidden_edges.empty()) {
    known.forbidden = read_edge_set(files.forbidden_edges, variables);
  }
  if (!files.fixed_graph.empty()) known.fixed_graph = read_edge_set(files.fixed_graph, variables);
  if (!files.edge_prior.empty()) {
    known.edge_probabilities = read_edge_probabilities(files.edge_prior, variables);
  }
  if (!files.groups.empty()) known.groups = read_groups(files.groups, variables);
  return known;
}

}  // namespace cerise
