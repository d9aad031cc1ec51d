// A graph whose vertices and edges are partitioned into classes.
#pragma once

#include <compare>
#include <vector>

namespace cerise {

// An edge between the variables u and v, counted from 0, and the class that it belongs to.
struct Edge {
  int u = 0;
  int v = 0;
  int color = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
  auto operator<=>(const Edge&) const = default;
};

// Symmetric; 0 is no edge, equal diagonal entries share a vertex class, and equal off-diagonal
// entries share an edge class.
using ColorMatrix = std::vector<std::vector<int>>;

// An immutable colored graph in canonical form, so that equal models compare equal. Edges have
// u < v and are sorted. Vertex classes and edge classes each count from 0, by first appearance.
class ColoredGraph {
 public:
  ColoredGraph() = default;

  // Takes any labels, and edges in any order and direction.
  // Throws InputError on a loop, a repeated edge or a vertex out of range.
  ColoredGraph(std::vector<int> vertex_labels, std::vector<Edge> edges);

  // No edges and no ties.
  static ColoredGraph empty(int size);

  // Throws InputError unless the matrix is square and symmetric.
  static ColoredGraph from_matrix(const ColorMatrix& colors);

  // Vertex classes are 1..r and edge classes r+1..r+R.
  ColorMatrix matrix() const;

  int size() const { return static_cast<int>(vertex_classes_.size()); }
  int edge_count() const { return static_cast<int>(edges_.size()); }
  int vertex_class_count() const { return vertex_class_count_; }
  int edge_class_count() const { return edge_class_count_; }

  int vertex_class(int vertex) const { return vertex_classes_[vertex]; }
  const std::vector<int>& vertex_classes() const { return vertex_classes_; }
  const std::vector<Edge>& edges() const { return edges_; }

  // The class of the edge between u and v, or -1 where there is none.
  int edge_class(int u, int v) const;

  // Whether any class has more than one member.
  bool has_ties() const { return vertex_class_count_ < size() || edge_class_count_ < edge_count(); }

  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
  auto operator<=>(const ColoredGraph&) const = default;

 private:
  std::vector<int> vertex_classes_;
  std::vector<Edge> edges_;
  int vertex_class_count_ = 0;
  int edge_class_count_ = 0;
};

// A graph with its score; the unnormalized log posterior is the sum of the two parts.
struct ScoredGraph {
  ColoredGraph graph;
  double log_marginal_likelihood = 0.0;
  double log_prior = 0.0;

  double log_posterior() const { return log_marginal_likelihood + log_prior; }
};

}  // namespace cerise
