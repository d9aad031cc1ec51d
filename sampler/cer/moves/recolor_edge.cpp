// Moves one edge to another class, or to a class of its own.
#include "sampler/cer/moves/nearby.hpp"

namespace cerise {
namespace {

class RecolorEdgeMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    if (graph.edge_count() == 0) return refused;
    const int edge = context.choose.among(graph.edges());
    const int from = graph.color_of(edge);
    int to = none;
    if (context.choose.chance(untie_share)) {
      if (graph.is_untied(edge)) return refused;
      to = graph.fresh_color();
    } else {
      const int sibling = sibling_edge(context, edge);
      if (sibling == none || graph.color_of(sibling) == from) return refused;
      if (!may_share_color(graph, edge, sibling)) return refused;
      to = graph.color_of(sibling);
    }
    graph.recolor(edge, to);
    return log_ratio(probability(graph, edge, from), probability(graph, edge, to));
  }

 private:
  static constexpr double untie_share = 0.3;

  static double probability(const WorkingGraph& graph, int edge, int color) {
    bool alone = true;
    double sum = 0.0;
    for (const int other : graph.colors().members(color)) {
      if (other == edge) continue;
      alone = false;
      sum += sibling_edge_probability(graph, edge, other);
    }
    return alone ? untie_share : (1.0 - untie_share) * sum;
  }
};

}  // namespace

std::unique_ptr<Move> make_recolor_edge_move() { return std::make_unique<RecolorEdgeMove>(); }

}  // namespace cerise
