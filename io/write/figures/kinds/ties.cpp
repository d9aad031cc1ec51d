#include "io/write/figures/kinds/ties.hpp"

#include "sampler/analysis/findings/edge_selection.hpp"

namespace cerise::figures {
namespace {

// Replaces each label by the number of its class, and returns the count of those.
int number_classes(std::vector<int>& labels) {
  std::map<int, int> sizes;
  std::map<int, int> numbers;
  for (const int label : labels) ++sizes[label];
  for (int& label : labels) {
    label = sizes[label] == 1 ? 0 : numbers.try_emplace(label, numbers.size() + 1).first->second;
  }
  return static_cast<int>(numbers.size());
}

}  // namespace

int Ties::of_edge(Pair edge) const {
  const auto found = edges.find(std::minmax(edge.first, edge.second));
  return found == edges.end() ? 0 : found->second;
}

Ties decided_ties(const Summary& summary) {
  Ties ties{decided_classes(summary.same_class_probability)};
  ties.variable_classes = number_classes(ties.variables);
  for (const TiedEdges& group : summary.edge_ties.decided) {
    ++ties.edge_classes;
    for (const Pair& edge : group.edges) ties.edges[edge] = ties.edge_classes;
  }
  return ties;
}

Ties ties_of_graph(const ColoredGraph& graph) {
  Ties ties{graph.vertex_classes()};
  ties.variable_classes = number_classes(ties.variables);
  std::vector<int> numbers;
  numbers.reserve(graph.edge_count());
  for (const Edge& edge : graph.edges()) numbers.push_back(edge.color);
  ties.edge_classes = number_classes(numbers);
  for (int i = 0; i < graph.edge_count(); ++i) {
    if (numbers[i] > 0) ties.edges[{graph.edges()[i].u, graph.edges()[i].v}] = numbers[i];
  }
  return ties;
}

std::string tie_letter(int number) {
  constexpr int alphabet = 26;
  std::string letters;
  for (; number > 0; number = (number - 1) / alphabet) {
    letters.insert(0, 1, static_cast<char>('A' + (number - 1) % alphabet));
  }
  return letters;
}

Color tie_fill(int number, int classes) {
  // The last of the fills is gray.
  return classes < std::ssize(kFills) ? kFills[number - 1] : kSkyBlue.mixed(0.6);
}

}  // namespace cerise::figures
