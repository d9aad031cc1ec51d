// Adds or deletes a whole edge class, which changes a symmetric graph without breaking it.
#include "sampler/cer/moves/edges/edge_pattern.hpp"
#include "sampler/cer/moves/guides/nearby.hpp"

namespace cerise {
namespace {

// The directed pair (u, v) is part of the move: the way back goes through the same one.
class EdgeClassMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    return context.choose.chance(0.5) ? add(context) : remove(context);
  }

 private:
  // Single edges between untied vertices are left to the flip move.
  static bool is_plain(const WorkingGraph& graph, int u, int v) {
    return graph.is_alone(u) && graph.is_alone(v);
  }

  double add(const MoveContext& context) {
    const WorkingGraph& graph = context.graph;
    const int u = context.choose.index(graph.size());
    const int v = reach(context, u);
    if (u == v || is_plain(graph, u, v) || graph.adjacent(u, v)) return refused;
    const double anchor = reach_probability(context, u, v) / graph.size();
    const double pattern = pattern_.add(context, u, v);
    return pattern > 0.0 ? log_ratio(0.5 / graph.edge_count(), anchor * pattern) : refused;
  }

  double remove(const MoveContext& context) {
    WorkingGraph& graph = context.graph;
    if (graph.edge_count() == 0) return refused;
    const auto [u, v] = directed_edge(context);
    if (is_plain(graph, u, v)) return refused;
    const double forth = 0.5 / graph.edge_count();
    const double pattern = pattern_.remove(graph, u, v);
    if (pattern == 0.0) return refused;
    return log_ratio(pattern * reach_probability(context, u, v) / graph.size(), forth);
  }

  EdgePattern pattern_;
};

}  // namespace

std::unique_ptr<Move> make_edge_class_move() { return std::make_unique<EdgeClassMove>(); }

}  // namespace cerise
