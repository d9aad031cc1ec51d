// Moves one end of an edge, with its whole class, to another vertex.
#include "sampler/cer/moves/edge_pattern.hpp"
#include "sampler/cer/moves/nearby.hpp"

namespace cerise {
namespace {

class RewireMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int edges_before = graph.edge_count();
    if (edges_before == 0) return refused;
    const auto [u, v] = directed_edge(context);
    // Both directions pass through the graph that has neither class.
    const double old_pattern = pattern_.remove(graph, u, v);
    if (old_pattern == 0.0) return refused;
    const int w = reach(context, u);
    if (w == u || w == v || graph.adjacent(u, w)) return refused;

    const double back = reach_probability(context, u, v) * old_pattern;
    const double forth = reach_probability(context, u, w) / edges_before;
    const double new_pattern = pattern_.add(context, u, w);
    return new_pattern > 0.0 ? log_ratio(back / graph.edge_count(), forth * new_pattern) : refused;
  }

 private:
  EdgePattern pattern_;
};

}  // namespace

std::unique_ptr<Move> make_rewire_move() { return std::make_unique<RewireMove>(); }

}  // namespace cerise
