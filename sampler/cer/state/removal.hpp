// Whether a vertex class can be eliminated from the graph that remains.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/cer/state/marks.hpp"
#include "sampler/cer/state/working_graph.hpp"

namespace cerise {

// A class is removable when its vertices are simplicial, its inner color matrices commute, and the
// edges or loops of each color all carry the same multiset of 2-paths through it. Multisets are
// compared by sums of 64-bit hashes. The cost is the number of 2-paths through the class.
class RemovalTest {
 public:
  // `remains(c)` tells whether another class is still there.
  template <typename Remains>
  bool passes(const WorkingGraph& graph, int vertex_class, Remains remains) {
    spokes_.clear();
    starts_.clear();
    for (const int u : graph.classes().members(vertex_class)) {
      const int start = static_cast<int>(spokes_.size());
      starts_.push_back(start);
      for (const auto& link : graph.links(u)) {
        const int other = graph.class_of(link.vertex);
        if (other != vertex_class && !remains(other)) continue;
        // Most failures show here, before the whole neighborhood is read.
        const bool first = static_cast<int>(spokes_.size()) == start;
        if (!first && !graph.adjacent(spokes_[start].vertex, link.vertex)) return false;
        spokes_.push_back(link);
      }
    }
    starts_.push_back(static_cast<int>(spokes_.size()));
    return spokes_.empty() || is_exchangeable_blocks(graph, vertex_class) ||
           has_regular_paths(graph, vertex_class);
  }

 private:
  // The 2-paths over the tied items of a partition: edges, or vertices for the loops.
  class PathTally {
   public:
    void reset(int items, int classes);
    void add(int item, std::uint64_t path);
    bool is_constant_on(const Partition& partition);

   private:
    Marks seen_, seen_classes_;
    std::vector<int> items_;
    std::vector<std::uint64_t> sums_, class_sums_;
  };

  bool is_exchangeable_blocks(const WorkingGraph& graph, int vertex_class);
  bool are_twins(const WorkingGraph& graph, int vertex_class) const;
  bool twins_have_regular_paths(const WorkingGraph& graph, int vertex_class);
  bool has_regular_paths(const WorkingGraph& graph, int vertex_class);
  bool add_paths(const WorkingGraph& graph, int member, bool over_spokes);
  bool commutes(const WorkingGraph& graph, int vertex_class) const;

  std::vector<WorkingGraph::Link> spokes_;  // remaining links, member by member
  std::vector<int> starts_;
  std::vector<std::uint64_t> cliques_;  // by vertex: a hash of it with its neighbors
  PathTally edges_, loops_;
};

}  // namespace cerise
