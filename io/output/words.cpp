#include "io/output/words.hpp"

#include <algorithm>
#include <ostream>

#include "io/output/classes.hpp"
#include "io/output/escape.hpp"
#include "io/output/numbers.hpp"

namespace cerise {
namespace {

// Items separated by `separator`, with lines broken between items only.
void write_item_lines(std::ostream& out, const std::string& lead,
                      const std::vector<std::string>& items, const std::string& separator,
                      std::size_t most) {
  constexpr int line_width = 98;
  std::vector<std::string> shown(items.begin(), items.begin() + std::min(most, items.size()));
  for (std::size_t i = 0; i + 1 < shown.size(); ++i) shown[i] += separator;
  if (items.size() > most) shown.push_back("and " + grouped_text(items.size() - most) + " more");
  std::string line = lead;
  for (const std::string& item : shown) {
    if (line.size() > lead.size() && terminal_width(line) + terminal_width(item) > line_width) {
      out << line << '\n';
      line.assign(lead.size() + 2, ' ');
    }
    line.append(" ").append(item);
  }
  out << line << '\n';
}

// One class to a line, until `most` members have been shown.
void write_tied_classes(std::ostream& out, std::string lead,
                        const std::vector<std::vector<std::string>>& classes, std::size_t most) {
  std::size_t members = 0;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (members >= most) {
      out << lead << " and " << counted(classes.size() - i, "more class") << '\n';
      return;
    }
    write_item_lines(out, lead, classes[i], " =", most);
    members += classes[i].size();
    lead.assign(lead.size(), ' ');
  }
}

}  // namespace

std::string edge_in_words(int u, int v, const std::vector<std::string>& variables) {
  return terminal_text(variables[u]) + " -- " + terminal_text(variables[v]);
}

std::string graph_counts_in_words(const ColoredGraph& graph) {
  std::string text = graph.edge_count() == 0 ? "no edges" : counted(graph.edge_count(), "edge");
  if (!graph.has_ties()) return text + ", no ties";
  if (graph.edge_count() > 1) text += " in " + counted(graph.edge_class_count(), "class");
  return text + ", " + counted(graph.vertex_class_count(), "vertex class");
}

std::string listed(const std::vector<std::string>& items, const std::string& separator,
                   std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(most, items.size()); ++i) {
    text.append(i > 0 ? separator : "").append(items[i]);
  }
  if (items.size() > most) text += " and " + grouped_text(items.size() - most) + " more";
  return text;
}

void write_graph_in_words(std::ostream& out, const ColoredGraph& graph,
                          const std::vector<std::string>& variables, int indent, std::size_t most) {
  std::vector<std::vector<std::string>> tied_variables;
  for (const auto& members : vertices_by_class(graph)) {
    if (members.size() < 2) continue;
    auto& names = tied_variables.emplace_back();
    for (const int v : members) names.push_back(terminal_text(variables[v]));
  }
  std::vector<std::vector<std::string>> tied_edges;
  std::vector<std::string> other_edges;
  for (const auto& members : edges_by_class(graph)) {
    auto& names = members.size() > 1 ? tied_edges.emplace_back() : other_edges;
    for (const Edge& edge : members) names.push_back(edge_in_words(edge.u, edge.v, variables));
  }
  const std::string margin(indent, ' ');
  write_tied_classes(out, margin + "tied variables:", tied_variables, most);
  write_tied_classes(out, margin + "tied edges:    ", tied_edges, most);
  const std::string lead = margin + (tied_edges.empty() ? "edges:         " : "other edges:   ");
  if (graph.edge_count() == 0) other_edges.emplace_back("none");
  if (!other_edges.empty()) write_item_lines(out, lead, other_edges, ",", most);
}

}  // namespace cerise
