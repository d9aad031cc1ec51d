// A colored graph that moves edit in place, with a journal to undo them.
#pragma once

#include <cstdint>
#include <vector>

#include "cerise/graph.hpp"
#include "sampler/cer/state/partition.hpp"

namespace cerise {

// Numbers of classes, colors and edges are arbitrary, as is the order of every list; a move's
// probabilities must not depend on them. "Color" means edge class here.
class WorkingGraph {
 public:
  struct Link {
    int vertex, edge;
  };
  struct Ends {
    int u, v;  // u < v
  };
  // One write: a vertex's class when u == v, else an edge's color.
  struct Change {
    int u, v, before, after;
  };

  // Afterwards all numbers and orders depend on the graph alone, and classes have its numbers.
  void load(const ColoredGraph& graph);
  ColoredGraph canonical() const;

  // Equal for equal graphs, in either form.
  std::uint64_t fingerprint() const { return classes_.fingerprint() + colors_.fingerprint(); }
  static std::uint64_t fingerprint(const ColoredGraph& graph);

  int size() const { return size_; }
  const Partition& classes() const { return classes_; }
  int class_of(int v) const { return classes_.class_of(v); }
  const std::vector<int>& classmates(int v) const { return classes_.members(class_of(v)); }
  bool is_alone(int v) const { return classmates(v).size() == 1; }

  const std::vector<Link>& links(int v) const { return links_[v]; }
  int degree(int v) const { return static_cast<int>(links_[v].size()); }
  int edge(int u, int v) const {
    if (!table_.empty()) return table_[u * size_ + v];
    const bool from_u = degree(u) <= degree(v);
    for (const Link& link : links_[from_u ? u : v]) {
      if (link.vertex == (from_u ? v : u)) return link.edge;
    }
    return none;
  }
  bool adjacent(int u, int v) const { return edge(u, v) != none; }
  int edge_count() const { return static_cast<int>(edges_.size()); }
  int edge_slots() const { return static_cast<int>(ends_.size()); }
  const std::vector<int>& edges() const { return edges_; }
  Ends ends(int edge) const { return ends_[edge]; }

  // Its items are edges.
  const Partition& colors() const { return colors_; }
  int color_of(int edge) const { return colors_.class_of(edge); }
  int color(int u, int v) const {
    const int found = edge(u, v);
    return found == none ? none : color_of(found);
  }
  bool is_untied(int edge) const { return colors_.size(color_of(edge)) == 1; }
  // The sum of log (size - 1)! over the colors.
  double color_log_gammas() const { return color_log_gammas_; }

  // Calls visit(w, edge to u, edge to v) for each common neighbor.
  template <typename Visit>
  void for_common_neighbors(int u, int v, Visit visit) const {
    const bool from_u = degree(u) <= degree(v);
    for (const Link& link : links_[from_u ? u : v]) {
      const int other = edge(link.vertex, from_u ? v : u);
      if (other == none) continue;
      visit(link.vertex, from_u ? link.edge : other, from_u ? other : link.edge);
    }
  }

  int fresh_class() { return classes_.fresh(); }
  int fresh_color() { return colors_.fresh(); }
  void set_class(int v, int vertex_class);
  // Adds, recolors or, with `none`, deletes the edge.
  void set_color(int u, int v, int color);
  void recolor(int edge, int color) { set_color(ends_[edge].u, ends_[edge].v, color); }
  // Moves all members of the first class or color to the second.
  void merge_classes(int from, int to);
  void merge_colors(int from, int to);
  void isolate(int v);

  const std::vector<Change>& changes() const { return changes_; }
  // False also when the changes only cancel or renumber.
  bool differs() const { return fingerprint() != committed_fingerprint_; }
  void commit();
  void undo();

 private:
  void write_class(int v, int vertex_class);
  void write_color(int u, int v, int edge, int color);
  int attach(int u, int v);
  void detach(int edge);

  int size_ = 0;
  Partition classes_;
  Partition colors_;
  std::vector<std::vector<Link>> links_;
  std::vector<int> table_;  // edge by pair, in a small or a dense graph
  std::vector<Ends> ends_;
  std::vector<int> edges_;
  std::vector<int> edge_place_;
  std::vector<int> free_edges_;
  double color_log_gammas_ = 0.0;
  double committed_log_gammas_ = 0.0;
  std::uint64_t committed_fingerprint_ = 0;
  std::vector<Change> changes_;
};

}  // namespace cerise
