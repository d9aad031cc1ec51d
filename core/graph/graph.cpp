#include "cerise/graph.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <unordered_map>
#include <utility>

#include "cerise/error.hpp"

namespace cerise {
namespace {

// Numbers labels by first appearance. Small labels, the usual case, avoid the hash table.
class Renumbering {
 public:
  explicit Renumbering(std::size_t expected) : small_(2 * expected + 16, -1) {}

  int operator()(int label) {
    const bool small = label >= 0 && label < static_cast<int>(small_.size());
    int& number = small ? small_[label] : large_.try_emplace(label, -1).first->second;
    if (number < 0) number = count_++;
    return number;
  }
  int count() const { return count_; }

 private:
  std::vector<int> small_;
  std::unordered_map<int, int> large_;
  int count_ = 0;
};

std::string entry_name(int u, int v) {
  return "(" + std::to_string(u + 1) + ", " + std::to_string(v + 1) + ")";
}

}  // namespace

ColoredGraph::ColoredGraph(std::vector<int> vertex_labels, std::vector<Edge> edges)
    : vertex_classes_(std::move(vertex_labels)), edges_(std::move(edges)) {
  for (Edge& edge : edges_) {
    if (edge.u > edge.v) std::swap(edge.u, edge.v);
    if (edge.u < 0 || edge.v >= size() || edge.u == edge.v) {
      throw InputError("edge " + entry_name(edge.u, edge.v) + " must join two different ones of " +
                       std::to_string(size()) + " vertices");
    }
  }
  if (!std::is_sorted(edges_.begin(), edges_.end())) std::sort(edges_.begin(), edges_.end());

  Renumbering vertex_numbers(vertex_classes_.size() + edges_.size());
  for (int& label : vertex_classes_) label = vertex_numbers(label);
  vertex_class_count_ = vertex_numbers.count();

  Renumbering edge_numbers(vertex_classes_.size() + edges_.size());
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    Edge& edge = edges_[i];
    if (i > 0 && edges_[i - 1].u == edge.u && edges_[i - 1].v == edge.v) {
      throw InputError("edge " + entry_name(edge.u, edge.v) + " is given twice; list it once");
    }
    edge.color = edge_numbers(edge.color);
  }
  edge_class_count_ = edge_numbers.count();
}

ColoredGraph ColoredGraph::empty(int size) {
  std::vector<int> labels(size);
  std::iota(labels.begin(), labels.end(), 0);
  return {std::move(labels), {}};
}

ColoredGraph ColoredGraph::from_matrix(const ColorMatrix& colors) {
  const int size = static_cast<int>(colors.size());
  for (const auto& row : colors) {
    if (row.size() != colors.size()) throw InputError("a color matrix must be square");
  }
  std::vector<int> labels(size);
  std::vector<Edge> edges;
  for (int u = 0; u < size; ++u) {
    labels[u] = colors[u][u];
    for (int v = u + 1; v < size; ++v) {
      if (colors[u][v] != colors[v][u]) {
        throw InputError("a color matrix must be symmetric, but its entries " + entry_name(u, v) +
                         " and " + entry_name(v, u) + " differ");
      }
      if (colors[u][v] != 0) edges.push_back({u, v, colors[u][v]});
    }
  }
  return {std::move(labels), std::move(edges)};
}

ColorMatrix ColoredGraph::matrix() const {
  ColorMatrix colors(size(), std::vector<int>(size(), 0));
  for (int v = 0; v < size(); ++v) colors[v][v] = vertex_classes_[v] + 1;
  for (const Edge& edge : edges_) {
    colors[edge.u][edge.v] = colors[edge.v][edge.u] = vertex_class_count_ + edge.color + 1;
  }
  return colors;
}

int ColoredGraph::edge_class(int u, int v) const {
  const Edge key{std::min(u, v), std::max(u, v), -1};
  const auto found = std::lower_bound(edges_.begin(), edges_.end(), key);
  return found != edges_.end() && found->u == key.u && found->v == key.v ? found->color : -1;
}

}  // namespace cerise
