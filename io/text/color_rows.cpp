#include "io/text/color_rows.hpp"

#include <vector>

namespace cerise {

void for_each_color_row(const ColoredGraph& graph,
                        const std::function<void(const std::string&)>& visit) {
  // Edges are sorted, so each row collects its entries from left to right.
  std::vector<std::vector<std::pair<int, int>>> entries(graph.size());
  auto edge = graph.edges().begin();
  std::string zeros;
  for (int v = 0; v < graph.size(); ++v) zeros += "0,";
  std::string row;
  for (int u = 0; u < graph.size(); ++u) {
    entries[u].emplace_back(u, graph.vertex_class(u) + 1);
    for (; edge != graph.edges().end() && edge->u == u; ++edge) {
      entries[u].emplace_back(edge->v, edge_label(graph, *edge));
      entries[edge->v].emplace_back(u, edge_label(graph, *edge));
    }
    row.clear();
    int next = 0;
    for (const auto& [column, label] : entries[u]) {
      row.append(zeros, 0, 2 * (column - next)).append(std::to_string(label)).push_back(',');
      next = column + 1;
    }
    row.append(zeros, 0, 2 * (graph.size() - next)).pop_back();
    visit(row);
  }
}

}  // namespace cerise
