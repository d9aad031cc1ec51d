#include "io/write/figures/network_export.hpp"

#include "io/text/json_writer.hpp"
#include "io/write/figures/kinds/ties.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise::figures {

void write_network_json(std::ostream& out, const Subject& subject) {
  const RunSummary& summary = subject.summary();
  const Ties ties = decided_ties(summary);
  std::vector<Edge> edges;
  int untied = 0;
  for (const auto& [pair, probability] :
       pairs_above(summary.edge_probability, 1 - kDecidedProbability)) {
    const Edge edge{subject.place(pair.first), subject.place(pair.second), ties.of_edge(pair)};
    if (edge.u >= 0 && edge.v >= 0)
      edges.push_back({edge.u, edge.v, edge.color > 0 ? edge.color : --untied});
  }
  JsonWriter json(out, JsonWriter::Layout::compact);
  std::vector<int> classes;
  json.begin_object().key("variables").begin_array();
  for (const int v : subject.drawn()) {
    json.value(summary.variables[v]);
    classes.push_back(ties.variables[v] > 0 ? ties.variables[v] : --untied);
  }
  json.end_array().member("colors", ColoredGraph(classes, edges)).key("layout").begin_array();
  for (const auto [x, y] : subject.layout()) json.value(std::vector{x, y});
  json.end_array().end_object();
}

}  // namespace cerise::figures
