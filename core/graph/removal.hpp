// Greedy removal of vertex classes. A removable class stays removable as others go, so no choice
// ever has to be taken back.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "core/graph/adjacency.hpp"

namespace cerise {

// What a class must satisfy in the graph that remains.
enum class RemovalRule {
  simplicial,  // the neighbors of each member are joined to one another
  regular,     // and all edges or loops of one color have the same 2-paths through the class
};

// Why a class cannot go yet. It stands until the class of v or of w has gone.
struct RemovalObstacle {
  // Either v and w are neighbors of `member` and are not joined, or `member` is -1 and the edge or
  // loop {v, w} has other 2-paths than some other of its color.
  int member, v, w;
  // That other one; -1 when it has no 2-paths through the class at all.
  int other_v = -1, other_w = -1;
};

class GreedyRemoval {
 public:
  // A further condition on a class that obeys the rule: a vertex that must go before it, or -1.
  using Delay = std::function<int(int vertex_class, const std::vector<char>& removed)>;

  // Removes classes for as long as any is removable.
  GreedyRemoval(const ColoredGraph& graph, const Adjacency& adjacency, RemovalRule rule,
                const Delay& delay = {});

  // The classes that went, in turn.
  const std::vector<int>& order() const { return order_; }
  bool complete() const { return order_.size() == members_.size(); }
  bool removed(int vertex_class) const { return removed_[vertex_class] != 0; }

  // What keeps a remaining class from going, if anything does.
  std::optional<RemovalObstacle> obstacle(int vertex_class);

 private:
  // Unordered pairs of colors, each with the number of 2-paths that have it.
  using Paths = std::vector<std::pair<std::int64_t, int>>;
  // The first edge or loop met of one color, which all the others must equal.
  struct Pattern {
    int v = 0, w = 0, met = 0;
    Paths paths;
  };

  bool remains(int vertex) const { return !removed(graph_.vertex_class(vertex)); }
  void remove_all(const Delay& delay);
  void clear_scratch();
  void collect_neighborhood(int vertex_class);
  void collect_paths(int v);
  std::optional<RemovalObstacle> check_pair(int v, int w);

  const ColoredGraph& graph_;
  const Adjacency& adjacency_;
  RemovalRule rule_;
  std::vector<std::vector<int>> members_;
  std::vector<char> removed_;
  std::vector<int> order_;

  // Scratch, each with the list of its entries in use, so that a test costs only what it touches.
  std::vector<std::vector<Adjacency::Link>> into_class_;
  std::vector<int> neighborhood_;
  std::vector<Paths> paths_to_;
  std::vector<int> path_ends_;
  std::vector<Pattern> patterns_;
  std::vector<int> colors_met_;
};

}  // namespace cerise
