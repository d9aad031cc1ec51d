// A colored graph seen from each vertex and from each vertex class.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// Sorted lists of neighbors, in the paper's reflexive extension: each vertex is its own neighbor
// through a loop. A loop has the color of its vertex class, and edge class k has the color r + k.
class Adjacency {
 public:
  struct Link {
    int vertex, color;
  };

  explicit Adjacency(const ColoredGraph& graph);

  std::span<const Link> links(int vertex) const {
    return {links_.data() + starts_[vertex], links_.data() + starts_[vertex + 1]};
  }
  // The color that joins u and v, or -1 where there is none.
  int color(int u, int v) const;

  int size() const { return static_cast<int>(starts_.size()) - 1; }
  int color_count() const { return static_cast<int>(color_sizes_.size()); }
  // How many loops or edges have this color.
  int color_size(int color) const { return color_sizes_[color]; }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Link> links_;
  std::vector<int> color_sizes_;
};

// The vertices of each vertex class, increasing.
std::vector<std::vector<int>> vertex_class_members(const ColoredGraph& graph);

// A vertex as messages show it: its name, or its number from 1 when there are no names.
std::string vertex_label(const std::vector<std::string>& variables, int vertex);

}  // namespace cerise
