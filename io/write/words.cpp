#include "io/write/words.hpp"

#include <algorithm>
#include <iterator>
#include <ostream>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/classes.hpp"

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

using WordClasses = std::vector<std::vector<std::string>>;

// One class to a line. A large class is cut short so that it does not crowd out the others.
void write_tied_classes(std::ostream& out, std::string lead, const WordClasses& classes,
                        std::size_t most) {
  const std::size_t shown = std::min(classes.size(), std::max<std::size_t>(most / 2, 1));
  for (std::size_t i = 0; i < shown; ++i) {
    write_item_lines(out, lead, classes[i], " =",
                     std::max(std::min<std::size_t>(most, 5), most / shown));
    lead.assign(lead.size(), ' ');
  }
  if (shown < classes.size()) {
    out << lead << " and " << counted(classes.size() - shown, "more class") << '\n';
  }
}

// The classes that are not also in the base, smallest first. `base_class` gives a member's class
// there, or -1, and `base_sizes` counts the members of those classes that still exist.
template <class Member, class BaseClass, class Name>
WordClasses changed_classes(const std::vector<std::vector<Member>>& classes,
                            const std::vector<std::size_t>& base_sizes, BaseClass base_class,
                            Name name) {
  WordClasses changed;
  for (const std::vector<Member>& members : classes) {
    const int old = base_class(members.front());
    const bool together = std::all_of(members.begin(), members.end(), [&](const Member& other) {
      return base_class(other) == old;
    });
    if (together && members.size() == (old < 0 ? 1 : base_sizes[old])) continue;
    std::transform(members.begin(), members.end(), std::back_inserter(changed.emplace_back()),
                   name);
  }
  std::stable_sort(changed.begin(), changed.end(),
                   [](const auto& a, const auto& b) { return a.size() < b.size(); });
  return changed;
}

void write_changed_classes(std::ostream& out, const std::string& margin, const WordClasses& classes,
                           std::size_t most) {
  std::vector<std::string> untied;
  WordClasses tied;
  for (const auto& members : classes) {
    if (members.size() == 1) untied.push_back(members.front());
    if (members.size() > 1) tied.push_back(members);
  }
  if (!untied.empty()) write_item_lines(out, margin + "unties:        ", untied, ",", most);
  write_tied_classes(out, margin + "ties as:       ", tied, most);
}

void write_edges_not_in(std::ostream& out, const std::string& lead, const ColoredGraph& graph,
                        const ColoredGraph& other, const std::vector<std::string>& variables,
                        std::size_t most) {
  std::vector<std::string> names;
  for (const Edge& edge : graph.edges()) {
    if (other.edge_class(edge.u, edge.v) < 0)
      names.push_back(edge_in_words(edge.u, edge.v, variables));
  }
  if (!names.empty()) write_item_lines(out, lead, names, ",", most);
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

std::string pairs_in_words(const std::vector<std::pair<int, int>>& pairs,
                           const std::vector<std::string>& variables, std::size_t most) {
  std::vector<std::string> names;
  names.reserve(pairs.size());
  for (const auto& [u, v] : pairs) names.push_back(edge_in_words(u, v, variables));
  return listed(names, ", ", most);
}

void write_graph_in_words(std::ostream& out, const ColoredGraph& graph,
                          const std::vector<std::string>& variables, int indent, std::size_t most) {
  WordClasses tied_variables;
  for (const auto& members : vertices_by_class(graph)) {
    if (members.size() < 2) continue;
    auto& names = tied_variables.emplace_back();
    for (const int v : members) names.push_back(terminal_text(variables[v]));
  }
  WordClasses tied_edges;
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

void write_graph_changes(std::ostream& out, const ColoredGraph& base, const ColoredGraph& graph,
                         const std::vector<std::string>& variables, int indent, std::size_t most) {
  const std::string margin(indent, ' ');
  write_edges_not_in(out, margin + "adds:          ", graph, base, variables, most);
  write_edges_not_in(out, margin + "drops:         ", base, graph, variables, most);

  std::vector<std::size_t> sizes(base.vertex_class_count());
  for (const int label : base.vertex_classes()) ++sizes[label];
  WordClasses changed = changed_classes(
      vertices_by_class(graph), sizes, [&](int v) { return base.vertex_class(v); },
      [&](int v) { return terminal_text(variables[v]); });

  sizes.assign(base.edge_class_count(), 0);
  for (const Edge& edge : base.edges()) {
    if (graph.edge_class(edge.u, edge.v) >= 0) ++sizes[edge.color];
  }
  const WordClasses edges = changed_classes(
      edges_by_class(graph), sizes,
      [&](const Edge& edge) { return base.edge_class(edge.u, edge.v); },
      [&](const Edge& edge) { return edge_in_words(edge.u, edge.v, variables); });
  changed.insert(changed.end(), edges.begin(), edges.end());
  write_changed_classes(out, margin, changed, most);
}

}  // namespace cerise
