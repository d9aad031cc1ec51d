#include "sampler/cer/state/lone_edge.hpp"

namespace cerise {

LoneEdge::Surroundings LoneEdge::examine(const WorkingGraph& graph, int u, int v) {
  common_.clear();
  bool untied = graph.is_alone(u) && graph.is_alone(v);
  graph.for_common_neighbors(u, v, [&](int w, int to_u, int to_v) {
    common_.push_back(w);
    untied = untied && graph.is_alone(w) && graph.is_untied(to_u) && graph.is_untied(to_v);
  });
  for (std::size_t i = 1; i < common_.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const int edge = graph.edge(common_[i], common_[j]);
      if (edge == none) return Surroundings::not_chordal;
      untied = untied && graph.is_untied(edge);
    }
  }
  return untied ? Surroundings::untied_clique : Surroundings::tied_clique;
}

bool LoneEdge::closes_cycle(const WorkingGraph& graph, int u, int v) {
  const int ends[2] = {u, v};
  std::size_t done[2] = {0, 0};
  for (int side = 0; side < 2; ++side) {
    reached_[side].reset(graph.size());
    for (const int w : common_) reached_[side].insert(w);
    reached_[side].insert(ends[side]);
    frontier_[side].assign(1, ends[side]);
  }
  for (int step = 0; step < 24; ++step) {
    const int side = frontier_[0].size() <= frontier_[1].size() ? 0 : 1;
    if (done[0] == frontier_[0].size() || done[1] == frontier_[1].size()) return false;
    const int from = frontier_[side][done[side]++];
    for (const auto& link : graph.links(from)) {
      if (from == ends[side] && link.vertex == ends[1 - side]) continue;
      // In a chordal graph, a shortest such path stays next to each common neighbor.
      if (!common_.empty() && !graph.adjacent(link.vertex, common_[0])) continue;
      if (!reached_[side].insert(link.vertex)) continue;
      if (reached_[1 - side].contains(link.vertex)) return true;
      frontier_[side].push_back(link.vertex);
    }
  }
  return false;
}

}  // namespace cerise
