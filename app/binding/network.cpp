#include "app/binding/network.hpp"

#include <algorithm>
#include <array>

#include "app/binding/arrows.hpp"
#include "app/binding/placement.hpp"
#include "cerise/operations.hpp"

namespace cerise::binding {
namespace {

// Okabe and Ito's colors, as in the report.
constexpr std::array kTieColors{"#E69F00", "#56B4E9", "#009E73", "#CC79A7",
                                "#0072B2", "#D55E00", "#F0E442"};

// From 1 for each class with several members, and 0 for the others.
std::vector<int> tie_numbers(const std::vector<int>& classes, int class_count) {
  std::vector<int> sizes(class_count);
  for (const int one : classes) ++sizes[one];
  int ties = 0;
  for (int& size : sizes) size = size > 1 ? ++ties : 0;
  return sizes;
}

// A to Z, then AA.
std::string tie_letter(int number) {
  std::string letters;
  for (; number > 0; number = (number - 1) / 26) {
    letters.insert(0, 1, static_cast<char>('A' + (number - 1) % 26));
  }
  return letters;
}

Matrix part_of_matrix(const Matrix& all, const std::vector<int>& kept) {
  const auto size = static_cast<int>(kept.size());
  Matrix part(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) part(i, j) = all(kept[i], kept[j]);
  }
  return part;
}

}  // namespace

Value drawn_network(const Run& run, const Settings& settings) {
  const Value network = export_values({run}, {{"what", "network"}});
  const ColoredGraph& graph = network["colors"].graph();
  const Value panel(settings.entries());
  std::vector<double> widths;
  std::vector<int> drawn;
  drawn.reserve(graph.size());
  widths.reserve(graph.size());
  for (const Value& name : network["variables"].items()) {
    const std::size_t v = std::ranges::find(run.variables(), name.text()) - run.variables().begin();
    widths.push_back(panel["names"][v].number());
    drawn.push_back(static_cast<int>(v));
  }
  const Extent extent{panel["width"].number(), panel["height"].number()};
  const Placement placed = place_network(graph, network["layout"].matrix(), widths, extent);
  const std::vector<int> vertex_ties =
      tie_numbers(graph.vertex_classes(), graph.vertex_class_count());
  Value::List vertices;
  vertices.reserve(graph.size());
  for (int v = 0; v < graph.size(); ++v) {
    const int tie = vertex_ties[graph.vertex_class(v)];
    const char* color = tie == 0 ? "#FFFFFF" : kTieColors[(tie - 1) % kTieColors.size()];
    vertices.emplace_back(Value::Record{{"name", network["variables"].items()[v]},
                                        {"x", placed.vertices[v].x},
                                        {"y", placed.vertices[v].y},
                                        {"name_x", placed.names[v].x},
                                        {"name_y", placed.names[v].y},
                                        {"letter", tie_letter(tie)},
                                        {"color", color}});
  }
  std::vector<int> edge_classes;
  edge_classes.reserve(graph.edge_count());
  for (const Edge& edge : graph.edges()) edge_classes.push_back(edge.color);
  const std::vector<int> numbers = tie_numbers(edge_classes, graph.edge_class_count());
  Matrix edge_ties(graph.size(), graph.size());
  for (const auto& [u, v, color] : graph.edges())
    edge_ties(u, v) = edge_ties(v, u) = numbers[color];
  Value::List arrows;
  if (const Value* given = panel.find("arrows")) {
    for (const Value& all : given->items()) {
      arrows.push_back(drawn_arrows(placed, extent, part_of_matrix(all.matrix(), drawn)));
    }
  }
  return Value(Value::Record{{"vertices", Value(std::move(vertices))},
                             {"size", placed.size},
                             {"edge_ties", edge_ties},
                             {"arrows", Value(std::move(arrows))}});
}

}  // namespace cerise::binding
